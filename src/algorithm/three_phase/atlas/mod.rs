//! The atlas: which trails get a stage.
//!
//! The paper gives a stage to every trail of up to 3(n-1) edges. A trail maps one fibre onto another in
//! each graph that the agents must allow for, which is a 0/1 matrix, and whether it ends at an agent is
//! linear in that matrix. So trails whose matrices span all others over GF(2) tell an agent as much.
//!
//! Nothing here depends on where the agents are, so one atlas serves them all.

mod candidate;
mod covers;
mod doubles;
mod frame;
mod list;
mod palindromes;
mod span;
#[cfg(test)]
pub(super) mod tests;
mod trails;

use std::borrow::Cow;
use std::cmp::Ordering;

use dashu_int::UBig;

pub(super) use candidate::Candidate;
use doubles::Doubles;
use frame::Frame;
pub(crate) use list::{List, Reading};
use list::{Sapling, Tree};
use span::Spans;

use super::label::{Class, Label};
use super::{Budget, Knowledge};
use crate::Result;
use crate::graph::{Node, PortGraph};
use crate::view::refine;

const TASK: &str = "the atlas of trails";

/// A graph with everything forgotten but its shape: what knowledge `map` tells the agents.
#[derive(Debug)]
pub(crate) struct Map {
    quotient: PortGraph,
    graph: Candidate,
}

impl Map {
    /// Isomorphic graphs give equal maps, so a map says nothing of how the nodes were numbered.
    pub(crate) fn of(graph: &PortGraph, budget: Budget) -> Result<Self> {
        let mut budget = budget.or_else(", or take a smaller graph");
        let partition = refine(graph, None);
        let quotient = partition.quotient(graph);
        let roots: Vec<Node> = graph.nodes().filter(|&node| partition.class_of[node as usize] == 0).collect();
        let frame = Frame::new(&quotient);
        let graph =
            Candidate::canonical(&frame, &frame.tabulate(graph, &roots), roots.len() as u32, |work| {
                budget.spend(work, "finding the symmetries of the map")
            })?;
        Ok(Self { quotient, graph })
    }
}

/// The graphs that the agents allow for, and the trails that get a stage.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Atlas {
    quotient: PortGraph,
    knowledge: Knowledge,
    /// All candidates, or with `doubles` enough to span them.
    candidates: Vec<Candidate>,
    doubles: Option<Doubles>,
    /// For each class, the trails from it.
    trails: Vec<Tree>,
    palindromes: Tree,
}

impl Atlas {
    /// The atlas of agents that know their view, whose quotient this is, and the bound.
    pub(crate) fn from_bound(quotient: &PortGraph, bound: u64, budget: Budget) -> Result<Self> {
        let most_sheets = u32::try_from(bound / quotient.node_count() as u64).unwrap_or(u32::MAX - 1);
        let mut budget = if most_sheets > 1 { budget.or_else(", or use --knowledge map") } else { budget };
        let frame = Frame::new(quotient);
        let doubles = if most_sheets == 2 { Doubles::of(&frame) } else { None };
        let candidates = match &doubles {
            Some(doubles) => {
                budget.allow_bytes(24 * quotient.port_count() * doubles.free_bits(), TASK)?;
                budget.spend(64 * quotient.port_count() * doubles.free_bits(), TASK)?;
                doubles.spanning(&frame)
            }
            None => covers::enumerate(&frame, most_sheets, &mut budget)?,
        };
        Self::spanning(quotient.clone(), Knowledge::Bound, candidates, doubles, budget)
    }

    /// The atlas of agents that know the graph.
    pub(crate) fn from_map(map: Map, budget: Budget) -> Result<Self> {
        Self::spanning(map.quotient, Knowledge::Map, vec![map.graph], None, budget)
    }

