//! Machines made from machines, and questions about their languages.

mod complete;
mod epsilon;
mod lazy;
mod minimize;
mod paths;
mod product;
mod regular;
mod subset;
mod trim;
mod witness;
