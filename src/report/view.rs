//! What `anelect view` prints. In JSON a tree is a flat list, so that no reader meets deep nesting.

use std::fmt::{self, Formatter};

use serde::ser::SerializeMap;
use serde::{Serialize, Serializer};
use serde_json::json;

use super::LazyList;
use crate::NodeName;
use crate::view::{MarkedGraph, Quotient, View};
use crate::wording::counted;

/// What `anelect view` prints: a view, a quotient, or both.
#[derive(Debug, Clone)]
pub struct ViewReport<'a> {
    graph: MarkedGraph<'a>,
    enhanced: bool,
    /// The view, and the depth that was asked for, which a lone node's view does not reach.
    view: Option<(&'a View, u64)>,
    classes: Option<ClassMembers>,
}

#[derive(Serialize)]
struct ViewFields<'a, T> {
    root: &'a NodeName,
    depth: u64,
    code: Vec<u32>,
    marks: Option<Vec<u8>>,
    tree: T,
}

#[derive(Serialize)]
struct TreeNodeFields<'a> {
    node: &'a NodeName,
    depth: u32,
    parent: Option<u32>,
    ports: Option<[u32; 2]>,
}

#[derive(Serialize)]
struct QuotientFields<C, E> {
    classes: C,
    edges: E,
}

impl<'a> ViewReport<'a> {
    /// An empty report on `graph`. If it is `enhanced`, it marks the agents' homes.
    pub fn new(graph: impl Into<MarkedGraph<'a>>, enhanced: bool) -> Self {
        Self {
            graph: graph.into(),
            enhanced,
            view: None,
            classes: None,
        }
    }

    /// The same with `view`, which was made to `depth`.
    #[must_use]
    pub fn with_view(mut self, view: &'a View, depth: u64) -> Self {
        self.view = Some((view, depth));
        self
    }

    /// The same with the quotient.
    #[must_use]
    pub fn with_quotient(mut self) -> Self {
        self.classes = Some(ClassMembers::new(self.graph, self.enhanced));
        self
    }

    fn name(&self, node: u32) -> &'a NodeName {
        self.graph.network.name(node)
    }

    fn view_fields(&self, view: &'a View, depth: u64) -> impl Serialize {
        let tree = || {
            view.nodes().iter().map(|node| TreeNodeFields {
                node: self.name(node.node),
                depth: node.depth,
                parent: node.parent.map(|(parent, _)| parent),
                ports: node.parent.map(|(_, step)| [step.exit, step.entry]),
            })
        };
        let marks = || view.marks().into_iter().map(u8::from).collect();
        ViewFields {
            root: self.name(view.nodes()[0].node),
            depth,
            code: view.code(),
            marks: self.enhanced.then(marks),
            tree: LazyList(tree),
        }
    }

    fn quotient_fields(&self, classes: &ClassMembers) -> impl Serialize {
        let names = |nodes: &[u32]| Vec::from_iter(nodes.iter().map(|&node| self.name(node)));
        let class = move |(nodes, homes)| json!({"nodes": names(nodes), "agents": names(homes)});
        let edges = || {
            let edges = classes.quotient.edges();
            edges.map(|edge| [edge.from, edge.from_port, edge.to, edge.to_port])
        };
        QuotientFields {
            classes: LazyList(move || classes.iter().map(class)),
            edges: LazyList(edges),
        }
    }

    fn write_view(&self, f: &mut Formatter<'_>, view: &View, depth: u64) -> fmt::Result {
        let root = self.name(view.nodes()[0].node).printable();
        let (title, legend) = if self.enhanced {
            ("Enhanced view", " * marks a home.")
        } else {
            ("View", "")
        };
        writeln!(f, "{title} from node {root} to depth {depth}")?;
        writeln!(
            f,
            "An edge shows its (exit,entry) ports. Agents cannot see the names.{legend}\n"
        )?;
        self.write_tree(f, view)?;
        write!(f, "\nCode: (")?;
        let code = view.code();
        write_list(
            f,
            code.chunks(2)
                .map(|step| format!("{},{}", step[0], step[1])),
        )?;
        writeln!(f, ")")?;
        if self.enhanced {
            let digit = |is_marked| if is_marked { '1' } else { '0' };
            writeln!(
                f,
                "Marks: {}",
                String::from_iter(view.marks().into_iter().map(digit))
            )?;
        }
        Ok(())
    }

    fn write_tree(&self, f: &mut Formatter<'_>, view: &View) -> fmt::Result {
        let nodes = view.nodes();
        let mut margins: Vec<&str> = Vec::new();
        for node in nodes {
            if let Some((parent, step)) = node.parent {
                let siblings = self.graph.network.degree(nodes[parent as usize].node);
                let is_last = step.exit as usize + 1 == siblings;
                let (branch, below) = if is_last {
                    ("└─", "   ")
                } else {
                    ("├─", "│  ")
                };
                margins.truncate(node.depth as usize - 1);
                write!(
                    f,
                    "{}{branch} ({},{}) ",
                    margins.concat(),
                    step.exit,
                    step.entry
                )?;
                margins.push(below);
            }
            let mark = if self.enhanced && node.marked {
                " *"
            } else {
                ""
            };
            writeln!(f, "{}{mark}", self.name(node.node).printable())?;
        }
        Ok(())
    }

    fn write_quotient(&self, f: &mut Formatter<'_>, classes: &ClassMembers) -> fmt::Result {
        let views = if self.enhanced {
            "enhanced views"
        } else {
            "views"
        };
        let count = classes.quotient.class_count();
        let noun = if count == 1 { "class" } else { "classes" };
        let size = counted(classes.class_size(), "node");
        writeln!(f, "Quotient by equal {views}: {count} {noun} of {size}\n")?;
        let name = |&node: &u32| self.name(node).printable();
        for (class, (nodes, homes)) in classes.iter().enumerate() {
            write!(f, "class {class} = {{")?;
            write_list(f, nodes.iter().map(name))?;
            write!(f, "}}")?;
            if !homes.is_empty() {
                write!(f, ", agents at ")?;
                write_list(f, homes.iter().map(name))?;
            }
            writeln!(f)?;
        }
        if self.graph.network.edge_count() > 0 {
            writeln!(f)?;
        }
        for edge in classes.quotient.edges() {
            write!(f, "class {} port {} -- ", edge.from, edge.from_port)?;
            if (edge.from, edge.from_port) == (edge.to, edge.to_port) {
                writeln!(f, "itself (a half-edge)")?;
            } else {
                writeln!(f, "class {} port {}", edge.to, edge.to_port)?;
            }
        }
        Ok(())
    }
}

