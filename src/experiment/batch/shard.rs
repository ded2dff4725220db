//! One of several equal parts of a batch.

use std::fmt;
use std::ops::Range;
use std::str::FromStr;

use crate::{Error, Result};

/// Part I of N: the rows with ids I, I + N, I + 2N and so on. It prints and parses as `I/N`.
///
/// Dealing rows out in turn gives each shard its part of the cheap and of the costly ones.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Shard {
    index: u32,
    count: u32,
}

impl Shard {
    /// Shard `index` of `count`, where shards count from 1.
    pub fn new(index: u32, count: u32) -> Result<Self> {
        if !(1..=count).contains(&index) {
            return Err(Error::input(format!(
                "there is no shard {index} of {count}; shards count from 1"
            )));
        }
        Ok(Self { index, count })
    }

    /// The shard's own among `ids`.
    pub(super) fn among(self, ids: Range<u64>) -> impl Iterator<Item = u64> {
        let count = u64::from(self.count);
        let first = ids.start + (u64::from(self.index) + count - ids.start % count) % count;
        (first..ids.end).step_by(self.count as usize)
    }

    /// How many of a batch's `total` rows are the shard's.
    pub(super) fn share(self, total: u64) -> u64 {
        (total + u64::from(self.count - self.index)) / u64::from(self.count)
    }
}

/// The whole batch.
impl Default for Shard {
    fn default() -> Self {
        Self { index: 1, count: 1 }
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.index, self.count)
    }
}

impl FromStr for Shard {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        if let Some((index, count)) = text.split_once('/')
            && let (Ok(index), Ok(count)) = (index.parse(), count.parse())
        {
            return Self::new(index, count);
        }
        let cause = format!("{text:?} is no shard; write I/N, as in 2/8");
        Err(Error::input(cause))
    }
}
