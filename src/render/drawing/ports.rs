//! A spot for each port number: on its own edge, near its own node, and clear of everything else.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::curves::GraphShapes;
use crate::graph::Port;
use crate::render::figure::Figure;
use crate::render::geometry::{Curve, Disc, Point};
use crate::{Progress, Result};

/// The radius of the badge on an agent's home.
pub(super) const BADGE_RADIUS: f64 = 10.0;
/// The space that a number leaves round itself.
const GAP: f64 = 1.5;
/// The further space that it leaves round any node, and along its edge to its own.
const NODE_GAP: f64 = 3.0;
const OWN_NODE_GAP: f64 = 8.0;
/// The share of an edge, and of a half-edge, within which a number stays.
const EDGE_SHARE: f64 = 0.42;
const HALF_EDGE_SHARE: f64 = 0.8;
/// How many spots are tried on an edge at most, and how far apart at least.
const MAX_TRIES: f64 = 60.0;
const MIN_STRIDE: f64 = 3.0;
/// Up to this many edges, numbers also keep off the edges of other nodes.
const FEW_EDGES: usize = 500;
/// Past this degree, numbers do not try to keep off the other edges of their node.
const HIGH_DEGREE: usize = 40;

#[derive(Debug)]
pub(super) struct PortSpots {
    /// For each edge, the spots of its two numbers.
    pub(super) spots: Vec<[Option<Disc>; 2]>,
    /// The numbers that found no free spot.
    pub(super) left_out: usize,
    /// The numbers whose spot another edge touches.
    pub(super) touched: usize,
}

impl PortSpots {
    pub(super) fn new(figure: &Figure, shapes: &GraphShapes, progress: &Progress) -> Result<Self> {
        let curves = &shapes.curves;
        let mut taken = DiscGrid::of_nodes(figure, shapes);
        let mut edges_at = vec![Vec::new(); figure.nodes.len()];
        for (edge, ends) in figure.edges.iter().enumerate() {
            for end in ends {
                edges_at[end.node as usize].push(edge);
            }
        }

        let mut ports = Self {
            spots: vec![[None; 2]; curves.len()],
            left_out: 0,
            touched: 0,
        };
        for (edge, ends) in figure.edges.iter().enumerate() {
            progress.check()?;
            let is_half_edge = ends[0] == ends[1];
            let (sides, share) = if is_half_edge {
                (1, HALF_EDGE_SHARE)
            } else {
                (2, EDGE_SHARE)
            };
            let from_each_end = [&curves[edge], &curves[edge].reversed()];
            for (side, curve) in from_each_end.into_iter().enumerate().take(sides) {
                let end = ends[side];
                let others = curves_to_avoid(curves, edge, &edges_at[end.node as usize]);
                let radius = spot_radius(end.port);
                let range = shapes.radius + radius + OWN_NODE_GAP..curve.length() * share;
                let Some((spot, space)) = find_spot(curve, radius, range, &taken, &others) else {
                    ports.left_out += 1;
                    continue;
                };
                if space < radius {
                    ports.touched += 1;
                }
                ports.spots[edge][side] = Some(spot);
                taken.insert(spot);
            }
        }
        Ok(ports)
    }
}

fn spot_radius(port: Port) -> f64 {
    let digits = port.to_string().len();
    5.0 + 3.0 * digits as f64
}

/// The curves that a number on `edge` keeps off, if its node has the edges `siblings`.
fn curves_to_avoid<'a>(curves: &'a [Curve], edge: usize, siblings: &[usize]) -> Vec<&'a Curve> {
    let edges = if curves.len() <= FEW_EDGES {
        (0..curves.len()).collect()
    } else if siblings.len() <= HIGH_DEGREE {
        siblings.to_vec()
    } else {
        Vec::new()
    };
    let others = edges.into_iter().filter(|&other| other != edge);
    others.map(|other| &curves[other]).collect()
}

/// The first free spot along `curve` that none of `others` touches, or else the one farthest from
/// them, with its distance to the nearest.
fn find_spot(
    curve: &Curve,
    radius: f64,
    range: Range<f64>,
    taken: &DiscGrid,
    others: &[&Curve],
) -> Option<(Disc, f64)> {
    let stride = ((range.end - range.start) / MAX_TRIES).max(MIN_STRIDE);
    let distances = (0..).map(|index| range.start + stride * f64::from(index));
    let mut best = None;
    for distance in distances.take_while(|distance| range.contains(distance)) {
        let centre = curve.point_at(distance);
        let spot = Disc { centre, radius };
        if !taken.is_free(spot) {
            continue;
        }
        let spaces = others.iter().map(|other| other.distance_to(centre));
        let space = spaces.fold(f64::INFINITY, f64::min);
        if space >= radius + GAP {
            return Some((spot, space));
        }
        if best.is_none_or(|(_, best_space)| space > best_space) {
            best = Some((spot, space));
        }
    }
    best
}

/// Discs by their place. Two that touch are at most one cell apart.
struct DiscGrid {
    cell_size: f64,
    cells: FxHashMap<(i64, i64), Vec<Disc>>,
}

impl DiscGrid {
    /// The nodes, and the badges of the homes.
    fn of_nodes(figure: &Figure, shapes: &GraphShapes) -> Self {
        let mut grid = Self {
            cell_size: 2.0 * shapes.radius + 4.0 * NODE_GAP,
            cells: FxHashMap::default(),
        };
        for (index, node) in figure.nodes.iter().enumerate() {
            grid.insert(Disc {
                centre: shapes.centres[index],
                radius: shapes.radius + NODE_GAP,
            });
            if node.home {
                grid.insert(Disc {
                    centre: shapes.badges[index],
                    radius: BADGE_RADIUS,
                });
            }
        }
        grid
    }

    fn cell_of(&self, at: Point) -> (i64, i64) {
        let index = |coordinate: f64| (coordinate / self.cell_size).floor() as i64;
        (index(at.x), index(at.y))
    }

    fn insert(&mut self, disc: Disc) {
        let cell = self.cell_of(disc.centre);
        self.cells.entry(cell).or_default().push(disc);
    }

    fn is_free(&self, disc: Disc) -> bool {
        let (x, y) = self.cell_of(disc.centre);
        let around = (x - 1..=x + 1).flat_map(|x| (y - 1..=y + 1).map(move |y| (x, y)));
        let mut near = around.filter_map(|cell| self.cells.get(&cell)).flatten();
        near.all(|other| other.centre.distance(disc.centre) >= other.radius + disc.radius + GAP)
    }
}
