//! The auto traits of public types, which a new private field can take away unnoticed.

use std::panic::{RefUnwindSafe, UnwindSafe};

use genpretty::{Change, Children, Diff, Doc, Error, Node, Redaction, Tree, View};

const fn is_shareable<T: Send + Sync + Unpin>() {}

const fn is_unwind_safe<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe>() {}

// This file is checked by being compiled.
const _: () = {
    is_shareable::<View<'_, u8>>();
    is_unwind_safe::<Change<'_>>();
    is_unwind_safe::<Children<'_>>();
    is_unwind_safe::<Diff>();
    is_unwind_safe::<Doc>();
    is_unwind_safe::<Error>();
    is_unwind_safe::<Node<'_>>();
    is_unwind_safe::<Redaction>();
    is_unwind_safe::<Tree>();
};
