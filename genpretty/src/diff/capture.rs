//! Captures the two values that are to be compared.

use crate::error::Error;
use crate::options::Look;
use crate::print::Pretty;
use crate::tape::Order;
use crate::tree::Tree;
use crate::view::{Settings, for_people};

/// The trees of two values, with the groups sorted whose order is at least `order`. They are there
/// even with an error, which is that of a view in one of the values. With the expanded look, what has only
/// `Debug` gives the text of `{:#?}`.
pub(super) fn capture(
    values: [&dyn Pretty; 2],
    order: Order,
    look: Look,
) -> ([Tree; 2], Result<(), Error>) {
    let mut settings = Settings::DEFAULT;
    settings.page.look = look;
    settings.stages_mut().sort = Some(order);
    let [left, right] = values;
    let [(left, left_outcome), (right, right_outcome)] =
        for_people(&settings, [&|p| left.print(p), &|p| right.print(p)], |settings, source| {
            settings.checked_tree(source)
        });
    ([left, right], left_outcome.and(right_outcome))
}
