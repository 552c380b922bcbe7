//! What keeps a deep, cyclic or endless value from bringing the program down.

use alloc::boxed::Box;
use alloc::collections::BTreeSet;
use alloc::vec::Vec;

use super::{Printer, Source};
use crate::stack;

/// How deep groups may nest. Without `std` the stack cannot grow, so this has to protect it.
pub(crate) const NESTING_LIMIT: usize = if cfg!(feature = "std") { 500_000 } else { 256 };

/// How much stack one print may add, which ends recursion that opens no group.
pub(crate) const STACK_LIMIT: usize = 1 << 30;

/// Follows the text of a `Debug` or `Display` impl that returned an error.
pub(crate) const FAILED: &str = "<fmt error>";

pub(crate) struct Guards {
    /// The nesting limit, or 0 once it is reached: an endless value that branches would reach it
    /// again for ever.
    pub(super) max_depth: usize,
    /// The stack is low below this address.
    floor: usize,
    /// How much stack is added at present.
    added_stack: usize,
    ancestors: Option<Box<Ancestors>>,
}

impl Guards {
    #[inline]
    pub(super) fn new() -> Self {
        let floor = stack::floor(stack::RED_ZONE);
        Self { max_depth: NESTING_LIMIT, floor, added_stack: 0, ancestors: None }
    }

    /// Prints no more groups.
    pub(crate) fn stop(&mut self) {
        self.max_depth = 0;
    }

    #[inline]
    pub(crate) fn stack_is_low(&self) -> bool {
        stack::address() < self.floor
    }
}

/// A value's address and type. A value and its first field have the same address.
type Identity = (usize, &'static str);

/// The shared values that are being printed, each inside the one before.
#[derive(Default)]
struct Ancestors {
    outer: Vec<Identity>,
    /// Those past the first few, where a linear search would make the walk quadratic.
    inner: BTreeSet<Identity>,
}

impl Ancestors {
    /// Adds a value, unless it is there already.
    fn enter(&mut self, identity: Identity) -> bool {
        if self.outer.contains(&identity) {
            false
        } else if self.outer.len() < 32 {
            self.outer.push(identity);
            true
        } else {
            self.inner.insert(identity)
        }
    }

    fn leave(&mut self, identity: Identity) {
        if !self.inner.remove(&identity) {
            self.outer.pop();
        }
    }
}

impl Printer<'_> {
    /// Prints a whole value.
    #[inline]
    pub(super) fn root(&mut self, source: Source<'_>) {
        match Reentry::Print.enter() {
            Some(_entered) if self.guards.stack_is_low() => self.on_new_stack(source),
            Some(_entered) => source(self),
            None => Reentry::Print.print_marker(self),
        }
    }

    #[cold]
    pub(crate) fn on_new_stack(&mut self, source: Source<'_>) {
        if self.guards.added_stack >= STACK_LIMIT {
            return self.stack_limit_reached();
        }
        let Guards { floor, added_stack, .. } = self.guards;
        stack::on_new(stack::SEGMENT, || {
            self.guards.floor = stack::floor(stack::RED_ZONE);
            self.guards.added_stack += stack::SEGMENT;
            source(self);
        });
        if self.guards.floor != usize::MAX {
            (self.guards.floor, self.guards.added_stack) = (floor, added_stack);
        }
    }

    /// Says so once. From then on the stack counts as low and used up, which ends all recursion.
    fn stack_limit_reached(&mut self) {
        if self.guards.floor != usize::MAX {
            self.limit_marker("stack", STACK_LIMIT >> 20, " MiB");
        }
        self.guards.floor = usize::MAX;
    }

    pub(crate) fn nesting_limit_reached(&mut self) {
        self.limit_marker("nesting", NESTING_LIMIT, "");
        self.guards.stop();
    }

    pub(crate) fn limit_marker(&mut self, name: &str, limit: usize, unit: &str) {
        self.formatted(format_args!("<{name} limit of {limit}{unit} reached>"));
    }

    /// Prints a `T` that may hold a way back to itself, or `<cycle>` if that is how it was reached.
    #[inline]
    pub(crate) fn shared<T: ?Sized>(&mut self, address: *const (), print: impl FnOnce(&mut Self)) {
        let identity = (address.addr(), core::any::type_name::<T>());
        if self.guards.ancestors.get_or_insert_default().enter(identity) {
            print(self);
            self.guards.ancestors.get_or_insert_default().leave(identity);
        } else {
            self.text("<cycle>");
        }
    }
}

/// A way in which printing can start again inside a user's impl. The inner printer knows nothing of
/// the outer one, so the thread counts how deep that goes.
#[derive(Clone, Copy)]
pub(crate) enum Reentry {
    /// A `Pretty` impl calls `doc` or `pretty`.
    Print,
    /// A `Debug` impl prints through the bridge. Each level copies the text of all inner ones.
    Bridge,
}

/// Counts one level until it is dropped.
pub(crate) struct Entered(#[cfg(feature = "std")] Reentry);

#[cfg(feature = "std")]
std::thread_local! {
    /// For each kind, the levels entered and whether the limit is reached inside the outermost.
    static LEVELS: [core::cell::Cell<(u32, bool)>; 2] =
        const { [const { core::cell::Cell::new((0, false)) }; 2] };
}

impl Reentry {
    fn limit(self) -> u32 {
        match self {
            Self::Print => 200_000,
            Self::Bridge => 1_000,
        }
    }

    #[inline]
    pub(crate) fn enter(self) -> Option<Entered> {
        #[cfg(feature = "std")]
        return LEVELS.with(|levels| {
            let (count, reached) = levels[self as usize].get();
            let reached = reached || count >= self.limit();
            levels[self as usize].set((count + u32::from(!reached), reached));
            (!reached).then(|| Entered(self))
        });
        #[cfg(not(feature = "std"))]
        Some(Entered())
    }

    #[cold]
    pub(crate) fn print_marker(self, p: &mut Printer<'_>) {
        p.limit_marker("nesting", self.limit() as usize, " prints");
    }
}

#[cfg(feature = "std")]
impl Drop for Entered {
    #[inline]
    fn drop(&mut self) {
        LEVELS.with(|levels| {
            let (count, reached) = levels[self.0 as usize].get();
            levels[self.0 as usize].set((count - 1, reached && count > 1));
        });
    }
}
