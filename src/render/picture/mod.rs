//! Captioned pictures of a configuration, its quotient, its views and the evidence for its verdict.

mod content;
mod dot;
mod evidence;
mod svg;

use std::io::{self, Write};

use content::{Panel, PictureContent};

use super::figure::{Figure, FigureNode};
use super::prose::{in_prose, listed};
use crate::eligibility::Eligibility;
use crate::view::{MarkedGraph, Quotient, View};
use crate::wording::counted;
use crate::{Configuration, Edge, Network, Result};

/// The most classes of a quotient whose nodes the caption lists.
const MAX_FIBRES: usize = 12;

/// A graph with a title and a caption, ready to be written as SVG or DOT.
///
/// Nodes are coloured by their class of equal views or, where a constructor is told `enhanced`, of
/// equal enhanced views. Classes are numbered as in [`Quotient`].
#[derive(Debug, Clone)]
pub struct Picture(PictureContent);

impl Picture {
    /// The graph with its port numbers and agents.
    pub fn configuration<'a>(marked: impl Into<MarkedGraph<'a>>, enhanced: bool) -> Self {
        let marked = marked.into();
        let (quotient, view) = classes(marked, enhanced);
        let figure = Figure::with_classes(marked, &quotient);
        let nodes = counted(figure.nodes.len(), "node");
        let title = match marked.homes().len() {
            0 => format!("A graph of {nodes}"),
            agents => format!("{} on a graph of {nodes}", counted(agents, "agent")),
        };
        Self(PictureContent {
            title,
            caption: marked.description.map(str::to_owned),
            key: format!("Numbers on edges are ports. {}", figure.colour_key(view)),
            panels: vec![Panel::default()],
            figure,
        })
    }

    /// The quotient: one node for each class, with its loops, parallel edges and half-edges.
    pub fn quotient<'a>(marked: impl Into<MarkedGraph<'a>>, enhanced: bool) -> Self {
        let marked = marked.into();
        let (quotient, view) = classes(marked, enhanced);
        let figure = quotient_figure(&quotient, marked.homes());
        let mut key =
            "A class is marked if it holds a home. Numbers on edges are ports.".to_owned();
        if figure.edges.iter().any(|[a, b]| a == b) {
            key += " A stub is a half-edge: it joins two nodes of the class, with the same port at \
                    both.";
        }
        Self(PictureContent {
            title: format!("The quotient by equal {view}s"),
            caption: Some(quotient_caption(&quotient, marked.network())),
            figure,
            panels: vec![Panel::default()],
            key,
        })
    }

    /// A truncated view as a tree. If it is `enhanced`, the agents' homes are marked.
    ///
    /// # Panics
    ///
    /// If `view` is not a view in `marked`.
    pub fn view<'a>(marked: impl Into<MarkedGraph<'a>>, view: &View, enhanced: bool) -> Self {
        let marked = marked.into();
        let Self(whole) = Self::configuration(marked, enhanced);
        let mut nodes = Vec::with_capacity(view.nodes().len());
        let mut edges = Vec::new();
        for (index, at) in (0..).zip(view.nodes()) {
            nodes.push(FigureNode {
                home: enhanced && at.marked,
                ..whole.figure.nodes[at.node as usize]
            });
            if let Some((parent, step)) = at.parent {
                let edge = Edge {
                    from: parent,
                    from_port: step.exit,
                    to: index,
                    to_port: step.entry,
                };
                edges.push(edge.ends());
            }
        }
        let root = in_prose(marked.network().name(view.nodes()[0].node));
        let depth = view.nodes().iter().map(|at| at.depth).max().unwrap_or(0);
        let (kind, seen) = if enhanced {
            ("enhanced view", "ports and homes")
        } else {
            ("view", "ports")
        };
        Self(PictureContent {
            title: format!("The {kind} from {root} to depth {depth}"),
            caption: Some(format!(
                "Each path down the tree is a walk from {root}, which may turn back. The {kind} \
                 has only the {seen}; the names are for the reader."
            )),
            figure: Figure {
                nodes,
                edges,
                rooted: true,
                ..whole.figure
            },
            ..whole
        })
    }

    /// What decides `eligibility`: the twins, or else a trail that tells two agents' views apart or
    /// a non-uniform palindrome, from both of its starts.
    ///
    /// # Panics
    ///
    /// If `eligibility` is not the verdict on `configuration`.
    pub fn evidence(configuration: &Configuration, eligibility: &Eligibility) -> Self {
        let enhanced = eligibility.twins.is_some();
        let Self(mut content) = Self::configuration(configuration, enhanced);
        evidence::add_to(&mut content, configuration, eligibility);
        Self(content)
    }

    /// The picture as an SVG document, the same bytes on every machine.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Limit`](crate::ErrorKind::Limit) if the graph is too large to lay out.
    pub fn svg(&self) -> Result<String> {
        svg::document(&self.0)
    }

    /// The picture in Graphviz's language, at any size.
    pub fn dot(&self) -> String {
        let mut dot = Vec::new();
        self.write_dot(&mut dot).expect("a vector takes any bytes");
        String::from_utf8(dot).expect("DOT is written from strings")
    }

    /// Writes [`Self::dot`] line by line, for a graph whose text is too large to hold.
    pub fn write_dot(&self, out: &mut dyn Write) -> io::Result<()> {
        dot::write(&self.0, out)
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

fn quotient_figure(quotient: &Quotient, homes: &[u32]) -> Figure {
    let node = |class: u32| FigureNode {
        shows: class,
        class,
        home: false,
    };
    let mut nodes: Vec<FigureNode> = (0..quotient.class_count() as u32).map(node).collect();
    for &home in homes {
        nodes[quotient.class_of(home) as usize].home = true;
    }
    let mut edges = Vec::with_capacity(quotient.edges().count());
    edges.extend(quotient.edges().map(|edge| edge.ends()));
    Figure {
        nodes,
        network: None,
        edges,
        rooted: false,
        states_classes: false,
    }
}

fn quotient_caption(quotient: &Quotient, network: &Network) -> String {
    if quotient.class_count() > MAX_FIBRES {
        let nodes = counted(network.node_count() / quotient.class_count(), "node");
        return format!("Each class stands for {nodes}.");
    }
    let mut sentences = Vec::new();
    for (class, fibre) in quotient.fibres().iter().enumerate() {
        let names = fibre.iter().map(|&node| in_prose(network.name(node)));
        sentences.push(format!("c{class} stands for {}.", listed(names)));
    }
    sentences.join(" ")
}
