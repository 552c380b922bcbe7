//! What derived impls call. None of it is generic, which keeps them small and quick to build.

use crate::options::{Content, Leaves};
use crate::print::{Pretty, Printer, Source};
use crate::replay::print_as_table;
use crate::tape::MarkId;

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
    let leaves = Leaves { hex: true, ..p.content().leaves };
    p.with_content(Content { leaves, ..*p.content() }, print);
}

pub fn precision(p: &mut Printer<'_>, places: u16, print: Source<'_>) {
    let leaves = Leaves { precision: Some(places), ..p.content().leaves };
    p.with_content(Content { leaves, ..*p.content() }, print);
}

pub fn table(p: &mut Printer<'_>, print: Source<'_>) {
    print_as_table(p, print);
}
