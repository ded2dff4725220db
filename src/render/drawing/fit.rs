//! Enlarges a layout until no edge runs through a node and every port number has a free spot.

use super::curves::GraphShapes;
use super::ports::PortSpots;
use crate::render::figure::Figure;
use crate::render::geometry::Point;
use crate::{Progress, Result};

/// How far a flawless drawing may grow only to move other edges off its port numbers.
const MAX_ZOOM_WITHOUT_FLAWS: f64 = 1.6;
/// The least space between two nodes.
const NODE_SPACING: f64 = 18.0;
/// Nodes that lie closer in the layout count as this far apart.
const MIN_DISTANCE: f64 = 1e-3;

/// A figure at one size.
#[derive(Debug)]
pub(super) struct ScaledFigure {
    pub(super) shapes: GraphShapes,
    pub(super) ports: PortSpots,
}

impl ScaledFigure {
    /// The best of a few sizes, with nodes of `radius` at `places`.
    pub(super) fn fit(
        figure: &Figure,
        places: &[Point],
        radius: f64,
        progress: &Progress,
    ) -> Result<Self> {
        let unit = min_unit(figure, places, radius);
        let at_zoom = |zoom: f64| -> Result<Self> {
            let centres = places.iter().map(|&at| at * (unit * zoom)).collect();
            let shapes = GraphShapes::new(figure, centres, radius, zoom, progress)?;
            let ports = PortSpots::new(figure, &shapes, progress)?;
            Ok(Self { shapes, ports })
        };
        // A large figure takes long to try, so it grows in fewer and greater steps.
        let (attempts, growth) = match figure.edges.len() {
            ..=1_000 => (14, 1.15),
            1_001..=4_000 => (5, 1.6),
            _ => (2, 5.0),
        };
        let mut zoom = 1.0;
        let mut best = at_zoom(zoom)?;
        for _ in 1..attempts {
            zoom *= growth;
            if best.flaws() == 0 && (best.ports.touched == 0 || zoom > MAX_ZOOM_WITHOUT_FLAWS) {
                break;
            }
            let larger = at_zoom(zoom)?;
            if larger.is_worth_more_than(&best) {
                best = larger;
            }
        }
        Ok(best)
    }

    fn flaws(&self) -> usize {
        self.shapes.blocked + self.ports.left_out
    }

    /// Whether it has fewer flaws than `smaller`, or as many and under half the touched numbers.
    fn is_worth_more_than(&self, smaller: &Self) -> bool {
        if self.flaws() != smaller.flaws() {
            return self.flaws() < smaller.flaws();
        }
        2 * self.ports.touched < smaller.ports.touched
    }
}

/// The fewest pixels to a unit of the layout that keep nodes apart and leave each edge room for two
/// ports.
fn min_unit(figure: &Figure, places: &[Point], radius: f64) -> f64 {
    let mut closest_nodes = 1.0f64;
    for (node, at) in places.iter().enumerate() {
        for &earlier in &places[..node] {
            closest_nodes = closest_nodes.min(at.distance(earlier));
        }
    }
    let mut shortest_edge = 1.0f64;
    for ends in figure.edges.iter().filter(|[a, b]| a.node != b.node) {
        let [from, to] = ends.map(|end| places[end.node as usize]);
        shortest_edge = shortest_edge.min(from.distance(to));
    }
    // Few nodes can afford long edges, on which the arrows of a trail stand out.
    let visible_edge = match places.len() {
        ..=4 => 116.0,
        5..=12 => 84.0,
        _ => 60.0,
    };
    let for_nodes = (2.0 * radius + NODE_SPACING) / closest_nodes.max(MIN_DISTANCE);
    let for_edges = (2.0 * radius + visible_edge) / shortest_edge.max(MIN_DISTANCE);
    for_nodes.max(for_edges)
}
