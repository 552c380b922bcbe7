//! What a generated `Debug` calls to print through the printer.

use core::fmt::{self, Formatter};

use crate::options::{Content, Flags, Leaves};
use crate::print::{Pretty, Source};
use crate::view::fmt_as_debug;

/// Writes the text of `Pretty` on one line, or expanded for `{:#?}`. Other flags go to the leaves.
pub fn fmt_debug(value: &dyn Pretty, f: &mut Formatter<'_>) -> fmt::Result {
    fmt_source(&|p| value.print(p), f)
}

/// As `fmt_debug`, for the value of one field.
pub(super) fn fmt_field(value: &dyn Pretty, f: &mut Formatter<'_>) -> fmt::Result {
    // Only a table that is the whole value goes without its brackets.
    fmt_source(&|p| p.in_group(|p| value.print(p)), f)
}

fn fmt_source(source: Source<'_>, f: &mut Formatter<'_>) -> fmt::Result {
    let flags = Flags::of(f);
    let has_bytes_on_one_line = !f.alternate();
    let with_flags: Source<'_> = &|p| {
        let leaves = Leaves { flags, ..p.content().leaves };
        p.with_content(Content { leaves, has_bytes_on_one_line, ..*p.content() }, source);
    };
    fmt_as_debug(with_flags, f)
}
