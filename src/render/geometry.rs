//! Points, discs and curves in the plane. The y axis points down, as in SVG.
//!
//! Only IEEE 754's exact operations and `libm` are used, so every machine gets the same bits.

use std::fmt;
use std::ops::{Add, Mul, Sub};

/// Less than this counts as 0.
const EPSILON: f64 = 1e-12;

#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(super) struct Point {
    pub(super) x: f64,
    pub(super) y: f64,
}

pub(super) const fn point(x: f64, y: f64) -> Point {
    Point { x, y }
}

impl Point {
    /// The unit vector at `angle`.
    pub(super) fn towards(angle: f64) -> Self {
        point(libm::cos(angle), libm::sin(angle))
    }

    pub(super) fn angle(self) -> f64 {
        libm::atan2(self.y, self.x)
    }

    pub(super) fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y
    }

    pub(super) fn length(self) -> f64 {
        self.dot(self).sqrt()
    }

    pub(super) fn distance(self, other: Self) -> f64 {
        (self - other).length()
    }

    /// The same direction at length 1; any direction for the zero vector.
    pub(super) fn unit(self) -> Self {
        let length = self.length();
        if length > EPSILON {
            self * (1.0 / length)
        } else {
            point(1.0, 0.0)
        }
    }

    /// Turned by a right angle.
    pub(super) fn normal(self) -> Self {
        point(self.y, -self.x)
    }

    pub(super) fn distance_to_segment(self, from: Self, to: Self) -> f64 {
        let span = to - from;
        let share = ((self - from).dot(span) / span.dot(span).max(EPSILON)).clamp(0.0, 1.0);
        self.distance(from + span * share)
    }
}

impl Add for Point {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        point(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        point(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f64> for Point {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        point(self.x * factor, self.y * factor)
    }
}

/// Prints as in an SVG path, to a tenth of a pixel.
impl fmt::Display for Point {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{},{}", tenths(self.x), tenths(self.y))
    }
}

/// `value` rounded to one decimal place, and never minus zero.
pub(super) fn tenths(value: f64) -> f64 {
    (value * 10.0).round() / 10.0 + 0.0
}

/// The least and the greatest corner of the box around `points`.
pub(super) fn bounds(points: impl IntoIterator<Item = Point>) -> (Point, Point) {
    let mut low = point(f64::INFINITY, f64::INFINITY);
    let mut high = point(f64::NEG_INFINITY, f64::NEG_INFINITY);
    for at in points {
        low = point(low.x.min(at.x), low.y.min(at.y));
        high = point(high.x.max(at.x), high.y.max(at.y));
    }
    (low, high)
}

/// Whether two segments cross at a point inside both.
pub(super) fn cross([a, b]: [Point; 2], [c, d]: [Point; 2]) -> bool {
    let side = |from: Point, to: Point, at: Point| (to - from).normal().dot(at - from);
    side(a, b, c) * side(a, b, d) < -EPSILON && side(c, d, a) * side(c, d, b) < -EPSILON
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Disc {
    pub(super) centre: Point,
    pub(super) radius: f64,
}

/// A line or a cubic Bézier curve.
#[derive(Debug, Clone)]
pub(super) struct Curve {
    controls: Option<[Point; 2]>,
    /// A polyline that follows the curve closely, from end to end.
    pub(super) points: Vec<Point>,
}

impl Curve {
    pub(super) fn line(from: Point, to: Point) -> Self {
        Self {
            controls: None,
            points: vec![from, to],
        }
    }

    pub(super) fn cubic([a, b, c, d]: [Point; 4]) -> Self {
        const PIECES: u8 = 20;
        let points = (0..=PIECES).map(|piece| {
            let t = f64::from(piece) / f64::from(PIECES);
            let s = 1.0 - t;
            a * (s * s * s) + b * (3.0 * s * s * t) + c * (3.0 * s * t * t) + d * (t * t * t)
        });
        Self {
            controls: Some([b, c]),
            points: points.collect(),
        }
    }

    pub(super) fn reversed(&self) -> Self {
        let points = self.points.iter().rev().copied().collect();
        Self {
            controls: self.controls.map(|[b, c]| [c, b]),
            points,
        }
    }

    pub(super) fn length(&self) -> f64 {
        self.points
            .windows(2)
            .map(|piece| piece[0].distance(piece[1]))
            .sum()
    }

    /// The point at `distance` from the start, and the direction there.
    pub(super) fn at(&self, mut distance: f64) -> (Point, Point) {
        let mut piece = &self.points[..];
        while piece.len() > 2 && distance > piece[0].distance(piece[1]) {
            distance -= piece[0].distance(piece[1]);
            piece = &piece[1..];
        }
        let direction = (piece[1] - piece[0]).unit();
        (piece[0] + direction * distance, direction)
    }

    pub(super) fn point_at(&self, distance: f64) -> Point {
        let (at, _) = self.at(distance);
        at
    }

    pub(super) fn distance_to(&self, at: Point) -> f64 {
        let distances = self
            .points
            .windows(2)
            .map(|piece| at.distance_to_segment(piece[0], piece[1]));
        distances.fold(f64::INFINITY, f64::min)
    }
}

/// Prints as SVG path data.
impl fmt::Display for Curve {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let from = self.points[0];
        let to = self.points[self.points.len() - 1];
        match self.controls {
            Some([b, c]) => write!(f, "M{from}C{b} {c} {to}"),
            None => write!(f, "M{from}L{to}"),
        }
    }
}
