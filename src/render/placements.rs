//! A sheet of placements: the graph once with its ports, and then a small picture for each orbit.

use std::collections::BTreeSet;

use super::drawing::{Drawing, Highlight};
use super::figure::Figure;
use super::geometry::{Point, point, tenths};
use super::prose::{MAX_NAME_LENGTH, in_prose, listed};
use super::svg::{Font, MARGIN, Markup};
use crate::eligibility::{Clause, Orbit, Placements};
use crate::view::{MarkedGraph, Quotient};
use crate::wording::{counted, shorten};
use crate::{Error, Network, NodeName, Progress, Result};

const MAX_PICTURES: u64 = 1_000;
/// The most nodes and edges in all small pictures together, each of which takes some 300 bytes.
const MAX_NODES_AND_EDGES: u64 = 100_000;
/// Each picture repeats the names in its tooltips.
const MAX_NAME_BYTES: u64 = 10_000_000;

/// The sheet is at least so wide, and takes as many columns as fit into [`FULL_WIDTH`].
const MIN_WIDTH: f64 = 560.0;
const FULL_WIDTH: f64 = 1_100.0;
/// A card has room for this much text, however narrow its picture.
const MIN_TEXT_WIDTH: f64 = 164.0;
const PADDING: f64 = 10.0;
const GUTTER: f64 = 12.0;
const MAX_LINES_OF_NAMES: usize = 8;

/// The scale at which names can still be read, and the largest picture that takes it.
const SCALE_WITH_NAMES: f64 = 0.62;
const MAX_SIDE_WITH_NAMES: f64 = 280.0;
/// Any other picture leaves the names to the large one, and has this size if its homes can be made
/// out.
const SIDE_WITHOUT_NAMES: f64 = 220.0;
const MIN_SCALE: f64 = 0.2;

const ELIGIBLE_INK: usize = 2;
const NOT_ELIGIBLE_INK: usize = 5;

/// The rest of `placements` as an SVG document: a small picture of each orbit with its verdict, all
/// in one layout. The bytes are the same on every machine.
///
/// # Errors
///
/// [`ErrorKind::Limit`](crate::ErrorKind::Limit) if the sheet would be too large, and any error of
/// the list.
pub fn placement_sheet(placements: Placements) -> Result<String> {
    let network = placements.network().clone();
    check_size(&network, placements.orbit_count())?;
    let marked = MarkedGraph {
        network: &network,
        homes: &[],
        description: None,
    };
    let figure = Figure::with_classes(marked, &Quotient::of_views(marked));
    let drawing = Drawing::new(&figure, &Progress::default())?;
    let automorphisms = placements.automorphism_count();
    let orbits: Vec<Orbit> = placements.collect::<Result<_>>()?;
    let sections: Vec<&[Orbit]> = orbits
        .chunk_by(|a, b| a.homes.len() == b.homes.len())
        .collect();

    let longest_section = sections.iter().map(|section| section.len()).max();
    let mut sheet = PlacementSheet::new(&network, &drawing, longest_section.unwrap_or(1));
    let nodes = counted(figure.nodes.len(), "node");
    let title = format!("Placements on a graph of {nodes}");
    sheet.paragraph(Font::TITLE, &title);
    sheet.paragraph(Font::PROSE, &caption(automorphisms));
    sheet.whole_graph();
    sheet.key(&figure, &orbits);
    for section in sections {
        sheet.section(section);
    }
    let size = point(sheet.width + 2.0 * MARGIN, sheet.y + MARGIN - GUTTER);
    Ok(sheet.svg.into_document(size, &title))
}

fn check_size(network: &Network, pictures: u64) -> Result<()> {
    let size = pictures.saturating_mul((network.node_count() + network.edge_count()) as u64);
    let name_lengths = network.names().iter().map(|name| name.to_string().len());
    let name_bytes = pictures.saturating_mul(name_lengths.sum::<usize>() as u64);
    let excess = if pictures > MAX_PICTURES {
        format!("{pictures} pictures, past the limit of {MAX_PICTURES}")
    } else if size > MAX_NODES_AND_EDGES {
        format!("{size} nodes and edges in its pictures, past the limit of {MAX_NODES_AND_EDGES}")
    } else if name_bytes > MAX_NAME_BYTES {
        format!("{name_bytes} bytes of names in its pictures, past the limit of {MAX_NAME_BYTES}")
    } else {
        return Ok(());
    };
    Err(Error::limit(format!(
        "the sheet would have {excess}; choose another --count, or list the placements with --to \
         table"
    )))
}

