//! Line 2 of Initialization: the view, put together from the degrees and ports on the walk.
//!
//! The tree that it walks is exponential, but equal subtrees are stored once, which leaves one for
//! each edge of the quotient and each depth. Departure: in the end the agent keeps no tree, but the
//! quotient and its class in it.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::bytes;
use super::label::Class;
use super::timetable::Timetable;
use crate::graph::{End, Port, PortGraph, Step};
use crate::view::refine;
use crate::{Error, Result};

/// For each port of a node, the number of the branch behind it, if the agent has been there.
type Children = Box<[Option<usize>]>;

/// All that lies beyond one edge.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
struct Branch {
    entry: Port,
    /// From the node at the far end; nothing lies behind `entry`.
    children: Children,
}

/// What an agent has seen so far on a depth-first walk that never leaves by the port it came in by.
#[derive(Debug, Clone)]
pub(crate) struct Survey {
    branches: IndexSet<Branch, FxBuildHasher>,
    home: Children,
    /// The branches that the agent has entered and not yet left.
    path: Vec<Branch>,
    /// The memory of the children in `branches` and `path`.
    children_bytes: usize,
}

impl Survey {
    /// The survey of an agent at home, which has this degree.
    pub(crate) fn new(degree: usize) -> Self {
        Self {
            branches: IndexSet::default(),
            home: vec![None; degree].into(),
            path: Vec::new(),
            children_bytes: 0,
        }
    }

    pub(crate) fn bytes(&self) -> usize {
        // An index set keeps each value with its hash, and its index in a table.
        bytes::block::<(u64, Branch, [usize; 2])>(self.branches.capacity())
            + bytes::block::<Branch>(self.path.capacity())
            + self.children_bytes
    }

    /// The agent has taken `step`, and stands at a node of this degree.
    pub(crate) fn note(&mut self, step: Step, degree: usize) {
        let Some(left) = self.path.pop_if(|branch| branch.entry == step.exit) else {
            // It has gone deeper.
            self.children_bytes += bytes::block::<Option<usize>>(degree);
            self.path.push(Branch {
                entry: step.entry,
                children: vec![None; degree].into(),
            });
            return;
        };
        let here = match self.path.last_mut() {
            Some(branch) => &mut branch.children,
            None => &mut self.home,
        };
        let ports = left.children.len();
        let (branch, is_new) = self.branches.insert_full(left);
        here[step.entry as usize] = Some(branch);
        if !is_new {
            self.children_bytes -= bytes::block::<Option<usize>>(ports);
        }
    }

    /// The class of the agent's view, once Initialization is over.
    ///
    /// The agent would now work out a timetable from the quotient of that view. It takes the shared
    /// `timetable` instead, provided that this was made from the very same quotient.
    pub(crate) fn finish(self, timetable: &Timetable) -> Result<Class> {
        match self.view() {
            Some((quotient, class)) if quotient == *timetable.atlas().quotient() => Ok(class),
            _ => Err(Error::violation(
                "an agent's walk does not reveal the view of its timetable",
            )),
        }
    }

    /// The quotient, with its classes in their usual order, and the class of the home.
    ///
    /// Every class lies within n-1 edges of home, and different views differ by depth n-1. So the
    /// depth of Initialization is enough to tell the class of each neighbour of each class.
    fn view(mut self) -> Option<(PortGraph, Class)> {
        // One node of each class found so far.
        let mut classes = vec![self.home.clone()];
        let mut rows = Vec::new();
        while let Some(near) = classes.get(rows.len()).cloned() {
            let mut row = Vec::new();
            for port in 0..near.len() as Port {
                let Branch { entry, children } = self.cross(&near, port)?;
                let known = classes.iter().position(|node| self.agree(node, &children));
                let class = known.unwrap_or(classes.len());
                if known.is_none() {
                    classes.push(children);
                }
                row.push(End {
                    node: class as Class,
                    port: entry,
                });
            }
            rows.push(row);
        }
        let found = PortGraph::from_rows(rows);
        let partition = refine(&found, None);
        Some((partition.quotient(&found), partition.class_of[0]))
    }

    /// The same tree as seen from the node behind `port`, with the way back filled in.
    fn cross(&mut self, near: &Children, port: Port) -> Option<Branch> {
        let mut back = Branch {
            entry: port,
            children: near.clone(),
        };
        let mut far = self.branches[back.children[port as usize].take()?].clone();
        far.children[far.entry as usize] = Some(self.branches.insert_full(back).0);
        Some(far)
    }

    /// Whether two nodes have the same view as far as the agent has seen both.
    fn agree(&self, one: &Children, other: &Children) -> bool {
        let mut level = vec![[one, other]];
        while !level.is_empty() {
            // The different pairs of branches that lie behind equal ports.
            let mut pairs: IndexSet<[usize; 2], FxBuildHasher> = IndexSet::default();
            for [one, other] in level.drain(..) {
                if one.len() != other.len() {
                    return false;
                }
                for behind in one.iter().zip(other) {
                    if let (&Some(one), &Some(other)) = behind {
                        pairs.insert([one, other]);
                    }
                }
            }
            for pair in pairs {
                let [one, other] = pair.map(|branch| &self.branches[branch]);
                if one.entry != other.entry {
                    return false;
                }
                level.push([&one.children, &other.children]);
            }
        }
        true
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algorithm::three_phase::Walker;
    use crate::algorithm::three_phase::atlas::tests::{budget, case, from_bound};
    use crate::graph::Node;
    use crate::view::tests::reference::sample::{Dice, random_configuration, random_cover};
    use crate::view::tests::ring;

    fn survey(graph: &PortGraph, mut node: Node, bound: u64) -> Survey {
        let (mut walker, mut survey) = (Walker::new(bound), Survey::new(graph.degree(node)));
        while let Some(exit) = walker.depart(graph.degree(node) as u32) {
            let far = graph.cross(node, exit);
            walker.arrive(far.port);
            survey.note(Step::new(exit, far.port), graph.degree(far.node));
            node = far.node;
        }
        survey
    }

    #[test]
    fn the_walk_alone_gives_the_quotient_and_the_class() {
        let mut dice = Dice(0);
        let dense = (0..60).flat_map(|seed| [random_configuration(seed, 4), random_cover(seed, 4)]);
        for config in dense
            .chain((0..100).map(|_| ring(&mut dice)))
            .chain([case("sun-stalled-relay")])
        {
            let (graph, partition) = (config.graph(), refine(config.graph(), None));
            for &home in config.homes() {
                assert_eq!(
                    survey(graph, home, config.bound()).view(),
                    Some((partition.quotient(graph), partition.class_of[home as usize])),
                    "{config:?}"
                );
            }
        }
    }

    #[test]
    fn a_timetable_for_another_view_is_refused() {
        let (ring, square) = (case("almost-oriented-ring5"), case("square-three-agents"));
        let timetable =
            |graph| Timetable::new(from_bound(graph, 5), 5, &[], &mut budget()).unwrap();
        assert!(
            survey(ring.graph(), 0, 5)
                .finish(&timetable(ring.graph()))
                .is_ok()
        );
        assert!(
            survey(ring.graph(), 0, 5)
                .finish(&timetable(square.graph()))
                .is_err()
        );
    }

    #[test]
    fn memory_grows_with_the_depth_and_not_with_the_steps() {
        // Depth 15 of a cubic graph is 98,301 branches, but those of one depth and port are equal.
        let cube = case("cube-three-agents");
        assert_eq!(survey(cube.graph(), 0, 6).branches.len(), 3 * 15);
    }
}
