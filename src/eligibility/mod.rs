//! Condition EC and its evidence.
