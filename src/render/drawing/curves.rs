//! The curve of each edge: straight where it can be, bent round nodes and apart from its parallels.

use std::collections::BTreeMap;
use std::f64::consts::{FRAC_PI_4, TAU};

use crate::render::figure::Figure;
use crate::render::geometry::{Curve, Point, point};
use crate::{Progress, Result};

/// The least space between an edge and a node that it passes.
const CLEARANCE: f64 = 6.0;
/// The space that an edge leaves if it can, once it has to bend anyway.
const WIDE_CLEARANCE: f64 = 24.0;
/// The steps by which an edge bends, and how many it takes at most.
const BEND: f64 = 14.0;
const MAX_BENDS: u8 = 12;
/// The bends that are tried at each end of an edge if no even one is clear.
const UNEVEN_BENDS: [f64; 9] = [1.0, -1.0, 2.0, -2.0, 4.0, -4.0, 8.0, -8.0, 0.0];
/// How far from its end a curve has its control point at most, measured along the edge.
const MAX_CONTROL_DISTANCE: f64 = 70.0;
/// Before zooming: the space between parallel edges, and how far a half-edge sticks out.
const PARALLEL_SPACING: f64 = 48.0;
const HALF_EDGE_LENGTH: f64 = 44.0;
/// A loop opens to each side by this share of its sector, up to an angle in radians.
const LOOP_SHARE: f64 = 0.42;
const MAX_LOOP_ANGLE: f64 = 0.62;
/// From the rim of a node to the centre of its badge.
const BADGE_DISTANCE: f64 = 4.0;

/// The nodes and edges of a figure, in pixels.
#[derive(Debug)]
pub(super) struct GraphShapes {
    pub(super) centres: Vec<Point>,
    pub(super) radius: f64,
    pub(super) curves: Vec<Curve>,
    /// For each node, where an agent's badge is or would be.
    pub(super) badges: Vec<Point>,
    /// The edges that run behind a node all the same.
    pub(super) blocked: usize,
}

impl GraphShapes {
    /// Loops, half-edges and the spread of parallel edges grow with `zoom`.
    pub(super) fn new(
        figure: &Figure,
        centres: Vec<Point>,
        radius: f64,
        zoom: f64,
        progress: &Progress,
    ) -> Result<Self> {
        let mut edges_between: BTreeMap<[usize; 2], Vec<usize>> = BTreeMap::new();
        for (edge, ends) in figure.edges.iter().enumerate() {
            let nodes = ends.map(|end| end.node as usize);
            edges_between.entry(nodes).or_default().push(edge);
        }
        let mut shapes = Self {
            centres,
            radius,
            curves: vec![Curve::line(Point::default(), Point::default()); figure.edges.len()],
            badges: Vec::new(),
            blocked: 0,
        };
        // For each node, the angles at which edges leave it.
        let mut angles = vec![Vec::new(); figure.nodes.len()];
        for (&[a, b], parallels) in edges_between.iter().filter(|([a, b], _)| a != b) {
            progress.check()?;
            for (index, &edge) in parallels.iter().enumerate() {
                let curve = if parallels.len() == 1 {
                    shapes.detour([a, b])
                } else {
                    let offset = index as f64 - (parallels.len() - 1) as f64 / 2.0;
                    let height = offset * PARALLEL_SPACING * zoom;
                    arc(shapes.centres[a], shapes.centres[b], [height; 2])
                };
                angles[a].push(shapes.angle_at(a, &curve));
                angles[b].push(shapes.angle_at(b, &curve.reversed()));
                shapes.curves[edge] = curve;
            }
        }
        for (node, angles) in angles.into_iter().enumerate() {
            let own_edges = edges_between.remove(&[node, node]).unwrap_or_default();
            shapes.add_loops_and_badge(figure, node, &own_edges, angles, zoom);
        }
        for (edge, ends) in figure.edges.iter().enumerate() {
            progress.check()?;
            if shapes.is_blocked(edge, ends.map(|end| end.node as usize)) {
                shapes.blocked += 1;
            }
        }
        Ok(shapes)
    }

    /// The angle at which `curve` leaves `node`.
    fn angle_at(&self, node: usize, curve: &Curve) -> f64 {
        (curve.point_at(self.radius) - self.centres[node]).angle()
    }

    /// Fits the loops and half-edges of `node`, and then its badge, between the `angles` of its
    /// other edges.
    fn add_loops_and_badge(
        &mut self,
        figure: &Figure,
        node: usize,
        own_edges: &[usize],
        angles: Vec<f64>,
        zoom: f64,
    ) {
        let centre = self.centres[node];
        let towards = |angle: f64, distance: f64| centre + Point::towards(angle) * distance;
        let reach = self.radius + HALF_EDGE_LENGTH * zoom;
        let badges = usize::from(figure.nodes[node].home);
        let sectors = free_sectors(angles, own_edges.len() + badges);
        for (&edge, sector) in own_edges.iter().zip(&sectors) {
            let [near, far] = figure.edges[edge];
            self.curves[edge] = if near == far {
                Curve::line(centre, towards(sector.middle, reach))
            } else {
                let opening = (LOOP_SHARE * sector.width).min(MAX_LOOP_ANGLE);
                let out = towards(sector.middle - opening, 2.0 * reach);
                let back = towards(sector.middle + opening, 2.0 * reach);
                Curve::cubic([centre, out, back, centre])
            };
        }
        let angle = sectors.last().map_or(0.0, |sector| sector.middle);
        self.badges
            .push(towards(angle, self.radius + BADGE_DISTANCE));
    }

