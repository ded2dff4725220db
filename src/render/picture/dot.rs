//! A picture as DOT. All panels share one graph.

use std::collections::BTreeMap;
use std::io::{self, Write};

use super::content::PictureContent;
use crate::formats::dot_quote;
use crate::render::drawing::Highlight;
use crate::render::figure::{Figure, colour};
use crate::render::geometry::{Point, point};
use crate::render::layout;
use crate::render::svg::Font;
use crate::wording::shorten;
use crate::{NodeName, Progress};

/// How the highlights of one ink look.
struct DotInk {
    colour: &'static str,
    colour_name: &'static str,
    line_style: &'static str,
}

const INKS: [DotInk; 2] = [
    DotInk {
        colour: "#0b66c3",
        colour_name: "blue",
        line_style: "solid",
    },
    DotInk {
        colour: "#c8500a",
        colour_name: "orange",
        line_style: "dashed",
    },
];
/// Graphviz cannot read very long strings.
const MAX_NAME_LENGTH: usize = 200;
const MAX_PARAGRAPH_LENGTH: usize = 600;
const CAPTION_WIDTH: f64 = 560.0;
/// Up to this many nodes and edges, the nodes are pinned where the SVG has them.
const MAX_PINNED: usize = 600;
const INCHES_PER_UNIT: f64 = 1.7;

/// The directions in which a trail takes an edge.
#[derive(Clone, Copy, Default)]
struct WalkedDirections {
    forwards: bool,
    backwards: bool,
}

pub(super) fn write(picture: &PictureContent, out: &mut dyn Write) -> io::Result<()> {
    let figure = &picture.figure;
    let is_small = figure.nodes.len() + figure.edges.len() <= MAX_PINNED;
    let mut places = Vec::new();
    let engine = if figure.rooted {
        "dot, ordering=out"
    } else if !is_small {
        "sfdp, overlap=scale"
    } else if figure.edges.iter().any(|[a, b]| a.node == b.node) {
        // The other engines draw loops over edges.
        "dot, nodesep=0.7, ranksep=0.9"
    } else {
        places = layout::free(figure.nodes.len(), &figure.edges, &Progress::default())
            .map_err(io::Error::other)?;
        "neato, overlap=scale, splines=true"
    };
    let label = dot_quote(&caption(picture));
    writeln!(
        out,
        "graph {{\n  \
         graph [layout={engine}, fontname=Helvetica, pad=0.3, label={label}];\n  \
         node [shape=circle, style=filled, fontname=Helvetica];\n  \
         edge [ color=gray50, fontname=Helvetica, fontsize=11, labeldistance=1.6, labelangle=-38];"
    )?;
    let panels = picture.panels.iter();
    let highlights: Vec<&Highlight> = panels.flat_map(|panel| &panel.highlights).collect();
    write_nodes(figure, &highlights, &places, out)?;
    write_edges(figure, &highlights, out)?;
    writeln!(out, "}}")
}

/// Nodes are pinned to their `places`, if there are any.
fn write_nodes(
    figure: &Figure,
    highlights: &[&Highlight],
    places: &[Point],
    out: &mut dyn Write,
) -> io::Result<()> {
    for (index, node) in figure.nodes.iter().enumerate() {
        let mut label = figure.name(node, MAX_NAME_LENGTH);
        if figure.states_classes {
            label += &format!("\nc{}", node.class);
        }
        let label = dot_quote(&label);
        let fill = colour(node.class);
        write!(out, "  n{index} [label={label}, fillcolor=\"{fill}\"")?;
        if node.home {
            write!(out, ", shape=doublecircle")?;
        }
        if let Some(highlight) = highlights.iter().rfind(|it| it.start as usize == index) {
            let colour = INKS[highlight.ink].colour;
            write!(out, ", penwidth=3, color=\"{colour}\"")?;
        }
        if let Some(at) = places.get(index) {
            // Graphviz counts in inches, upwards.
            write!(out, ", pos=\"{}!\"", point(at.x, -at.y) * INCHES_PER_UNIT)?;
        }
        writeln!(out, "];")?;
    }
    Ok(())
}

fn write_edges(figure: &Figure, highlights: &[&Highlight], out: &mut dyn Write) -> io::Result<()> {
    // By the edge, and then the ink.
    let mut walked: BTreeMap<(usize, usize), WalkedDirections> = BTreeMap::new();
    for highlight in highlights {
        for crossing in &highlight.walk {
            let directions = walked.entry((crossing.edge, highlight.ink)).or_default();
            directions.forwards |= crossing.forwards;
            directions.backwards |= !crossing.forwards;
        }
    }
    for (edge, [from, to]) in figure.edges.iter().enumerate() {
        if from == to {
            let stub = format!("stub{edge}");
            writeln!(out, "  {stub} [shape=point];")?;
            writeln!(out, "  n{} -- {stub} [taillabel={}];", from.node, from.port)?;
            continue;
        }
        let link = format!("  n{} -- n{}", from.node, to.node);
        let walks = walked.range((edge, 0)..(edge + 1, 0));
        let mut styles = walks.map(|(&(_, ink), &directions)| walk_style(&INKS[ink], directions));
        write!(
            out,
            "{link} [taillabel={}, headlabel={}",
            from.port, to.port
        )?;
        if let Some(style) = styles.next() {
            write!(out, ", {style}")?;
        }
        writeln!(out, "];")?;
        // An edge that both trails take is drawn twice.
        for style in styles {
            writeln!(out, "{link} [{style}];")?;
        }
    }
    Ok(())
}

fn walk_style(ink: &DotInk, directions: WalkedDirections) -> String {
    let direction = match (directions.forwards, directions.backwards) {
        (true, true) => "both",
        (true, false) => "forward",
        (false, _) => "back",
    };
    format!(
        "dir={direction}, penwidth=3, color=\"{}\", style={}",
        ink.colour, ink.line_style
    )
}

fn caption(picture: &PictureContent) -> String {
    let mut paragraphs = vec![picture.title.clone()];
    paragraphs.extend(picture.caption.clone());
    for panel in &picture.panels {
        if let Some(heading) = &panel.heading {
            let ink = &INKS[panel.highlights[0].ink];
            paragraphs.push(format!(
                "{heading} ({}, {}).",
                ink.colour_name, ink.line_style
            ));
        }
    }
    if picture.figure.has_homes() {
        paragraphs.push(format!(
            "A double circle is an agent's home. {}",
            picture.key
        ));
    } else {
        paragraphs.push(picture.key.clone());
    }

    let mut caption = String::new();
    for paragraph in paragraphs {
        let text = shorten(
            &NodeName::from(&*paragraph).printable(),
            MAX_PARAGRAPH_LENGTH,
        );
        for line in Font::PROSE.wrap(&text, CAPTION_WIDTH) {
            caption.push('\n');
            caption += &line;
        }
    }
    caption
}
