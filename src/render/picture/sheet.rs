//! A picture as SVG: the title and caption, the panels, and the key.

use super::Picture;
use crate::Result;
use crate::render::drawing::{Drawing, badge};
use crate::render::geometry::{Point, point};
use crate::render::svg::{Anchor, Font, MARGIN, Markup, shorten};

/// The bounds on the width of the text.
const NARROWEST: f64 = 440.0;
const WIDEST: f64 = 900.0;
/// Panels are stacked if one is wider than this and far wider than tall.
const STACKED_FROM: f64 = 420.0;
const GUTTER: f64 = 28.0;
const LONGEST_CAPTION: usize = 1_500;

impl Picture {
    /// The picture as an SVG document, the same bytes on every machine.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Limit`](crate::ErrorKind::Limit) if the graph is too large to lay out.
    pub fn svg(&self) -> Result<String> {
        let drawing = Drawing::new(&self.figure)?;
        let (corner, size) = drawing.frame();
        let stacked = size.x > STACKED_FROM && size.x > 1.5 * size.y;
        let columns = if stacked { 1 } else { self.panels.len() };
        let cell = size.x.max(if columns > 1 { 320.0 } else { NARROWEST });
        let width = columns as f64 * (cell + GUTTER) - GUTTER;
        let measure = width.min(WIDEST);

        let mut svg = Markup::default();
        let mut y = svg.paragraph(
            Font::TITLE,
            point(MARGIN, MARGIN - 6.0),
            measure,
            &self.title,
        );
        for paragraph in &self.caption {
            y = svg.paragraph(
                Font::PROSE,
                point(MARGIN, y + 4.0),
                measure,
                &shorten(paragraph, LONGEST_CAPTION),
            );
        }
        for row in self.panels.chunks(columns) {
            let left = |column: usize| MARGIN + column as f64 * (cell + GUTTER);
            let top = y + 16.0;
            y = top;
            for (column, panel) in row.iter().enumerate() {
                if let Some(heading) = &panel.heading {
                    svg.push(format!(r#"<g class="ink{}">"#, panel.highlights[0].ink));
                    y = y.max(
                        svg.centred(Font::HEADING, point(left(column), top), cell, heading) + 4.0,
                    );
                    svg.push("</g>");
                }
            }
            for (column, panel) in row.iter().enumerate() {
                let shift = point(left(column) + (cell - size.x) / 2.0, y) - corner;
                svg.push(format!(
                    r#"<g class="panel" transform="translate({shift})">"#
                ));
                drawing.paint(&mut svg, &panel.highlights);
                svg.push("</g>");
            }
            y += size.y;
        }
        y = self.draw_symbols(&mut svg, point(MARGIN, y + 12.0));
        for note in [Some(self.key.clone()), drawing.shortcomings()]
            .into_iter()
            .flatten()
        {
            y = svg.paragraph(Font::NOTE, point(MARGIN, y), measure, &note);
        }
        Ok(svg.into_document(point(width + 2.0 * MARGIN, y + MARGIN - 6.0), &self.title))
    }

    /// The signs that the picture uses, in a row below `corner`. Returns the y of its lower edge.
    fn draw_symbols(&self, svg: &mut Markup, corner: Point) -> f64 {
        let mut at = corner + point(10.0, 10.0);
        let mut explain = |svg: &mut Markup, meaning: &str, draw: &dyn Fn(&mut Markup, Point)| {
            draw(svg, at);
            svg.text(Font::NOTE, Anchor::Start, at + point(15.0, 0.0), meaning);
            at.x += Font::NOTE.width(meaning) + 40.0;
        };
        if !self.figure.nodes.iter().any(|look| look.home) {
            return corner.y;
        }
        explain(svg, "an agent's home", &badge);
        if self.panels.len() > 1 {
            explain(svg, "start of the trail", &|svg, at| {
                svg.circle("halo small", at, 8.0)
            });
            explain(svg, "where it stops", &|svg, at| {
                svg.circle("halo small end", at, 8.0)
            });
        }
        corner.y + 26.0
    }
}
