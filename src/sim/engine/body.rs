//! For `walk`: an agent's place in the real graph.

use std::borrow::Cow;

use crate::algorithm::three_phase::{Class, Survey, Walker, WayHome, bytes};
use crate::graph::{Node, PortGraph, Step, Trail};
use crate::sim::setting::Setting;
use crate::sim::world::Whereabouts;
use crate::{Edge, Result};

/// How many edges of a route are laid out at a time. No meeting changes a route within a stage.
const STRETCH_EDGES: u64 = 2048;

/// A node, or past the nodes an edge's midpoint.
pub(super) type PlaceIndex = u32;

/// An agent's place and position, now and after each of some ticks.
pub(super) struct Track<'a> {
    pub(super) places: Cow<'a, [PlaceIndex]>,
    /// The position now, and how far past it each tick takes the agent.
    start: u64,
    half_edges: Vec<u32>,
}

impl Track<'_> {
    #[inline(always)]
    pub(super) fn position(&self, tick: usize) -> u64 {
        self.start + u64::from(self.half_edges[tick])
    }
}

/// An agent on its way through the real graph, with a *stretch* of its route laid out before it.
#[derive(Debug, Clone)]
pub(super) struct Body {
    /// It stands at the end of the stretch.
    pub(super) walker: Walker,
    /// What it has seen up to there, until Initialization is over.
    survey: Option<Survey>,
    /// The steps of the stretch under way, and the place after each of its half-edges, from 0 on.
    steps: Vec<Step>,
    places: Vec<PlaceIndex>,
    /// The position, and the agent's memory, at the start of the stretch.
    start: u64,
    way_home: WayHome,
    /// The half-edges walked since then.
    along: usize,
    /// Where it is, and where it was before this tick.
    pub(super) place: PlaceIndex,
    pub(super) previous: PlaceIndex,
    speed: u64,
    /// It moves in a tick in which this reaches the top speed.
    credit: u64,
}

impl Body {
    pub(super) fn new(graph: &PortGraph, home: Node, bound: u64) -> Self {
        Self {
            walker: Walker::new(bound),
            survey: Some(Survey::new(graph.degree(home))),
            steps: Vec::new(),
            places: vec![home],
            start: 0,
            way_home: WayHome::default(),
            along: 0,
            place: home,
            previous: home,
            speed: 0,
            credit: 0,
        }
    }

    pub(super) fn bytes(&self) -> usize {
        size_of::<Self>()
            + self.walker.bytes()
            + self.survey.as_ref().map_or(0, Survey::bytes)
            + self.way_home.bytes()
            + bytes::block::<Step>(self.steps.capacity())
            + bytes::block::<PlaceIndex>(self.places.capacity())
    }

    /// Its position, in half-edges.
    #[inline]
    pub(super) fn walked(&self) -> u64 {
        self.start + self.along as u64
    }

    /// The edge that it is inside, as it walks it.
    pub(super) fn edge(&self) -> Option<Edge> {
        if self.along.is_multiple_of(2) {
            return None;
        }
        let step = self.steps[self.along / 2];
        Some(Edge {
            from: self.places[self.along - 1],
            from_port: step.exit,
            to: self.places[self.along + 1],
            to_port: step.entry,
        })
    }

    pub(super) fn has_moved(&self) -> bool {
        self.place != self.previous
    }

    pub(super) fn set_speed(&mut self, speed: u64, top: u64, clock: u64) {
        self.speed = speed;
        self.credit = clock % top * speed % top;
    }

    /// The ticks until it reaches position `limit` or the end of its stretch, which is laid out
    /// first if need be. `None` if the agent has no port to leave by.
    pub(super) fn ticks_until(&mut self, limit: u64, top: u64, graph: &PortGraph) -> Option<u64> {
        if self.speed == 0 {
            return Some(u64::MAX);
        }
        if self.along + 1 == self.places.len() {
            self.lay_out(STRETCH_EDGES.min((limit - self.walked()) / 2), graph)?;
        }
        let laid_out = (self.places.len() - 1 - self.along) as u64;
        let half_edges = laid_out.min(limit - self.walked());
        if half_edges == 0 {
            return None;
        }
        Some((half_edges * top - self.credit).div_ceil(self.speed))
    }

