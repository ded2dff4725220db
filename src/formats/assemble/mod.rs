//! Turns a reader's draft into a network with agents: the steps that all formats share.

mod advice;
mod assembly;
mod ports;
mod repairs;

use assembly::Assembly;

use super::draft::Draft;
use super::draft::spelling::has_a_port;
use super::graph_file::GraphFile;
use super::options::ReadOptions;
use super::ports::number_in_order;
use crate::{Error, Network, Result};

pub(super) fn assemble(draft: Draft, options: &ReadOptions) -> Result<GraphFile> {
    let mut assembly = Assembly::new(draft)?;
    let file_has_ports = assembly.draft.edges.iter().any(has_a_port);
    let rule = ports::rule(&assembly.draft, file_has_ports, options)?;
    let keeps_ports = rule.is_none();
    if let Err(error) = assembly.sort_nodes() {
        return Err(match advice::column_order(&assembly) {
            Some(advice) => Error::input(format!("{error}; {advice}")),
            None => error,
        });
    }
    assembly.find_agents_by_label()?;
    let doubtful_names = advice::doubtful_names(&assembly.names);
    assembly.draft.caveats.extend(doubtful_names);
    repairs::merge_directions(&mut assembly.draft, keeps_ports);

    let agent_count = assembly.homes.len();
    let is_repaired = repair(&mut assembly, keeps_ports, options)?;
    if keeps_ports {
        ports::check_own(&mut assembly.draft)?;
    } else {
        number_in_order(assembly.names.len(), &mut assembly.draft.edges);
    }
    let place = |index| assembly.draft.edge_place(index);
    let mut network = Network::located(&mut assembly.names, &assembly.draft.edges, &place)
        .map_err(|fault| advice::explain(fault, &assembly))?;
    assembly.check_homes(&network)?;

    let draft = assembly.draft;
    let mut notes = [draft.caveats, draft.notes].concat();
    if let Some(rule) = rule
        && network.edge_count() > 0
    {
        network = rule.apply(&network, options.seed)?;
        notes.push(ports::note(rule, &network, file_has_ports, options));
    }
    let changes = FileChanges {
        is_repaired,
        other_agents: draft.attributes.unread_agents
            || assembly.homes.len() < agent_count
            || (!draft.agents.is_empty() && draft.agents != assembly.agents),
        other_ports: file_has_ports && !keeps_ports,
    };
    Ok(GraphFile {
        network,
        homes: assembly.homes,
        bound: options.bound.or(draft.attributes.bound),
        description: draft.attributes.description.map(|text| changes.amend(text)),
        chosen_ports: rule,
        notes,
        labels: assembly.labels,
    })
}

/// Makes the repairs that the options ask for, and returns whether they removed anything.
fn repair(assembly: &mut Assembly, keeps_ports: bool, options: &ReadOptions) -> Result<bool> {
    // A repair or new ports could turn misread columns into some sound graph.
    if (options.simplify || options.largest_component || !keeps_ports)
        && options.columns.is_none()
        && let Some(advice) = advice::column_order(assembly)
    {
        let cause = format!("the ports do not fit their nodes; {advice}");
        return Err(Error::input(cause));
    }
    if options.ports_from_1 && keeps_ports {
        ports::count_from_0(assembly)?;
    }
    let lost_edges = options.simplify && repairs::simplify(&mut assembly.draft, keeps_ports);
    let lost_nodes = options.largest_component && repairs::keep_largest_component(assembly)?;
    Ok(lost_edges || lost_nodes)
}

/// How the result differs from what the file holds.
struct FileChanges {
    is_repaired: bool,
    other_agents: bool,
    other_ports: bool,
}

impl FileChanges {
    /// A description speaks of the file's own graph, agents and ports, so it must say if they are
    /// gone.
    fn amend(&self, description: String) -> String {
        let replaced = match (self.other_agents, self.other_ports) {
            (true, true) => Some("agents and ports"),
            (true, false) => Some("agents"),
            (false, true) => Some("ports"),
            (false, false) => None,
        };
        let start = match replaced {
            Some(replaced) if self.is_repaired => format!("With other {replaced}, a part of"),
            Some(replaced) => format!("Other {replaced} than in"),
            None if self.is_repaired => "A part of".to_owned(),
            None => return description,
        };
        format!("{start} the original, which was: {description}")
    }
}
