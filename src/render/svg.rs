//! What every SVG document shares: the frame, the style sheet and text.

use super::geometry::{Point, point, tenths};
use crate::NodeName;
use crate::formats::xml_escape;

pub(super) const STYLE: &str = include_str!("svg.css");

/// The space between the frame and what it holds.
pub(super) const MARGIN: f64 = 24.0;
/// A larger document asks to be shown scaled down, since viewers refuse huge bitmaps.
const MAX_SIDE: f64 = 10_000.0;

/// In font sizes: from the middle of a line to its baseline, and from one line to the next.
const BASELINE_DROP: f64 = 0.35;
const LINE_HEIGHT: f64 = 1.4;

/// A kind of text: its class in the style sheet, and the font size that the class sets.
#[derive(Debug, Clone, Copy)]
pub(super) struct Font {
    class: &'static str,
    pub(super) size: f64,
}

impl Font {
    pub(super) const TITLE: Self = Self::new("title", 18.0);
    pub(super) const PROSE: Self = Self::new("prose", 14.0);
    pub(super) const TICK: Self = Self::new("tick", 13.0);
    pub(super) const HEADING: Self = Self::new("heading", 14.0);
    pub(super) const NOTE: Self = Self::new("note", 12.0);
    pub(super) const NAME: Self = Self::new("name", 15.0);
    pub(super) const CLASS: Self = Self::new("class", 10.0);
    pub(super) const PORT: Self = Self::new("port", 12.0);

    const fn new(class: &'static str, size: f64) -> Self {
        Self { class, size }
    }

    /// An estimate from above: the reader's fonts are unknown.
    pub(super) fn width(self, text: &str) -> f64 {
        let ems = |c: char| match c {
            ' ' | '.' | ',' | ':' | ';' | '(' | ')' | '\'' | 'i' | 'j' | 'l' | 'f' | 't' | 'r' => {
                0.38
            }
            'm' | 'w' | 'M' | 'W' | '%' | '@' => 1.0,
            'A'..='Z' | '&' | '<' | '>' => 0.76,
            '\0'..='\u{2e7f}' => 0.63,
            _ => 1.1,
        };
        text.chars().map(ems).sum::<f64>() * self.size
    }

    /// `text` in lines of at max_length `width`, but for longer words.
    pub(super) fn wrap(self, text: &str, width: f64) -> Vec<String> {
        let mut lines: Vec<String> = Vec::new();
        for word in text.split(' ') {
            match lines.last_mut() {
                Some(line) if self.width(line) + self.width(" ") + self.width(word) <= width => {
                    line.push(' ');
                    line.push_str(word);
                }
                _ => lines.push(word.to_owned()),
            }
        }
        lines
    }
}

/// Which part of a line of text stands at its position.
#[derive(Debug, Clone, Copy)]
pub(super) enum Anchor {
    Start,
    Middle,
    End,
}

/// SVG elements, one to a line.
#[derive(Debug, Default)]
pub(super) struct Markup(pub(super) String);

impl Markup {
    /// Appends elements in which all text is already escaped.
    pub(super) fn push(&mut self, elements: impl AsRef<str>) {
        self.0.push_str(elements.as_ref());
        self.0.push('\n');
    }

    /// Opens a group whose elements have the colour with this number.
    pub(super) fn begin_ink(&mut self, ink: usize) {
        self.push(format!(r#"<g class="ink{ink}">"#));
    }

    pub(super) fn end_group(&mut self) {
        self.push("</g>");
    }

    pub(super) fn path(&mut self, class: &str, data: impl AsRef<str>) {
        self.push(format!(r#"<path class="{class}" d="{}"/>"#, data.as_ref()));
    }

    pub(super) fn circle(&mut self, class: &str, centre: Point, radius: f64) {
        let x = tenths(centre.x);
        let y = tenths(centre.y);
        self.push(format!(
            r#"<circle class="{class}" cx="{x}" cy="{y}" r="{radius}"/>"#
        ));
    }

    /// One line of plain text, centred vertically on `at`.
    pub(super) fn text(&mut self, font: Font, anchor: Anchor, at: Point, text: &str) {
        self.rich_text(font, anchor, at, &escape(text));
    }

    /// Like [`Self::text`], for content that is already markup.
    pub(super) fn rich_text(&mut self, font: Font, anchor: Anchor, at: Point, content: &str) {
        let anchor = match anchor {
            Anchor::Start => "",
            Anchor::Middle => r#" text-anchor="middle""#,
            Anchor::End => r#" text-anchor="end""#,
        };
        let x = tenths(at.x);
        // Not every viewer knows `dominant-baseline`.
        let y = tenths(at.y + BASELINE_DROP * font.size);
        self.push(format!(
            r#"<text class="{}" x="{x}" y="{y}"{anchor}>{content}</text>"#,
            font.class
        ));
    }

    /// Wrapped text below `corner`. Returns the y of its lower edge.
    pub(super) fn paragraph(&mut self, font: Font, corner: Point, width: f64, text: &str) -> f64 {
        self.lines(font, Anchor::Start, corner, &font.wrap(text, width))
    }

    /// The title of a document. Returns the y of its lower edge.
    pub(super) fn title(&mut self, width: f64, text: &str) -> f64 {
        self.paragraph(Font::TITLE, point(MARGIN, MARGIN - 6.0), width, text)
    }

    /// Like [`Self::paragraph`], with each line in the middle of `width`.
    pub(super) fn centred(&mut self, font: Font, corner: Point, width: f64, text: &str) -> f64 {
        let middle = corner + point(width / 2.0, 0.0);
        self.lines(font, Anchor::Middle, middle, &font.wrap(text, width))
    }

    fn lines(&mut self, font: Font, anchor: Anchor, top: Point, lines: &[String]) -> f64 {
        let leading = LINE_HEIGHT * font.size;
        let mut y = top.y;
        for line in lines {
            self.text(font, anchor, point(top.x, y + leading / 2.0), line);
            y += leading;
        }
        y
    }

    /// A whole document. It brings its own background, so it is legible on any page.
    pub(super) fn into_document(self, size: Point, title: &str) -> String {
        let width = size.x.ceil();
        let height = size.y.ceil();
        let title = escape(title);
        let shown = point(width, height) * (MAX_SIDE / width.max(height)).min(1.0);
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" class=\"anelect\" \
             width=\"{}\" height=\"{}\" viewBox=\"0 0 {width} {height}\" role=\"img\">\n\
             <title>{title}</title>\n\
             <style>\n{STYLE}</style>\n\
             <rect class=\"paper\" x=\".5\" y=\".5\" width=\"{}\" height=\"{}\" rx=\"10\"/>\n\
             {}</svg>\n",
            shown.x.round(),
            shown.y.round(),
            width - 1.0,
            height - 1.0,
            self.0
        )
    }
}

/// `text` as XML or HTML character data, with control characters spelt out.
pub(super) fn escape(text: &str) -> String {
    xml_escape(&NodeName::from(text).printable())
}
