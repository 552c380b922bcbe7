//! How laid-out text is styled and where it goes.

mod theme;

pub use theme::{Role, Theme};
