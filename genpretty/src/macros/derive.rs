//! What derived impls call. No function here is generic, which keeps the impls small and quick to
//! build.

use crate::options::{Content, Leaves};
use crate::print::{Pretty, Printer, Source, as_rows};
use crate::replay::print_as_table;
use crate::tape::{Limits, MarkId};

#[inline(never)]
pub fn unit(p: &mut Printer<'_>, name: &str) {
    p.text(name);
}

/// Makes a method of the printer callable from outside the crate.
macro_rules! forward {
    ($($name:ident($($argument:ident: $ty:ty),*) $(-> $result:ty)?;)*) => {$(
        #[inline(always)]
        pub fn $name(p: &mut Printer<'_>, $($argument: $ty),*) $(-> $result)? {
            p.$name($($argument),*)
        }
    )*};
}

forward! {
    open_struct(head: &str, bracket: usize) -> Option<MarkId>;
    open_tuple(name: &str) -> Option<MarkId>;
    open_wrapper(name: &str) -> Option<MarkId>;
    next_field(label: &str);
    next_item();
    close_struct(open: MarkId);
    close_parens(open: MarkId);
    value_on_new_stack(value: &dyn Pretty);
}

#[inline(always)]
pub fn stack_is_low(p: &Printer<'_>) -> bool {
    p.stack_is_low()
}

pub fn hex(p: &mut Printer<'_>, print: Source<'_>) {
    styled(p, Leaves { hex: true, ..p.content().leaves }, print);
}

pub fn precision(p: &mut Printer<'_>, places: u16, print: Source<'_>) {
    let mut leaves = p.content().leaves;
    leaves.floats.precision = Some(places);
    styled(p, leaves, print);
}

pub fn bytes(p: &mut Printer<'_>, print: Source<'_>) {
    styled(p, Leaves { bytes: Some(as_rows), ..p.content().leaves }, print);
}

pub fn table(p: &mut Printer<'_>, print: Source<'_>) {
    styled(p, p.content().leaves, &|p| print_as_table(p, print));
}

pub fn limits(p: &mut Printer<'_>, items: Option<u32>, string: Option<u32>, print: Source<'_>) {
    #[cfg(feature = "std")]
    let print: Source<'_> =
        if items.is_some() { &move |p| crate::view::print_presorted(p, print) } else { print };
    styled(p, p.content().leaves, &|p| p.with_limits(Limits::new(items, string), print));
}

pub fn with(p: &mut Printer<'_>, print: Source<'_>) {
    styled(p, p.content().leaves, print);
}

/// Prints with a field's style. An attribute overrides the format flags, so the flags are dropped
/// here. Their precision is kept, as an option.
fn styled(p: &mut Printer<'_>, leaves: Leaves, print: Source<'_>) {
    let leaves = Leaves { flags: None, ..leaves };
    p.with_content(Content { leaves, ..*p.content() }, print);
}
