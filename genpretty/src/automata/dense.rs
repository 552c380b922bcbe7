//! The dense DFAs of `regex-automata`.

use alloc::vec::Vec;
use core::fmt;

use regex_automata::Anchored;
use regex_automata::dfa::{Automaton, dense};
use regex_automata::util::start;

use super::dfa::Dfa;
use super::limit::DEFAULT_SIZE_LIMIT;
use super::numbering::Numbering;
use super::print::Consecutive;
use super::skeleton::Skeleton;
use crate::{Pretty, Printer};

/// A symbol that prints as a byte literal.
///
/// ```
/// use genpretty::automata::Byte;
///
/// assert_eq!(genpretty::pretty(&[Byte(b'a'), Byte(255)]).to_string(), r"[b'a', b'\xff']");
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Byte(pub u8);

impl From<u8> for Byte {
    fn from(byte: u8) -> Self {
        Self(byte)
    }
}

impl From<Byte> for u8 {
    fn from(Byte(byte): Byte) -> Self {
        byte
    }
}

impl fmt::Display for Byte {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "b'{}'", self.0.escape_ascii())
    }
}

impl Pretty for Byte {
    fn print(&self, p: &mut Printer<'_>) {
        p.atom(self);
    }
}

impl Consecutive for Byte {
    fn precedes(&self, next: &Self) -> bool {
        self.0.precedes(&next.0)
    }
}

/// The states that a search from the start of a haystack can reach, numbered breadth first. The
/// search is anchored if the DFA allows that. A state is final if a match ends there when the
/// haystack does.
///
/// ```
/// use genpretty::automata::{Byte, Dfa};
///
/// let dfa = Dfa::from(&regex_automata::dfa::dense::DFA::new("[0-9]+").unwrap());
/// assert!(dfa.accepts("42".bytes().map(Byte)));
/// assert_eq!(dfa.minimize().states().len(), 3);
/// ```
impl<T: AsRef<[u32]>> From<&dense::DFA<T>> for Dfa<usize, Byte> {
    fn from(dense: &dense::DFA<T>) -> Self {
        let start = |mode| dense.start_state(&start::Config::new().anchored(mode)).ok();
        // Every DFA has one of the two; the default is the dead state.
        let start = start(Anchored::Yes).or_else(|| start(Anchored::No)).unwrap_or_default();
        let mut ids = Numbering::starting_with(start);
        let mut moves = Vec::new();
        let mut is_final = Vec::new();
        while let Some(&id) = ids.keys.get(is_final.len()) {
            is_final.push(dense.is_match_state(dense.next_eoi_state(id)));
            moves.extend((0..=u8::MAX).map(|byte| ids.number(dense.next_state(id, byte))));
        }
        let skeleton = Skeleton {
            states: (0..is_final.len()).collect(),
            alphabet: (0..=u8::MAX).map(Byte).collect(),
            start: 0,
            is_final,
            size_limit: DEFAULT_SIZE_LIMIT,
        };
        Self { skeleton, moves }
    }
}

/// The table of its [`Dfa`], with ranges of bytes for columns.
impl<T: AsRef<[u32]>> Pretty for dense::DFA<T> {
    fn print(&self, p: &mut Printer<'_>) {
        p.value(&Dfa::from(self).chart().ranges());
    }
}
