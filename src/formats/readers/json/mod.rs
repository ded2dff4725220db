//! JSON: our own configurations, and networkx's node-link files.

mod configuration;
mod edge;
mod node_link;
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
const FROM_CYTOSCAPE: &str = "jq '[.elements? // . | .. | .data? | objects] \
    | map(select(.source and .target)) as $e \
    | {nodes: (. - $e | map(select(.id) | .id |= tostring)), \
    links: ($e | map((.source, .target) |= tostring))}'";

pub(crate) fn recognise(text: &str) -> bool {
    // graph6 for 28 or 60 nodes starts with a bracket.
    let first = content_lines(text).next().unwrap_or_default();
    first.starts_with(['{', '[']) && !graph6::is_complete(first.as_bytes())
}

/// Reads a configuration. Only if that fails does it look at what else the file may be.
pub(crate) fn read(draft: &mut Draft) -> Result<()> {
    let error = match configuration::read(draft) {
        Err(error) if error.kind() == ErrorKind::Input => error,
        result => return result,
    };
    let signs = FormatSigns::of(draft.text);
    if signs.of_node_link && !signs.of_configuration {
        if draft.settings.columns.is_some() {
            let cause = "--columns is for edge lists, and this file is node-link JSON";
            return Err(Error::input(cause));
        }
        match node_link::read(draft) {
            Err(error) if signs.of_cytoscape && error.kind() == ErrorKind::Input => {}
            result => return result,
        }
    }
    if signs.of_cytoscape && !signs.of_configuration {
        let advice = format!("convert it with `{FROM_CYTOSCAPE} FILE > graph.json`");
        let cause = format!("this looks like Cytoscape's JSON, which is not read; {advice}");
        return Err(Error::input(cause).at("line 1"));
    }
    if let Some(version) = signs.version
        && version > VERSION
    {
        let cause = format!(
            "the file has format version {version}, and this anelect reads {VERSION}; upgrade it"
        );
        return Err(Error::input(cause).at("version"));
    }
    Err(error)
}

/// What the outer keys of a file, and the first items of their lists, say about its format.
#[derive(Default)]
struct FormatSigns {
    of_configuration: bool,
    of_node_link: bool,
    of_cytoscape: bool,
    version: Option<u64>,
}

impl FormatSigns {
    fn of(text: &str) -> Self {
        let mut signs = Self {
            of_cytoscape: is_cytoscape_list(text),
            ..Self::default()
        };
        walk::survey(text, |key, value| signs.see(key, value));
        signs
    }

    fn see(&mut self, key: &str, value: &str) {
        let first = first_item(value);
        let is_object = first.starts_with('{');
        match key {
            "version" => self.version = value.parse().ok(),
            "elements" => self.of_cytoscape = true,
            "links" | "multigraph" => self.of_node_link = true,
            "nodes" => {
                self.of_node_link |= is_object;
                self.of_cytoscape |= is_cytoscape_list(value);
            }
            "edges" if is_object && first.contains("\"source\"") => self.of_node_link = true,
            "edges" => self.of_configuration = first.starts_with('[') || first.contains("\"from\""),
            _ => {}
        }
    }
}

/// The items of the list in `json` up to the first closing brace, or nothing if it is no list.
fn first_item(json: &str) -> &str {
    let items = json.trim_start().strip_prefix('[').unwrap_or_default();
    items.trim_start().split('}').next().unwrap_or_default()
}

/// Whether `json` is a list whose first item starts like an element of Cytoscape's.
fn is_cytoscape_list(json: &str) -> bool {
    let Some((before, after)) = first_item(json).split_once("\"data\"") else {
        return false;
    };
    before.starts_with('{')
        && !before.contains("\"id\"")
        && !before.contains("\"source\"")
        && after.contains("\"id\"")
}
