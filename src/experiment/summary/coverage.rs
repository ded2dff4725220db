//! Which rows of a batch have been seen, and so which shards are missing.
//!
//! A row does not name its shard, for it is the same bytes however the batch was split. But shard I
//! of N has the ids I, I + N, I + 2N and so on, so the steps between the ids in a file give N away.

use std::collections::BTreeMap;
use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use super::value::Value;
use crate::arithmetic::gcd;
use crate::{Error, Result};

const PAGE: u64 = 64;

/// The most runs of numbers, or incomplete shards, that a message lists.
const MOST_LISTED: usize = 12;

#[derive(Debug, Default)]
pub(super) struct Coverage {
    /// For each id, 0 if unseen and otherwise a byte of a hash of its graph.
    pages: BTreeMap<u64, [u8; PAGE as usize]>,
    seen: u64,
    highest: u64,
    total: Option<u64>,
    /// The last id, and the number of the file that it came from.
    previous: (u64, usize),
    /// The greatest common divisor of all steps from an id to a greater one in the same file.
    step: u64,
}

impl Coverage {
    /// Notes a row, and says whether it is new.
    pub(super) fn see(
        &mut self,
        file: usize,
        id: u64,
        total: Option<u64>,
        graph: &Value,
    ) -> Result<bool> {
        let (previous, previous_file) = std::mem::replace(&mut self.previous, (id, file));
        if previous_file == file && previous < id {
            self.step = gcd(self.step, id - previous);
        }
        (self.highest, self.total) = (self.highest.max(id), self.total.max(total));
        let text = if let Value::Text(text) = graph {
            text.as_str()
        } else {
            ""
        };
        let mark = (FxBuildHasher.hash_one(text) % 255) as u8 + 1;
        let slot =
            &mut self.pages.entry(id / PAGE).or_insert([0; PAGE as usize])[(id % PAGE) as usize];
        match std::mem::replace(slot, mark) {
            0 => self.seen += 1,
            old if old == mark => return Ok(false),
            _ => {
                return Err(Error::input(format!(
                    "row {id} was seen before with another graph: the files are from different streams that \
                     start alike; summarize them apart"
                )));
            }
        }
        Ok(true)
    }

    /// What is missing, in words, if anything is.
    pub(super) fn gap(&self) -> Option<String> {
        let end = self.total.unwrap_or(0).max(self.highest);
        let (missing, open) = (end - self.seen, self.total.is_none());
        let amount = match missing {
            0 if !open => return None,
            0 => {
                return Some(format!(
                    "its end: the graphs came from a pipe, and row {end} is not the last"
                ));
            }
            _ if open => format!("at least {missing} of its first {end} rows, and its end"),
            _ => format!("{missing} of its {end} rows"),
        };
        let detail = if self.step > 1 {
            self.shards(end)
        } else {
            format!("ids {}", absent(self.ids(), end))
        };
        Some(format!("{amount}: {detail}"))
    }

    fn ids(&self) -> impl Iterator<Item = u64> + '_ {
        self.pages.iter().flat_map(|(page, marks)| {
            (page * PAGE..)
                .zip(marks)
                .filter(|(_, mark)| **mark > 0)
                .map(|(id, _)| id)
        })
    }

    fn shards(&self, end: u64) -> String {
        let count = self.step;
        let mut rows = BTreeMap::new();
        self.ids()
            .for_each(|id| *rows.entry((id - 1) % count + 1).or_insert(0) += 1);
        let mut parts = Vec::new();
        if (rows.len() as u64) < count {
            let shards = if count - rows.len() as u64 == 1 {
                "shard"
            } else {
                "shards"
            };
            parts.push(format!(
                "no row of {shards} {} of {count}",
                absent(rows.keys().copied(), count)
            ));
        }
        let incomplete = rows.iter().filter_map(|(shard, &has)| {
            let expected = (end + count - shard) / count;
            (has < expected).then(|| format!("shard {shard}/{count} has {has} of {expected} rows"))
        });
        parts.extend(shortened(incomplete));
        parts.join("; ")
    }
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
    let mut listed: Vec<String> = items.by_ref().take(MOST_LISTED).collect();
    listed.extend(items.next().map(|_| "...".to_owned()));
    listed
}
