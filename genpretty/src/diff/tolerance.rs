//! When two floats are close enough to count as the same.
//!
//! Lists are aligned by hashes, and closeness cannot be hashed, as it is not transitive. So the
//! floats of both values are sorted, and cut into clusters wherever two neighbours are not close:
//!
//! ```text
//! within 0.1:   1.0  1.08  1.16 │ 2.0  2.01
//! ```
//!
//! Close floats are always in the same cluster, so the cluster's number serves as their hash. Two
//! floats of one cluster may be far apart, so each pair is still checked.

use alloc::format;
use alloc::vec::Vec;

use crate::error::Error;
use crate::text::atom::{self, NumberKind};
use crate::tree::{Kind, Node, Tree};

#[derive(Clone, Copy, Default)]
pub(super) struct Tolerance {
    pub(super) absolute: f64,
    /// A fraction of the greater magnitude.
    pub(super) relative: f64,
}

impl Tolerance {
    fn allows(self, a: f64, b: f64) -> bool {
        (a - b).abs() <= self.absolute.max(self.relative * a.abs().max(b.abs()))
    }

    /// Whether both nodes are floats, and close.
    pub(super) fn allows_nodes(self, nodes: [Node<'_>; 2]) -> bool {
        matches!(nodes.map(finite_float), [Some(a), Some(b)] if self.allows(a, b))
    }
}

/// The value of an option, or an error if it is negative or NaN.
pub(super) fn checked(option: &str, value: f64) -> Result<f64, Error> {
    match value >= 0.0 {
        true => Ok(value),
        false => Err(Error::new(format!("`{option}` has to be 0 or more, but is {value:?}"))),
    }
}

fn finite_float(node: Node<'_>) -> Option<f64> {
    let is_float = node.kind() == Kind::Number
        && atom::number(node.raw().as_bytes()) == Some(NumberKind::Float);
    is_float.then(|| node.as_f64()).flatten().filter(|float| float.is_finite())
}

/// The least float of each cluster, in order.
pub(super) struct Clusters(Vec<f64>);

impl Clusters {
    pub(super) fn new(trees: &[Tree; 2], tolerance: Tolerance) -> Self {
        let nodes = trees.iter().flat_map(Tree::nodes);
        let mut floats: Vec<f64> = nodes.filter_map(finite_float).collect();
        floats.sort_unstable_by(f64::total_cmp);
        // With a relative tolerance of 1 or more, two floats can be close although neighbours
        // between them are not. All floats then form one cluster.
        let are_joined = |&a: &f64, &b: &f64| tolerance.relative >= 1.0 || tolerance.allows(a, b);
        Self(floats.chunk_by(are_joined).map(|cluster| cluster[0]).collect())
    }

    /// The number of a node's cluster, if it is a finite float.
    pub(super) fn of(&self, node: Node<'_>) -> Option<usize> {
        finite_float(node).map(|float| self.0.partition_point(|&least| least <= float))
    }
}
