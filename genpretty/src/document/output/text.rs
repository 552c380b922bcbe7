//! Text of a kind, as a document.

use crate::document::doc::{Decoration, Doc};
use crate::document::encode::decode;
use crate::document::text_kind::TextKind;
use crate::width;

/// Text of a kind, from a string or from bytes that need not be UTF-8. Each newline in it starts
/// a line. Where the output is a string, a byte that is not UTF-8 is written as in `\xFF`.
///
/// ```
/// use genpretty::output::{Printers, TextKind, text};
///
/// let name = text(TextKind::Text, b"caf\xE9");
/// assert_eq!(Printers::plain().bytes(&name), b"caf\xE9");
/// assert_eq!(name.to_string(), r"caf\xE9");
/// ```
pub fn text(kind: TextKind, text: impl AsRef<[u8]>) -> Doc {
    let text = text.as_ref();
    if text.is_empty() {
        return Doc::empty();
    }
    let lines = text.split(|&byte| byte == b'\n');
    let lines = lines.map(|line| Doc::leaf(line, width::columns(&decode(line))));
    let doc = Doc::join(lines, Doc::hard_line());
    if kind == TextKind::Text { doc } else { doc.decorated(Decoration::TextKind(kind)) }
}
