//! The file's own ports, or the rule that takes their place.

use super::assembly::Assembly;
use crate::formats::draft::Draft;
use crate::formats::draft::spelling::{NO_PORT, has_a_port};
use crate::formats::options::ReadOptions;
use crate::formats::ports::Labeling;
use crate::{Edge, Error, Network, Result};

/// The rule that numbers the ports, or `None` if they are the file's own.
pub(super) fn rule(
    draft: &Draft,
    file_has_ports: bool,
    options: &ReadOptions,
) -> Result<Option<Labeling>> {
    if options.ports_replaced() {
        Ok(Some(options.ports))
    } else if file_has_ports {
        Ok(None)
    } else if let Some(key) = &draft.attributes.unread_ports {
        Err(Error::input(format!(
            "the edges' attribute {key} may hold ports; call the two ports of an edge from_port \
             and to_port, or choose ports with --ports"
        )))
    } else {
        Ok(Some(Labeling::InOrder))
    }
}

/// Lowers every port by one.
pub(super) fn count_from_0(assembly: &mut Assembly) -> Result<()> {
    if let Some((node, place)) = assembly.find_end(|end| end.port == 0) {
        let node = assembly.quoted(node);
        let cause = format!(
            "node {node} has port 0, so the ports do not count from 1; leave out --ports-from-1"
        );
        return Err(Error::input(cause).at(place));
    }
    let draft = &mut assembly.draft;
    for edge in &mut draft.edges {
        for port in [&mut edge.from_port, &mut edge.to_port] {
            if *port != NO_PORT {
                *port -= 1;
            }
        }
    }
    draft.caveat("--ports-from-1 lowered every port by one");
    Ok(())
}

/// Checks that the file gives both ports of every edge, and says if they were only inferred.
pub(super) fn check_own(draft: &mut Draft) -> Result<()> {
    let has_both = |edge: &Edge| edge.from_port != NO_PORT && edge.to_port != NO_PORT;
    if let Some(index) = draft.edges.iter().position(|edge| !has_both(edge)) {
        let cause = match draft.edges.iter().position(has_both) {
            Some(other) if !has_a_port(&draft.edges[index]) => {
                let other = draft.edge_place(other);
                format!("this edge has no ports, but the one at {other} has")
            }
            _ => "this edge lacks a port".to_owned(),
        };
        let advice = "give both ports of every edge, or none, or replace them with --ports";
        return Err(Error::input(format!("{cause}; {advice}")).at(draft.edge_place(index)));
    }
    if draft.ports_inferred {
        let note = "the numbers at the ends of the edges are taken as ports; --ports replaces them";
        draft.caveat(note);
    }
    Ok(())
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
            let is_equal = |edge: &Edge| edge.from_port == edge.to_port;
            let equal = network.edges().filter(is_equal).count();
            let all = network.edge_count();
            format!("made equal at both ends of {equal} of the {all} edges")
        }
    };
    if file_has_ports {
        format!("the file's ports were replaced by ports {how}")
    } else if options.ports_replaced() {
        format!("the file has no ports, so they were {how}")
    } else {
        format!("the file has no ports, so they were {how}; ports change the answer (see --ports)")
    }
}
