//! Views: what an agent can see of a graph, however far it walks.
