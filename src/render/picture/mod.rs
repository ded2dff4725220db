//! Captioned pictures of a configuration, its quotient, its views and the evidence for its verdict.

mod dot;
mod evidence;
mod sheet;

use super::drawing::Highlight;
use super::figure::{Figure, Look};
use super::prose::{in_prose, listed};
use crate::graph::End;
use crate::view::{MarkedGraph, Quotient, View, ViewNode};
use crate::wording::counted;

/// The most classes of a quotient whose nodes the caption lists.
const MAX_FIBRES: usize = 12;

/// A graph with a title and a caption, ready to be written as SVG or DOT.
///
/// Nodes are coloured by their class of equal views or, where a constructor is told `enhanced`, of
/// equal enhanced views. Classes are numbered as in [`Quotient`].
#[derive(Debug, Clone)]
pub struct Picture {
    title: String,
    /// Paragraphs between the title and the graph.
    caption: Vec<String>,
    figure: Figure,
    /// The figure is shown once for each panel.
    panels: Vec<Panel>,
    /// What the colours and numbers mean.
    key: String,
}

#[derive(Debug, Clone, Default)]
struct Panel {
    heading: Option<String>,
    highlights: Vec<Highlight>,
}

impl Picture {
    /// The graph with its port numbers and agents.
    pub fn configuration<'a>(marked: impl Into<MarkedGraph<'a>>, enhanced: bool) -> Self {
        let marked = marked.into();
        let (quotient, view) = classes(marked, enhanced);
        let figure = Figure::of(marked, quotient.class_count(), |node| {
            quotient.class_of(node)
        });
        Self {
            title: match (marked.homes().len(), counted(figure.nodes.len(), "node")) {
                (0, nodes) => format!("A graph of {nodes}"),
                (agents, nodes) => format!("{} on a graph of {nodes}", counted(agents, "agent")),
            },
            caption: marked.description.map(str::to_owned).into_iter().collect(),
            key: format!("Numbers on edges are ports. {}", figure.colour_key(view)),
            panels: vec![Panel::default()],
            figure,
        }
    }

    /// The quotient: one node for each class, with its loops, parallel edges and half-edges.
    pub fn quotient<'a>(marked: impl Into<MarkedGraph<'a>>, enhanced: bool) -> Self {
        let marked = marked.into();
        let (quotient, view) = classes(marked, enhanced);
        let count = quotient.class_count();
        let mut nodes: Vec<Look> = (0..count as u32)
            .map(|class| Look {
                shows: class,
                class,
                home: false,
            })
            .collect();
        for &home in marked.homes() {
            nodes[quotient.class_of(home) as usize].home = true;
        }
        let ends = |edge: crate::Edge| {
            [
                End {
                    node: edge.from,
                    port: edge.from_port,
                },
                End {
                    node: edge.to,
                    port: edge.to_port,
                },
            ]
        };
        let mut edges = Vec::with_capacity(quotient.edges().count());
        edges.extend(quotient.edges().map(ends));
        let figure = Figure {
            nodes,
            network: None,
            edges,
            rooted: false,
            states_classes: false,
        };

        let members = |(class, fibre): (usize, &Vec<u32>)| {
            let names = fibre
                .iter()
                .map(|&node| in_prose(marked.network().name(node)));
            format!("c{class} stands for {}.", listed(names))
        };
        let caption = if count <= MAX_FIBRES {
            quotient
                .fibres()
                .iter()
                .enumerate()
                .map(members)
                .collect::<Vec<_>>()
                .join(" ")
        } else {
            format!(
                "Each class stands for {}.",
                counted(marked.network().node_count() / count, "node")
            )
        };
        let mut key =
            String::from("A class is marked if it holds a home. Numbers on edges are ports.");
        if figure.edges.iter().any(|[a, b]| a == b) {
            key += " A stub is a half-edge: it joins two nodes of the class, with the same port at both.";
        }
        Self {
            title: format!("The quotient by equal {view}s"),
            caption: vec![caption],
            figure,
            panels: vec![Panel::default()],
            key,
        }
    }

    /// A truncated view as a tree. If it is `enhanced`, the agents' homes are marked.
    ///
    /// # Panics
    ///
    /// If `view` is not a view in `marked`.
    pub fn view<'a>(marked: impl Into<MarkedGraph<'a>>, view: &View, enhanced: bool) -> Self {
        let marked = marked.into();
        let whole = Self::configuration(marked, enhanced);
        let look = |at: &ViewNode| Look {
            home: enhanced && at.marked,
            ..whole.figure.nodes[at.node as usize]
        };
        let edge = |(node, at): (u32, &ViewNode)| {
            let (parent, step) = at.parent?;
            Some([
                End {
                    node: parent,
                    port: step.exit,
                },
                End {
                    node,
                    port: step.entry,
                },
            ])
        };
        let root = in_prose(marked.network().name(view.nodes()[0].node));
        let depth = view.nodes().iter().map(|at| at.depth).max().unwrap_or(0);
        let (kind, seen) = if enhanced {
            ("enhanced view", "ports and homes")
        } else {
            ("view", "ports")
        };
        Self {
            title: format!("The {kind} from {root} to depth {depth}"),
            caption: vec![format!(
                "Each path down the tree is a walk from {root}, which may turn back. The {kind} has only the \
                 {seen}; the names are for the reader."
            )],
            figure: Figure {
                nodes: view.nodes().iter().map(look).collect(),
                edges: (0..).zip(view.nodes()).filter_map(edge).collect(),
                rooted: true,
                ..whole.figure
            },
            ..whole
        }
    }
}

/// The classes, and what the nodes of one class have in common.
fn classes(marked: MarkedGraph<'_>, enhanced: bool) -> (Quotient, &'static str) {
    if enhanced {
        (Quotient::of_enhanced_views(marked), "enhanced view")
    } else {
        (Quotient::of_views(marked), "view")
    }
}
