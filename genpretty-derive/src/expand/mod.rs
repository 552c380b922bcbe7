//! Writes the impls.
//!
//! Every path is absolute and every local name is the macro's own, so the code does not depend on
//! what the user has in scope.

mod context;
mod debug;
mod names;
mod pretty;

use proc_macro2::TokenStream;

use crate::model::Container;
use context::Context;

/// If the input is not valid the impls print nothing. They are still there, so that each use of the
/// type does not add an error of its own.
pub(crate) fn impls(container: &Container<'_>, is_valid: bool) -> TokenStream {
    let context = Context::new(container);
    let mut impls = context.pretty_impl(is_valid);
    impls.extend(context.debug_impl(is_valid));
    impls
}
