//! The `Debug` of a derived struct or variant that leaves out no field.
//!
//! Std's derive has private functions for this, which are faster than its public builders. To match
//! that speed for `{:?}`, `fmt_struct` writes names together with their punctuation:
//! `Size { cols: 80 }` takes three pieces, `Size { cols: `, `80` and ` }`, where the builder takes
//! six.

use core::fmt::{Debug, Formatter, Result};

/// For each value, `labels` has its field's name and all the text that leads up to it on one line.
pub fn fmt_struct(
    f: &mut Formatter<'_>,
    name: &str,
    labels: &[(&str, &str)],
    values: &[&dyn Debug],
) -> Result {
    if f.alternate() {
        let mut builder = f.debug_struct(name);
        for ((name, _), value) in labels.iter().zip(values) {
            builder.field(name, *value);
        }
        return builder.finish();
    }
    for ((_, before), value) in labels.iter().zip(values) {
        f.write_str(before)?;
        Debug::fmt(*value, f)?;
    }
    f.write_str(" }")
}

/// The name and the bracket are two pieces, as std has them. The bridge takes `Name(` in one piece for
/// the text of an impl written by hand.
pub fn fmt_tuple(f: &mut Formatter<'_>, name: &str, values: &[&dyn Debug]) -> Result {
    if f.alternate() {
        let mut builder = f.debug_tuple(name);
        for value in values {
            builder.field(*value);
        }
        return builder.finish();
    }
    f.write_str(name)?;
    let mut before = "(";
    for value in values {
        f.write_str(before)?;
        Debug::fmt(*value, f)?;
        before = ", ";
    }
    f.write_str(")")
}
