//! Which items of a group are shown. Tables and the overview both print through a window.

use crate::print::Printer;
use crate::tree::Node;

/// How many items at each end of a group are shown.
#[derive(Clone, Copy)]
pub(crate) struct Window {
    pub(crate) first: usize,
    pub(crate) last: usize,
}

impl Window {
    pub(crate) const ALL: Self = Self { first: usize::MAX, last: 0 };

    /// The first items, the count of those that follow unseen, and the last items.
    pub(super) fn split<'t>(
        self,
        group: Node<'t>,
    ) -> (impl Iterator<Item = Node<'t>>, usize, impl Iterator<Item = Node<'t>>) {
        let start_of_last = group.children().len() - self.last;
        let hidden = start_of_last.saturating_sub(self.first);
        (group.children().take(self.first), hidden, group.children().skip(start_of_last))
    }
}

pub(super) type PrintItem<'f> = &'f dyn Fn(&mut Printer<'_>, Node<'_>);
