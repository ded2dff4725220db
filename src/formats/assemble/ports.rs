//! The file's own ports, or the rule that takes their place.

use super::assembly::Assembly;
use crate::formats::draft::Draft;
use crate::formats::draft::numbers::NO_PORT;
use crate::formats::options::ReadOptions;
use crate::formats::ports::Labeling;
use crate::{Edge, Error, Network, Result};

/// The rule that numbers the ports, or `None` if they are the file's own.
pub(super) fn rule(
    draft: &Draft,
    file_has_ports: bool,
    options: &ReadOptions,
) -> Result<Option<Labeling>> {
    match &draft.attributes.unread_ports {
        _ if options.ports_replaced() => Ok(Some(options.ports)),
        _ if file_has_ports => Ok(None),
        None => Ok(Some(Labeling::InOrder)),
        Some(key) => {
            let advice =
                "call the two ports of an edge from_port and to_port, or choose ports with --ports";
            Err(Error::input(format!(
                "the edges' attribute {key} may hold ports; {advice}"
            )))
        }
    }
}

/// Lowers every port by one.
pub(super) fn count_from_0(assembly: &mut Assembly) -> Result<()> {
    if let Some((index, end)) = assembly.ends().enumerate().find(|(_, end)| end.port == 0) {
        let node = assembly.quoted(end.node);
        let cause = format!(
            "node {node} has port 0, so the ports do not count from 1; leave out --ports-from-1"
        );
        return Err(Error::input(cause).at(assembly.draft.edge_place(index / 2)));
    }
    let ports = assembly
        .draft
        .edges
        .iter_mut()
        .flat_map(|edge| [&mut edge.from_port, &mut edge.to_port]);
    ports
        .filter(|port| **port != NO_PORT)
        .for_each(|port| *port -= 1);
    assembly
        .draft
        .doubts
        .push("--ports-from-1 lowered every port by one".to_owned());
    Ok(())
}

pub(super) fn check_all_ported(draft: &Draft) -> Result<()> {
    let given =
        |edge: &Edge| usize::from(edge.from_port != NO_PORT) + usize::from(edge.to_port != NO_PORT);
    let Some(index) = draft.edges.iter().position(|edge| given(edge) < 2) else {
        return Ok(());
    };
    let cause = match draft.edges.iter().position(|edge| given(edge) == 2) {
        Some(other) if given(&draft.edges[index]) == 0 => {
            format!(
                "this edge has no ports, but the one at {} has",
                draft.edge_place(other)
            )
        }
        _ => "this edge lacks a port".to_owned(),
    };
    let advice = "give both ports of every edge, or none, or replace them with --ports";
    Err(Error::input(format!("{cause}; {advice}")).at(draft.edge_place(index)))
}

/// Tells the user that `rule`, and not their file, gave `network` its ports.
pub(super) fn note(
    rule: Labeling,
    network: &Network,
    file_has_ports: bool,
    options: &ReadOptions,
) -> String {
    let how = match rule {
        Labeling::Given | Labeling::InOrder => "numbered in order of appearance".to_owned(),
        Labeling::Oriented | Labeling::Alternating => format!("made {rule} round the ring"),
        Labeling::Numbered(number) => format!("taken from labeling {number}"),
        Labeling::Random => format!("drawn at random with seed {}", options.seed),
        Labeling::Symmetric => {
            let equal = network
                .edges()
                .filter(|edge| edge.from_port == edge.to_port)
                .count();
            format!(
                "made equal at both ends of {equal} of the {} edges",
                network.edge_count()
            )
        }
    };
    match (file_has_ports, options.ports_replaced()) {
        (true, _) => format!("the file's ports were replaced by ports {how}"),
        (false, true) => format!("the file has no ports, so they were {how}"),
        (false, false) => {
            format!(
                "the file has no ports, so they were {how}; ports change the answer (see --ports)"
            )
        }
    }
}