    /// Lets the agent choose its next `edges`, showing it each degree and entry port.
    fn lay_out(&mut self, edges: u64, graph: &PortGraph) -> Option<()> {
        self.way_home = std::mem::take(&mut self.way_home).after(&self.steps);
        self.start = self.walked();
        self.along = 0;
        self.steps.clear();
        self.places.clear();
        let nodes = graph.node_count();
        let mut node = self.place;
        self.places.push(node);
        for _ in 0..edges {
            let ends = graph.ends(node);
            let exit = self.walker.depart(ends.len() as u32)?;
            let far = *ends.get(exit as usize)?;
            self.walker.arrive(far.port);
            // An edge goes by the lesser of its two ports.
            let edge = graph
                .port_index(node, exit)
                .min(graph.port_index(far.node, far.port));
            self.steps.push(Step::new(exit, far.port));
            self.places.extend([(nodes + edge) as PlaceIndex, far.node]);
            node = far.node;
        }
        if let Some(survey) = &mut self.survey {
            let nodes_reached = self.places.iter().skip(2).step_by(2);
            for (&step, &reached) in self.steps.iter().zip(nodes_reached) {
                survey.note(step, graph.degree(reached));
            }
        }
        Some(())
    }

    /// Where it is now, and after each of the next `ticks`, which end within its stretch.
    pub(super) fn track(&self, ticks: usize, top: u64) -> Track<'_> {
        let ahead = &self.places[self.along..];
        let half_edges = self.half_edges_after(ticks, top);
        let places = if self.speed == top {
            Cow::Borrowed(&ahead[..=ticks])
        } else if self.speed == 0 {
            Cow::Owned(vec![self.place; ticks + 1])
        } else {
            let place = |&gone: &u32| ahead[gone as usize];
            Cow::Owned(half_edges.iter().map(place).collect())
        };
        Track {
            places,
            start: self.walked(),
            half_edges,
        }
    }

    /// How far it gets in 0, 1, ... and `ticks` ticks.
    fn half_edges_after(&self, ticks: usize, top: u64) -> Vec<u32> {
        if self.speed == top {
            return (0..ticks as u32 + 1).collect();
        }
        let mut half_edges = vec![0; ticks + 1];
        if self.speed > 0 {
            let mut gone = 0;
            let mut credit = self.credit;
            for after_tick in &mut half_edges[1..] {
                credit += self.speed;
                let moves = credit >= top;
                credit -= if moves { top } else { 0 };
                gone += u32::from(moves);
                *after_tick = gone;
            }
        }
        half_edges
    }

    /// Lets `ticks` go by.
    pub(super) fn pass(&mut self, ticks: u64, top: u64) {
        let credit = self.credit + ticks * self.speed;
        self.go_to(self.along + (credit / top) as usize);
        self.credit = credit % top;
    }

    /// One tick in which it stays.
    pub(super) fn stay(&mut self) {
        self.go_to(self.along);
    }

    /// One tick in which it goes back from inside an edge to the node that it left.
    pub(super) fn retreat(&mut self) {
        self.go_to(self.along - 1);
    }

    /// Puts it at `node` without its noticing.
    #[cfg(test)]
    pub(super) fn set_down(&mut self, node: Node) {
        self.places[self.along] = node;
        self.go_to(self.along);
    }

    fn go_to(&mut self, along: usize) {
        self.along = along;
        self.previous = self.place;
        self.place = self.places[along];
    }

    /// The trail between the homes of two that have just met, as their memories give it.
    pub(super) fn trail_to_home_of(&self, other: &Self) -> Trail {
        let head_on = (self.last_node() != other.last_node()).then(|| self.steps[self.along / 2]);
        self.memory().joined_with(&other.memory(), head_on)
    }

    /// The node where it is, or the one that it has left if it is inside an edge.
    fn last_node(&self) -> Node {
        self.places[self.along - self.along % 2]
    }

    /// Its way from home to [`Self::last_node`].
    fn memory(&self) -> WayHome {
        self.way_home.clone().after(&self.steps[..self.along / 2])
    }
}

impl Whereabouts for Vec<Body> {
    fn view(&mut self, setting: &Setting, agent: usize) -> Result<Class> {
        match self[agent].survey.take() {
            Some(survey) => survey.finish(&setting.timetable),
            None => Err(setting.violation(agent, "ends Initialization twice")),
        }
    }

    /// Where its steps have taken it, whatever it means to do.
    fn node(&self, agent: usize, _: Node) -> Node {
        self[agent].place
    }
}
