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

    /// The class under which `trail` will be listed.
    pub(super) fn class(&self, trail: usize) -> Class {
        self.classes[trail]
    }

    /// The step that would undo the last one of `trail`, unless that is empty.
    pub(super) fn step_back(&self, trail: usize) -> Option<Step> {
        let link = self.links[trail];
        (link.edges > 0).then_some(link.step.reversed())
    }

    /// Sorts the trails into one list for each class. The empty trail gets no stage, so no place.
    pub(super) fn finish(mut self, classes: usize) -> TrailTree {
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
        TrailTree {
            links: self.links,
            members,
            edges,
            offsets,
        }
    }
}

/// One list of trails for each class.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) struct TrailTree {
    links: Vec<Link>,
    /// The indices in `links` of each list's trails, one list after another.
    members: Vec<u32>,
    /// The number of edges of each of `members`.
    edges: Vec<u32>,
    /// Where each class's list begins in `members`, and last where they end.
    offsets: Vec<u32>,
}

impl TrailTree {
    pub(super) fn list(&self, class: Class, spelling: Spelling) -> List<'_> {
        let class = class as usize;
        let range = self.offsets[class] as usize..self.offsets[class + 1] as usize;
        List {
            links: &self.links,
            members: &self.members[range.clone()],
            edges: &self.edges[range],
            spelling,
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
pub(crate) enum Spelling {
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
    spelling: Spelling,
}

impl<'a> List<'a> {
    pub(in crate::algorithm::three_phase) const EMPTY: Self = Self {
        links: &[],
        members: &[],
        edges: &[],
        spelling: Spelling::Forward,
    };

    pub(crate) fn len(&self) -> usize {
        self.members.len()
    }

    pub(crate) fn spelling(&self) -> Spelling {
        self.spelling
    }

    /// The number of edges of each trail.
    pub(crate) fn edges(&self) -> &'a [u32] {
        self.edges
    }

    pub(crate) fn trail(&self, index: usize) -> Trail {
        let upward: Vec<Step> = self.upward(index).collect();
        let downward = upward.iter().rev().map(|step| step.reversed());
        match self.spelling {
            Spelling::Forward => downward.collect(),
            Spelling::Reversed => upward.into_iter().collect(),
            Spelling::Palindrome => upward.iter().copied().chain(downward.skip(1)).collect(),
        }
    }

    /// Where each trail ends from `start`, or `None` for one that is not feasible there. Reversed
    /// trails are each walked in full, so a caller saves much by stopping early.
    pub(crate) fn ends(self, graph: &PortGraph, start: Node) -> impl Iterator<Item = Option<Node>> {
        let known = self.ends_of_whole_tree(graph, start);
        (0..self.len()).map(move |index| match &known {
            Some(ends) => ends[self.members[index] as usize],
            None if self.spelling == Spelling::Reversed => self
                .upward(index)
                .try_fold(start, |node, step| graph.step(node, step)),
            None => graph.follow(start, &self.trail(index)),
        })
    }

    /// Where every trail of the tree ends, if one pass over it is quicker than walking this list.
    /// That is so for long trails, which share their beginnings.
    fn ends_of_whole_tree(&self, graph: &PortGraph, start: Node) -> Option<Vec<Option<Node>>> {
        if self.spelling != Spelling::Forward {
            return None;
        }
        let edges: usize = self.edges.iter().map(|&edges| edges as usize).sum();
        if edges <= self.links.len() {
            return None;
        }
        let mut ends = vec![Some(start)];
        for link in &self.links[1..] {
            ends.push(ends[link.parent as usize].and_then(|node| graph.step(node, link.step)));
        }
        Some(ends)
    }

    /// The steps from a trail's place in the tree up to the root, each reversed.
    fn upward(&self, index: usize) -> impl Iterator<Item = Step> + '_ {
        let mut next = Some(self.members[index]);
        std::iter::from_fn(move || {
            let trail = next?;
            let link = self.links[trail as usize];
            next = (link.parent != trail).then_some(link.parent);
            (link.edges > 0).then_some(link.step.reversed())
        })
    }
}