struct PlacementSheet<'a> {
    network: &'a Network,
    drawing: &'a Drawing<'a>,
    /// Whether some name has a space or a comma.
    has_phrases_as_names: bool,
    /// The scale of the small pictures.
    scale: f64,
    card_width: f64,
    columns: usize,
    width: f64,
    svg: Markup,
    /// The lower edge of what is drawn so far.
    y: f64,
}

impl<'a> PlacementSheet<'a> {
    fn new(network: &'a Network, drawing: &'a Drawing<'a>, max_columns: usize) -> Self {
        let (_, size) = drawing.frame();
        let side = size.x.max(size.y);
        let shows_names = side * SCALE_WITH_NAMES <= MAX_SIDE_WITH_NAMES;
        let scale = if shows_names {
            SCALE_WITH_NAMES
        } else {
            // In whole hundredths, which print short.
            ((100.0 * SIDE_WITHOUT_NAMES / side).floor() / 100.0).max(MIN_SCALE)
        };
        let card_width = (size.x * scale).max(MIN_TEXT_WIDTH).ceil() + 2.0 * PADDING;
        let fitting = (FULL_WIDTH.max(size.x) + GUTTER) / (card_width + GUTTER);
        let columns = (fitting as usize).clamp(1, max_columns);
        let width = (columns as f64 * (card_width + GUTTER) - GUTTER)
            .max(size.x)
            .max(MIN_WIDTH);
        let mut svg = Markup::default();
        svg.push(style(scale, shows_names));
        let is_phrase = |name: &NodeName| name.to_string().contains([' ', ',']);
        Self {
            network,
            drawing,
            has_phrases_as_names: network.names().iter().any(is_phrase),
            scale,
            card_width,
            columns,
            width,
            svg,
            y: MARGIN - 10.0,
        }
    }

    fn paragraph(&mut self, font: Font, text: &str) {
        let corner = point(MARGIN, self.y + 4.0);
        let width = self.width.min(FULL_WIDTH);
        self.y = self.svg.paragraph(font, corner, width, text);
    }

    fn whole_graph(&mut self) {
        let (_, size) = self.drawing.frame();
        let corner = point(MARGIN + (self.width - size.x) / 2.0, self.y + PADDING);
        self.drawing.paint_panel(&mut self.svg, corner, &[]);
        self.y += size.y + PADDING;
    }

    /// What the large picture shows, and what the cards of `orbits` say.
    fn key(&mut self, figure: &Figure, orbits: &[Orbit]) {
        let key = format!("Numbers on edges are ports. {}", figure.colour_key("view"));
        self.paragraph(Font::NOTE, &key);
        if let Some(shortcomings) = self.drawing.shortcomings() {
            self.paragraph(Font::NOTE, &shortcomings);
        }
        let reasons: BTreeSet<_> = orbits
            .iter()
            .map(|orbit| reason(orbit.decided_by))
            .collect();
        for (name, meaning) in reasons {
            self.paragraph(Font::NOTE, &format!("“{name}”: {meaning}."));
        }
    }

    /// The orbits of one number of agents, under their totals.
    fn section(&mut self, orbits: &[Orbit]) {
        let all: u64 = orbits.iter().map(|orbit| orbit.size).sum();
        let eligible_orbits = orbits.iter().filter(|orbit| orbit.eligible);
        let eligible: u64 = eligible_orbits.map(|orbit| orbit.size).sum();
        let agents = counted(orbits[0].homes.len(), "agent");
        let heading = format!(
            "{agents}: {eligible} of {} eligible",
            counted(all, "placement")
        );
        self.y += GUTTER;
        self.paragraph(Font::TITLE, &heading);
        self.y += 6.0;
        for row in orbits.chunks(self.columns) {
            self.row(row);
        }
    }

    fn row(&mut self, orbits: &[Orbit]) {
        let top = self.y;
        let width = self.card_width;
        let left = |column: usize| MARGIN + column as f64 * (width + GUTTER);
        // The frames lie behind the cards, but only the cards tell how tall the row is.
        let mut cards = Markup::default();
        let mut bottom = top;
        for (column, orbit) in orbits.iter().enumerate() {
            bottom = bottom.max(self.card(&mut cards, orbit, point(left(column), top)));
        }
        bottom += PADDING;
        for (column, orbit) in orbits.iter().enumerate() {
            let class = if orbit.eligible {
                format!("eligible ink{ELIGIBLE_INK}")
            } else {
                "grid".to_owned()
            };
            self.svg.push(format!(
                r#"<rect class="{class}" x="{}" y="{}" width="{width}" height="{}" rx="8"/>"#,
                tenths(left(column)),
                tenths(top),
                tenths(bottom - top)
            ));
        }
        self.svg.push(cards.0.trim_end());
        self.y = bottom + GUTTER;
    }

