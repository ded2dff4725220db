//! A figure in pixels, and its SVG elements: a disc for each node, a curve for each edge and a spot
//! for each port number. The replay page finds nodes by their classes and their order.

mod curves;
mod fit;
mod ports;

use std::collections::BTreeSet;

use curves::GraphShapes;
use fit::ScaledFigure;
use ports::{BADGE_RADIUS, PortSpots};

use super::figure::{Crossing, Figure, colour};
use super::geometry::{Disc, Point, bounds, point, tenths};
use super::layout;
use super::svg::{Anchor, Font, Markup, escape};
use crate::adversary::Place;
use crate::graph::{Node, Port};
use crate::{Error, Progress, Result};

const MAX_NODES: usize = 2_500;
const MAX_EDGES: usize = 12_000;

/// The longest name that fits inside a node.
pub(super) const MAX_LABEL_LENGTH: usize = 14;
/// The longest name in a tooltip. A view may show one node a thousand times.
const MAX_TOOLTIP_LENGTH: usize = 2_000;
/// The space round the outermost nodes, for badges and halos.
const PADDING: f64 = 16.0;
/// From the rim of a node to its halo.
const HALO_DISTANCE: f64 = 6.0;

/// A head and shoulders, round the origin.
const AGENT: &str = "M-2.7,-3a2.7,2.7 0 1 0 5.4,0a2.7,2.7 0 1 0-5.4,0zM-5,5.4a5,4.6 0 0 1 10,0z";

/// What stands out in a drawing: a node, and perhaps a walk from it.
#[derive(Debug, Clone)]
pub(super) struct Highlight {
    pub(super) start: Node,
    pub(super) walk: Vec<Crossing>,
    /// The number of its colour.
    pub(super) ink: usize,
}

impl Highlight {
    pub(super) fn node(start: Node, ink: usize) -> Self {
        Self {
            start,
            walk: Vec::new(),
            ink,
        }
    }
}

/// An edge for the page's script, in a quarter of the bytes of its elements: its path and its ends.
#[derive(Debug, serde::Serialize)]
pub(super) struct EdgeShape(String, [EndShape; 2]);

/// A node, its port, and the centre and radius of the port's spot if it has one.
#[derive(Debug, serde::Serialize)]
struct EndShape(Node, Port, Option<[i32; 3]>);

#[derive(Debug)]
pub(super) struct Drawing<'a> {
    figure: &'a Figure,
    shapes: GraphShapes,
    ports: PortSpots,
}

impl<'a> Drawing<'a> {
    pub(super) fn new(figure: &'a Figure, progress: &Progress) -> Result<Self> {
        let nodes = figure.nodes.len();
        let places = if figure.rooted {
            check_size_or(nodes, figure.edges.len(), "choose a smaller --depth, or ")?;
            layout::rooted(nodes, &figure.edges)
        } else {
            check_size(nodes, figure.edges.len())?;
            layout::free(nodes, &figure.edges, progress)?
        };
        let ScaledFigure { shapes, ports } =
            ScaledFigure::fit(figure, &places, node_radius(figure), progress)?;
        Ok(Self {
            figure,
            shapes,
            ports,
        })
    }

    /// What the drawing fails to show, in a sentence.
    pub(super) fn shortcomings(&self) -> Option<String> {
        let blocked = self.shapes.blocked;
        let left_out = self.ports.left_out;
        if blocked == 0 && left_out == 0 {
            return None;
        }
        Some(format!(
            "The graph is too dense to draw clearly. Edges that run behind a node: {blocked}. Port \
             numbers left out: {left_out}. Point at an edge to see its ends and ports."
        ))
    }

    /// The least corner and the size of the box that holds everything.
    pub(super) fn frame(&self) -> (Point, Point) {
        let around = |at: Point, reach: f64| [at - point(reach, reach), at + point(reach, reach)];
        let centres = self.shapes.centres.iter();
        let nodes = centres.flat_map(|&at| around(at, self.node_radius() + PADDING));
        let points = self.shapes.curves.iter().flat_map(|curve| &curve.points);
        let edges = points.flat_map(|&at| around(at, PADDING));
        let (low, high) = bounds(nodes.chain(edges));
        (low, high - low)
    }

    pub(super) fn node_radius(&self) -> f64 {
        self.shapes.radius
    }

    pub(super) fn centre(&self, node: Node) -> Point {
        self.shapes.centres[node as usize]
    }

    /// The centre of a node, or the middle of an edge, of the configuration that is drawn.
    pub(super) fn point_of(&self, place: Place) -> Point {
        match place {
            Place::Node(node) => self.centre(node),
            Place::Edge(edge) => {
                let curve = &self.shapes.curves[self.figure.crossing(edge).edge];
                curve.point_at(curve.length() / 2.0)
            }
        }
    }

    pub(super) fn edge_shapes(&self) -> Vec<EdgeShape> {
        let in_pixels =
            |Disc { centre, radius }| [centre.x, centre.y, radius].map(|it| it.round() as i32);
        let mut shapes = Vec::new();
        for (edge, curve) in self.shapes.curves.iter().enumerate() {
            let ends = [0, 1].map(|side| {
                let end = self.figure.edges[edge][side];
                let spot = self.ports.spots[edge][side];
                EndShape(end.node, end.port, spot.map(in_pixels))
            });
            shapes.push(EdgeShape(curve.to_string(), ends));
        }
        shapes
    }

    /// Paints it as a group, with the least corner of its [frame](Self::frame) at `corner`.
    pub(super) fn paint_panel(&self, svg: &mut Markup, corner: Point, highlights: &[Highlight]) {
        let (origin, _) = self.frame();
        let shift = corner - origin;
        svg.push(format!(
            r#"<g class="panel" transform="translate({shift})">"#
        ));
        self.paint(svg, highlights);
        svg.end_group();
    }

