//! The error for a graph that is refused: its place, its likely cause, and the way out.

use super::assembly::Assembly;
use super::components::Components;
use super::{simplify, slips};
use crate::Error;
use crate::config::{Fault, FaultKind};
use crate::formats::lines::line_at;

pub(super) fn explain(Fault { kind, mut error }: Fault, assembly: &Assembly) -> Error {
    let draft = &assembly.draft;
    if let Some(start) = draft
        .start
        .filter(|_| !error.to_string().starts_with("line "))
    {
        error = error.at(line_at(draft.text, start));
    }
    let advice = slips::column_order(assembly).or_else(|| match kind {
        FaultKind::Shape => repairs(assembly),
        FaultKind::Ports(node) => {
            slips::counted_from_1(assembly).or_else(|| slips::misspelling(assembly, node))
        }
        FaultKind::Other => None,
    });
    let advice = advice.map(|advice| format!("; {advice}"));
    let doubts = draft.doubts.iter().map(|doubt| format!(" ({doubt})"));
    Error::new(
        error.kind(),
        format!(
            "{error}{}",
            advice.into_iter().chain(doubts).collect::<String>()
        ),
    )
}

/// Every flag that the graph needs, so that one more try is enough.
fn repairs(assembly: &Assembly) -> Option<String> {
    let simplify = simplify::surplus(&assembly.draft).contains(&true);
    let simplify = simplify.then(|| "--simplify drops loops and merges parallel edges".to_owned());
    let components = Components::of(assembly);
    let largest = (components.count > 1).then(|| {
        let (kept, all) = (components.largest.len(), assembly.names.len());
        format!("--largest-component keeps {kept} of the {all} nodes")
    });
    simplify
        .into_iter()
        .chain(largest)
        .reduce(|first, second| format!("{first}, and {second}"))
}
