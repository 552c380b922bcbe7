//! Finite automata and regular expressions, which print as transition tables and draw through
//! Graphviz.
//!
//! States and symbols are of any ordered types, and print through their own
//! [`Pretty`](crate::Pretty).
//!
//! ```
//! use genpretty::automata::Regex;
//!
//! let dfa = Regex::parse("(a|b)*ab")?.to_nfa().determinize()?.minimize().renumber();
//! assert!(dfa.accepts("bab".chars()));
//! assert_eq!(
//!     dfa.to_string(),
//!     "\
//! ┌──────┬─────┬─────┐
//! │ DFA  │ 'a' │ 'b' │
//! ├──────┼─────┼─────┤
//! │ →  0 │ 1   │ 0   │
//! │    1 │ 1   │ 2   │
//! │  * 2 │ 1   │ 0   │
//! └──────┴─────┴─────┘"
//! );
//! # Ok::<(), genpretty::automata::Error>(())
//! ```
//!
//! A machine rejects every word with a symbol outside its alphabet. Two machines with different
//! alphabets are combined and compared over the symbols of both.
//!
//! A construction whose result can be far larger than its input returns an [`Error`] once it passes
//! the machine's size limit, which is [`DEFAULT_SIZE_LIMIT`] unless `with_size_limit` sets another.

mod construct;
#[cfg(feature = "regex-automata")]
mod dense;
mod dfa;
mod error;
mod interner;
mod limit;
mod nfa;
mod print;
mod regex;
mod skeleton;
mod state;
mod stepper;

#[cfg(feature = "regex-automata")]
pub use dense::Byte;
pub use dfa::Dfa;
pub use error::{Error, ErrorKind};
pub use limit::DEFAULT_SIZE_LIMIT;
pub use nfa::Nfa;
pub use print::{Chart, Consecutive, Picture, Trace};
pub use regex::Regex;
pub use state::{Either, Extended, Pair};