    fn spanning(
        quotient: PortGraph,
        knowledge: Knowledge,
        candidates: Vec<Candidate>,
        doubles: Option<Doubles>,
        mut budget: Budget,
    ) -> Result<Self> {
        let classes = quotient.node_count();
        budget.allow_bytes(Sapling::BYTES_A_TRAIL.saturating_mul(classes * classes), TASK)?;
        let mut spans = Spans::new(&candidates, classes, &budget)?;
        let palindromes = palindromes::of_all_classes(&quotient, &candidates, &mut spans, &mut budget)?;
        let mut trails = Vec::new();
        for class in quotient.nodes() {
            let before = budget.spent();
            trails.push(trails::from_class(&quotient, class, &mut spans, &mut budget)?);
            // Each class takes about as much work as the last.
            budget.foresee((budget.spent() - before) * (classes - trails.len()) as u64 / 2, TASK)?;
        }
        let atlas = Self { quotient, knowledge, candidates, doubles, trails, palindromes };
        budget.allow_stages(atlas.most_stages(0))?;
        Ok(atlas)
    }

    pub(crate) fn quotient(&self) -> &PortGraph {
        &self.quotient
    }

    pub(crate) fn knowledge(&self) -> Knowledge {
        self.knowledge
    }

    /// How many graphs the agents allow for.
    pub(crate) fn candidate_count(&self) -> UBig {
        match &self.doubles {
            Some(doubles) => UBig::ONE << doubles.free_bits(),
            None => self.candidates.len().into(),
        }
    }

    /// The trails that the holder of `own` walks in its stages with the holder of `other`. The greater
    /// of the two walks the lesser's list reversed, and equal labels have only palindromes.
    pub(crate) fn list(&self, own: &Label, other: &Label) -> List<'_> {
        match own.cmp(other) {
            Ordering::Less => self.trails[own.class() as usize].list(other.class(), Reading::Forward),
            Ordering::Greater => self.trails[other.class() as usize].list(own.class(), Reading::Reversed),
            Ordering::Equal => self.palindromes.list(own.class(), Reading::Palindrome),
        }
    }

    /// `trails(class, class)`.
    pub(super) fn round_trips(&self, class: Class) -> List<'_> {
        self.trails[class as usize].list(class, Reading::Forward)
    }

    /// The number of trails from one class to another, which is the same for all pairs.
    pub(crate) fn trails_a_pair(&self) -> u64 {
        self.round_trips(0).len() as u64 + 1
    }

    /// The mean number of edges of the trails from class 0.
    pub(crate) fn typical_edges(&self) -> u64 {
        let lists = self.quotient.nodes().map(|class| self.trails[0].list(class, Reading::Forward));
        let edges: u64 =
            lists.flat_map(|list| (0..list.len()).map(move |index| u64::from(list.edges(index)))).sum();
        edges / (self.trails_a_pair() * self.quotient.node_count() as u64)
    }

    /// An upper bound on the stages of one agent, if there are `others` besides it.
    pub(crate) fn most_stages(&self, others: usize) -> u64 {
        let (other_classes, trails) = (self.quotient.node_count() as u64 - 1, self.trails_a_pair());
        let palindromes =
            self.quotient.nodes().map(|class| self.palindromes.list(class, Reading::Palindrome).len());
        let first = other_classes * trails + palindromes.max().unwrap_or(0) as u64;
        let second = other_classes.min(others as u64) * trails + (1 + first) * (trails - 1);
        first + second + others as u64 * trails
    }

    /// Candidates among which is one that explains any marks, given one `clue`: trails that do not all
    /// have the same mark, as their `ends` in a candidate and their marks.
    pub(super) fn candidates(
        &self,
        clue: Option<(impl Fn(&Candidate) -> Vec<Node>, &[bool])>,
    ) -> Cow<'_, [Candidate]> {
        match (&self.doubles, clue) {
            (Some(doubles), Some((ends, marks))) => {
                vec![doubles.separating(&self.quotient, &self.candidates, ends, marks)].into()
            }
            _ => self.candidates[..].into(),
        }
    }
}