    /// One orbit below `corner`. Returns the y of its lower edge.
    fn card(&self, svg: &mut Markup, orbit: &Orbit, corner: Point) -> f64 {
        let (verdict, ink) = if orbit.eligible {
            ("Eligible", ELIGIBLE_INK)
        } else {
            ("Not eligible", NOT_ELIGIBLE_INK)
        };
        let scale = self.scale;
        let (origin, size) = self.drawing.frame();
        let size = size * scale;
        let shift = corner + point((self.card_width - size.x) / 2.0, PADDING) - origin * scale;
        let ring = |&home: &u32| Highlight::node(home, ink);
        let rings: Vec<Highlight> = orbit.homes.iter().map(ring).collect();
        svg.push(r#"<g class="orbit">"#);
        svg.push(format!(
            r#"<g class="miniature" transform="translate({shift}) scale({scale})">"#
        ));
        self.drawing.paint(svg, &rings);
        svg.end_group();

        let left = corner.x + PADDING;
        let width = self.card_width - 2.0 * PADDING;
        let (clause, _) = reason(orbit.decided_by);
        let mut y = corner.y + size.y + PADDING + 2.0;
        svg.begin_ink(ink);
        y = svg.centred(Font::HEADING, point(left, y), width, verdict);
        y = svg.centred(Font::TICK, point(left, y), width, clause);
        svg.end_group();
        let placements = counted(orbit.size, "placement");
        y = svg.centred(Font::NOTE, point(left, y), width, &placements);
        for note in self.homes_in_words(orbit, width) {
            y = svg.centred(Font::NOTE, point(left, y), width, &note);
        }
        svg.end_group();
        y
    }

    /// The homes in a sentence, or one to a line where a sentence would blur the ends of their
    /// names.
    fn homes_in_words(&self, orbit: &Orbit, width: f64) -> Vec<String> {
        let name = |&home: &u32| fitted(self.network.name(home), width);
        let mut names: Vec<String> = orbit.homes.iter().map(name).collect();
        if !self.has_phrases_as_names {
            return vec![format!("at {}", listed(names.into_iter()))];
        }
        if names.len() > MAX_LINES_OF_NAMES {
            let others = names.drain(MAX_LINES_OF_NAMES - 1..).count();
            names.push(format!("and {others} more"));
        }
        names
    }
}

fn caption(automorphisms: u64) -> String {
    let symmetry = if automorphisms == 1 {
        "No automorphism but the identity keeps the ports, so each placement has its own picture."
            .to_owned()
    } else {
        format!(
            "The graph has {automorphisms} automorphisms that keep the ports. Each small picture \
             stands for all the placements that they map it to."
        )
    };
    format!("{symmetry} A thick ring marks an agent's home.")
}

/// What a card calls `clause`, and what that means.
fn reason(clause: Clause) -> (&'static str, &'static str) {
    match clause {
        Clause::OneAgent => ("one agent", "a single agent elects itself"),
        Clause::DifferentViews => (
            "different views",
            "one agent can walk a trail that another cannot",
        ),
        Clause::Palindrome => (
            "palindrome",
            "a trail that reads the same backwards leads one agent to a home and another to an \
             empty node",
        ),
        Clause::Twins => (
            "twins",
            "every trail leads two agents both to a home, or neither",
        ),
        Clause::NoPalindrome => (
            "no palindrome",
            "all agents have the same view, and no palindrome tells them apart",
        ),
    }
}

/// Small pictures leave the ports to the large one. Their edges and rings do not shrink with them.
fn style(scale: f64, shows_names: bool) -> String {
    let names = if shows_names {
        ""
    } else {
        ", .miniature .name"
    };
    format!(
        "<style>\n\
         .miniature .spot, .miniature .port, .miniature .class{names} {{ display: none; }}\n\
         .anelect .miniature .edge {{ stroke-width: {}; }}\n\
         .anelect .miniature .halo {{ fill: currentColor; stroke-width: {}; }}\n\
         .anelect .eligible {{ fill: currentColor; fill-opacity: 0.07; stroke: currentColor; }}\n\
         </style>",
        tenths(1.2 / scale),
        tenths(3.5 / scale)
    )
}

/// `name` for a note of `width`, shortened if it would not fit on a line with a comma.
fn fitted(name: &NodeName, width: f64) -> String {
    let whole = name.printable();
    let mut forms = (1..=MAX_NAME_LENGTH)
        .rev()
        .map(|length| shorten(&whole, length));
    let fitting = forms.find(|form| Font::NOTE.width(form) + Font::NOTE.width(",") <= width);
    in_prose(&fitting.unwrap_or_default().into())
}
