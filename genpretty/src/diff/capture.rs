//! Captures the two values that are to be compared.

use crate::error::Error;
use crate::options::Look;
use crate::print::{Pretty, Source};
use crate::tape::Order;
use crate::tree::{Kind, Plan, Tree};
use crate::view::{Settings, retry_shared_once};

/// How `Debug` text is read.
#[derive(Clone, Copy)]
pub(super) struct Reading {
    /// With the expanded look, the text is that of `{:#?}`.
    pub(super) look: Look,
    /// Braces count as ordered. They also do if either value is a view with `keep_order`.
    pub(super) keeps_order: bool,
}

impl Reading {
    pub(super) const USUAL: Self = Self { look: Look::Block, keeps_order: false };
    pub(super) const EXPANDED: Self = Self { look: Look::Expanded, ..Self::USUAL };
}

/// The two values, with their hash tables sorted. A value with many shared parts is a graph.
pub(super) struct Captured {
    pub(super) trees: [Tree; 2],
    /// The values captured again as graphs, if the trees have a `<cycle>`. That marker does not say
    /// where the cycle leads.
    pub(super) graphs: Option<[Tree; 2]>,
    /// The error of a view in one of the values.
    pub(super) error: Option<Error>,
}

pub(super) fn capture([left, right]: [&dyn Pretty; 2], reading: Reading) -> Captured {
    let mut settings = Settings::DEFAULT;
    settings.page.look = reading.look;
    let sources: [Source<'_>; 2] = [&|p| left.print(p), &|p| right.print(p)];
    let [(left, left_outcome), (right, right_outcome)] =
        retry_shared_once(&settings, sources, |settings, source| settings.checked_graph(source));
    let trees = sorted([left, right], reading);
    let has_cycle = trees
        .iter()
        .flat_map(Tree::nodes)
        .any(|it| it.kind() == Kind::Marker && it.raw() == "<cycle>");
    settings.share_once();
    let graphs = has_cycle.then(|| sorted(sources.map(|it| settings.checked_graph(it).0), reading));
    Captured { trees, graphs, error: left_outcome.and(right_outcome).err() }
}

fn sorted(mut trees: [Tree; 2], reading: Reading) -> [Tree; 2] {
    let keeps_order = reading.keeps_order || trees.iter().any(|tree| tree.keeps_order);
    for tree in &mut trees {
        if keeps_order {
            tree.keep_order();
        }
        tree.arrange_certain(Plan { rules: &[], scrubs: &[], order: Some(Order::Unknown) });
    }
    trees
}
