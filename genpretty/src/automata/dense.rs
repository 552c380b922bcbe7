//! The dense DFAs of `regex-automata`.

use alloc::format;
use alloc::vec::Vec;
use core::fmt;

use regex_automata::Anchored;
use regex_automata::dfa::{Automaton, dense};
use regex_automata::util::primitives::StateID;
use regex_automata::util::start;

use super::dfa::Dfa;
use super::error::{Error, ErrorKind};
use super::interner::Interner;
use super::limit::DEFAULT_SIZE_LIMIT;
use super::print::Consecutive;
use super::skeleton::Skeleton;
use crate::print::{Pretty, Printer};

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

impl Dfa<usize, Byte> {
    /// Converts a dense DFA of `regex-automata` as [`from`](Self::from) does, but returns an error
    /// if the DFA gives up on some words. `from` treats those words as rejected.
    ///
    /// **For the language of the pattern, build the DFA with `MatchKind::All`.** The default kind
    /// stops at the match that the pattern prefers, so `a|ab` gets the same DFA as `a`. The DFA
    /// does not record its kind, so this function cannot check the kind.
    ///
    /// # Errors
    ///
    /// [`MissingMove`](ErrorKind::MissingMove), with a shortest word, if a search can enter the
    /// quit state. `Config::quit` and `Config::unicode_word_boundary` make such DFAs.
    ///
    /// ```
    /// use genpretty::automata::{Byte, Dfa};
    /// use regex_automata::{MatchKind, dfa::dense};
    ///
    /// let all = dense::Config::new().match_kind(MatchKind::All);
    /// let whole = dense::Builder::new().configure(all.clone()).build("a|ab")?;
    /// assert!(Dfa::try_from_dense(&whole)?.accepts("ab".bytes().map(Byte)));
    ///
    /// let quits = dense::Builder::new().configure(all.quit(b'\n', true)).build("a|ab")?;
    /// assert_eq!(
    ///     Dfa::try_from_dense(&quits).unwrap_err().to_string(),
    ///     r#"the DFA quits on b"\n", so it neither accepts nor rejects that word"#
    /// );
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn try_from_dense<T: AsRef<[u32]>>(dense: &dense::DFA<T>) -> Result<Self, Error> {
        let quitting = explore(dense, |id| dense.is_quit_state(id));
        let Some(word) = quitting.shortest_word() else { return Ok(Self::from(dense)) };
        let word = Vec::from_iter(word.into_iter().map(u8::from));
        let word = word.escape_ascii();
        let message =
            format!("the DFA quits on b\"{word}\", so it neither accepts nor rejects that word");
        Err(Error::new(ErrorKind::MissingMove, message))
    }
}

/// The states that a search from the start of a haystack can reach, numbered breadth first. The
/// search is anchored if the DFA allows that. A state is final if the DFA reports a match when the
/// haystack ends in that state.
///
/// **This shows how the DFA searches, which need not be the language of its pattern.** Unless the
/// DFA was built with `MatchKind::All`, the DFA for `a|ab` rejects `ab`. A word on which the DFA
/// quits is rejected too. [`Dfa::try_from_dense`] explains how to get the language of the pattern.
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
        explore(dense, |id| dense.is_match_state(dense.next_eoi_state(id)))
    }
}

fn explore<T: AsRef<[u32]>>(
    dense: &dense::DFA<T>,
    accepts: impl Fn(StateID) -> bool,
) -> Dfa<usize, Byte> {
    let start = |mode| dense.start_state(&start::Config::new().anchored(mode)).ok();
    // Every DFA has an anchored or an unanchored start. The default `StateID` is the dead state.
    let start = start(Anchored::Yes).or_else(|| start(Anchored::No)).unwrap_or_default();
    let mut ids = Interner::starting_with(start);
    let mut moves = Vec::new();
    let mut is_final = Vec::new();
    while let Some(&id) = ids.keys.get(is_final.len()) {
        is_final.push(accepts(id));
        moves.extend((0..=u8::MAX).map(|byte| ids.number(dense.next_state(id, byte))));
    }
    let skeleton = Skeleton {
        states: (0..is_final.len()).collect(),
        alphabet: (0..=u8::MAX).map(Byte).collect(),
        start: 0,
        is_final,
        size_limit: DEFAULT_SIZE_LIMIT,
    };
    Dfa { skeleton, moves }
}

/// The table of its [`Dfa`], with ranges of bytes for columns. It shows how the DFA searches; for
/// the language of its pattern, see [`Dfa::try_from_dense`].
impl<T: AsRef<[u32]>> Pretty for dense::DFA<T> {
    fn print(&self, p: &mut Printer<'_>) {
        p.value(&Dfa::from(self).chart().ranges());
    }
}
