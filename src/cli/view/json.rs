//! Views and quotients for scripts. A tree is a flat list, so that no reader meets deep nesting.

use anelect::NodeName;
use anelect::view::View;
use serde::Serialize;

use super::{Classes, Subject};
use crate::cli::lazy::LazyList;

#[derive(Serialize)]
struct Report<V, Q> {
    enhanced: bool,
    view: Option<V>,
    quotient: Option<Q>,
}

#[derive(Serialize)]
struct ViewReport<'a, T> {
    root: &'a NodeName,
    depth: u64,
    code: Vec<u32>,
    marks: Option<Vec<u8>>,
    tree: T,
}

#[derive(Serialize)]
struct TreeNode<'a> {
    node: &'a NodeName,
    depth: u32,
    parent: Option<u32>,
    ports: Option<[u32; 2]>,
}

#[derive(Serialize)]
struct QuotientReport<C, E> {
    classes: C,
    edges: E,
}

#[derive(Serialize)]
struct Class<'a> {
    nodes: Vec<&'a NodeName>,
    agents: Vec<&'a NodeName>,
}

pub(super) fn report(subject: &Subject) -> impl Serialize {
    Report {
        enhanced: subject.enhanced,
        view: subject
            .view
            .as_ref()
            .map(|(view, depth)| view_report(subject, view, *depth)),
        quotient: subject
            .classes
            .as_ref()
            .map(|classes| quotient_report(subject, classes)),
    }
}

fn view_report(subject: &Subject, view: &View, depth: u64) -> impl Serialize {
    let tree = || {
        view.nodes().iter().map(|node| TreeNode {
            node: subject.name(node.node),
            depth: node.depth,
            parent: node.parent.map(|(parent, _)| parent),
            ports: node.parent.map(|(_, step)| [step.exit, step.entry]),
        })
    };
    ViewReport {
        root: subject.name(view.nodes()[0].node),
        depth,
        code: view.code(),
        marks: subject
            .enhanced
            .then(|| view.marks().into_iter().map(u8::from).collect()),
        tree: LazyList(tree),
    }
}

fn quotient_report(subject: &Subject, classes: &Classes) -> impl Serialize {
    let names = |nodes: &[u32]| nodes.iter().map(|&node| subject.name(node)).collect();
    let class = move |(nodes, homes)| Class {
        nodes: names(nodes),
        agents: names(homes),
    };
    let edges = || {
        classes
            .quotient
            .edges()
            .map(|edge| [edge.from, edge.from_port, edge.to, edge.to_port])
    };
    QuotientReport {
        classes: LazyList(move || classes.members().map(class)),
        edges: LazyList(edges),
    }
}
