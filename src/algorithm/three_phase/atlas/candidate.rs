//! One graph that the agents allow for, in a form that forgets how its nodes were numbered.

use std::cmp::Ordering;

use fixedbitset::FixedBitSet;
use petgraph::unionfind::UnionFind;

use super::spanning_tree::{QuotientTree, Table};
use crate::algorithm::three_phase::bytes;
use crate::algorithm::three_phase::label::Class;
use crate::graph::{Node, Port, PortGraph};

/// The work of one entry of a renumbered table, in [`Candidate::canonical`] and in [`is_least`].
const WORK_PER_CANONICAL_ENTRY: usize = 32;
const WORK_PER_COMPARED_ENTRY: usize = 8;

/// A connected cover of the quotient.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(in crate::algorithm::three_phase) struct Candidate {
    pub(in crate::algorithm::three_phase) graph: PortGraph,
    /// The size of each fibre.
    pub(super) sheets: u32,
    /// One sheet from each orbit of the automorphisms. What a trail does on these, it does on all:
    /// for a ring, a hypercube or a torus one row of its matrix decides it.
    pub(super) starts: Vec<u32>,
}

impl Candidate {
    /// The cover with this table, its sheets renumbered in the order that depends on the cover
    /// alone. That can take quadratic time, so the work goes to `spend`, which may refuse it.
    pub(super) fn canonical<E>(
        tree: &QuotientTree<'_>,
        table: &[u32],
        sheets: u32,
        mut spend: impl FnMut(usize) -> Result<(), E>,
    ) -> Result<Self, E> {
        let mut renumbering = Renumbering::new(table, sheets);
        renumbering.compare(0, &[]);
        let mut least = renumbering.table.clone();
        let mut least_order = renumbering.order.clone();
        let mut orbits = UnionFind::<u32>::new(sheets as usize);
        for start in 1..sheets {
            if orbits.equiv(start, least_order[0]) {
                continue;
            }
            match renumbering.compare(start, &least) {
                Ordering::Less => {
                    least.clone_from(&renumbering.table);
                    least_order.clone_from(&renumbering.order);
                }
                Ordering::Equal => {
                    for (&sheet, &image) in least_order.iter().zip(&renumbering.order) {
                        orbits.union(sheet, image);
                    }
                }
                Ordering::Greater => {}
            }
            spend(WORK_PER_CANONICAL_ENTRY * renumbering.table.len())?;
        }
        let mut seen = FixedBitSet::with_capacity(sheets as usize);
        let mut starts = Vec::new();
        for (sheet, &original) in (0..).zip(&least_order) {
            if !seen.put(orbits.find(original) as usize) {
                starts.push(sheet);
            }
        }
        Ok(Self {
            graph: tree.unfold(&least, sheets),
            sheets,
            starts,
        })
    }

    pub(super) fn bytes(&self) -> usize {
        size_of::<Self>()
            + bytes::block::<u8>(self.graph.bytes())
            + bytes::block::<u32>(self.starts.capacity())
    }

    #[inline]
    fn node(&self, class: Class, sheet: u32) -> Node {
        class * self.sheets + sheet
    }

    /// The sheet to which `port` leads from `sheet` of `class`; in the quotient it leads to `far`.
    #[inline]
    pub(super) fn cross(&self, class: Class, sheet: u32, port: Port, far: Class) -> u32 {
        self.graph.cross(self.node(class, sheet), port).node - self.node(far, 0)
    }

    /// The nodes of `class`, up to automorphism.
    pub(in crate::algorithm::three_phase) fn starts(
        &self,
        class: Class,
    ) -> impl Iterator<Item = Node> + '_ {
        self.starts
            .iter()
            .map(move |&sheet| self.node(class, sheet))
    }
}

/// Whether no other first sheet gives a lesser table. Of each isomorphism class of covers, exactly
/// one table whose sheets are numbered in order of appearance is. The work goes to `spend`.
pub(super) fn is_least<E>(
    table: &[u32],
    sheets: u32,
    mut spend: impl FnMut(usize) -> Result<(), E>,
) -> Result<bool, E> {
    let mut renumbering = Renumbering::new(table, sheets);
    // Most covers have no automorphism. In those with many, such as rings, a few starts stand for
    // all.
    let mut orbits: Option<UnionFind<u32>> = None;
    for start in 1..sheets {
        if orbits.as_ref().is_some_and(|orbits| orbits.equiv(start, 0)) {
            continue;
        }
        let ordering = renumbering.compare(start, table);
        spend(WORK_PER_COMPARED_ENTRY * renumbering.table.len())?;
        if ordering.is_lt() {
            return Ok(false);
        }
        if ordering.is_eq() {
            let orbits = orbits.get_or_insert_with(|| UnionFind::new(sheets as usize));
            for (sheet, &image) in (0..).zip(&renumbering.order) {
                orbits.union(sheet, image);
            }
        }
    }
    Ok(true)
}

/// Numbers the sheets of a cover in order of appearance from a chosen first one.
struct Renumbering<'a> {
    original: &'a [u32],
    table: Table,
    /// The original sheets in their new order.
    order: Vec<u32>,
    number: Vec<Option<u32>>,
}

impl<'a> Renumbering<'a> {
    fn new(original: &'a [u32], sheets: u32) -> Self {
        Self {
            original,
            table: Vec::new(),
            order: Vec::new(),
            number: vec![None; sheets as usize],
        }
    }

    /// Compares the table from `start` with `rival`, and completes it unless it is greater.
    fn compare(&mut self, start: u32, rival: &[u32]) -> Ordering {
        let width = self.original.len() / self.number.len();
        for sheet in self.order.drain(..) {
            self.number[sheet as usize] = None;
        }
        self.table.clear();
        self.order.push(start);
        self.number[start as usize] = Some(0);
        let mut ordering = Ordering::Equal;
        for row in 0..self.number.len() {
            for &sheet in &self.original[self.order[row] as usize * width..][..width] {
                let entry = *self.number[sheet as usize].get_or_insert_with(|| {
                    self.order.push(sheet);
                    self.order.len() as u32 - 1
                });
                if ordering.is_eq() {
                    ordering = match rival.get(self.table.len()) {
                        Some(other) => entry.cmp(other),
                        None => Ordering::Less,
                    };
                }
                if ordering.is_gt() {
                    return ordering;
                }
                self.table.push(entry);
            }
        }
        ordering
    }
}
