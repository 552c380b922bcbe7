//! Machines and their runs as tables and pictures.

mod chart;
mod dot;
mod draw;
mod impls;
mod ranges;
mod table;
mod trace;

pub use chart::Chart;
pub use draw::Picture;
pub use ranges::Consecutive;
pub use trace::Trace;
