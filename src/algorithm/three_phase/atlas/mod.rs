//! The atlas: which trails get a stage.
//!
//! The paper gives a stage to every trail of up to 3(n-1) edges. A trail maps one fibre onto
//! another in each graph that the agents must allow for, which is a 0/1 matrix, and whether it ends
//! at an agent is linear in that matrix. So trails whose matrices span all others over GF(2) tell
//! an agent as much.
//!
//! Nothing here depends on where the agents are, so one atlas serves them all.

mod candidate;
mod covers;
mod doubles;
mod frame;
mod list;
mod palindromes;
mod span;
mod table;
#[cfg(test)]
pub(super) mod tests;
mod trails;

use std::borrow::Cow;
use std::cmp::Ordering;

use dashu_int::UBig;

pub(super) use candidate::Candidate;
use doubles::Doubles;
use frame::Frame;
use list::Tree;
pub(crate) use list::{List, Reading};
use span::Spans;
use table::TrailTable;

use super::label::{Class, Label};
use super::{Budget, Knowledge, MapReason, Task, bytes};
use crate::Result;
use crate::graph::{Node, PortGraph};
use crate::view::refine;

/// A graph with everything forgotten but its shape: what knowledge `map` tells the agents.
#[derive(Debug)]
pub(crate) struct Map {
    quotient: PortGraph,
    graph: Candidate,
}

impl Map {
    /// Isomorphic graphs give equal maps, so a map says nothing of how the nodes were numbered.
    pub(crate) fn of(graph: &PortGraph, budget: &mut Budget) -> Result<Self> {
        budget.begin_part(", or take a smaller graph");
        // The map is a second graph, and putting its sheets in order takes three tables of its
        // ports.
        budget.keep(graph.bytes(), Task::Symmetries)?;
        let tables = 3 * bytes::block::<u32>(graph.port_count());
        let partition = refine(graph, None);
        let quotient = partition.quotient(graph);
        budget.keep(quotient.bytes(), Task::Symmetries)?;
        budget.allow_bytes(Frame::bytes(&quotient) + tables, Task::Symmetries)?;
        let roots: Vec<Node> = graph
            .nodes()
            .filter(|&node| partition.class_of[node as usize] == 0)
            .collect();
        let frame = Frame::new(&quotient);
        let graph = Candidate::canonical(
            &frame,
            &frame.tabulate(graph, &roots),
            roots.len() as u32,
            |work| budget.spend(work, Task::Symmetries),
        )?;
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
    trails: TrailTable,
    palindromes: Tree,
}

impl Atlas {
    /// The atlas of agents that know their view, whose quotient this is, and the bound.
    pub(crate) fn from_bound(quotient: PortGraph, bound: u64, budget: &mut Budget) -> Result<Self> {
        let most_sheets =
            u32::try_from(bound / quotient.node_count() as u64).unwrap_or(u32::MAX - 1);
        budget.begin_part(if most_sheets > 1 {
            ", or use --knowledge map"
        } else {
            ", or take a smaller graph"
        });
        budget.keep(quotient.bytes() + Frame::bytes(&quotient), Task::Candidates)?;
        let frame = Frame::new(&quotient);
        let doubles = if most_sheets == 2 {
            Doubles::of(&frame)
        } else {
            None
        };
        let candidates = match &doubles {
            Some(doubles) => {
                budget.spend(
                    64 * quotient.port_count() * doubles.free_bits(),
                    Task::Candidates,
                )?;
                let cover_bytes = size_of::<Candidate>() + bytes::block::<u8>(2 * quotient.bytes());
                budget.keep(cover_bytes * (doubles.free_bits() + 1), Task::Candidates)?;
                doubles.spanning(&frame)
            }
            None => covers::enumerate(&frame, most_sheets, budget)?,
        };
        drop(frame);
        budget.release(Frame::bytes(&quotient));
        Self::spanning(quotient, Knowledge::Bound, candidates, doubles, budget)
    }