    pub(super) fn paint(&self, svg: &mut Markup, highlights: &[Highlight]) {
        self.paint_edges(svg);
        svg.push(r#"<g class="highlights">"#);
        for highlight in highlights {
            self.paint_highlight(svg, highlight);
        }
        svg.end_group();
        self.paint_ports(svg);
        self.paint_nodes(svg);
    }

    fn paint_edges(&self, svg: &mut Markup) {
        for (curve, ends) in self.shapes.curves.iter().zip(&self.figure.edges) {
            let [from, to] = ends.map(|end| {
                let node = &self.figure.nodes[end.node as usize];
                let name = self.figure.name(node, MAX_LABEL_LENGTH);
                escape(&format!("{name} port {}", end.port))
            });
            svg.push(format!(
                r#"<path class="edge" d="{curve}"><title>{from} – {to}</title></path>"#
            ));
            // A half-edge ends in a bar.
            if ends[0] == ends[1] {
                let (tip, direction) = curve.at(curve.length());
                let arm = direction.normal() * 6.0;
                svg.path("stop", format!("M{}L{}", tip - arm, tip + arm));
            }
        }
    }

    fn paint_highlight(&self, svg: &mut Markup, highlight: &Highlight) {
        svg.begin_ink(highlight.ink);
        let crossings: BTreeSet<Crossing> = highlight.walk.iter().copied().collect();
        for crossing in &crossings {
            let curve = &self.shapes.curves[crossing.edge];
            let curve = if crossing.forwards {
                curve
            } else {
                &curve.reversed()
            };
            // Arrows in both directions make room for each other.
            let is_two_way = crossings.contains(&crossing.reversed());
            let past_middle = if is_two_way { 8.0 } else { 0.0 };
            let (at, direction) = curve.at(curve.length() / 2.0 + past_middle);
            svg.path("trail", curve.to_string());
            arrowhead(svg, at, direction);
        }
        let radius = self.node_radius() + HALO_DISTANCE;
        svg.circle("halo", self.centre(highlight.start), radius);
        if let Some(&last) = highlight.walk.last() {
            svg.circle("halo end", self.centre(self.figure.arrival(last)), radius);
        }
        svg.end_group();
    }

    fn paint_ports(&self, svg: &mut Markup) {
        for (spots, ends) in self.ports.spots.iter().zip(&self.figure.edges) {
            for (&spot, end) in spots.iter().zip(ends) {
                if let Some(Disc { centre, radius }) = spot {
                    svg.circle("spot", centre, radius);
                    svg.text(Font::PORT, Anchor::Middle, centre, &end.port.to_string());
                }
            }
        }
    }

    pub(super) fn paint_nodes(&self, svg: &mut Markup) {
        for (index, node) in self.figure.nodes.iter().enumerate() {
            let at = self.shapes.centres[index];
            let class = if node.home { "node home" } else { "node" };
            let tooltip = escape(&self.figure.name(node, MAX_TOOLTIP_LENGTH));
            let disc = format!(
                r#"<circle class="disc" cx="{}" cy="{}" r="{}" fill="{}"/>"#,
                tenths(at.x),
                tenths(at.y),
                self.node_radius(),
                colour(node.class)
            );
            svg.push(format!(
                r#"<g class="{class}"><title>{tooltip}</title>{disc}"#
            ));
            let name = self.figure.name(node, MAX_LABEL_LENGTH);
            if self.figure.states_classes {
                let class = format!("c{}", node.class);
                svg.text(Font::NAME, Anchor::Middle, at - point(0.0, 5.0), &name);
                svg.text(Font::CLASS, Anchor::Middle, at + point(0.0, 9.0), &class);
            } else {
                svg.text(Font::NAME, Anchor::Middle, at, &name);
            }
            if node.home {
                badge(svg, self.shapes.badges[index]);
            }
            svg.end_group();
        }
    }
}

/// Refuses a graph whose drawing would take long and be of no use.
pub(super) fn check_size(nodes: usize, edges: usize) -> Result<()> {
    check_size_or(nodes, edges, "")
}

fn check_size_or(nodes: usize, edges: usize, other_way_out: &str) -> Result<()> {
    if nodes <= MAX_NODES && edges <= MAX_EDGES {
        return Ok(());
    }
    Err(Error::limit(format!(
        "the picture would have {nodes} nodes and {edges} edges, past the limit of {MAX_NODES} \
         nodes and {MAX_EDGES} edges; {other_way_out}write DOT for Graphviz with `anelect draw \
         --to dot`"
    )))
}

/// Room for the widest name, and for the class under it if that is stated.
fn node_radius(figure: &Figure) -> f64 {
    let names = figure
        .nodes
        .iter()
        .map(|node| figure.name(node, MAX_LABEL_LENGTH));
    let widest = names
        .map(|name| Font::NAME.width(&name))
        .fold(0.0, f64::max);
    let min_radius = if figure.states_classes { 20.0 } else { 18.0 };
    (widest / 2.0 + 5.0).ceil().max(min_radius)
}

fn arrowhead(svg: &mut Markup, at: Point, direction: Point) {
    let tip = at + direction * 9.0;
    let base = at - direction * 7.0;
    let arm = direction.normal() * 8.0;
    svg.path("solid", format!("M{tip}L{} {}z", base + arm, base - arm));
}

/// The sign of an agent's home.
pub(super) fn badge(svg: &mut Markup, at: Point) {
    let shapes = format!(r#"<circle r="{BADGE_RADIUS}"/><path d="{AGENT}"/>"#);
    svg.push(format!(
        r#"<g class="badge" transform="translate({at})">{shapes}</g>"#
    ));
}
