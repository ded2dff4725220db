//! Views and quotients for scripts. A tree is a flat list, so that no reader meets deep nesting.

use anelect::NodeName;
use anelect::view::{Quotient, View};
use serde::Serialize;

use super::Subject;

#[derive(Serialize)]
pub(super) struct Report<'a> {
    enhanced: bool,
    view: Option<ViewReport<'a>>,
    quotient: Option<QuotientReport<'a>>,
}

#[derive(Serialize)]
struct ViewReport<'a> {
    root: &'a NodeName,
    depth: u64,
    code: Vec<u32>,
    marks: Option<Vec<u8>>,
    tree: Vec<TreeNode<'a>>,
}

#[derive(Serialize)]
struct TreeNode<'a> {
    node: &'a NodeName,
    depth: u32,
    parent: Option<u32>,
    ports: Option<[u32; 2]>,
}

#[derive(Serialize)]
struct QuotientReport<'a> {
    classes: Vec<Class<'a>>,
    edges: Vec<[u32; 4]>,
}

#[derive(Serialize)]
struct Class<'a> {
    nodes: Vec<&'a NodeName>,
    agents: Vec<&'a NodeName>,
}

pub(super) fn report<'a>(subject: &'a Subject) -> Report<'a> {
    Report {
        enhanced: subject.enhanced,
        view: subject.view.as_ref().map(|(view, depth)| view_report(subject, view, *depth)),
        quotient: subject.quotient.as_ref().map(|quotient| quotient_report(subject, quotient)),
    }
}

fn view_report<'a>(subject: &'a Subject, view: &View, depth: u64) -> ViewReport<'a> {
    let tree = view.nodes().iter().map(|node| TreeNode {
        node: subject.name(node.node),
        depth: node.depth,
        parent: node.parent.map(|(parent, _)| parent),
        ports: node.parent.map(|(_, step)| [step.exit, step.entry]),
    });
    ViewReport {
        root: subject.name(view.nodes()[0].node),
        depth,
        code: view.code(),
        marks: subject.enhanced.then(|| view.marks().into_iter().map(u8::from).collect()),
        tree: tree.collect(),
    }
}

fn quotient_report<'a>(subject: &'a Subject, quotient: &Quotient) -> QuotientReport<'a> {
    let names = |nodes: Vec<u32>| nodes.into_iter().map(|node| subject.name(node)).collect();
    let classes = quotient.fibres().into_iter().zip(subject.agents_by_class(quotient));
    QuotientReport {
        classes: classes
            .map(|(nodes, agents)| Class { nodes: names(nodes), agents: names(agents) })
            .collect(),
        edges: quotient.edges().map(|edge| [edge.from, edge.from_port, edge.to, edge.to_port]).collect(),
    }
}
