//! The methods of a view that set its options, in a file for each heading of its docs.

// In the order in which the docs show them.
mod layout;

mod color;

mod limits;

mod leaves;

mod whole;
