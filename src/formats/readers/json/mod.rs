//! JSON: our own configurations, and networkx's node-link files.

mod configuration;
mod edge;
mod link;
mod node_link;
mod schema;
mod syntax;
mod values;
mod walk;

use configuration::VERSION;
pub use schema::configuration_schema;
pub(crate) use syntax::parse_json;

use crate::formats::draft::Draft;
use crate::{Error, ErrorKind, Result};

/// Reads a configuration. Only if that fails does it look at what else the file may be.
pub(crate) fn read(draft: &mut Draft) -> Result<()> {
    draft.locate = walk::place;
    let error = match configuration::read(draft) {
        Err(error) if error.kind() == ErrorKind::Input => error,
        result => return result,
    };
    let (mut version, mut theirs, mut ours) = (None, false, false);
    walk::survey(draft.text, |key, value| {
        let first = value.strip_prefix('[').unwrap_or("").trim_start();
        let first_has = |key| first.split('}').next().is_some_and(|object| object.contains(key));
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
        *draft = Draft::new(draft.text, draft.settings);
        draft.locate = walk::place;
        return node_link::read(draft);
    }
    Err(version.filter(|&version| version > VERSION).map_or(error, |version| {
        Error::input(format!(
            "the file has format version {version}, and this anelect reads {VERSION}; upgrade it"
        ))
        .at("version")
    }))
}
