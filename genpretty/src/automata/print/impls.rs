//! `Pretty` and `Display`, which give the table, and `Debug`, which gives the definition.

use core::fmt::{self, Debug, Display, Formatter};

use super::chart::{Chart, Machine};
use super::trace::Trace;
use crate::automata::dfa::Dfa;
use crate::automata::nfa::Nfa;
use crate::automata::skeleton::Skeleton;
use crate::document::doc::Doc;
use crate::print::{Pretty, Printer};

macro_rules! print_as_table {
    ($($type:ty => |$it:ident| $table:expr;)*) => {$(
        impl<Q: Pretty, S: Pretty> Pretty for $type {
            fn print(&self, p: &mut Printer<'_>) {
                let $it = self;
                p.doc(&$table.into());
            }
        }

        /// The table at width 80, or at the width given, as in `{:60}`.
        impl<Q: Pretty, S: Pretty> Display for $type {
            fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
                let $it = self;
                Display::fmt(&Doc::from($table), f)
            }
        }
    )*};
}

print_as_table! {
    Dfa<Q, S> => |dfa| dfa.chart().table();
    Nfa<Q, S> => |nfa| nfa.chart().table();
    Chart<'_, Q, S> => |chart| chart.table();
    Trace<'_, Q, S> => |trace| trace.table();
}

/// The arguments of [`Dfa::from_edges`].
impl<Q: Debug, S: Debug> Debug for Dfa<Q, S> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        definition(f, "Dfa", &self.skeleton, &Listed(|| self.edges()))
    }
}

/// The arguments of [`Nfa::from_edges`].
impl<Q: Debug, S: Debug> Debug for Nfa<Q, S> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        definition(f, "Nfa", &self.skeleton, &Listed(|| self.edges()))
    }
}

impl<Q: Debug, S: Debug> Debug for Chart<'_, Q, S> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let machine: &dyn Debug = match self.machine {
            Machine::Dfa(dfa) => dfa,
            Machine::Nfa(nfa) => nfa,
        };
        f.debug_struct("Chart").field("machine", machine).finish_non_exhaustive()
    }
}

impl<Q: Debug, S: Debug> Debug for Trace<'_, Q, S> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let states = Listed(|| self.states());
        f.debug_struct("Trace").field("word", &self.word).field("states", &states).finish()
    }
}

fn definition<Q: Debug, S: Debug>(
    f: &mut Formatter<'_>,
    name: &str,
    skeleton: &Skeleton<Q, S>,
    edges: &dyn Debug,
) -> fmt::Result {
    f.debug_struct(name)
        .field("states", &skeleton.states)
        .field("alphabet", &skeleton.alphabet)
        .field("edges", edges)
        .field("start", &skeleton.states[skeleton.start])
        .field("finals", &Listed(|| skeleton.finals()))
        .finish()
}

/// Shows the items that a function yields as a list, without collecting them.
struct Listed<F>(F);

impl<F: Fn() -> I, I: Iterator<Item: Debug>> Debug for Listed<F> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.0()).finish()
    }
}
