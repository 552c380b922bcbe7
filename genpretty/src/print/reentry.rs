//! Limits how deeply prints can nest inside other prints.
//!
//! An impl may call `pretty` or `debug` on a part of itself, or by mistake on all of itself. The
//! inner printer knows nothing of the outer printer, so a thread-local counts the depth.

use super::Printer;

/// A way in which printing can start again inside a user's impl.
#[derive(Clone, Copy)]
pub(crate) enum Reentry {
    /// A `Pretty` impl calls `doc` or `pretty`.
    Print,
    /// A `Debug` impl prints through the bridge. Each level copies the text of all inner ones.
    Bridge,
}

/// Counts one level until it is dropped.
pub(crate) struct Entered(#[cfg(feature = "std")] Reentry);

/// How deep one kind of print is nested.
#[cfg(feature = "std")]
struct Levels {
    count: core::cell::Cell<u32>,
    /// The limit was reached. No print starts until the outermost has ended, as an impl that
    /// branches would otherwise reach the limit again for ever.
    is_past_limit: core::cell::Cell<bool>,
}

#[cfg(feature = "std")]
std::thread_local! {
    static LEVELS: [Levels; 2] = const {
        use core::cell::Cell;
        [const { Levels { count: Cell::new(0), is_past_limit: Cell::new(false) } }; 2]
    };
}

impl Reentry {
    fn limit(self) -> u32 {
        match self {
            Self::Print => 200_000,
            Self::Bridge => 1_000,
        }
    }

    /// Counts one more level, unless that is past the limit.
    #[inline]
    pub(crate) fn enter(self) -> Option<Entered> {
        #[cfg(feature = "std")]
        return LEVELS.with(|levels| {
            let Levels { count, is_past_limit } = &levels[self as usize];
            if is_past_limit.get() || count.get() >= self.limit() {
                is_past_limit.set(true);
                return None;
            }
            count.set(count.get() + 1);
            Some(Entered(self))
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
            let Levels { count, is_past_limit } = &levels[self.0 as usize];
            count.set(count.get() - 1);
            if count.get() == 0 {
                is_past_limit.set(false);
            }
        });
    }
}
