//! A spot for each port number: on its own edge, near its own node, and clear of everything else.

use rustc_hash::FxHashMap;

use super::{BADGE, Drawing};
use crate::render::geometry::{Curve, Disc, Point};

/// The space that a number leaves round itself.
const GAP: f64 = 1.5;
/// Up to this many edges, numbers also keep off the edges of other nodes.
const FEW_EDGES: usize = 500;
/// Past this degree, numbers do not try to keep off the other edges of their node.
const HIGH_DEGREE: usize = 40;

#[derive(Debug, Default)]
pub(super) struct Ports {
    /// For each edge, the spots of its two numbers.
    pub(super) spots: Vec<[Option<Disc>; 2]>,
    /// The numbers that found no free spot.
    pub(super) left_out: usize,
    /// The numbers whose spot another edge touches.
    pub(super) grazed: usize,
}

pub(super) fn place(drawing: &Drawing<'_>) -> Ports {
    let Drawing {
        figure,
        centres,
        curves,
        radius,
        ..
    } = drawing;
    let mut taken = Discs {
        cell: 2.0 * radius + 12.0,
        cells: FxHashMap::default(),
    };
    let mut incident = vec![Vec::new(); centres.len()];
    for (node, look) in figure.nodes.iter().enumerate() {
        taken.insert(Disc {
            centre: centres[node],
            radius: radius + 3.0,
        });
        if look.home {
            taken.insert(Disc {
                centre: drawing.badges[node],
                radius: BADGE,
            });
        }
    }
    for (edge, ends) in figure.edges.iter().enumerate() {
        ends.iter()
            .for_each(|end| incident[end.node as usize].push(edge));
    }
    let all_edges: Vec<usize> = (0..curves.len()).collect();

    let mut ports = Ports {
        spots: vec![[None; 2]; curves.len()],
        ..Ports::default()
    };
    for (edge, ends) in figure.edges.iter().enumerate() {
        let half_edge = ends[0] == ends[1];
        for (side, end) in ends.iter().enumerate().take(if half_edge { 1 } else { 2 }) {
            let curve = if side == 0 {
                curves[edge].clone()
            } else {
                curves[edge].reversed()
            };
            let rivals = match &incident[end.node as usize] {
                _ if curves.len() <= FEW_EDGES => &all_edges[..],
                siblings if siblings.len() <= HIGH_DEGREE => siblings,
                _ => &[],
            };
            let rivals: Vec<&Curve> = rivals
                .iter()
                .filter(|&&other| other != edge)
                .map(|&other| &curves[other])
                .collect();
            let size = 5.0 + 3.0 * end.port.to_string().len() as f64;
            let farthest = curve.length() * if half_edge { 0.8 } else { 0.42 };
            match slide(&curve, size, radius + size + 8.0..farthest, &taken, &rivals) {
                Some((space, spot)) => {
                    ports.spots[edge][side] = Some(spot);
                    ports.grazed += usize::from(space < size);
                    taken.insert(spot);
                }
                None => ports.left_out += 1,
            }
        }
    }
    ports
}

/// The first free spot along `curve` that no rival touches, or else the one farthest from them,
/// with its distance to the nearest rival.
fn slide(
    curve: &Curve,
    radius: f64,
    range: std::ops::Range<f64>,
    taken: &Discs,
    rivals: &[&Curve],
) -> Option<(f64, Disc)> {
    let stride = ((range.end - range.start) / 60.0).max(3.0);
    let distances = (0..)
        .map(|index| range.start + stride * f64::from(index))
        .take_while(|at| range.contains(at));
    let mut best: Option<(f64, Disc)> = None;
    for spot in distances
        .map(|at| Disc {
            centre: curve.at(at).0,
            radius,
        })
        .filter(|&spot| taken.is_free(spot))
    {
        let space = rivals
            .iter()
            .map(|rival| rival.distance_to(spot.centre))
            .fold(f64::INFINITY, f64::min);
        if space >= radius + GAP {
            return Some((space, spot));
        }
        if best.is_none_or(|(most, _)| space > most) {
            best = Some((space, spot));
        }
    }
    best
}

/// Discs by their place. Two that touch are at most one cell apart.
struct Discs {
    cell: f64,
    cells: FxHashMap<(i64, i64), Vec<Disc>>,
}

impl Discs {
    fn cell_of(&self, at: Point) -> (i64, i64) {
        (
            (at.x / self.cell).floor() as i64,
            (at.y / self.cell).floor() as i64,
        )
    }

    fn insert(&mut self, disc: Disc) {
        self.cells
            .entry(self.cell_of(disc.centre))
            .or_default()
            .push(disc);
    }

    fn is_free(&self, disc: Disc) -> bool {
        let (x, y) = self.cell_of(disc.centre);
        let around = (x - 1..=x + 1).flat_map(|x| (y - 1..=y + 1).map(move |y| (x, y)));
        let mut near = around.filter_map(|cell| self.cells.get(&cell)).flatten();
        near.all(|other| other.centre.distance(disc.centre) >= other.radius + disc.radius + GAP)
    }
}
