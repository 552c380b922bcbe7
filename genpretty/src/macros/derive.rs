//! What derived impls call. None of it is generic or inlined, which keeps them small.

use core::fmt;

use crate::print::{Content, Group, Leaves, Source};
use crate::tape::{Opening, Shape};
use crate::{Pretty, Printer};

#[inline(never)]
pub fn unit(p: &mut Printer<'_>, name: &str) {
    p.text(name);
}

#[inline(never)]
pub fn structure(p: &mut Printer<'_>, name: &str) -> Group {
    p.text(name);
    p.begin(Opening::new(Shape::Struct))
}

#[inline(never)]
pub fn tuple(p: &mut Printer<'_>, name: &str) -> Group {
    p.text(name);
    p.begin(Opening::new(Shape::Tuple))
}

#[inline(never)]
pub fn wrapper(p: &mut Printer<'_>, name: &str) -> Group {
    p.text(name);
    p.begin(Opening::new(Shape::Wrapper))
}

#[inline(never)]
pub fn field(p: &mut Printer<'_>, group: &mut Group, name: &str) -> bool {
    p.field(group, name)
}

#[inline(never)]
pub fn item(p: &mut Printer<'_>, group: &mut Group) -> bool {
    p.item(group)
}

#[inline]
pub fn skip(group: &mut Group) {
    group.has_rest = true;
}

#[inline(never)]
pub fn end(p: &mut Printer<'_>, group: &Group) {
    p.end(group);
}

pub fn hex(p: &mut Printer<'_>, print: Source<'_>) {
    let leaves = Leaves { hex: true, ..p.content.leaves };
    p.with_content(Content { leaves, ..p.content }, print);
}

pub fn precision(p: &mut Printer<'_>, places: u16, print: Source<'_>) {
    let leaves = Leaves { precision: Some(places), ..p.content.leaves };
    p.with_content(Content { leaves, ..p.content }, print);
}

pub fn table(p: &mut Printer<'_>, print: Source<'_>) {
    crate::rows::print_as_table(p, print);
}

pub fn fmt_debug(value: &dyn Pretty, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    crate::view::fmt_as_debug(&|p| value.print(p), f)
}
