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
use super::spanning_tree::QuotientTree;
use crate::Result;
use crate::algorithm::three_phase::label::Class;
use crate::algorithm::three_phase::{Budget, Task, bytes};
use crate::graph::{Node, PortGraph};

const TASK: Task = Task::Candidates;
/// The work of building a cover, for each port of the quotient.
const WORK_PER_PORT: usize = 64;

/// The simple double covers of a quotient. If no chord swaps, the quotient itself stands in.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) struct DoubleCovers {
    /// For each chord, whether it swaps when all free bits are 0.
    base: Vec<bool>,
    /// For each free bit, the chords that it toggles.
    free: Vec<Vec<usize>>,
}

impl DoubleCovers {
    /// `None` if the quotient has no simple double cover.
    pub(super) fn of(tree: &QuotientTree<'_>) -> Option<Self> {
        // The edges between each two classes: a chord, or `None` for an edge of the tree.
        let mut parallel: BTreeMap<(Class, Class), Vec<Option<usize>>> = BTreeMap::new();
        for (near, far) in tree.quotient.edges() {
            if near.node == far.node && near.port != far.port {
                return None;
            }
            let edges = parallel.entry((near.node, far.node)).or_default();
            edges.push(tree.chord(near.node, near.port));
        }
        let mut base = vec![false; tree.chords.len()];
        let mut free = Vec::new();
        let both_ways = |chord: usize| [chord, tree.chords[chord].reverse];
        let mut swap = |chord: usize| {
            base[chord] = true;
            base[tree.chords[chord].reverse] = true;
        };
        for ((from, to), edges) in parallel {
            match edges[..] {
                // A half-edge would otherwise be a loop.
                [Some(chord)] if from == to => swap(chord),
                _ if from == to => return None,
                [None] => {}
                [Some(chord)] => free.push(both_ways(chord).to_vec()),
                // Of two parallel edges exactly one swaps, and an edge of the tree never does.
                [None, Some(chord)] | [Some(chord), None] => swap(chord),
                [Some(one), Some(other)] => {
                    swap(one);
                    free.push([both_ways(one), both_ways(other)].concat());
                }
                _ => return None,
            }
        }
        Some(Self { base, free })
    }

    pub(super) fn free_bits(&self) -> usize {
        self.free.len()
    }

    /// The candidate with no free bit set, then those with one.
    pub(super) fn spanning(
        &self,
        tree: &QuotientTree<'_>,
        budget: &mut Budget,
    ) -> Result<Vec<Candidate>> {
        let bits = self.free_bits();
        budget.spend(WORK_PER_PORT * tree.quotient.port_count() * bits, TASK)?;
        let cover_bytes = size_of::<Candidate>() + bytes::block::<u8>(2 * tree.quotient.bytes());
        budget.keep(cover_bytes * (bits + 1), TASK)?;
        let mut candidates = Vec::with_capacity(bits + 1);
        candidates.push(self.member(tree, []));
        for bit in 0..bits {
            budget.check_cancelled()?;
            candidates.push(self.member(tree, [bit]));
        }
        Ok(candidates)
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
        let ends: Vec<Vec<Node>> = spanning.iter().map(ends).collect();
        let ends_apart = |cover: usize, trail: usize| ends[cover][trail] != ends[cover][0];
        // A trail must end apart from the first trail exactly if their marks differ.
        let unknowns = self.free_bits();
        let equation = |trail: usize| {
            let in_base = ends_apart(0, trail);
            let mut equation = FixedBitSet::with_capacity(unknowns + 1);
            for bit in 0..unknowns {
                equation.set(bit, ends_apart(bit + 1, trail) != in_base);
            }
            let marks_differ = marks[trail] != marks[0];
            equation.set(unknowns, marks_differ != in_base);
            equation
        };
        let solution = solve((0..marks.len()).map(equation), unknowns);
        self.member(&QuotientTree::new(quotient), solution.ones())
    }

    /// The cover in which these free bits are set.
    fn member(&self, tree: &QuotientTree<'_>, bits: impl IntoIterator<Item = usize>) -> Candidate {
        let mut swaps = self.base.clone();
        for &chord in bits.into_iter().flat_map(|bit| &self.free[bit]) {
            swaps[chord] = !swaps[chord];
        }
        let sheets = if swaps.contains(&true) { 2 } else { 1 };
        let mut table = Vec::new();
        for sheet in 0..sheets {
            table.extend(swaps.iter().map(|&swap| sheet ^ u32::from(swap)));
        }
        let Ok(member) = Candidate::canonical(tree, &table, sheets, |_| Ok::<(), Infallible>(()));
        member
    }
}

/// Gaussian elimination over GF(2). An equation has a bit for each unknown, and then its right-hand
/// side. Unknowns that the equations leave open are 0.
fn solve(equations: impl Iterator<Item = FixedBitSet>, unknowns: usize) -> FixedBitSet {
    let mut pivots: Vec<Option<FixedBitSet>> = vec![None; unknowns];
    for mut equation in equations {
        while let Some(bit) = equation.minimum().filter(|&bit| bit < unknowns) {
            let Some(pivot) = &pivots[bit] else {
                pivots[bit] = Some(equation);
                break;
            };
            equation ^= pivot;
        }
    }
    let mut solution = FixedBitSet::with_capacity(unknowns);
    for (bit, pivot) in pivots.iter().enumerate().rev() {
        if let Some(pivot) = pivot {
            let known_terms_are_odd = pivot.intersection_count(&solution) % 2 == 1;
            solution.set(bit, pivot[unknowns] != known_terms_are_odd);
        }
    }
    solution
}
