//! Lists of trails, stored as a tree in which each trail extends an earlier one by a step.

use crate::algorithm::three_phase::bytes;
use crate::algorithm::three_phase::label::Class;
use crate::graph::{Node, PortGraph, Step, Trail};

/// The trail of `parent` with one more step. A root is its own parent.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
struct Link {
    parent: u32,
    step: Step,
    /// The number of edges of the whole trail.
    edges: u32,
}

/// A tree of trails that is still growing.
#[derive(Debug, Default)]
pub(super) struct TreeBuilder {
    links: Vec<Link>,
    /// The class under which each trail will be listed.
    classes: Vec<Class>,
}

impl TreeBuilder {
    /// The memory that it takes, and that finishing it will add.
    pub(super) fn bytes(&self) -> usize {
        bytes::block::<(Link, Class)>(self.links.capacity()) + bytes::block::<[u32; 3]>(self.len())
    }

    pub(super) fn len(&self) -> usize {
        self.links.len()
    }

    /// Adds a trail that is `added` edges longer than `parent`.
    pub(super) fn push(&mut self, parent: Option<usize>, step: Step, added: u32, class: Class) {
        let edges = parent.map_or(0, |parent| self.links[parent].edges) + added;
        self.links.push(Link {
            parent: parent.unwrap_or(self.len()) as u32,
            step,
            edges,
        });
        self.classes.push(class);
    }

    /// The class of a trail, and the step that made it unless it is empty.
    pub(super) fn tip(&self, trail: usize) -> (Class, Option<Step>) {
        let link = self.links[trail];
        (self.classes[trail], (link.edges > 0).then_some(link.step))
    }

    /// Sorts the trails into one list for each class. The empty trail gets no stage, so no place.
    pub(super) fn finish(mut self, classes: usize) -> Tree {
        let mut members: Vec<u32> = (0..self.len() as u32)
            .filter(|&trail| self.links[trail as usize].edges > 0)
            .collect();
        members.sort_by_key(|&trail| self.classes[trail as usize]);
        let mut offsets = vec![0; classes + 1];
        for &trail in &members {
            offsets[self.classes[trail as usize] as usize + 1] += 1;
        }
        for class in 0..classes {
            offsets[class + 1] += offsets[class];
        }
        self.links.shrink_to_fit();
        members.shrink_to_fit();
        let edges = members
            .iter()
            .map(|&trail| self.links[trail as usize].edges)
            .collect();
        Tree {
            links: self.links,
            members,
            edges,
            offsets,
        }
    }
}

/// One list of trails for each class.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) struct Tree {
    links: Vec<Link>,
    members: Vec<u32>,
    /// The number of edges of each of `members`.
    edges: Vec<u32>,
    offsets: Vec<u32>,
}

impl Tree {
    pub(super) fn list(&self, class: Class, reading: Reading) -> List<'_> {
        let range =
            self.offsets[class as usize] as usize..self.offsets[class as usize + 1] as usize;
        List {
            links: &self.links,
            members: &self.members[range.clone()],
            edges: &self.edges[range],
            reading,
        }
    }

    /// The number of edges of each trail in the lists of `class` and of all later classes.
    pub(super) fn edges_from(&self, class: Class) -> &[u32] {
        &self.edges[self.offsets[class as usize] as usize..]
    }

    pub(super) fn bytes(&self) -> usize {
        bytes::block::<Link>(self.links.len())
            + 2 * bytes::block::<u32>(self.members.len())
            + bytes::block::<u32>(self.offsets.len())
    }
}

/// How a path in the tree spells a trail.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Reading {
    /// From the root down.
    Forward,
    /// Up to the root.
    Reversed,
    /// Up to the root, which is a half-edge, and down again.
    Palindrome,
}

/// The trails of consecutive stages, as one of the two parties walks them.
#[derive(Debug, Clone, Copy)]
pub(crate) struct List<'a> {
    links: &'a [Link],
    members: &'a [u32],
    edges: &'a [u32],
    reading: Reading,
}

impl<'a> List<'a> {
    pub(in crate::algorithm::three_phase) const EMPTY: Self = Self {
        links: &[],
        members: &[],
        edges: &[],
        reading: Reading::Forward,
    };

    pub(crate) fn len(&self) -> usize {
        self.members.len()
    }

    pub(crate) fn reading(&self) -> Reading {
        self.reading
    }

    /// The number of edges of each trail.
    pub(crate) fn edges(&self) -> &'a [u32] {
        self.edges
    }

    pub(crate) fn trail(&self, index: usize) -> Trail {
        let upward: Vec<Step> = self.upward(index).collect();
        let downward = upward.iter().rev().map(|step| step.reversed());
        match self.reading {
            Reading::Forward => downward.collect(),
            Reading::Reversed => upward.into_iter().collect(),
            Reading::Palindrome => upward.iter().copied().chain(downward.skip(1)).collect(),
        }
    }

    /// Where each trail ends from `start`, or `None` for one that is not feasible there. Reversed
    /// trails are each walked in full, so a caller saves much by stopping early.
    pub(crate) fn ends(self, graph: &PortGraph, start: Node) -> impl Iterator<Item = Option<Node>> {
        let edges = || {
            self.edges
                .iter()
                .map(|&edges| edges as usize)
                .sum::<usize>()
        };
        // Long trails share their beginnings, so one pass over the tree is quicker.
        let all = (self.reading == Reading::Forward && edges() > self.links.len()).then(|| {
            let mut ends = vec![Some(start)];
            for link in &self.links[1..] {
                ends.push(ends[link.parent as usize].and_then(|node| graph.step(node, link.step)));
            }
            ends
        });
        (0..self.len()).map(move |index| match (&all, self.reading) {
            (Some(ends), _) => ends[self.members[index] as usize],
            (None, Reading::Reversed) => self
                .upward(index)
                .try_fold(start, |node, step| graph.step(node, step)),
            (None, _) => graph.follow(start, &self.trail(index)),
        })
    }

    /// The steps from a trail's place in the tree up to the root, each reversed.
    fn upward(&self, index: usize) -> impl Iterator<Item = Step> + '_ {
        let parent = |&trail: &u32| {
            Some(self.links[trail as usize].parent).filter(|&parent| parent != trail)
        };
        let links = std::iter::successors(Some(self.members[index]), parent)
            .map(|trail| self.links[trail as usize]);
        links
            .filter(|link| link.edges > 0)
            .map(|link| link.step.reversed())
    }
}
