//! Linear independence over GF(2) of the matrices of trails.

use super::candidate::Candidate;
use crate::algorithm::three_phase::{Budget, Task, bytes};
use crate::{Error, Result};

const TASK: Task = Task::Trails;
/// A larger basis no longer fits a processor's cache, and counts as twice the work.
const CACHED_WORDS: usize = 1 << 17;
const NO_PIVOT: u32 = u32::MAX;

/// A row of a trail's matrix that is kept: a start in a candidate.
#[derive(Debug, Clone, Copy)]
pub(super) struct Row<'a> {
    pub(super) candidate: &'a Candidate,
    /// The index of `candidate`.
    pub(super) index: usize,
    pub(super) start: u32,
    /// The bit of this row's first column.
    offset: usize,
}

/// For each class, the span of the matrices kept for it. A matrix is given by the sheet at which
/// the trail ends in each [`Row`].
pub(super) struct Spans<'a> {
    rows: Vec<Row<'a>>,
    bits: usize,
    /// Entry `class * bits + bit`: where in `words` the basis vector with that lowest bit begins.
    pivots: Vec<u32>,
    /// The basis vectors, each from the word of its lowest bit on.
    words: Vec<u64>,
    ranks: Vec<usize>,
    scratch: Vec<u64>,
}

impl<'a> Spans<'a> {
    pub(super) fn new(
        candidates: &'a [Candidate],
        classes: usize,
        budget: &Budget,
    ) -> Result<Self> {
        let (mut rows, mut bits) = (Vec::new(), 0);
        for (index, candidate) in candidates.iter().enumerate() {
            for &start in &candidate.starts {
                rows.push(Row {
                    candidate,
                    index,
                    start,
                    offset: bits,
                });
                bits += candidate.sheets as usize;
            }
        }
        budget.allow_bytes(bytes::block::<u32>(classes.saturating_mul(bits)), TASK)?;
        let (pivots, scratch) = (vec![NO_PIVOT; classes * bits], vec![0; bits.div_ceil(64)]);
        Ok(Self {
            rows,
            bits,
            pivots,
            words: Vec::new(),
            ranks: vec![0; classes],
            scratch,
        })
    }

    pub(super) fn rows(&self) -> &[Row<'a>] {
        &self.rows
    }

    /// Whether the only candidate is the quotient itself, so that all trails have one matrix.
    pub(super) fn is_trivial(&self) -> bool {
        self.bits == 1
    }

    pub(super) fn bytes(&self) -> usize {
        bytes::block::<Row<'_>>(self.rows.capacity())
            + bytes::block::<u32>(self.pivots.len())
            + bytes::block::<u64>(self.words.capacity())
    }

    /// The work of an [`Self::insert`] before any elimination.
    pub(super) fn least_insert_work(&self) -> usize {
        16 * self.rows.len() + 16
    }

    pub(super) fn rank(&self, class: u32) -> usize {
        self.ranks[class as usize]
    }

    pub(super) fn clear(&mut self) {
        self.pivots.fill(NO_PIVOT);
        self.words.clear();
        self.ranks.fill(0);
    }

    /// Keeps the matrix for `class` if it is independent of those kept, and says whether it was.
    pub(super) fn insert(
        &mut self,
        class: u32,
        sheets: &[u32],
        budget: &mut Budget,
    ) -> Result<bool> {
        let (mut work, held) = (self.least_insert_work(), self.bytes());
        let pivots = &mut self.pivots[class as usize * self.bits..][..self.bits];
        let independent = if let [sheet] = sheets {
            // Matrices of one row are unit vectors, which are independent unless they are equal.
            std::mem::replace(&mut pivots[*sheet as usize], 0) == NO_PIVOT
        } else {
            let vector = &mut self.scratch[..];
            vector.fill(0);
            for (row, &sheet) in self.rows.iter().zip(sheets) {
                let bit = row.offset + sheet as usize;
                vector[bit / 64] |= 1 << (bit % 64);
            }
            work += 2 * vector.len();
            let cost_a_word = if self.words.len() > CACHED_WORDS {
                2
            } else {
                1
            };
            let mut word = 0;
            loop {
                let Some(skipped) = vector[word..].iter().position(|&bits| bits != 0) else {
                    break false;
                };
                word += skipped;
                let tail = &mut vector[word..];
                let pivot = &mut pivots[64 * word + tail[0].trailing_zeros() as usize];
                if *pivot == NO_PIVOT {
                    if self.words.len() + tail.len() > self.words.capacity() {
                        let more = self.words.capacity() / 2 + tail.len();
                        budget.allow_bytes(held + bytes::block::<u64>(more), TASK)?;
                        self.words.reserve_exact(more);
                    }
                    *pivot = u32::try_from(self.words.len()).map_err(|_| {
                        Error::limit(format!("{TASK} needs a table of over 32 GiB"))
                    })?;
                    self.words.extend_from_slice(tail);
                    break true;
                }
                for (bits, basis) in tail.iter_mut().zip(&self.words[*pivot as usize..]) {
                    *bits ^= basis;
                }
                work += cost_a_word * tail.len() + 16;
            }
        };
        self.ranks[class as usize] += usize::from(independent);
        budget.spend(work, TASK)?;
        Ok(independent)
    }
}
