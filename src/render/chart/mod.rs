//! Line charts.

mod axis;

use axis::Axis;
pub use axis::Scale;

use super::geometry::{Point, point};
use super::svg::{Anchor, Font, MARGIN, Markup};
use crate::wording::shorten;

const PLOT_SIZE: Point = point(560.0, 320.0);
/// The space between the ends of the horizontal axis and the outermost points.
const INSET: f64 = 18.0;
const TEXT_WIDTH: f64 = PLOT_SIZE.x + 56.0;
/// The space for the ticks and the label of each axis.
const AXIS_ROOM: f64 = 64.0;
const LEGEND_LEADING: f64 = 22.0;
/// In the legend: the length of a series' line, and where its name begins.
const SAMPLE_LENGTH: f64 = 44.0;
const NAME_INDENT: f64 = 52.0;

/// Between larger values, differences might not be finite.
const MAX_VALUE: f64 = 1e300;
const MAX_NAME_LENGTH: usize = 60;
const MAX_LABEL_LENGTH: usize = 50;
const MAX_NOTE_LENGTH: usize = 300;

// The counts of inks, dashes and markers have no common factor, so that many series all differ.
const INKS: usize = 7;
const DASHES: [&str; 5] = ["none", "7 5", "1 5", "11 5 1 5", "3 4"];
const FILLINGS: [&str; 2] = ["solid", "hollow"];
const MARKERS: [&str; 4] = [
    "m-4.5,0a4.5,4.5 0 1 0 9,0a4.5,4.5 0 1 0-9,0z",
    "m-4,-4h8v8h-8z",
    "m0,-5.5l5.3,9.3h-10.6z",
    "m0,-5.7l5.7,5.7l-5.7,5.7l-5.7,-5.7z",
];

/// Named series of points, for [`chart`].
#[derive(Debug, Clone, PartialEq)]
pub struct Chart {
    title: String,
    x_label: String,
    y_label: String,
    scale: Scale,
    series: Vec<ChartSeries>,
    notes: Vec<String>,
}

#[derive(Debug, Clone, PartialEq)]
struct ChartSeries {
    name: String,
    points: Vec<Point>,
}

