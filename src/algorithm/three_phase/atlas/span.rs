//! Linear independence over GF(2) of the matrices of trails.

use super::candidate::Candidate;
use crate::algorithm::three_phase::{Budget, Task, bytes};
use crate::{Error, Result};

const TASK: Task = Task::Trails;
/// A larger basis no longer fits a processor's cache, and counts as twice the work.
const CACHED_WORDS: usize = 1 << 17;
/// The work of an insertion, of each row of its matrix, and of each step of the elimination besides
/// that on words.
const WORK_PER_INSERT: usize = 16;
const WORK_PER_ROW: usize = 16;
const WORK_PER_ELIMINATION: usize = 16;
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
    /// The matrix that is being inserted, as a vector of bits.
    scratch: Vec<u64>,
}

impl<'a> Spans<'a> {
    pub(super) fn new(
        candidates: &'a [Candidate],
        classes: usize,
        budget: &Budget,
    ) -> Result<Self> {
        let mut rows = Vec::new();
        let mut bits = 0;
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
        Ok(Self {
            rows,
            bits,
            pivots: vec![NO_PIVOT; classes * bits],
            words: Vec::new(),
            ranks: vec![0; classes],
            scratch: vec![0; bits.div_ceil(64)],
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
    pub(super) fn min_insert_work(&self) -> usize {
        WORK_PER_INSERT + WORK_PER_ROW * self.rows.len()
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
        let mut work = self.min_insert_work();
        let is_independent = if let [sheet] = sheets {
            // Matrices of one row are unit vectors, which are independent unless they are equal.
            let pivot = &mut self.pivots[class as usize * self.bits + *sheet as usize];
            std::mem::replace(pivot, 0) == NO_PIVOT
        } else {
            self.scratch.fill(0);
            for (row, &sheet) in self.rows.iter().zip(sheets) {
                let bit = row.offset + sheet as usize;
                self.scratch[bit / 64] |= 1 << (bit % 64);
            }
            work += 2 * self.scratch.len();
            let lowest_bit = self.eliminate(class, &mut work);
            if let Some(bit) = lowest_bit {
                self.add_to_basis(class, bit, budget)?;
            }
            lowest_bit.is_some()
        };
        if is_independent {
            self.ranks[class as usize] += 1;
        }
        budget.spend(work, TASK)?;
        Ok(is_independent)
    }

    /// Reduces `scratch` by the basis of `class`, and adds to `work`. Returns the lowest bit of
    /// what is left, if anything is.
    fn eliminate(&mut self, class: u32, work: &mut usize) -> Option<usize> {
        let pivots = &self.pivots[class as usize * self.bits..][..self.bits];
        let is_cached = self.words.len() <= CACHED_WORDS;
        let work_per_word = if is_cached { 1 } else { 2 };
        let mut word = 0;
        loop {
            word += self.scratch[word..].iter().position(|&bits| bits != 0)?;
            let tail = &mut self.scratch[word..];
            let bit = 64 * word + tail[0].trailing_zeros() as usize;
            if pivots[bit] == NO_PIVOT {
                return Some(bit);
            }
            for (bits, basis) in tail.iter_mut().zip(&self.words[pivots[bit] as usize..]) {
                *bits ^= basis;
            }
            *work += WORK_PER_ELIMINATION + work_per_word * tail.len();
        }
    }

    /// Makes `scratch` the basis vector of `class` with this lowest `bit`.
    fn add_to_basis(&mut self, class: u32, bit: usize, budget: &Budget) -> Result<()> {
        let tail = &self.scratch[bit / 64..];
        if self.words.len() + tail.len() > self.words.capacity() {
            let more = self.words.capacity() / 2 + tail.len();
            budget.allow_bytes(self.bytes() + bytes::block::<u64>(more), TASK)?;
            self.words.reserve_exact(more);
        }
        let Ok(start) = u32::try_from(self.words.len()) else {
            return Err(Error::limit(format!("{TASK} needs a table of over 32 GiB")));
        };
        self.pivots[class as usize * self.bits + bit] = start;
        self.words.extend_from_slice(tail);
        Ok(())
    }
}
