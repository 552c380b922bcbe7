//! The one document type, and its renderer.
//!
//! A `Doc` is a 24-byte handle. Short text and line breaks live in the handle itself; anything
//! else is a shared branch (`repr`). The handle also holds the branch's grouping and nesting, so
//! those cost no allocation, and its widths (`measure`), so the renderer decides whether a group
//! fits without looking inside it.

mod block;
mod children;
mod combinators;
mod compare;
mod concat;
mod join;
mod lowering;
mod mark;
mod measure;
mod render;
mod repr;
mod text;
mod trim;

pub(crate) use block::{Block, Piece};
pub(crate) use join::Join;
pub(crate) use lowering::{Head, Origin};
pub(crate) use mark::Mark;
pub(crate) use render::{Frame, Sink};
pub(crate) use repr::{Break, MAX_AMOUNT};
pub(crate) use text::Short;

/// Text with places where it may break into lines.
///
/// Documents are joined with `+`, [`concat`](Doc::concat) or [`docs!`](crate::docs). The
/// [`line`](Doc::line)s of a [`group`](Doc::group) are all spaces if it fits on the line, and all
/// line breaks if not.
///
/// ```
/// use genpretty::Doc;
///
/// let arguments = Doc::join(["width", "height"], Doc::text(",") + Doc::line());
/// let call = (Doc::text("area(") + arguments.align() + ")").group();
///
/// assert_eq!(call.to_string(), "area(width, height)");
/// assert_eq!(format!("{call:12}"), "area(width,\n     height)");
/// ```
///
/// A clone shares its content. Building, rendering, comparing and dropping work at any depth. The
/// functions of [`hughes`](crate::hughes), [`doclayout`](crate::doclayout) and
/// [`output`](crate::output) make the same type, so they all mix.
#[derive(Clone, Default)]
#[must_use]
pub struct Doc(repr::Repr);
