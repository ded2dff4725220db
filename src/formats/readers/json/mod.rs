//! JSON: our own configurations, and networkx's node-link files.

mod configuration;
mod edge;
mod link;
mod node_link;
mod plain_edges;
mod schema;
mod syntax;
mod values;
mod walk;

use configuration::VERSION;
pub use schema::configuration_schema;
pub(crate) use syntax::parse_json;

use super::graph6;
use crate::formats::draft::Draft;
use crate::formats::lines::content_lines;
use crate::{Error, ErrorKind, Result};

/// Makes node-link JSON of Cytoscape's, whether its elements are one list or two.
const FROM_CYTOSCAPE: &str = "jq '[.elements? // . | .. | .data? | objects] | map(select(.source and .target)) as $e \
    | {nodes: (. - $e | map(select(.id) | .id |= tostring)), links: ($e | map((.source, .target) |= tostring))}'";

pub(crate) fn recognise(text: &str) -> bool {
    // graph6 for 28 or 60 nodes starts with a bracket.
    content_lines(text)
        .next()
        .is_some_and(|line| line.starts_with(['{', '[']) && !graph6::is_complete(line.as_bytes()))
}

/// Whether `json` is a list whose first item starts like an element of Cytoscape's.
fn is_cytoscape_list(json: &str) -> bool {
    let first = json
        .trim_start()
        .strip_prefix('[')
        .and_then(|items| items.trim_start().strip_prefix('{'));
    let data = first.and_then(|first| first.split('}').next()?.split_once("\"data\""));
    data.is_some_and(|(before, after)| {
        !before.contains("\"id\"") && !before.contains("\"source\"") && after.contains("\"id\"")
    })
}

/// Reads a configuration. Only if that fails does it look at what else the file may be.
pub(crate) fn read(draft: &mut Draft) -> Result<()> {
    draft.locate = walk::place;
    let error = match configuration::read(draft) {
        Err(error) if error.kind() == ErrorKind::Input => error,
        result => return result,
    };
    let (mut version, mut theirs, mut ours) = (None, false, false);
    let mut is_cytoscape = is_cytoscape_list(draft.text);
    walk::survey(draft.text, |key, value| {
        let first = value.strip_prefix('[').unwrap_or("").trim_start();
        let first_has = |key| {
            first
                .split('}')
                .next()
                .is_some_and(|object| object.contains(key))
        };
        is_cytoscape |= key == "elements" || (key == "nodes" && is_cytoscape_list(value));
        match key {
            "version" => version = value.parse::<u64>().ok(),
            "links" | "multigraph" => theirs = true,
            "nodes" => theirs |= first.starts_with('{'),
            "edges" if first.starts_with('{') && first_has("\"source\"") => theirs = true,
            "edges" => ours = first.starts_with('[') || first_has("\"from\""),
            _ => {}
        }
    });
    if theirs && !ours {
        if draft.settings.columns.is_some() {
            return Err(Error::input(
                "--columns is for edge lists, and this file is node-link JSON",
            ));
        }
        *draft = Draft::new(draft.text, draft.settings);
        draft.locate = walk::place;
        match node_link::read(draft) {
            Err(error) if is_cytoscape && error.kind() == ErrorKind::Input => {}
            result => return result,
        }
    }
    if is_cytoscape && !ours {
        let advice = format!("convert it with `{FROM_CYTOSCAPE} FILE > graph.json`");
        return Err(Error::input(format!(
            "this looks like Cytoscape's JSON, which is not read; {advice}"
        ))
        .at("line 1"));
    }
    Err(version
        .filter(|&version| version > VERSION)
        .map_or(error, |version| {
            Error::input(format!(
            "the file has format version {version}, and this anelect reads {VERSION}; upgrade it"
        ))
        .at("version")
        }))
}