impl Serialize for ViewReport<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let view = self.view.map(|(view, depth)| self.view_fields(view, depth));
        let quotient = self
            .classes
            .as_ref()
            .map(|classes| self.quotient_fields(classes));
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("enhanced", &self.enhanced)?;
        map.serialize_entry("view", &view)?;
        map.serialize_entry("quotient", &quotient)?;
        map.end()
    }
}

impl fmt::Display for ViewReport<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if let Some((view, depth)) = self.view {
            self.write_view(f, view, depth)?;
        }
        if let Some(classes) = &self.classes {
            if self.view.is_some() {
                writeln!(f)?;
            }
            self.write_quotient(f, classes)?;
        }
        Ok(())
    }
}

fn write_list(f: &mut Formatter<'_>, items: impl Iterator<Item = String>) -> fmt::Result {
    let mut separator = "";
    for item in items {
        write!(f, "{separator}{item}")?;
        separator = ", ";
    }
    Ok(())
}

/// A quotient with the members of its classes. They are in two flat lists, as there may be millions
/// of classes.
#[derive(Debug, Clone)]
struct ClassMembers {
    quotient: Quotient,
    /// All nodes, and all homes, in the order of their classes.
    nodes: Vec<u32>,
    homes: Vec<u32>,
}

impl ClassMembers {
    fn new(graph: MarkedGraph<'_>, enhanced: bool) -> Self {
        let quotient = if enhanced {
            Quotient::of_enhanced_views(graph)
        } else {
            Quotient::of_views(graph)
        };
        let mut nodes = Vec::from_iter(0..graph.network.node_count() as u32);
        let mut homes = graph.homes.to_vec();
        nodes.sort_by_key(|&node| quotient.class_of(node));
        homes.sort_by_key(|&home| quotient.class_of(home));
        Self {
            quotient,
            nodes,
            homes,
        }
    }

    /// All classes have the same number of nodes.
    fn class_size(&self) -> usize {
        self.nodes.len() / self.quotient.class_count()
    }

    /// The nodes and the homes of each class.
    fn iter(&self) -> impl Iterator<Item = (&[u32], &[u32])> {
        let homes_before = |class: u32| {
            self.homes
                .partition_point(|&home| self.quotient.class_of(home) < class)
        };
        let classes = (0..).zip(self.nodes.chunks(self.class_size()));
        classes.map(move |(class, nodes)| {
            (
                nodes,
                &self.homes[homes_before(class)..homes_before(class + 1)],
            )
        })
    }
}
