//! A drawing as SVG elements. The replay page finds nodes by their classes and their order.

use std::collections::BTreeSet;

use super::{BADGE, Drawing, NAME_LENGTH, TOOLTIP_LENGTH};
use crate::graph::{Node, Port};
use crate::render::figure::{Crossing, colour};
use crate::render::geometry::{Point, point, tenths};
use crate::render::svg::{Anchor, Font, Markup, escape};

/// A head and shoulders, round the origin.
const AGENT: &str = "M-2.7,-3a2.7,2.7 0 1 0 5.4,0a2.7,2.7 0 1 0-5.4,0zM-5,5.4a5,4.6 0 0 1 10,0z";

/// What stands out in a drawing: a node, and perhaps a walk from it.
#[derive(Debug, Clone)]
pub(in crate::render) struct Highlight {
    pub(in crate::render) start: Node,
    pub(in crate::render) walk: Vec<Crossing>,
    /// The number of its colour.
    pub(in crate::render) ink: usize,
}

/// An edge for the page's script, in a quarter of the bytes of its elements: its path, and for each
/// end the node, the port, and the centre and radius of the port's spot if it has one.
#[derive(Debug, serde::Serialize)]
pub(in crate::render) struct EdgeShape(String, [(Node, Port, Option<[i32; 3]>); 2]);

impl Drawing<'_> {
    pub(in crate::render) fn paint(&self, svg: &mut Markup, highlights: &[Highlight]) {
        self.paint_edges(svg);
        svg.push(r#"<g class="highlights">"#);
        for highlight in highlights {
            self.paint_highlight(svg, highlight);
        }
        svg.push("</g>");
        self.paint_ports(svg);
        self.paint_nodes(svg);
    }

    pub(in crate::render) fn edge_shapes(&self) -> Vec<EdgeShape> {
        let shape = |edge: usize| {
            let ends = [0, 1].map(|side| {
                let (end, spot) = (self.figure.edges[edge][side], self.ports.spots[edge][side]);
                let spot = spot.map(|spot| {
                    [spot.centre.x, spot.centre.y, spot.radius].map(|it| it.round() as i32)
                });
                (end.node, end.port, spot)
            });
            EdgeShape(self.curves[edge].to_string(), ends)
        };
        (0..self.curves.len()).map(shape).collect()
    }

    fn paint_edges(&self, svg: &mut Markup) {
        for (curve, ends) in self.curves.iter().zip(&self.figure.edges) {
            let [from, to] = ends.map(|end| {
                escape(&format!(
                    "{} port {}",
                    self.figure
                        .name(&self.figure.nodes[end.node as usize], NAME_LENGTH),
                    end.port
                ))
            });
            svg.push(format!(
                r#"<path class="edge" d="{curve}"><title>{from} – {to}</title></path>"#
            ));
            if ends[0] == ends[1] {
                let (tip, direction) = curve.at(curve.length());
                let arm = direction.normal() * 6.0;
                svg.path("stop", format!("M{}L{}", tip - arm, tip + arm));
            }
        }
    }

    fn paint_highlight(&self, svg: &mut Markup, highlight: &Highlight) {
        svg.push(format!(r#"<g class="ink{}">"#, highlight.ink));
        let crossings: BTreeSet<Crossing> = highlight.walk.iter().copied().collect();
        for &Crossing { edge, forwards } in &crossings {
            let curve = if forwards {
                self.curves[edge].clone()
            } else {
                self.curves[edge].reversed()
            };
            let both_ways = crossings.contains(&Crossing {
                edge,
                forwards: !forwards,
            });
            let (at, ahead) = curve.at(curve.length() / 2.0 + if both_ways { 8.0 } else { 0.0 });
            let (base, arm) = (at - ahead * 7.0, ahead.normal() * 8.0);
            svg.path("trail", curve.to_string());
            svg.path(
                "solid",
                format!("M{}L{} {}z", at + ahead * 9.0, base + arm, base - arm),
            );
        }
        svg.circle(
            "halo",
            self.centres[highlight.start as usize],
            self.radius + 6.0,
        );
        if let Some(&last) = highlight.walk.last() {
            svg.circle(
                "halo end",
                self.centres[self.figure.arrival(last) as usize],
                self.radius + 6.0,
            );
        }
        svg.push("</g>");
    }

    fn paint_ports(&self, svg: &mut Markup) {
        for (spots, ends) in self.ports.spots.iter().zip(&self.figure.edges) {
            for (spot, end) in spots.iter().zip(ends) {
                if let Some(spot) = spot {
                    svg.circle("spot", spot.centre, spot.radius);
                    svg.text(
                        Font::PORT,
                        Anchor::Middle,
                        spot.centre,
                        &end.port.to_string(),
                    );
                }
            }
        }
    }

    pub(in crate::render) fn paint_nodes(&self, svg: &mut Markup) {
        for ((look, &at), &badge_at) in self
            .figure
            .nodes
            .iter()
            .zip(&self.centres)
            .zip(&self.badges)
        {
            svg.push(format!(
                r#"<g class="node{}"><title>{}</title><circle class="disc" cx="{}" cy="{}" r="{}" fill="{}"/>"#,
                if look.home { " home" } else { "" },
                escape(&self.figure.name(look, TOOLTIP_LENGTH)),
                tenths(at.x),
                tenths(at.y),
                self.radius,
                colour(look.class)
            ));
            let lift = if self.figure.states_classes { 5.0 } else { 0.0 };
            svg.text(
                Font::NAME,
                Anchor::Middle,
                at - point(0.0, lift),
                &self.figure.name(look, NAME_LENGTH),
            );
            if self.figure.states_classes {
                svg.text(
                    Font::CLASS,
                    Anchor::Middle,
                    at + point(0.0, 9.0),
                    &format!("c{}", look.class),
                );
            }
            if look.home {
                badge(svg, badge_at);
            }
            svg.push("</g>");
        }
    }
}

/// The sign of an agent's home.
pub(in crate::render) fn badge(svg: &mut Markup, at: Point) {
    svg.push(format!(
        r#"<g class="badge" transform="translate({at})"><circle r="{BADGE}"/><path d="{AGENT}"/></g>"#
    ));
}
