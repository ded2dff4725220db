//! A picture as DOT. All panels share one graph.

use std::collections::BTreeMap;

use super::Picture;
use crate::NodeName;
use crate::formats::dot_quote;
use crate::render::figure::{Figure, colour};
use crate::render::geometry::point;
use crate::render::layout;
use crate::render::svg::{Font, shorten};

/// The colour and the line style of each ink that highlights use, and its name in the caption.
const INKS: [(&str, &str, &str); 2] =
    [("#0b66c3", "solid", "blue, solid"), ("#c8500a", "dashed", "orange, dashed")];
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
        let highlights = || self.panels.iter().flat_map(|panel| &panel.highlights);
        let starts: BTreeMap<usize, usize> = highlights().map(|it| (it.start as usize, it.ink)).collect();
        let mut walked: BTreeMap<usize, Vec<Walked>> = BTreeMap::new();
        for highlight in highlights() {
            for crossing in &highlight.walk {
                let walks = walked.entry(crossing.edge).or_default();
                let mut ways = walks.pop_if(|walk| walk.0 == highlight.ink).map_or([false; 2], |walk| walk.1);
                ways[usize::from(!crossing.forwards)] = true;
                walks.push((highlight.ink, ways));
            }
        }

        let Figure { nodes, edges, rooted, .. } = &self.figure;
        let (layout, places) = match nodes.len() + edges.len() {
            _ if *rooted => ("dot, ordering=out", Vec::new()),
            // The other engines draw loops over edges.
            ..=MOST_PINNED if edges.iter().any(|[a, b]| a.node == b.node) => {
                ("dot, nodesep=0.7, ranksep=0.9", Vec::new())
            }
            ..=MOST_PINNED => ("neato, overlap=scale, splines=true", layout::free(nodes.len(), edges)),
            _ => ("sfdp, overlap=scale", Vec::new()),
        };
        let mut dot = format!(
            "graph {{\n  graph [layout={layout}, fontname=Helvetica, pad=0.3, label={}];\n  \
             node [shape=circle, style=filled, fontname=Helvetica];\n  \
             edge [ color=gray50, fontname=Helvetica, fontsize=11, labeldistance=1.6, labelangle=-38];\n",
            dot_quote(&self.dot_caption())
        );
        for (node, look) in nodes.iter().enumerate() {
            let mut label = shorten(&look.name, LONGEST_NAME);
            if self.figure.states_classes {
                label += &format!("\nc{}", look.class);
            }
            let shape = if look.home { ", shape=doublecircle" } else { "" };
            let ring = starts.get(&node).map(|&ink| format!(", penwidth=3, color=\"{}\"", INKS[ink].0));
            // Graphviz counts in inches, upwards.
            let pin = places.get(node).map(|at| format!(", pos=\"{}!\"", point(at.x, -at.y) * 1.7));
            let (label, fill) = (dot_quote(&label), colour(look.class));
            let extras: String = [ring, pin].into_iter().flatten().collect();
            dot += &format!("  n{node} [label={label}, fillcolor=\"{fill}\"{shape}{extras}];\n");
        }
        for (edge, [from, to]) in edges.iter().enumerate() {
            if from == to {
                dot += &format!("  stub{edge} [shape=point];\n");
                dot += &format!("  n{} -- stub{edge} [taillabel={}];\n", from.node, from.port);
                continue;
            }
            let link = format!("  n{} -- n{} [", from.node, to.node);
            let walks = walked.get(&edge).map_or(&[][..], Vec::as_slice);
            let first = walks.first().map(|&walk| format!(", {}", walk_style(walk))).unwrap_or_default();
            dot += &format!("{link}taillabel={}, headlabel={}{first}];\n", from.port, to.port);
            // An edge that both trails take is drawn twice.
            for &walk in walks.iter().skip(1) {
                dot += &format!("{link}{}];\n", walk_style(walk));
            }
        }
        dot + "}\n"
    }

    fn dot_caption(&self) -> String {
        let headings = self.panels.iter().filter_map(|panel| {
            Some(format!("{} ({}).", panel.heading.as_ref()?, INKS[panel.highlights.first()?.ink].2))
        });
        let homes = self.figure.nodes.iter().any(|look| look.home);
        let key = format!("{}{}", if homes { "A double circle is an agent's home. " } else { "" }, self.key);
        let paragraphs =
            [self.title.clone()].into_iter().chain(self.caption.clone()).chain(headings).chain([key]);
        let lines = paragraphs.flat_map(|text| {
            Font::PROSE.wrap(&shorten(&NodeName::from(&*text).printable(), LONGEST_LINE), 560.0)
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
    format!("dir={direction}, penwidth=3, color=\"{}\", style={}", INKS[ink].0, INKS[ink].1)
}
