//! The curve of each edge: straight where it can be, bent round nodes and apart from its parallels.

use std::collections::BTreeMap;
use std::f64::consts::{FRAC_PI_4, TAU};

use crate::render::figure::Figure;
use crate::render::geometry::{Curve, Point, point};

/// The least space between an edge and a node that it passes.
const CLEARANCE: f64 = 6.0;
/// The space that an edge leaves if it can, once it has to bend anyway.
const WIDE_CLEARANCE: f64 = 24.0;
/// The steps by which an edge bends, and how many it takes at most.
const BEND: f64 = 14.0;
const BENDS: u8 = 12;

pub(super) struct Routes {
    pub(super) curves: Vec<Curve>,
    pub(super) badges: Vec<Point>,
    /// The edges that run through a node all the same.
    pub(super) blocked: usize,
}

/// Loops, half-edges and the spread of parallel edges grow with `zoom`.
pub(super) fn route(figure: &Figure, centres: &[Point], radius: f64, zoom: f64) -> Routes {
    let mut bundles: BTreeMap<[usize; 2], Vec<usize>> = BTreeMap::new();
    for (edge, ends) in figure.edges.iter().enumerate() {
        bundles
            .entry(ends.map(|end| end.node as usize))
            .or_default()
            .push(edge);
    }
    let mut curves = vec![Curve::line(Point::default(), Point::default()); figure.edges.len()];
    let mut taken = vec![Vec::new(); centres.len()];
    for (&[a, b], bundle) in bundles.iter().filter(|([a, b], _)| a != b) {
        for (index, &edge) in bundle.iter().enumerate() {
            let offset = index as f64 - (bundle.len() - 1) as f64 / 2.0;
            let curve = match bundle.len() {
                1 => detour(centres, [a, b], radius),
                _ => arc(centres[a], centres[b], [offset * 48.0 * zoom; 2]),
            };
            taken[a].push((curve.at(radius).0 - centres[a]).angle());
            taken[b].push((curve.reversed().at(radius).0 - centres[b]).angle());
            curves[edge] = curve;
        }
    }

    let mut badges = Vec::new();
    for (node, (&centre, taken)) in centres.iter().zip(taken).enumerate() {
        let own = bundles.get(&[node, node]).map_or(&[][..], Vec::as_slice);
        let slots = free_directions(taken, own.len() + usize::from(figure.nodes[node].home));
        for (&edge, &(angle, width)) in own.iter().zip(&slots) {
            let [near, far] = figure.edges[edge];
            let reach = radius + 44.0 * zoom;
            curves[edge] = if near == far {
                Curve::line(centre, centre + Point::towards(angle) * reach)
            } else {
                let spread = (0.42 * width).min(0.62);
                let control =
                    |side: f64| centre + Point::towards(angle + side * spread) * (2.0 * reach);
                Curve::cubic([centre, control(-1.0), control(1.0), centre])
            };
        }
        badges.push(
            centre + Point::towards(slots.last().map_or(0.0, |slot| slot.0)) * (radius + 4.0),
        );
    }

    let is_blocked = |edge: &usize| {
        let (curve, ends) = (
            &curves[*edge],
            figure.edges[*edge].map(|end| end.node as usize),
        );
        let [from, to] = ends.map(|node| centres[node]);
        let bulge = curve
            .points
            .iter()
            .map(|at| at.distance_to_segment(from, to))
            .fold(0.0, f64::max);
        !clears(
            curve,
            &bystanders(centres, ends, bulge + radius + CLEARANCE),
            radius + CLEARANCE,
        )
    };
    let blocked = (0..curves.len()).filter(is_blocked).count();
    Routes {
        curves,
        badges,
        blocked,
    }
}

/// The straight line if it is clear, or else the least bend that is: an even one if possible.
fn detour(centres: &[Point], ends: [usize; 2], radius: f64) -> Curve {
    let [from, to] = ends.map(|node| centres[node]);
    let bystanders = bystanders(
        centres,
        ends,
        BEND * f64::from(BENDS) + radius + WIDE_CLEARANCE,
    );
    let is_clear = |curve: &Curve| clears(curve, &bystanders, radius + CLEARANCE);
    let straight = Curve::line(from, to);
    if is_clear(&straight) {
        return straight;
    }
    let heights =
        (1..=BENDS).flat_map(|bends| [1.0, -1.0].map(|side| side * BEND * f64::from(bends)));
    let even: Vec<Curve> = heights
        .map(|height| arc(from, to, [height; 2]))
        .filter(is_clear)
        .collect();
    let skews = [1.0, -1.0, 2.0, -2.0, 4.0, -4.0, 8.0, -8.0, 0.0].map(|bends| bends * BEND);
    let mut skewed = skews
        .iter()
        .flat_map(|&first| skews.map(|second| arc(from, to, [first, second])));
    let wide = even
        .iter()
        .find(|curve| clears(curve, &bystanders, radius + WIDE_CLEARANCE));
    wide.or(even.first())
        .cloned()
        .or_else(|| skewed.find(is_clear))
        .unwrap_or(straight)
}

/// The nodes within `reach` of the line between `ends`, but for those two.
fn bystanders(centres: &[Point], ends: [usize; 2], reach: f64) -> Vec<Point> {
    let near = |&(node, at): &(usize, &Point)| {
        !ends.contains(&node) && at.distance_to_segment(centres[ends[0]], centres[ends[1]]) < reach
    };
    centres
        .iter()
        .enumerate()
        .filter(near)
        .map(|(_, &at)| at)
        .collect()
}

fn clears(curve: &Curve, bystanders: &[Point], space: f64) -> bool {
    bystanders.iter().all(|&at| curve.distance_to(at) >= space)
}

/// A curve whose control points lie `heights` to one side, the same side whichever end comes first.
fn arc(from: Point, to: Point, heights: [f64; 2]) -> Curve {
    let along = (to - from).unit();
    let aside = along.normal() * along.dot(point(1.0, 0.9)).signum();
    let lead = along * (from.distance(to) / 4.0).min(70.0);
    Curve::cubic([
        from,
        from + lead + aside * heights[0],
        to - lead + aside * heights[1],
        to,
    ])
}

/// `count` directions in the widest gaps between those `taken`, each with the angle that it has to
/// itself.
fn free_directions(mut taken: Vec<f64>, count: usize) -> Vec<(f64, f64)> {
    taken.sort_by(f64::total_cmp);
    let Some(&first) = taken.first() else {
        let width = TAU / count as f64;
        return (0..count)
            .map(|index| ((index + 1) as f64 * width - FRAC_PI_4, width))
            .collect();
    };
    taken.push(first + TAU);
    let mut guests = vec![0u32; taken.len() - 1];
    let share = |gap: usize, parts: u32| (taken[gap + 1] - taken[gap]) / f64::from(parts);
    for _ in 0..count {
        let widest =
            (0..guests.len()).max_by_key(|&gap| (share(gap, guests[gap] + 2) * 1e3).round() as u32);
        guests[widest.unwrap_or(0)] += 1;
    }
    let slots = |(gap, &guests): (usize, &u32)| {
        let (start, width) = (taken[gap], share(gap, guests + 1));
        (1..=guests).map(move |index| (start + width * f64::from(index), width))
    };
    guests.iter().enumerate().flat_map(slots).collect()
}
