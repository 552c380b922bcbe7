//! The one document type, and its renderer.
//!
//! A `Doc` is a `handle` of two words. Short text and line breaks live in the handle itself, and
//! so do grouping and nesting, so none of them allocates. Anything else is a shared `branch`, which
//! knows its widths (`measure`), so the renderer decides whether a group fits without looking
//! inside it.

mod block;
mod branch;
mod breaks;
mod children;
mod combinators;
mod compare;
mod concat;
mod handle;
mod join;
mod lowering;
mod mark;
mod measure;
mod render;
mod short;
mod text;
mod trim;

pub(crate) use block::{Block, Piece};
pub(crate) use breaks::{Break, MAX_AMOUNT};
pub(crate) use join::Join;
pub(crate) use lowering::Origin;
pub(crate) use mark::Mark;
pub(crate) use render::{Frame, Sink};
pub(crate) use short::Short;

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
#[derive(Clone)]
#[must_use]
pub struct Doc(handle::Handle);
