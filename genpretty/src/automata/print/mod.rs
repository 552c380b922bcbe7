//! Machines and their runs as tables and pictures.

mod chart;
mod dot;
mod ranges;
mod table;
mod trace;

pub use chart::Chart;
pub use dot::Picture;
pub use ranges::Consecutive;
pub use trace::Trace;
