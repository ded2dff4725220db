//! Trails: routes as an agent perceives them.

use std::fmt;
use std::sync::Arc;

/// One edge of a trail.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Step {
    /// The port by which the walker leaves a node.
    pub exit: u32,
    /// The port by which it enters the next.
    pub entry: u32,
}

impl Step {
    /// The step that leaves by `exit` and enters by `entry`.
    pub const fn new(exit: u32, entry: u32) -> Self {
        Self { exit, entry }
    }

    /// The same edge walked backwards.
    #[must_use]
    pub const fn reversed(self) -> Self {
        Self::new(self.entry, self.exit)
    }
}

/// The port numbers along a route. It prints and serializes as the paper's flat list: exit, entry,
/// exit, entry. Clones share their steps.
///
/// ```
/// use anelect::{Step, Trail};
///
/// let trail: Trail = [Step::new(0, 1), Step::new(2, 2), Step::new(1, 0)].into_iter().collect();
/// assert_eq!(trail.to_string(), "(0,1, 2,2, 1,0)");
/// assert!(trail.is_palindrome());
/// ```
#[derive(Debug, Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Trail(Arc<[Step]>);

impl Trail {
    /// The steps in walking order.
    pub fn steps(&self) -> &[Step] {
        &self.0
    }

    /// The number of edges.
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Whether the trail stays where it starts.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The flat list of ports.
    pub fn ports(&self) -> impl Iterator<Item = u32> + '_ {
        self.0.iter().flat_map(|step| [step.exit, step.entry])
    }

    /// The trail walked from its end to its start.
    #[must_use]
    pub fn reversed(&self) -> Self {
        self.0.iter().rev().map(|step| step.reversed()).collect()
    }

    /// Whether the trail equals its reverse.
    pub fn is_palindrome(&self) -> bool {
        let backwards = self.0.iter().rev().map(|step| step.reversed());
        backwards.eq(self.0.iter().copied())
    }
}

impl FromIterator<Step> for Trail {
    fn from_iter<I: IntoIterator<Item = Step>>(steps: I) -> Self {
        Self(steps.into_iter().collect())
    }
}

impl fmt::Display for Trail {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("(")?;
        for (index, step) in self.0.iter().enumerate() {
            let gap = if index == 0 { "" } else { ", " };
            write!(f, "{gap}{},{}", step.exit, step.entry)?;
        }
        f.write_str(")")
    }
}

impl serde::Serialize for Trail {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.ports())
    }
}