impl Chart {
    /// A chart with no series yet.
    pub fn new(title: &str, x_label: &str, y_label: &str, scale: Scale) -> Self {
        Self {
            title: title.to_owned(),
            x_label: x_label.to_owned(),
            y_label: y_label.to_owned(),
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
        let drawable = |&(x, y): &(f64, f64)| x.abs() <= MAX_VALUE && y.abs() <= MAX_VALUE;
        let mut points: Vec<Point> = points
            .into_iter()
            .filter(drawable)
            .map(|(x, y)| point(x, y))
            .collect();
        points.sort_by(|a, b| a.x.total_cmp(&b.x));
        self.series.push(ChartSeries {
            name: shorten(name, MAX_NAME_LENGTH),
            points,
        });
    }

    /// Adds a remark under the chart.
    pub fn add_note(&mut self, note: &str) {
        self.notes.push(shorten(note, MAX_NOTE_LENGTH));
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
    let points = chart.series.iter().flat_map(|series| &series.points);
    let (xs, ys): (Vec<f64>, Vec<f64>) = points.map(|at| (at.x, at.y)).unzip();
    let mut svg = Markup::default();
    let top = svg.title(TEXT_WIDTH, &chart.title) + 4.0;
    let top = svg.paragraph(Font::PROSE, point(MARGIN, top), PLOT_SIZE.x, &chart.y_label);
    let plot = PlotArea {
        corner: point(MARGIN + AXIS_ROOM, top + 18.0),
        x: Axis::horizontal(&xs, PLOT_SIZE.x - 2.0 * INSET),
        y: Axis::vertical(chart.scale, &ys),
    };
    plot.draw_axes(&mut svg, &chart.x_label);
    if xs.is_empty() {
        let middle = plot.corner + PLOT_SIZE * 0.5;
        svg.text(Font::PROSE, Anchor::Middle, middle, "no data");
    }

    let mut size = plot.corner + PLOT_SIZE + point(MARGIN, AXIS_ROOM);
    let mut legend = plot.corner + point(PLOT_SIZE.x + MARGIN, 4.0);
    for (index, series) in chart.series.iter().enumerate() {
        let points: Vec<Point> = series.points.iter().map(|&at| plot.place(at)).collect();
        draw_series(&mut svg, index, &points, &points);
        if !series.name.is_empty() {
            let right = draw_legend_line(&mut svg, index, &series.name, legend);
            legend.y += LEGEND_LEADING;
            size = point(size.x.max(right + MARGIN), size.y.max(legend.y));
        }
    }
    for note in &chart.notes {
        let corner = point(MARGIN, size.y - 6.0);
        size.y = svg.paragraph(Font::PROSE, corner, TEXT_WIDTH, note) + 12.0;
    }
    svg.into_document(size, &chart.title)
}

/// A sample of the series with this `index`, and its name. Returns the x of their right edge.
fn draw_legend_line(svg: &mut Markup, index: usize, name: &str, start: Point) -> f64 {
    let after = |distance: f64| start + point(distance, 0.0);
    let line = [start, after(SAMPLE_LENGTH)];
    draw_series(svg, index, &line, &[after(SAMPLE_LENGTH / 2.0)]);
    svg.text(Font::PROSE, Anchor::Start, after(NAME_INDENT), name);
    start.x + NAME_INDENT + Font::PROSE.width(name)
}

/// The rectangle that holds the data.
struct PlotArea {
    corner: Point,
    x: Axis,
    y: Axis,
}

impl PlotArea {
    fn across(&self, x: f64) -> f64 {
        self.corner.x + INSET + self.x.fraction(x) * (PLOT_SIZE.x - 2.0 * INSET)
    }

    fn down(&self, y: f64) -> f64 {
        self.corner.y + (1.0 - self.y.fraction(y)) * PLOT_SIZE.y
    }

    fn place(&self, data: Point) -> Point {
        point(self.across(data.x), self.down(data.y))
    }

    fn draw_axes(&self, svg: &mut Markup, x_label: &str) {
        let origin = self.corner + point(0.0, PLOT_SIZE.y);
        for tick in &self.y.ticks {
            let at = point(origin.x, self.down(tick.value));
            svg.path("grid", format!("M{at}h{}", PLOT_SIZE.x));
            svg.rich_text(Font::TICK, Anchor::End, at - point(8.0, 0.0), &tick.label);
        }
        svg.path("axis", format!("M{origin}h{}", PLOT_SIZE.x));
        for tick in &self.x.ticks {
            let at = point(self.across(tick.value), origin.y);
            svg.path("axis", format!("M{at}v5"));
            let below = at + point(0.0, 17.0);
            svg.rich_text(Font::TICK, Anchor::Middle, below, &tick.label);
        }
        let mut label = shorten(x_label, MAX_LABEL_LENGTH);
        if self.x.logarithmic {
            label += " (logarithmic)";
        }
        let below = origin + point(PLOT_SIZE.x / 2.0, 41.0);
        svg.text(Font::PROSE, Anchor::Middle, below, &label);
    }
}

fn draw_series(svg: &mut Markup, index: usize, line: &[Point], marked: &[Point]) {
    svg.push(format!(r#"<g class="series ink{}">"#, index % INKS));
    let corners: Vec<String> = line.iter().map(Point::to_string).collect();
    let corners = corners.join(" ");
    let dashes = DASHES[index % DASHES.len()];
    svg.push(format!(
        r#"<polyline class="line" stroke-dasharray="{dashes}" points="{corners}"/>"#
    ));
    let filling = FILLINGS[index / MARKERS.len() % FILLINGS.len()];
    for at in marked {
        svg.path(filling, format!("M{at}{}", MARKERS[index % MARKERS.len()]));
    }
    svg.end_group();
}
