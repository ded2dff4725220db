//! Long lists in JSON.

use serde::{Serialize, Serializer};

/// A list whose items are made only as they are written, since there may be millions.
pub(super) struct LazyList<F>(pub(super) F);

impl<F: Fn() -> I, I: Iterator<Item: Serialize>> Serialize for LazyList<F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0())
    }
}
