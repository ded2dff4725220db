//! A picture as DOT. All panels share one graph.

use std::collections::BTreeMap;
use std::io::{self, Write};

use super::Picture;
use crate::NodeName;
use crate::formats::dot_quote;
use crate::render::figure::{Crossing, Figure, colour};
use crate::render::geometry::point;
use crate::render::layout;
use crate::render::svg::{Font, shorten};

/// The colour and the line style of each ink that highlights use, and its name in the caption.
const INKS: [(&str, &str, &str); 2] = [
    ("#0b66c3", "solid", "blue, solid"),
    ("#c8500a", "dashed", "orange, dashed"),
];
/// Graphviz cannot read very long strings.
const LONGEST_NAME: usize = 200;
const LONGEST_LINE: usize = 600;
/// Up to this many nodes and edges, the nodes are pinned where the SVG has them.
const MOST_PINNED: usize = 600;

/// The ink of an edge that is walked, and whether that is forwards and backwards.
type Walked = (usize, [bool; 2]);

impl Picture {
    /// The picture in Graphviz's language, at any size.
    pub fn dot(&self) -> String {
        let mut dot = Vec::new();
        self.write_dot(&mut dot).expect("a vector takes any bytes");
        String::from_utf8(dot).expect("DOT is written from strings")
    }

    /// Writes [`Self::dot`] line by line, for a graph whose text is too large to hold.
    pub fn write_dot(&self, out: &mut dyn Write) -> io::Result<()> {
        let highlights = || self.panels.iter().flat_map(|panel| &panel.highlights);
        let starts: BTreeMap<usize, usize> =
            highlights().map(|it| (it.start as usize, it.ink)).collect();
        let crossings =
            highlights().flat_map(|it| it.walk.iter().map(|crossing| (crossing, it.ink)));
        let mut crossings: Vec<(&Crossing, usize)> = crossings.collect();
        crossings.sort_unstable_by_key(|&(crossing, ink)| (crossing.edge, ink));
        let mut walked = crossings
            .chunk_by(|a, b| (a.0.edge, a.1) == (b.0.edge, b.1))
            .peekable();

        let Figure {
            nodes,
            edges,
            rooted,
            ..
        } = &self.figure;
        let (layout, places) = match nodes.len() + edges.len() {
            _ if *rooted => ("dot, ordering=out", Vec::new()),
            // The other engines draw loops over edges.
            ..=MOST_PINNED if edges.iter().any(|[a, b]| a.node == b.node) => {
                ("dot, nodesep=0.7, ranksep=0.9", Vec::new())
            }
            ..=MOST_PINNED => (
                "neato, overlap=scale, splines=true",
                layout::free(nodes.len(), edges),
            ),
            _ => ("sfdp, overlap=scale", Vec::new()),
        };
        write!(
            out,
            "graph {{\n  graph [layout={layout}, fontname=Helvetica, pad=0.3, label={}];\n  \
             node [shape=circle, style=filled, fontname=Helvetica];\n  \
             edge [ color=gray50, fontname=Helvetica, fontsize=11, labeldistance=1.6, labelangle=-38];\n",
            dot_quote(&self.dot_caption())
        )?;
        for (node, look) in nodes.iter().enumerate() {
            let mut label = self.figure.name(look, LONGEST_NAME);
            if self.figure.states_classes {
                label += &format!("\nc{}", look.class);
            }
            let shape = if look.home {
                ", shape=doublecircle"
            } else {
                ""
            };
            let ring = starts
                .get(&node)
                .map(|&ink| format!(", penwidth=3, color=\"{}\"", INKS[ink].0));
            // Graphviz counts in inches, upwards.
            let pin = places
                .get(node)
                .map(|at| format!(", pos=\"{}!\"", point(at.x, -at.y) * 1.7));
            let (label, fill) = (dot_quote(&label), colour(look.class));
            let extras: String = [ring, pin].into_iter().flatten().collect();
            writeln!(
                out,
                "  n{node} [label={label}, fillcolor=\"{fill}\"{shape}{extras}];"
            )?;
        }
        for (edge, [from, to]) in edges.iter().enumerate() {
            let walk = |crossings: &[(&Crossing, usize)]| {
                (
                    crossings[0].1,
                    [true, false].map(|way| crossings.iter().any(|it| it.0.forwards == way)),
                )
            };
            let walks: Vec<Walked> =
                std::iter::from_fn(|| walked.next_if(|it| it[0].0.edge == edge))
                    .map(walk)
                    .collect();
            if from == to {
                writeln!(out, "  stub{edge} [shape=point];")?;
                writeln!(
                    out,
                    "  n{} -- stub{edge} [taillabel={}];",
                    from.node, from.port
                )?;
                continue;
            }
            let link = format!("  n{} -- n{} [", from.node, to.node);
            let first = walks
                .first()
                .map(|&walk| format!(", {}", walk_style(walk)))
                .unwrap_or_default();
            writeln!(
                out,
                "{link}taillabel={}, headlabel={}{first}];",
                from.port, to.port
            )?;
            // An edge that both trails take is drawn twice.
            for &walk in walks.iter().skip(1) {
                writeln!(out, "{link}{}];", walk_style(walk))?;
            }
        }
        writeln!(out, "}}")
    }

    fn dot_caption(&self) -> String {
        let headings = self.panels.iter().filter_map(|panel| {
            Some(format!(
                "{} ({}).",
                panel.heading.as_ref()?,
                INKS[panel.highlights.first()?.ink].2
            ))
        });
        let homes = self.figure.nodes.iter().any(|look| look.home);
        let key = format!(
            "{}{}",
            if homes {
                "A double circle is an agent's home. "
            } else {
                ""
            },
            self.key
        );
        let paragraphs = [self.title.clone()]
            .into_iter()
            .chain(self.caption.clone())
            .chain(headings)
            .chain([key]);
        let lines = paragraphs.flat_map(|text| {
            Font::PROSE.wrap(
                &shorten(&NodeName::from(&*text).printable(), LONGEST_LINE),
                560.0,
            )
        });
        lines.fold(String::new(), |caption, line| caption + "\n" + &line)
    }
}

fn walk_style((ink, ways): Walked) -> String {
    let direction = match ways {
        [true, true] => "both",
        [true, false] => "forward",
        _ => "back",
    };
    format!(
        "dir={direction}, penwidth=3, color=\"{}\", style={}",
        INKS[ink].0, INKS[ink].1
    )
}
