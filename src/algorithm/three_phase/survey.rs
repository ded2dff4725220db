//! The view, put together from the degrees and ports that an agent perceives in Initialization.
//!
//! The tree that it walks is exponential, but equal subtrees are stored once, which leaves one for
//! each edge of the quotient and each depth.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::bytes;
use super::label::Class;
use super::timetable::Timetable;
use crate::graph::{End, Port, PortGraph, Step};
use crate::view::refine;
use crate::{Error, Result};

/// For each port of a node, the number of the branch behind it, if the agent has been there.
type Outlook = Box<[Option<usize>]>;

/// All that lies beyond one edge.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
struct Branch {
    entry: Port,
    /// From the node at the far end; nothing lies behind `entry`.
    outlook: Outlook,
}

/// What an agent has seen so far on a depth-first walk that never leaves by the port it came in by.
#[derive(Debug, Clone)]
pub(crate) struct Survey {
    branches: IndexSet<Branch, FxBuildHasher>,
    home: Outlook,
    /// The branches that the agent has entered and not yet left.
    path: Vec<Branch>,
    /// The memory of the outlooks in `branches` and `path`.
    outlook_bytes: usize,
}

impl Survey {
    /// The survey of an agent at home, which has this degree.
    pub(crate) fn new(degree: usize) -> Self {
        Self {
            branches: IndexSet::default(),
            home: vec![None; degree].into(),
            path: Vec::new(),
            outlook_bytes: 0,
        }
    }

    pub(crate) fn bytes(&self) -> usize {
        // An index set keeps each value with its hash, and its index in a table.
        bytes::block::<(u64, Branch, [usize; 2])>(self.branches.capacity())
            + bytes::block::<Branch>(self.path.capacity())
            + self.outlook_bytes
    }

    /// The agent has taken `step`, and stands at a node of this degree.
    pub(crate) fn note(&mut self, step: Step, degree: usize) {
        let Some(left) = self.path.pop_if(|branch| branch.entry == step.exit) else {
            self.outlook_bytes += bytes::block::<Option<usize>>(degree);
            return self.path.push(Branch {
                entry: step.entry,
                outlook: vec![None; degree].into(),
            });
        };
        let here = self
            .path
            .last_mut()
            .map_or(&mut self.home, |branch| &mut branch.outlook);
        let ports = left.outlook.len();
        let (branch, is_new) = self.branches.insert_full(left);
        here[step.entry as usize] = Some(branch);
        if !is_new {
            self.outlook_bytes -= bytes::block::<Option<usize>>(ports);
        }
    }

    /// The class of the agent's view, once Initialization is over.
    ///
    /// The agent would now work out a timetable from the quotient of that view. It takes the shared
    /// `timetable` instead, provided that this was made from the very same quotient.
    pub(crate) fn finish(self, timetable: &Timetable) -> Result<Class> {
        let view = self
            .view()
            .filter(|(quotient, _)| quotient == timetable.atlas().quotient());
        view.map(|(_, class)| class).ok_or_else(|| {
            Error::violation("an agent's walk does not reveal the view of its timetable")
        })
    }

    /// The quotient, with its classes in their usual order, and the class of the home.
    ///
    /// Every class lies within n-1 edges of home, and different views differ by depth n-1. So the
    /// depth of Initialization is enough to tell the class of each neighbour of each class.
    fn view(mut self) -> Option<(PortGraph, Class)> {
        let (mut classes, mut rows) = (vec![self.home.clone()], Vec::new());
        while let Some(near) = classes.get(rows.len()).cloned() {
            let ends = (0..near.len() as Port).map(|port| {
                let far = self.cross(&near, port)?;
                let class = classes
                    .iter()
                    .position(|known| self.agree(known, &far.outlook));
                let node = class.unwrap_or(classes.len()) as Class;
                classes.extend(class.is_none().then_some(far.outlook));
                Some(End {
                    node,
                    port: far.entry,
                })
            });
            rows.push(ends.collect::<Option<Vec<End>>>()?);
        }
        let found = PortGraph::from_rows(rows);
        let partition = refine(&found, None);
        Some((partition.quotient(&found), partition.class_of[0]))
    }

    /// The same tree as seen from the node behind `port`, with the way back filled in.
    fn cross(&mut self, near: &Outlook, port: Port) -> Option<Branch> {
        let mut back = Branch {
            entry: port,
            outlook: near.clone(),
        };
        let mut far = self.branches[back.outlook[port as usize].take()?].clone();
        far.outlook[far.entry as usize] = Some(self.branches.insert_full(back).0);
        Some(far)
    }

    /// Whether two nodes have the same view as far as the agent has seen both.
    fn agree(&self, one: &Outlook, other: &Outlook) -> bool {
        let mut level = vec![[one, other]];
        while !level.is_empty() {
            if level.iter().any(|[one, other]| one.len() != other.len()) {
                return false;
            }
            let behind = level
                .iter()
                .flat_map(|[one, other]| one.iter().zip(other.iter()));
            let pairs: IndexSet<[usize; 2], FxBuildHasher> = behind
                .filter_map(|(&one, &other)| Some([one?, other?]))
                .collect();
            let pairs = pairs
                .iter()
                .map(|pair| pair.map(|branch| &self.branches[branch]));
            if pairs.clone().any(|[one, other]| one.entry != other.entry) {
                return false;
            }
            level = pairs
                .map(|pair| pair.map(|branch| &branch.outlook))
                .collect();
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
