//! Captures the two values that are to be compared.

use crate::error::Error;
use crate::print::Pretty;
use crate::tape::Order;
use crate::tree::Tree;
use crate::view::pretty;

/// The trees of two values, with the groups of `order` and beyond sorted. They are there even with
/// an error, which is that of a view in one of the values.
pub(crate) fn capture(values: [&dyn Pretty; 2], order: Order) -> ([Tree; 2], Result<(), Error>) {
    let trees = values.map(|value| {
        let mut tree = pretty(value).tree();
        tree.sort(order, &[]);
        tree
    });
    (trees, Ok(()))
}