    fn is_blocked(&self, edge: usize, ends: [usize; 2]) -> bool {
        let curve = &self.curves[edge];
        let [from, to] = ends.map(|node| self.centres[node]);
        let heights = curve
            .points
            .iter()
            .map(|at| at.distance_to_segment(from, to));
        let bulge = heights.fold(0.0, f64::max);
        let obstacles = self.nodes_near(ends, bulge + self.radius + CLEARANCE);
        !clears(curve, &obstacles, self.radius + CLEARANCE)
    }

    /// The straight line if it is clear, or else the least bend that is: an even one if possible.
    fn detour(&self, ends: [usize; 2]) -> Curve {
        let [from, to] = ends.map(|node| self.centres[node]);
        let reach = BEND * f64::from(MAX_BENDS) + self.radius + WIDE_CLEARANCE;
        let obstacles = self.nodes_near(ends, reach);
        let is_clear = |curve: &Curve| clears(curve, &obstacles, self.radius + CLEARANCE);
        let straight = Curve::line(from, to);
        if is_clear(&straight) {
            return straight;
        }

        let mut first_clear = None;
        for bends in 1..=MAX_BENDS {
            for side in [1.0, -1.0] {
                let curve = arc(from, to, [side * BEND * f64::from(bends); 2]);
                if !is_clear(&curve) {
                    continue;
                }
                if clears(&curve, &obstacles, self.radius + WIDE_CLEARANCE) {
                    return curve;
                }
                first_clear.get_or_insert(curve);
            }
        }
        if let Some(curve) = first_clear {
            return curve;
        }

        for first in UNEVEN_BENDS {
            for second in UNEVEN_BENDS {
                let curve = arc(from, to, [first * BEND, second * BEND]);
                if is_clear(&curve) {
                    return curve;
                }
            }
        }
        straight
    }

    /// The nodes within `reach` of the line between `ends`, but for those two.
    fn nodes_near(&self, ends: [usize; 2], reach: f64) -> Vec<Point> {
        let [from, to] = ends.map(|node| self.centres[node]);
        let mut near = Vec::new();
        for (node, &at) in self.centres.iter().enumerate() {
            if !ends.contains(&node) && at.distance_to_segment(from, to) < reach {
                near.push(at);
            }
        }
        near
    }
}

fn clears(curve: &Curve, obstacles: &[Point], space: f64) -> bool {
    obstacles.iter().all(|&at| curve.distance_to(at) >= space)
}

/// A curve whose control points lie `heights` to one side, the same side whichever end comes first.
fn arc(from: Point, to: Point, heights: [f64; 2]) -> Curve {
    // No edge of a regular shape is at right angles to this.
    const SLANT: Point = point(1.0, 0.9);

    let along = (to - from).unit();
    let aside = along.normal() * along.dot(SLANT).signum();
    let lead = along * (from.distance(to) / 4.0).min(MAX_CONTROL_DISTANCE);
    let first = from + lead + aside * heights[0];
    let second = to - lead + aside * heights[1];
    Curve::cubic([from, first, second, to])
}

/// A range of angles round a node.
struct Sector {
    middle: f64,
    width: f64,
}

/// `count` sectors in the widest gaps between the angles that are `taken`.
fn free_sectors(mut taken: Vec<f64>, count: usize) -> Vec<Sector> {
    let mut sectors = Vec::new();
    if taken.is_empty() {
        let width = TAU / count as f64;
        for index in 1..=count {
            let middle = index as f64 * width - FRAC_PI_4;
            sectors.push(Sector { middle, width });
        }
        return sectors;
    }
    taken.sort_by(f64::total_cmp);
    taken.push(taken[0] + TAU);
    let width_with =
        |gap: usize, sectors: u32| (taken[gap + 1] - taken[gap]) / f64::from(sectors + 1);
    let mut counts = vec![0u32; taken.len() - 1];
    for _ in 0..count {
        // Rounded, so that gaps that look equal are.
        let next_width = |&gap: &usize| (width_with(gap, counts[gap] + 1) * 1e3).round() as u32;
        let widest = (0..counts.len()).max_by_key(next_width).unwrap_or(0);
        counts[widest] += 1;
    }
    for (gap, count) in counts.into_iter().enumerate() {
        let width = width_with(gap, count);
        for index in 1..=count {
            let middle = taken[gap] + width * f64::from(index);
            sectors.push(Sector { middle, width });
        }
    }
    sectors
}