    /// The atlas of agents that know the graph.
    pub(crate) fn from_map(map: Map, budget: &mut Budget) -> Result<Self> {
        budget.begin_part(", or take a smaller graph");
        Self::spanning(map.quotient, Knowledge::Map, vec![map.graph], None, budget)
    }

    fn spanning(
        quotient: PortGraph,
        knowledge: Knowledge,
        candidates: Vec<Candidate>,
        doubles: Option<Doubles>,
        budget: &mut Budget,
    ) -> Result<Self> {
        let mut spans = Spans::new(&candidates, quotient.node_count(), budget)?;
        let palindromes = palindromes::of_all_classes(&quotient, &candidates, &mut spans, budget)?;
        budget.keep(palindromes.bytes(), Task::Trails)?;
        let trails = TrailTable::new(&quotient, &mut spans, budget)?;
        let atlas = Self {
            quotient,
            knowledge,
            candidates,
            doubles,
            trails,
            palindromes,
        };
        budget.allow_stages(atlas.most_stages(0), MapReason::Stages)?;
        Ok(atlas)
    }

    /// Counts the memory for the trails from `classes`, which are spelt out when they are first
    /// asked for.
    pub(crate) fn reserve(&self, classes: &[Class], budget: &mut Budget) -> Result<()> {
        budget.keep(self.trails.missing_bytes(classes), Task::Trails)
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

    /// The trails that the holder of `own` walks in its stages with the holder of `other`. The
    /// greater of the two walks the lesser's list reversed, and equal labels have only palindromes.
    pub(crate) fn list(&self, own: &Label, other: &Label) -> List<'_> {
        match own.cmp(other) {
            Ordering::Less => self.tree(own.class()).list(other.class(), Reading::Forward),
            Ordering::Greater => self
                .tree(other.class())
                .list(own.class(), Reading::Reversed),
            Ordering::Equal => self.palindromes.list(own.class(), Reading::Palindrome),
        }
    }

    /// The number of edges of each trail of [`Self::list`], for which no trail is spelt out.
    #[inline]
    pub(super) fn edges(&self, own: &Label, other: &Label) -> &[u32] {
        if own == other {
            return self
                .palindromes
                .list(own.class(), Reading::Palindrome)
                .edges();
        }
        self.trails.edges(
            own.class().min(other.class()),
            own.class().max(other.class()),
        )
    }

    /// `trails(class, class)`.
    pub(super) fn list_within(&self, class: Class, reading: Reading) -> List<'_> {
        self.tree(class).list(class, reading)
    }

    /// The number of edges of each trail of `trails(class, class)`.
    pub(super) fn round_trips(&self, class: Class) -> &[u32] {
        self.trails.edges(class, class)
    }

    fn tree(&self, class: Class) -> &Tree {
        self.trails.tree(class, &self.quotient, &self.candidates)
    }

    /// The number of trails from one class to another, which is the same for all pairs.
    pub(crate) fn trails_per_pair(&self) -> u64 {
        self.trails.per_pair as u64
    }

    /// The mean number of edges of the trails from class 0.
    pub(crate) fn typical_edges(&self) -> u64 {
        let edges: u64 = self
            .tree(0)
            .edges_from(0)
            .iter()
            .copied()
            .map(u64::from)
            .sum();
        edges / (self.trails_per_pair() * self.quotient.node_count() as u64)
    }

    /// An upper bound on the stages of one agent, if there are `others` besides it.
    pub(crate) fn most_stages(&self, others: usize) -> u64 {
        let (other_classes, trails) = (
            self.quotient.node_count() as u64 - 1,
            self.trails_per_pair(),
        );
        let palindromes = self
            .quotient
            .nodes()
            .map(|class| self.palindromes.list(class, Reading::Palindrome).len());
        let first = other_classes * trails + palindromes.max().unwrap_or(0) as u64;
        let second = other_classes.min(others as u64) * trails + (1 + first) * (trails - 1);
        first + second + others as u64 * trails
    }

    /// Candidates among which is one that explains any marks, given one `clue`: trails that do not
    /// all have the same mark, as their `ends` in a candidate and their marks.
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
