//! How laid-out text is styled and where it goes.

mod buffer;
mod escape;
mod kind;
mod styled;
mod theme;

pub(crate) use buffer::Buffer;
pub(crate) use escape::decode;
pub use kind::Kind;
pub(crate) use styled::Styled;
pub use theme::{Role, Theme};
