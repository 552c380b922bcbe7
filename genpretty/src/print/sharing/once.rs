//! Records each shared value once, for `shared_once`.
//!
//! Where a value is printed in full depends on sorting, redaction and limits, which come later. So
//! each shared value gets a number and a tape of its own, and every place that holds it gets only a
//! mark with that number. For a node that holds itself:
//!
//! ```text
//! the value's tape   Shared(0)
//! tape 0             Node { next: Some(Shared(0)) }
//! ```
//!
//! A value is known by its address, which an impl that prints temporaries uses again and again. So
//! the address of a value with several owners is reserved until the print ends. A value with a
//! single owner is printed again each time its address recurs, and counts as the same value only if
//! its text is the same. A cell is remembered only if it leads into a cycle, since cells are not
//! shared otherwise.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use core::mem::take;

use super::{Holder, Identity, Reservation};
use crate::digest::Digest;
use crate::print::{Goal, Printer, Source};
use crate::tape::{Event, Tape};

#[derive(Default)]
pub(super) struct Once {
    numbers: BTreeMap<Identity, usize>,
    values: Vec<Value>,
    reservations: BTreeMap<Identity, Reservation>,
    /// The tapes with their numbers, each after those that were recorded inside it.
    tapes: Vec<(usize, Tape)>,
    /// How often a value was reached from inside itself.
    cycles: usize,
}

#[derive(Clone, Copy)]
enum Value {
    Open,
    Remembered(Digest),
    /// A cell that leads into no cycle. It is reached only once, and so is a part of the value that
    /// holds it.
    Forgotten(Digest),
}

impl Once {
    pub(super) fn into_tapes(self) -> Vec<(usize, Tape)> {
        self.tapes
    }

    /// A digest of how a value prints, in which shared parts count by their numbers.
    fn digest(&self, number: usize, tape: &Tape) -> Digest {
        let mut digest = Digest::of(tape.text.as_bytes());
        for mark in &tape.marks {
            let part = match (mark.event, self.values.get(mark.list_index())) {
                (Event::Shared, Some(Value::Forgotten(inner))) => inner.get(),
                (Event::Shared, _) => mark.list_index() as u64,
                // Documents are not compared, so a value with one is unlike any other.
                (Event::Doc, _) => number as u64,
                _ => continue,
            };
            digest = digest.with(mark.at as u64).with(part);
        }
        digest
    }
}

impl Printer<'_> {
    pub(crate) fn print_once(&mut self, identity: Identity, holder: Holder<'_>, print: Source<'_>) {
        let once = &mut self.sharing().once;
        let is_address_trusted = match holder {
            Holder::Owners(reserve) => {
                let is_reserved = once.reservations.contains_key(&identity);
                once.reservations.entry(identity).or_insert_with(reserve);
                is_reserved
            }
            Holder::SoleOwner => false,
            Holder::Tree | Holder::Cell => true,
        };
        let earlier = once.numbers.get(&identity).map(|&number| (number, once.values[number]));
        let number = match earlier {
            Some((number, Value::Open)) => {
                once.cycles += 1;
                number
            }
            Some((number, Value::Remembered(digest))) if !is_address_trusted => {
                self.record_shared(identity, holder, Some((number, digest)), print)
            }
            Some((number, _)) => number,
            None => self.record_shared(identity, holder, None, print),
        };
        self.tape.push_shared(number);
    }

    /// Records a value and returns its number, or the `earlier` number if both digests are equal.
    fn record_shared(
        &mut self,
        identity: Identity,
        holder: Holder<'_>,
        earlier: Option<(usize, Digest)>,
        print: Source<'_>,
    ) -> usize {
        let once = &mut self.sharing().once;
        let number = once.values.len();
        let tapes_before = once.tapes.len();
        let cycles_before = once.cycles;
        once.numbers.insert(identity, number);
        once.values.push(Value::Open);

        let tape = self.record_apart(Goal::Tree, print);

        let once = &mut self.sharing().once;
        let digest = once.digest(number, &tape);
        if let Some((same, _)) = earlier.filter(|&(_, earlier)| earlier == digest) {
            once.tapes.truncate(tapes_before);
            once.numbers.insert(identity, same);
            return same;
        }
        once.tapes.push((number, tape));
        if matches!(holder, Holder::Cell) && once.cycles == cycles_before {
            once.numbers.remove(&identity);
            once.values[number] = Value::Forgotten(digest);
        } else {
            once.values[number] = Value::Remembered(digest);
        }
        number
    }

    /// Runs `work` for a temporary, whose addresses are forgotten afterwards.
    pub(crate) fn with_own_addresses(&mut self, work: Source<'_>) {
        let outer = take(&mut self.sharing().once.numbers);
        work(self);
        self.sharing().once.numbers = outer;
    }
}
