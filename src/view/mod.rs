//! Views: what an agent can see of a graph, however far it walks.
//!
//! | In the paper | Here |
//! |---|---|
//! | truncated view, and its code | [`View`], [`View::code`] |
//! | enhanced view: a view with a binary mapping that marks the homes | [`View::marks`] |
//! | equal views | one class of [`Quotient::of_views`] |
//! | equal enhanced views | one class of [`Quotient::of_enhanced_views`] |
//! | complete identifier | [`Lead`] shows where the leader's is less than the runner-up's |

mod blocks;
mod fold;
mod identifier;
mod lead;
mod marked;
mod quotient;
mod refine;
#[cfg(test)]
pub(crate) mod tests;
mod tree;

pub(crate) use fold::Fold;
pub use identifier::Finding;
pub(crate) use identifier::least_complete_identifier;
pub use lead::{Contender, Lead};
pub use marked::MarkedGraph;
pub use quotient::Quotient;
pub(crate) use refine::{Partition, refine, refine_cancellable, refine_if_symmetric};
pub use tree::{View, ViewNode};
