//! A figure in pixels: a disc for each node, a curve for each edge and a spot for each port number.
//!
//! The layout is enlarged until no edge runs through a node and every port number has a free spot.

mod paint;
mod places;
mod ports;
mod routes;

pub(super) use paint::{EdgeShape, Highlight, badge};

use super::figure::Figure;
use super::geometry::{Curve, Point, bounds, point};
use super::layout;
use super::svg::Font;
use crate::{Error, Result};

const MOST_NODES: usize = 2_500;
const MOST_EDGES: usize = 12_000;

/// The longest name that fits inside a node.
const NAME_LENGTH: usize = 14;
/// The longest name in a tooltip. A view may show one node a thousand times.
const TOOLTIP_LENGTH: usize = 2_000;
/// The radius of the badge on an agent's home.
const BADGE: f64 = 10.0;
/// The space round the outermost nodes, for badges and halos.
const PADDING: f64 = 16.0;
/// How far a flawless drawing may grow only to move other edges off its port numbers.
const ZOOM_FOR_COMFORT: f64 = 1.6;

#[derive(Debug)]
pub(super) struct Drawing<'a> {
    figure: &'a Figure,
    centres: Vec<Point>,
    radius: f64,
    curves: Vec<Curve>,
    /// For each node, where an agent's badge is or would be.
    badges: Vec<Point>,
    ports: ports::Ports,
    /// The edges that run behind a node.
    blocked: usize,
}

impl<'a> Drawing<'a> {
    pub(super) fn new(figure: &'a Figure) -> Result<Self> {
        check_size(figure.nodes.len(), figure.edges.len(), figure.rooted)?;
        let arrange = if figure.rooted {
            layout::rooted
        } else {
            layout::free
        };
        let places = arrange(figure.nodes.len(), &figure.edges);
        let widest = figure
            .nodes
            .iter()
            .map(|look| Font::NAME.width(&figure.name(look, NAME_LENGTH)))
            .fold(0.0, f64::max);
        let radius =
            (widest / 2.0 + 5.0)
                .ceil()
                .max(if figure.states_classes { 20.0 } else { 18.0 });
        let unit = least_unit(figure, &places, radius);

        let (attempts, growth) = match figure.edges.len() {
            ..=1_000 => (14, 1.15),
            1_001..=4_000 => (5, 1.6),
            _ => (2, 5.0),
        };
        let mut zoom = 1.0;
        let mut best = Self::at_scale(figure, &places, radius, unit, zoom);
        for _ in 1..attempts {
            zoom *= growth;
            if best.flaws() == 0 && (best.ports.grazed == 0 || zoom > ZOOM_FOR_COMFORT) {
                break;
            }
            let larger = Self::at_scale(figure, &places, radius, unit, zoom);
            if (larger.flaws(), 2 * larger.ports.grazed) < (best.flaws(), best.ports.grazed) {
                best = larger;
            }
        }
        Ok(best)
    }

    fn at_scale(figure: &'a Figure, places: &[Point], radius: f64, unit: f64, zoom: f64) -> Self {
        let centres: Vec<Point> = places.iter().map(|&at| at * (unit * zoom)).collect();
        let routes::Routes {
            curves,
            badges,
            blocked,
        } = routes::route(figure, &centres, radius, zoom);
        let mut drawing = Self {
            figure,
            centres,
            radius,
            curves,
            badges,
            ports: ports::Ports::default(),
            blocked,
        };
        drawing.ports = ports::place(&drawing);
        drawing
    }

    fn flaws(&self) -> usize {
        self.blocked + self.ports.left_out
    }

    /// What the drawing fails to show, in a sentence.
    pub(super) fn shortcomings(&self) -> Option<String> {
        (self.flaws() > 0).then(|| {
            format!(
                "The graph is too dense to draw clearly. Edges that run behind a node: {}. Port numbers left \
                 out: {}. Point at an edge to see its ends and ports.",
                self.blocked, self.ports.left_out
            )
        })
    }

    /// The least corner and the size of the box that holds everything.
    pub(super) fn frame(&self) -> (Point, Point) {
        let around = |at: Point, reach: f64| [at - point(reach, reach), at + point(reach, reach)];
        let nodes = self
            .centres
            .iter()
            .flat_map(|&at| around(at, self.radius + PADDING));
        let edges = self
            .curves
            .iter()
            .flat_map(|curve| &curve.points)
            .flat_map(|&at| around(at, PADDING));
        let (low, high) = bounds(nodes.chain(edges));
        (low, high - low)
    }
}

/// Refuses a figure whose drawing would take long and be of no use.
pub(super) fn check_size(nodes: usize, edges: usize, rooted: bool) -> Result<()> {
    if nodes <= MOST_NODES && edges <= MOST_EDGES {
        return Ok(());
    }
    let way_out = if rooted {
        "choose a smaller --depth, or write"
    } else {
        "write"
    };
    Err(Error::limit(format!(
        "the picture would have {nodes} nodes and {edges} edges, past the limit of {MOST_NODES} nodes and \
         {MOST_EDGES} edges; {way_out} DOT for Graphviz with `anelect draw --to dot`"
    )))
}

/// The fewest pixels to a unit of the layout that keep nodes apart and leave each edge room for two
/// ports.
fn least_unit(figure: &Figure, places: &[Point], radius: f64) -> f64 {
    let pairs = (0..places.len()).flat_map(|a| (0..a).map(move |b| places[a].distance(places[b])));
    let links = figure.edges.iter().filter(|[a, b]| a.node != b.node);
    let lengths = links.map(|[a, b]| places[a.node as usize].distance(places[b.node as usize]));
    // Few nodes can afford long edges, on which the arrows of a trail stand out.
    let bare_edge = match places.len() {
        ..=4 => 116.0,
        5..=12 => 84.0,
        _ => 60.0,
    };
    let apart = (2.0 * radius + 18.0) / pairs.fold(1.0, f64::min).max(1e-3);
    apart.max((2.0 * radius + bare_edge) / lengths.fold(1.0, f64::min).max(1e-3))
}
