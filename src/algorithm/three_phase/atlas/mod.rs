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
mod double_covers;
mod list;
mod palindromes;
mod span;
mod spanning_tree;
#[cfg(test)]
pub(super) mod tests;
mod trails;

use std::cmp::Ordering;

use dashu_int::UBig;

pub(super) use candidate::Candidate;
use double_covers::DoubleCovers;
use list::TrailTree;
pub(crate) use list::{List, Spelling};
use span::Spans;
use spanning_tree::QuotientTree;
use trails::TrailTable;

use super::label::{Class, Label};
use super::{Advice, Budget, Knowledge, MapReason, Task, bytes};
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
        budget.begin_part(Advice::SmallerGraph);
        // The map is a second graph.
        budget.keep(graph.bytes(), Task::Symmetries)?;
        let partition = refine(graph, None);
        let quotient = partition.quotient(graph);
        budget.check_cancelled()?;
        budget.keep(quotient.bytes(), Task::Symmetries)?;
        // Putting its sheets in order takes three tables of its ports.
        let tables = 3 * bytes::block::<u32>(graph.port_count());
        budget.allow_bytes(QuotientTree::bytes(&quotient) + tables, Task::Symmetries)?;
        let roots: Vec<Node> = graph
            .nodes()
            .filter(|&node| partition.class_of[node as usize] == 0)
            .collect();
        let tree = QuotientTree::new(&quotient);
        let table = tree.tabulate(graph, &roots);
        let spend = |work| budget.spend(work, Task::Symmetries);
        let graph = Candidate::canonical(&tree, &table, roots.len() as u32, spend)?;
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
    doubles: Option<DoubleCovers>,
    trails: TrailTable,
    palindromes: TrailTree,
}

impl Atlas {
    /// The atlas of agents that know their view, whose quotient this is, and the bound.
    pub(crate) fn from_bound(quotient: PortGraph, bound: u64, budget: &mut Budget) -> Result<Self> {
        let max_sheets =
            u32::try_from(bound / quotient.node_count() as u64).unwrap_or(u32::MAX - 1);
        budget.begin_part(if max_sheets > 1 {
            Advice::Map
        } else {
            Advice::SmallerGraph
        });
        let tree_bytes = QuotientTree::bytes(&quotient);
        budget.keep(quotient.bytes() + tree_bytes, Task::Candidates)?;
        let tree = QuotientTree::new(&quotient);
        let doubles = match max_sheets {
            2 => DoubleCovers::of(&tree),
            _ => None,
        };
        let candidates = match &doubles {
            Some(doubles) => doubles.spanning(&tree, budget)?,
            None => covers::enumerate(&tree, max_sheets, budget)?,
        };
        drop(tree);
        budget.release(tree_bytes);
        Self::spanning(quotient, Knowledge::Bound, candidates, doubles, budget)
    }

    /// The atlas of agents that know the graph.
    pub(crate) fn from_map(map: Map, budget: &mut Budget) -> Result<Self> {
        budget.begin_part(Advice::SmallerGraph);
        Self::spanning(map.quotient, Knowledge::Map, vec![map.graph], None, budget)
    }

    fn spanning(
        quotient: PortGraph,
        knowledge: Knowledge,
        candidates: Vec<Candidate>,
        doubles: Option<DoubleCovers>,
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
        budget.allow_stages(atlas.max_stages(0), MapReason::Stages)?;
        Ok(atlas)
    }

    /// Counts the memory for the trails from `classes`, and builds those that were not kept. That
    /// would otherwise happen when they are first asked for, where it cannot be cancelled.
    pub(crate) fn prepare(&self, classes: &[Class], budget: &mut Budget) -> Result<()> {
        budget.keep(self.trails.missing_bytes(classes), Task::Trails)?;
        for &class in classes {
            budget.check_cancelled()?;
            self.trails
                .rebuild(class, &self.quotient, &self.candidates, budget.uncounted())?;
        }
        Ok(())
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
        let from = own.class();
        let to = other.class();
        match own.cmp(other) {
            Ordering::Less => self.tree(from).list(to, Spelling::Forward),
            Ordering::Greater => self.tree(to).list(from, Spelling::Reversed),
            Ordering::Equal => self.palindromes_of(from),
        }
    }

    /// The number of edges of each trail of [`Self::list`], for which no trail is built.
    #[inline]
    pub(super) fn edges(&self, own: &Label, other: &Label) -> &[u32] {
        if own == other {
            return self.palindromes_of(own.class()).edges();
        }
        let lesser = own.class().min(other.class());
        let greater = own.class().max(other.class());
        self.trails.edges(lesser, greater)
    }

    fn palindromes_of(&self, class: Class) -> List<'_> {
        self.palindromes.list(class, Spelling::Palindrome)
    }

    /// `trails(class, class)`.
    pub(super) fn list_within(&self, class: Class, spelling: Spelling) -> List<'_> {
        self.tree(class).list(class, spelling)
    }

    /// The number of edges of each trail of `trails(class, class)`.
    pub(super) fn round_trips(&self, class: Class) -> &[u32] {
        self.trails.edges(class, class)
    }

    fn tree(&self, class: Class) -> &TrailTree {
        self.trails.tree(class, &self.quotient, &self.candidates)
    }

    /// The number of trails from one class to another, which is the same for all pairs.
    pub(crate) fn trails_per_pair(&self) -> u64 {
        self.trails.per_pair as u64
    }

    /// The mean number of edges of the trails from class 0.
    pub(crate) fn typical_edges(&self) -> u64 {
        let lengths = self.tree(0).edges_from(0);
        let total: u64 = lengths.iter().map(|&edges| u64::from(edges)).sum();
        total / (self.trails_per_pair() * self.quotient.node_count() as u64)
    }

    /// An upper bound on the stages of one agent, if there are `others` besides it.
    pub(crate) fn max_stages(&self, others: usize) -> u64 {
        let others = others as u64;
        let other_classes = self.quotient.node_count() as u64 - 1;
        let trails = self.trails_per_pair();
        let palindromes = |class| self.palindromes_of(class).len() as u64;
        let max_palindromes = self.quotient.nodes().map(palindromes).max().unwrap_or(0);

        let first = other_classes * trails + max_palindromes;
        let label_bits = 1 + first;
        let second = other_classes.min(others) * trails + label_bits * (trails - 1);
        let third = others * trails;
        first + second + third
    }

    /// The candidates that are listed. Of double covers, those are only enough to span the rest.
    pub(super) fn candidates(&self) -> &[Candidate] {
        &self.candidates
    }

    /// If the candidates are double covers: the one in which exactly those of some trails end
    /// together whose `marks` are equal. `ends` says where these trails end in a candidate.
    pub(super) fn double_cover_separating(
        &self,
        ends: impl Fn(&Candidate) -> Vec<Node>,
        marks: &[bool],
    ) -> Option<Candidate> {
        let doubles = self.doubles.as_ref()?;
        Some(doubles.separating(&self.quotient, &self.candidates, ends, marks))
    }
}
