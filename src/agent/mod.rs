//! The agent.

/// What the agents are told before they start.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Knowledge {
    /// `Bound`, unless that passes a fixed, counted budget; then `Map`.
    #[default]
    Auto,
    /// Only the bound n on the number of nodes: the paper's model.
    Bound,
    /// The graph too, but neither their place in it nor anything about the others.
    Map,
}
