//! Line charts.

mod axis;

use self::axis::Axis;
use super::geometry::{Point, point};
use super::svg::{Anchor, Font, MARGIN, Markup, shorten};

const PLOT: Point = point(560.0, 320.0);
/// The space between the ends of the horizontal axis and the outermost points.
const INSET: f64 = 18.0;
const LEGEND_LEADING: f64 = 22.0;

// The counts of inks, dashes and markers have no common factor, so that many series all differ.
const INKS: usize = 7;
const DASHES: [&str; 5] = ["none", "7 5", "1 5", "11 5 1 5", "3 4"];
const MARKERS: [&str; 4] = [
    "m-4.5,0a4.5,4.5 0 1 0 9,0a4.5,4.5 0 1 0-9,0z",
    "m-4,-4h8v8h-8z",
    "m0,-5.5l5.3,9.3h-10.6z",
    "m0,-5.7l5.7,5.7l-5.7,5.7l-5.7,-5.7z",
];

/// What the y values of a [`Chart`] are.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Scale {
    /// Plain numbers. The axis includes zero.
    Linear,
    /// Shares from 0 to 100. The axis shows that whole range.
    Percent,
    /// Decimal logarithms. The axis shows powers of ten.
    Log10,
}

/// Named series of points, for [`chart`].
#[derive(Debug, Clone, PartialEq)]
pub struct Chart {
    title: String,
    x_label: String,
    y_label: String,
    scale: Scale,
    series: Vec<Series>,
    notes: Vec<String>,
}

#[derive(Debug, Clone, PartialEq)]
struct Series {
    name: String,
    points: Vec<Point>,
}

impl Chart {
    /// A chart with no series yet.
    pub fn new(title: &str, x_label: &str, y_label: &str, scale: Scale) -> Self {
        let [title, x_label, y_label] = [title, x_label, y_label].map(str::to_owned);
        Self {
            title,
            x_label,
            y_label,
            scale,
            series: Vec::new(),
            notes: Vec::new(),
        }
    }

    /// Adds a line through (x, y) `points`, in the order of x.
    ///
    /// Points that are not finite, or past ±10^300, are left out. A series with an empty name gets
    /// no line in the legend.
    pub fn add_series(&mut self, name: &str, points: impl IntoIterator<Item = (f64, f64)>) {
        let drawable = |&(x, y): &(f64, f64)| x.abs() <= 1e300 && y.abs() <= 1e300;
        let mut points: Vec<Point> = points
            .into_iter()
            .filter(drawable)
            .map(|(x, y)| point(x, y))
            .collect();
        points.sort_by(|a, b| a.x.total_cmp(&b.x));
        self.series.push(Series {
            name: shorten(name, 60),
            points,
        });
    }

    /// Adds a remark under the chart.
    pub fn add_note(&mut self, note: &str) {
        self.notes.push(shorten(note, 300));
    }
}

