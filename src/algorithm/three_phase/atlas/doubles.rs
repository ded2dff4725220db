//! All covers with two sheets at once.
//!
//! In such a cover each chord either swaps the sheets or does not. Simplicity fixes some of these
//! bits and ties others in pairs, which leaves f free bits and 2^f candidates. A trail's matrix is
//! affine in the free bits, so f + 1 of the candidates have the same linear relations as all of
//! them.

use std::collections::BTreeMap;
use std::convert::Infallible;

use fixedbitset::FixedBitSet;

use super::candidate::Candidate;
use super::frame::Frame;
use crate::algorithm::three_phase::label::Class;
use crate::graph::{Node, PortGraph};

/// The simple double covers of a quotient. If no chord swaps, the quotient itself stands in.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(in crate::algorithm::three_phase) struct Doubles {
    /// For each chord, whether it swaps when all free bits are 0.
    base: Vec<bool>,
    /// For each free bit, the chords that it toggles.
    free: Vec<Vec<usize>>,
}

impl Doubles {
    /// `None` if the quotient has no simple double cover.
    pub(super) fn of(frame: &Frame<'_>) -> Option<Self> {
        let mut bundles: BTreeMap<(Class, Class), Vec<Option<usize>>> = BTreeMap::new();
        for (near, far) in frame.quotient.edges() {
            if near.node == far.node && near.port != far.port {
                return None;
            }
            bundles
                .entry((near.node, far.node))
                .or_default()
                .push(frame.chord(near.node, near.port));
        }
        let mut doubles = Self {
            base: vec![false; frame.chords.len()],
            free: Vec::new(),
        };
        let both_ways = |chord: usize| [chord, frame.chords[chord].reverse];
        for ((from, to), bundle) in bundles {
            let (swapping, free): (Option<usize>, Vec<usize>) = match (from == to, &bundle[..]) {
                (false, [None]) => (None, vec![]),
                (false, &[Some(chord)]) => (None, vec![chord]),
                (true, &[Some(chord)]) | (false, &[None, Some(chord)] | &[Some(chord), None]) => {
                    (Some(chord), vec![])
                }
                (false, &[Some(one), Some(other)]) => (Some(one), vec![one, other]),
                _ => return None,
            };
            for chord in swapping.into_iter().flat_map(both_ways) {
                doubles.base[chord] = true;
            }
            if !free.is_empty() {
                doubles
                    .free
                    .push(free.into_iter().flat_map(both_ways).collect());
            }
        }
        Some(doubles)
    }

    pub(super) fn free_bits(&self) -> usize {
        self.free.len()
    }

    /// The candidate with no free bit set, then those with one.
    pub(super) fn spanning(&self, frame: &Frame<'_>) -> Vec<Candidate> {
        let singles = (0..self.free.len()).map(|bit| self.member(frame, [bit]));
        std::iter::once(self.member(frame, []))
            .chain(singles)
            .collect()
    }

    /// The candidate in which exactly the trails with equal `marks` have equal ends, where `ends`
    /// gives the trails' ends in each of the [`Self::spanning`] candidates.
    pub(super) fn separating(
        &self,
        quotient: &PortGraph,
        spanning: &[Candidate],
        ends: impl Fn(&Candidate) -> Vec<Node>,
        marks: &[bool],
    ) -> Candidate {
        let parted_from_first = |candidate| {
            let ends = ends(candidate);
            ends.iter()
                .map(|&end| end != ends[0])
                .collect::<Vec<bool>>()
        };
        let parted: Vec<Vec<bool>> = spanning.iter().map(parted_from_first).collect();
        // One equation over GF(2) for each trail; its last column is the right-hand side.
        let unknowns = self.free.len();
        let mut pivots: Vec<Option<FixedBitSet>> = vec![None; unknowns];
        for (trail, &mark) in marks.iter().enumerate() {
            let mut equation = FixedBitSet::with_capacity(unknowns + 1);
            equation.extend((0..unknowns).filter(|bit| parted[bit + 1][trail] != parted[0][trail]));
            equation.set(unknowns, (mark != marks[0]) != parted[0][trail]);
            while let Some(pivot) = equation.minimum().and_then(|bit| pivots.get_mut(bit)) {
                let Some(pivot) = pivot else {
                    *pivot = Some(equation);
                    break;
                };
                equation ^= &*pivot;
            }
        }
        let mut solution = FixedBitSet::with_capacity(unknowns + 1);
        solution.insert(unknowns);
        for (bit, pivot) in pivots.iter().enumerate().rev() {
            solution.set(
                bit,
                pivot
                    .as_ref()
                    .is_some_and(|pivot| pivot.intersection_count(&solution) % 2 == 1),
            );
        }
        self.member(
            &Frame::new(quotient),
            solution.ones().filter(|&bit| bit < unknowns),
        )
    }

    fn member(&self, frame: &Frame<'_>, set_bits: impl IntoIterator<Item = usize>) -> Candidate {
        let mut swaps = self.base.clone();
        for &chord in set_bits.into_iter().flat_map(|bit| &self.free[bit]) {
            swaps[chord] ^= true;
        }
        let sheets = 1 + u32::from(swaps.contains(&true));
        let table: Vec<u32> = (0..sheets)
            .flat_map(|sheet| swaps.iter().map(move |&swap| sheet ^ u32::from(swap)))
            .collect();
        let Ok(member) = Candidate::canonical(frame, &table, sheets, |_| Ok::<(), Infallible>(()));
        member
    }
}
