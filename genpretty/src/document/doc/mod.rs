//! The one document type, and its renderer.
//!
//! A document is a tree of text, breaks and branches. The renderer has to know at each group
//! whether the group fits on the line, and looking inside each group would take quadratic time. So
//! every branch caches its widths in a `measure`, which is computed when the branch is built.
//!
//! `docs!["f(", docs![Doc::soft_line(), "x"].nest(2), Doc::soft_line(), ")"].group()` means:
//!
//! ```text
//! concatenation, grouped           4 columns when flat, 2 before its first break
//! ├─ "f("
//! ├─ concatenation, nested by 2    1 column when flat, 0 before its first break
//! │  ├─ soft line
//! │  └─ "x"
//! ├─ soft line
//! └─ ")"
//! ```
//!
//! A `Doc` is a `handle` of two words. Short text and breaks live in the handle itself, and so do
//! grouping and nesting, so none of them allocates. Anything else is a shared `branch`.
//!
//! | files | hold |
//! |---|---|
//! | `handle`, `short`, `breaks`, `branch`, `subdocs`, `measure` | how a document is stored |
//! | `text`, `concat`, `combinators` | the public ways to build a document |
//! | `primitives`, `join`, `block`, `decoration`, `trim` | what only this crate builds documents with |
//! | `frame`, `render`, `sink` | where a document goes, its layout, and the output format |

mod block;
mod branch;
mod breaks;
mod combinators;
mod compare;
mod concat;
mod decoration;
mod frame;
mod handle;
mod join;
mod measure;
mod primitives;
mod render;
mod short;
mod sink;
mod subdocs;
mod text;
mod trim;

pub(super) use block::{Block, BlockPart};
pub(super) use branch::Join;
pub(crate) use branch::Origin;
pub(super) use breaks::{Break, MAX_AMOUNT};
pub(super) use decoration::{Decoration, OpenDecorations};
pub(crate) use frame::Frame;
pub(super) use sink::Sink;
pub(super) use sink::ansi::AnsiSink;
pub(super) use sink::plain::PlainSink;

/// Text with places where it may break into lines.
///
/// Documents are joined with `+`, [`concat`](Doc::concat) or [`docs!`](crate::docs). The
/// [`line`](Doc::line)s of a [`group`](Doc::group) are all spaces if the group fits on the line,
/// and all line breaks if not.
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
