//! Views: what an agent can see of a graph, however far it walks.
//!
//! [`View`] writes one out to a chosen depth, and [`Quotient`] groups the nodes whose views are
//! equal. [`Lead`] shows where the leader's view is less than the runner-up's.

mod blocks;
mod fold;
mod identifier;
mod lead;
mod marked;
mod partition;
mod quotient;
mod refine;
#[cfg(test)]
pub(crate) mod tests;
mod tree;

pub(crate) use fold::Fold;
pub(crate) use identifier::least_identifier;
pub use lead::{Contender, Finding, Lead};
pub use marked::MarkedGraph;
pub(crate) use partition::Partition;
pub use quotient::Quotient;
pub(crate) use refine::{refine, refine_if_symmetric};
pub use tree::{View, ViewNode};
