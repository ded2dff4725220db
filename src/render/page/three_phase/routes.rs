//! The last edges of an agent's route, on which its last positions can be found.

use dashu_int::UBig;

use crate::adversary::{Place, Scene};
use crate::render::figure::{Crossing, Figure};
use crate::render::page::clip::TunnelStrip;
use crate::{Count, Edge};

/// How far back a clip follows a route.
pub(super) const LAST_EDGES: usize = 4;

pub(super) struct RouteEnd {
    pub(super) agent: usize,
    edges: Vec<Edge>,
    /// The position at which the first of them begins.
    start: UBig,
    place: Place,
}

impl RouteEnd {
    /// `None` if the engine cannot find it.
    pub(super) fn of(scene: Scene<'_>, agent: usize) -> Option<Self> {
        let edges = scene.look_back(agent, LAST_EDGES)?;
        let edges_begun: UBig = (scene.position(agent).0 + 1u8) >> 1;
        Some(Self {
            agent,
            start: (edges_begun - edges.len()) << 1,
            edges,
            place: scene.place(agent)?,
        })
    }

    /// The half-edges from the beginning of the first edge to the agent's one of `positions`, if
    /// that is on these edges.
    fn offset(&self, positions: &[UBig]) -> Option<usize> {
        let position = &positions[self.agent];
        if *position < self.start {
            return None;
        }
        let offset = usize::try_from(position - &self.start).ok()?;
        (offset <= 2 * self.edges.len()).then_some(offset)
    }

    /// Where the agent stands when all are at `positions`, if that is on these edges.
    pub(super) fn place_at(&self, positions: &[UBig]) -> Option<Place> {
        let offset = self.offset(positions)?;
        Some(match (self.edges.get(offset / 2), self.edges.last()) {
            (Some(&edge), _) if offset % 2 == 1 => Place::Edge(edge),
            (Some(edge), _) => Place::Node(edge.from),
            (None, Some(last)) => Place::Node(last.to),
            (None, None) => self.place,
        })
    }
}

/// Two routes end to end, with the agents' `positions` in each frame.
pub(super) fn tunnel(
    figure: &Figure,
    near: &RouteEnd,
    far: &RouteEnd,
    positions: &[&[UBig]],
) -> Option<TunnelStrip> {
    let mut crossings: Vec<Crossing> = near
        .edges
        .iter()
        .map(|&edge| figure.crossing(edge))
        .collect();
    // The routes share their last edge if the agents met inside it.
    let is_inside_edge = |route: &RouteEnd| matches!(route.place, Place::Edge(_));
    let shared_edges = usize::from(is_inside_edge(near) || is_inside_edge(far));
    for &edge in far.edges.iter().rev().skip(shared_edges) {
        crossings.push(figure.crossing(edge).reversed());
    }
    let half_edges = 2 * crossings.len();
    let mut near_offsets = Vec::new();
    let mut far_offsets = Vec::new();
    for positions in positions {
        near_offsets.push(near.offset(positions)?);
        far_offsets.push(half_edges.checked_sub(far.offset(positions)?)?);
    }
    Some(TunnelStrip {
        crossings,
        before: [near, far].map(|route| Count(&route.start >> 1).abbreviated()),
        offsets: [near_offsets, far_offsets],
    })
}
