//! For `walk`: an agent's place in the real graph.

use std::borrow::Cow;

use crate::Edge;
use crate::Result;
use crate::algorithm::three_phase::{Class, Survey, Walker, WayHome, bytes};
use crate::graph::{Node, PortGraph, Step, Trail};
use crate::sim::setting::Setting;
use crate::sim::world::Whereabouts;

/// How many edges of a route are laid out at a time. No meeting changes a route within a stage.
const STRETCH: u64 = 2048;

/// A node, or past the nodes an edge's midpoint.
pub(super) type Place = u32;

/// An agent's place and position, now and after each of some ticks.
pub(super) struct Track<'a> {
    pub(super) places: Cow<'a, [Place]>,
    start: u64,
    half_edges: Vec<u32>,
}

impl Track<'_> {
    #[inline(always)]
    pub(super) fn position(&self, tick: usize) -> u64 {
        self.start + u64::from(self.half_edges[tick])
    }
}

#[derive(Debug, Clone)]
pub(super) struct Body {
    /// It stands at the end of the stretch.
    pub(super) walker: Walker,
    /// What it has seen up to there, until Initialization is over.
    survey: Option<Survey>,
    /// The steps of the stretch under way, and the place after each of its half-edges, from 0 on.
    steps: Vec<Step>,
    places: Vec<Place>,
    /// The position, and the agent's memory, at the start of the stretch.
    start: u64,
    way_home: WayHome,
    /// The half-edges walked since then.
    along: usize,
    /// Where it is, and where it was before this tick.
    pub(super) place: Place,
    pub(super) previous: Place,
    speed: u64,
    /// It moves in a tick in which this reaches the top speed.
    credit: u64,
}

impl Body {
    pub(super) fn new(graph: &PortGraph, home: Node, bound: u64) -> Self {
        let (walker, way_home) = (Walker::new(bound), WayHome::default());
        Self {
            walker,
            survey: Some(Survey::new(graph.degree(home))),
            steps: Vec::new(),
            places: vec![home],
            start: 0,
            way_home,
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
            + bytes::block::<Place>(self.places.capacity())
    }

    /// Its position, in half-edges.
    #[inline]
    pub(super) fn walked(&self) -> u64 {
        self.start + self.along as u64
    }

    /// The edge that it is inside, as it walks it.
    pub(super) fn edge(&self) -> Option<Edge> {
        let step = self
            .steps
            .get(self.along / 2)
            .filter(|_| self.along % 2 == 1)?;
        let (from, to) = (self.places[self.along - 1], self.places[self.along + 1]);
        Some(Edge {
            from,
            from_port: step.exit,
            to,
            to_port: step.entry,
        })
    }

    pub(super) fn has_moved(&self) -> bool {
        self.place != self.previous
    }

    pub(super) fn set_speed(&mut self, speed: u64, top: u64, clock: u64) {
        (self.speed, self.credit) = (speed, clock % top * speed % top);
    }

    /// The ticks until it reaches position `limit` or the end of its stretch, which is laid out
    /// first if need be. `None` if the agent has no port to leave by.
    pub(super) fn ticks_until(&mut self, limit: u64, top: u64, graph: &PortGraph) -> Option<u64> {
        if self.speed == 0 {
            return Some(u64::MAX);
        }
        if self.along + 1 == self.places.len() {
            self.lay_out(STRETCH.min((limit - self.walked()) / 2), graph)?;
        }
        let half_edges = (limit - self.walked()).min((self.places.len() - 1 - self.along) as u64);
        Some((half_edges * top).checked_sub(self.credit + 1)? / self.speed + 1)
    }

    /// Lets the agent choose its next `edges`, showing it each degree and entry port.
    fn lay_out(&mut self, edges: u64, graph: &PortGraph) -> Option<()> {
        self.way_home = std::mem::take(&mut self.way_home).after(&self.steps);
        (self.start, self.along) = (self.walked(), 0);
        self.steps.clear();
        self.places.clear();
        let (mut node, nodes) = (self.place, graph.node_count());
        self.places.push(node);
        for _ in 0..edges {
            let ends = graph.ends(node);
            let exit = self.walker.depart(ends.len() as u32)?;
            let far = *ends.get(exit as usize)?;
            self.walker.arrive(far.port);
            let edge = graph
                .port_index(node, exit)
                .min(graph.port_index(far.node, far.port));
            self.steps.push(Step::new(exit, far.port));
            self.places.extend([(nodes + edge) as Place, far.node]);
            node = far.node;
        }
        if let Some(survey) = &mut self.survey {
            for (&step, &reached) in self.steps.iter().zip(self.places.iter().skip(2).step_by(2)) {
                survey.note(step, graph.degree(reached));
            }
        }
        Some(())
    }

    /// Where it is now, and after each of the next `ticks`, which end within its stretch.
    pub(super) fn track(&self, ticks: usize, top: u64) -> Track<'_> {
        let (places, half_edges) = match self.speed {
            0 => (vec![self.place; ticks + 1].into(), vec![0; ticks + 1]),
            speed if speed == top => (
                self.places[self.along..=self.along + ticks].into(),
                (0..ticks as u32 + 1).collect(),
            ),
            speed => {
                let (mut gone, mut credit) = (0, self.credit);
                let gone_before_tick = |_| {
                    let (before, moves) = (gone, credit + speed >= top);
                    credit = credit + speed - if moves { top } else { 0 };
                    gone += u32::from(moves);
                    before
                };
                let half_edges: Vec<u32> = (0..ticks + 1).map(gone_before_tick).collect();
                let ahead = &self.places[self.along..];
                (
                    half_edges
                        .iter()
                        .map(|&gone| ahead[gone as usize])
                        .collect(),
                    half_edges,
                )
            }
        };
        Track {
            places,
            start: self.walked(),
            half_edges,
        }
    }

    pub(super) fn pass(&mut self, ticks: u64, top: u64) {
        let credit = self.credit + ticks * self.speed;
        self.go_to(self.along + (credit / top) as usize);
        self.credit = credit % top;
    }

    /// One tick in which it stays, or goes `back` from inside an edge to the node that it left.
    pub(super) fn retreat(&mut self, back: bool) {
        self.go_to(self.along - usize::from(back));
    }

    /// Puts it at `node` without its noticing.
    #[cfg(test)]
    pub(super) fn set_down(&mut self, node: Node) {
        self.places[self.along] = node;
        self.go_to(self.along);
    }

    fn go_to(&mut self, along: usize) {
        (self.along, self.previous, self.place) = (along, self.place, self.places[along]);
    }

    /// The trail between the homes of two that have just met, as their memories give it.
    pub(super) fn trail_to_home_of(&self, other: &Self) -> Trail {
        let memory = |body: &Self| body.way_home.clone().after(&body.steps[..body.along / 2]);
        let last_node = |body: &Self| body.places[body.along & !1];
        let head_on = (last_node(self) != last_node(other)).then(|| self.steps[self.along / 2]);
        memory(self).joined_with(&memory(other), head_on)
    }
}

impl Whereabouts for Vec<Body> {
    fn view(&mut self, setting: &Setting, agent: usize) -> Result<Class> {
        let survey = self[agent].survey.take();
        survey
            .ok_or_else(|| setting.violation(agent, "ends Initialization twice"))?
            .finish(&setting.timetable)
    }

    /// Where its steps have taken it, whatever it means to do.
    fn node(&self, agent: usize, _: Node) -> Node {
        self[agent].place
    }
}
