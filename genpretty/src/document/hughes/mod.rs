//! The combinators of Hughes and Peyton Jones, with the layouts of Haskell's `pretty`.
//!
//! Documents are shapes that stand beside or above each other: when one document is put on the
//! right of another, all its lines move right together. Arguments are in Haskell's order, and a
//! string will do wherever a document is asked for.
//!
//! ```
//! use genpretty::hughes::{Mode, Style, beside_space, hang, render_style, sep};
//!
//! let branches = sep([beside_space("then", "yes"), beside_space("else", "no")]);
//! let choice = hang("if ready", 2, branches);
//!
//! let narrow = Style { mode: Mode::Page, line_length: 12, ribbons_per_line: 1.0 };
//! assert_eq!(render_style(narrow, &choice), "if ready\n  then yes\n  else no");
//! ```

mod annotations;
mod atoms;
mod fragments;
mod joins;
mod render;
mod style;
mod wrappers;

pub use annotations::*;
pub use atoms::*;
pub use fragments::*;
pub use joins::*;
pub use render::*;
pub use style::*;
pub use wrappers::*;
