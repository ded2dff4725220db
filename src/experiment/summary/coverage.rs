//! Which rows of a batch have been seen, and so which shards are missing.
//!
//! A row does not name its shard, for it is the same bytes however the batch was split. But shard I
//! of N has the ids I, I + N, I + 2N and so on, so the steps between the ids in a file give N away.

use std::collections::BTreeMap;

use sha2::{Digest, Sha256};

use crate::arithmetic::gcd;
use crate::{Error, Result};

const IDS_PER_PAGE: u64 = 32;

/// The most runs of numbers, or incomplete shards, that a message lists.
const MAX_LISTED: usize = 12;

#[derive(Debug, Default)]
pub(super) struct Coverage {
    pub(super) first_file: Option<String>,
    /// For each id, 0 if unseen and otherwise the [`mark`] of its graph.
    pages: BTreeMap<u64, Box<[u64; IDS_PER_PAGE as usize]>>,
    seen: u64,
    highest: u64,
    total: Option<u64>,
    previous_id: u64,
    previous_file: usize,
    /// The greatest common divisor of all steps from an id to a greater one in the same file.
    step: u64,
}

impl Coverage {
    /// Notes a row, and says whether it is new.
    pub(super) fn add(
        &mut self,
        file: usize,
        id: u64,
        total: Option<u64>,
        graph: &str,
    ) -> Result<bool> {
        if self.previous_file == file && self.previous_id < id {
            self.step = gcd(self.step, id - self.previous_id);
        }
        self.previous_id = id;
        self.previous_file = file;
        self.highest = self.highest.max(id);
        self.total = self.total.max(total);
        let mark = mark(graph);
        let page = self.pages.entry(id / IDS_PER_PAGE).or_default();
        let old_mark = std::mem::replace(&mut page[(id % IDS_PER_PAGE) as usize], mark);
        if old_mark == 0 {
            self.seen += 1;
        } else if old_mark != mark {
            return Err(Error::input(format!(
                "row {id} was seen before with another graph: the files are from different streams \
                 that start alike; summarize them apart"
            )));
        }
        Ok(old_mark == 0)
    }

    /// What is missing, in a sentence, if anything is.
    pub(super) fn gap(&self) -> Option<String> {
        let lacks = format!("the batch in {} lacks", self.first_file.as_ref()?);
        let end = self.total.unwrap_or(0).max(self.highest);
        let missing = end - self.seen;
        let amount = match (missing, self.total) {
            (0, Some(_)) => return None,
            (0, None) => {
                return Some(format!(
                    "{lacks} its end: the graphs came from a pipe, and row {end} is not the last"
                ));
            }
            (_, None) => format!("at least {missing} of its first {end} rows, and its end"),
            (_, Some(_)) => format!("{missing} of its {end} rows"),
        };
        if self.step > 1 {
            Some(format!("{lacks} {amount}: {}", self.shard_gaps(end)))
        } else {
            Some(format!("{lacks} {amount}: ids {}", absent(self.ids(), end)))
        }
    }

    fn ids(&self) -> impl Iterator<Item = u64> + '_ {
        self.pages.iter().flat_map(|(page, marks)| {
            let marked = (page * IDS_PER_PAGE..).zip(marks.iter());
            marked.filter(|(_, mark)| **mark > 0).map(|(id, _)| id)
        })
    }

    fn shard_gaps(&self, end: u64) -> String {
        let count = self.step;
        let mut rows_by_shard = BTreeMap::new();
        for id in self.ids() {
            *rows_by_shard.entry((id - 1) % count + 1).or_insert(0) += 1;
        }
        let mut parts = Vec::new();
        let empty = absent(rows_by_shard.keys().copied(), count);
        match count - rows_by_shard.len() as u64 {
            0 => {}
            1 => parts.push(format!("no row of shard {empty} of {count}")),
            _ => parts.push(format!("no row of shards {empty} of {count}")),
        }
        let incomplete = rows_by_shard.iter().filter_map(|(shard, &has)| {
            let expected = (end + count - shard) / count;
            (has < expected).then(|| format!("shard {shard}/{count} has {has} of {expected} rows"))
        });
        parts.extend(shortened(incomplete));
        parts.join("; ")
    }
}

/// The first 64 bits of the SHA-256 of a row's `graph`, but never 0. It is compared only with that
/// of another row with the same batch and id.
fn mark(graph: &str) -> u64 {
    let digest = Sha256::digest(graph);
    u64::from_le_bytes(std::array::from_fn(|index| digest[index])).max(1)
}

/// The numbers from 1 to `end` that are not among the rising `present`, written as Slurm's
/// `--array` takes them.
fn absent(present: impl Iterator<Item = u64>, end: u64) -> String {
    let mut next = 1;
    let runs = present.chain([end + 1]).filter_map(|number| {
        let first = std::mem::replace(&mut next, number + 1);
        match number - first {
            0 => None,
            1 => Some(first.to_string()),
            _ => Some(format!("{first}-{}", number - 1)),
        }
    });
    shortened(runs).join(",")
}

fn shortened(mut items: impl Iterator<Item = String>) -> Vec<String> {
    let mut listed: Vec<String> = items.by_ref().take(MAX_LISTED).collect();
    if items.next().is_some() {
        listed.push("...".to_owned());
    }
    listed
}
