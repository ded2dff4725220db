//! A picture as SVG: the title and caption, the panels, and the key.

use super::content::{Panel, PictureContent};
use crate::render::drawing::{Drawing, badge};
use crate::render::geometry::{Point, point};
use crate::render::svg::{Anchor, Font, MARGIN, Markup};
use crate::wording::shorten;
use crate::{Progress, Result};

/// The least width of a panel that has its row to itself, and of one that shares it.
const MIN_WIDTH_ALONE: f64 = 440.0;
const MIN_WIDTH_IN_ROW: f64 = 320.0;
const MAX_TEXT_WIDTH: f64 = 900.0;
/// Panels are stacked if one is wider than this and far wider than tall.
const STACKED_FROM: f64 = 420.0;
const GUTTER: f64 = 28.0;
const MAX_CAPTION_LENGTH: usize = 1_500;

pub(super) fn document(picture: &PictureContent) -> Result<String> {
    let drawing = Drawing::new(&picture.figure, &Progress::default())?;
    let (_, size) = drawing.frame();
    let is_stacked = size.x > STACKED_FROM && size.x > 1.5 * size.y;
    let columns = if is_stacked { 1 } else { picture.panels.len() };
    let panel_width = match columns {
        1 => size.x.max(MIN_WIDTH_ALONE),
        _ => size.x.max(MIN_WIDTH_IN_ROW),
    };
    let width = columns as f64 * (panel_width + GUTTER) - GUTTER;
    let text_width = width.min(MAX_TEXT_WIDTH);

    let mut svg = Markup::default();
    let mut y = svg.title(text_width, &picture.title);
    if let Some(caption) = &picture.caption {
        let caption = shorten(caption, MAX_CAPTION_LENGTH);
        y = svg.paragraph(Font::PROSE, point(MARGIN, y + 4.0), text_width, &caption);
    }
    for row in picture.panels.chunks(columns) {
        y = draw_row(&mut svg, &drawing, row, panel_width, y + 16.0);
    }
    y += 12.0;
    if picture.figure.has_homes() {
        draw_symbols(&mut svg, picture, point(MARGIN + 10.0, y + 10.0));
        y += 26.0;
    }
    y = svg.paragraph(Font::NOTE, point(MARGIN, y), text_width, &picture.key);
    if let Some(shortcomings) = drawing.shortcomings() {
        y = svg.paragraph(Font::NOTE, point(MARGIN, y), text_width, &shortcomings);
    }
    let size = point(width + 2.0 * MARGIN, y + MARGIN - 6.0);
    Ok(svg.into_document(size, &picture.title))
}

/// Panels of `width` side by side, under their headings. Returns the y of their lower edge.
fn draw_row(svg: &mut Markup, drawing: &Drawing<'_>, row: &[Panel], width: f64, top: f64) -> f64 {
    let left = |column: usize| MARGIN + column as f64 * (width + GUTTER);
    let mut y = top;
    for (column, panel) in row.iter().enumerate() {
        if let Some(heading) = &panel.heading {
            svg.begin_ink(panel.highlights[0].ink);
            let bottom = svg.centred(Font::HEADING, point(left(column), top), width, heading);
            svg.end_group();
            y = y.max(bottom + 4.0);
        }
    }
    let (_, size) = drawing.frame();
    for (column, panel) in row.iter().enumerate() {
        let corner = point(left(column) + (width - size.x) / 2.0, y);
        drawing.paint_panel(svg, corner, &panel.highlights);
    }
    y + size.y
}

/// The signs that the picture uses, in a row that begins `at` the centre of the first.
fn draw_symbols(svg: &mut Markup, picture: &PictureContent, mut at: Point) {
    badge(svg, at);
    at = explain_symbol(svg, at, "an agent's home");
    if picture.panels.len() > 1 {
        svg.circle("halo small", at, 8.0);
        at = explain_symbol(svg, at, "start of the trail");
        svg.circle("halo small end", at, 8.0);
        explain_symbol(svg, at, "where it stops");
    }
}

/// Writes `meaning` beside the sign `at` a point. Returns the place of the next sign.
fn explain_symbol(svg: &mut Markup, at: Point, meaning: &str) -> Point {
    svg.text(Font::NOTE, Anchor::Start, at + point(15.0, 0.0), meaning);
    at + point(Font::NOTE.width(meaning) + 40.0, 0.0)
}
