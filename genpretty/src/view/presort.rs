//! Sorts a field before its `max_items` cuts it, when a sorted view prints the field through `Debug`.
//!
//! The view sorts the text that the generated `Debug` writes, and by then the limit has kept whichever
//! entries of a hash table came first. So the view tells the thread how it sorts, and the field is
//! sorted that way before it is cut. With `max_items = 2`:
//!
//! ```text
//! {7, 1, 9, 4}   cut, then sorted: {1, 7, .. 2 more}   sorted, then cut: {1, 4, .. 2 more}
//! ```

use core::cell::Cell;

use crate::driver;
use crate::print::{Goal, Printer, Source, is_comparing};
use crate::switch::with_switch;
use crate::tape::Order;

#[derive(Clone, Copy)]
struct Sorter {
    order: Order,
    /// [`sort_and_print`]. As a pointer it is linked only into programs that sort.
    print: fn(&mut Printer<'_>, Source<'_>, Order),
}

std::thread_local! {
    static SORTER: Cell<Option<Sorter>> = const { Cell::new(None) };
}

/// Runs `record` for a view that sorts by `order`, or that leaves sorting to the views round it.
pub(super) fn with_order<R>(order: Option<Order>, record: impl FnOnce() -> R) -> R {
    let sorter = order.map(|order| Sorter { order, print: sort_and_print });
    with_switch(&SORTER, sorter.or(SORTER.get()), record)
}

/// Prints a field under `max_items`, sorted first if the text is for a view that sorts.
pub(crate) fn print_presorted(p: &mut Printer<'_>, field: Source<'_>) {
    // A tree and a comparison get the whole field, and sort it themselves.
    match SORTER.get().filter(|_| p.goal() != Goal::Tree && !is_comparing()) {
        Some(sorter) => (sorter.print)(p, field, sorter.order),
        None => field(p),
    }
}

fn sort_and_print(p: &mut Printer<'_>, field: Source<'_>, order: Order) {
    let mut tree = driver::tree_within(p, field);
    tree.sort(Some(order), &[], &[]);
    p.value(&tree);
}