/// Draws `chart` as SVG. Series differ in marker and dashes as well as in colour.
///
/// ```
/// use anelect::render::{Chart, Scale, chart};
///
/// let mut shares = Chart::new("Eligible placements", "nodes", "eligible", Scale::Percent);
/// shares.add_series("2 agents", [(4.0, 50.0), (6.0, 80.0)]);
/// assert!(chart(&shares).contains("100%"));
/// ```
pub fn chart(chart: &Chart) -> String {
    let (xs, ys): (Vec<f64>, Vec<f64>) = chart
        .series
        .iter()
        .flat_map(|series| &series.points)
        .map(|at| (at.x, at.y))
        .unzip();
    let mut svg = Markup::default();
    let top = svg.paragraph(
        Font::TITLE,
        point(MARGIN, MARGIN - 6.0),
        PLOT.x + 56.0,
        &chart.title,
    );
    let top = svg.paragraph(
        Font::PROSE,
        point(MARGIN, top + 4.0),
        PLOT.x,
        &chart.y_label,
    );
    let plot = Plot {
        corner: point(MARGIN + 64.0, top + 18.0),
        x: Axis::horizontal(&xs, PLOT.x - 2.0 * INSET),
        y: Axis::vertical(chart.scale, &ys),
    };
    plot.draw_axes(&mut svg, &chart.x_label);
    if xs.is_empty() {
        svg.text(
            Font::PROSE,
            Anchor::Middle,
            plot.corner + PLOT * 0.5,
            "no data",
        );
    }

    let mut size = plot.corner + PLOT + point(MARGIN, 64.0);
    let mut key = plot.corner + point(PLOT.x + MARGIN, 4.0);
    for (index, series) in chart.series.iter().enumerate() {
        let points: Vec<Point> = series.points.iter().map(|&at| plot.place(at)).collect();
        draw_series(&mut svg, index, &points, &points);
        if !series.name.is_empty() {
            draw_series(
                &mut svg,
                index,
                &[key, key + point(44.0, 0.0)],
                &[key + point(22.0, 0.0)],
            );
            svg.text(
                Font::PROSE,
                Anchor::Start,
                key + point(52.0, 0.0),
                &series.name,
            );
            size.x = size
                .x
                .max(key.x + 52.0 + Font::PROSE.width(&series.name) + MARGIN);
            key.y += LEGEND_LEADING;
            size.y = size.y.max(key.y);
        }
    }
    for note in &chart.notes {
        size.y = svg.paragraph(
            Font::PROSE,
            point(MARGIN, size.y - 6.0),
            PLOT.x + 56.0,
            note,
        ) + 12.0;
    }
    svg.into_document(size, &chart.title)
}

/// The rectangle that holds the data.
struct Plot {
    corner: Point,
    x: Axis,
    y: Axis,
}

impl Plot {
    fn across(&self, x: f64) -> f64 {
        self.corner.x + INSET + self.x.fraction(x) * (PLOT.x - 2.0 * INSET)
    }

    fn down(&self, y: f64) -> f64 {
        self.corner.y + (1.0 - self.y.fraction(y)) * PLOT.y
    }

    fn place(&self, data: Point) -> Point {
        point(self.across(data.x), self.down(data.y))
    }

    fn draw_axes(&self, svg: &mut Markup, x_label: &str) {
        let origin = self.corner + point(0.0, PLOT.y);
        for tick in &self.y.ticks {
            let at = point(origin.x, self.down(tick.value));
            svg.path("grid", format!("M{at}h{}", PLOT.x));
            svg.rich_text(Font::TICK, Anchor::End, at - point(8.0, 0.0), &tick.label);
        }
        svg.path("axis", format!("M{origin}h{}", PLOT.x));
        for tick in &self.x.ticks {
            let at = point(self.across(tick.value), origin.y);
            svg.path("axis", format!("M{at}v5"));
            svg.rich_text(
                Font::TICK,
                Anchor::Middle,
                at + point(0.0, 17.0),
                &tick.label,
            );
        }
        let label = shorten(x_label, 50)
            + if self.x.logarithmic {
                " (logarithmic)"
            } else {
                ""
            };
        svg.text(
            Font::PROSE,
            Anchor::Middle,
            origin + point(PLOT.x / 2.0, 41.0),
            &label,
        );
    }
}

fn draw_series(svg: &mut Markup, index: usize, line: &[Point], marked: &[Point]) {
    svg.push(format!(r#"<g class="series ink{}">"#, index % INKS));
    let corners: Vec<String> = line.iter().map(Point::to_string).collect();
    let (corners, dashes) = (corners.join(" "), DASHES[index % DASHES.len()]);
    svg.push(format!(
        r#"<polyline class="line" stroke-dasharray="{dashes}" points="{corners}"/>"#
    ));
    let filling = ["solid", "hollow"][index / MARKERS.len() % 2];
    for at in marked {
        svg.path(filling, format!("M{at}{}", MARKERS[index % MARKERS.len()]));
    }
    svg.push("</g>");
}
