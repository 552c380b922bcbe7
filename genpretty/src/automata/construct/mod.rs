//! Machines made from machines, and questions about their languages.

mod antichain;
mod complete;
mod epsilon;
mod minimize;
mod product;
mod regular;
mod search_tree;
mod subset;
mod trim;
mod witness;
