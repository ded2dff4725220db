//! Where in a drawing an agent stands.

use super::Drawing;
use crate::adversary::Place;
use crate::graph::End;
use crate::render::geometry::Point;

impl Drawing<'_> {
    pub(in crate::render) fn node_radius(&self) -> f64 {
        self.radius
    }

    /// The centre of a node, or the middle of an edge, of the configuration that is drawn.
    pub(in crate::render) fn point_of(&self, place: Place) -> Point {
        let edge = match place {
            Place::Node(node) => return self.centres[node as usize],
            Place::Edge(edge) => edge,
        };
        let lesser = End {
            node: edge.from,
            port: edge.from_port,
        }
        .min(End {
            node: edge.to,
            port: edge.to_port,
        });
        let curve = &self.curves[self.figure.edges.partition_point(|ends| ends[0] < lesser)];
        curve.at(curve.length() / 2.0).0
    }
}
