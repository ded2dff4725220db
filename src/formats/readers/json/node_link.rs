//! Reads networkx's node-link JSON.

use std::borrow::Cow;
use std::marker::PhantomData;

use serde::Deserialize;
use serde::de::{self, IgnoredAny, MapAccess};
use serde_json::value::RawValue;

use super::link::Link;
use super::walk::{Cursor, Entries, each_in, walk};
use crate::config::excerpt;
use crate::formats::draft::keys::{AGENT, BOUND, DESCRIPTION, DESCRIPTION_JSON, LABELS, NAME_JSON};
use crate::formats::draft::{Draft, Name};
use crate::graph::Port;
use crate::{Error, Result};

/// A value as it stands in the file, so that no digit of an id is lost.
type Raw<'a> = &'a RawValue;

#[derive(Default, Deserialize)]
#[serde(bound = "'de: 'a")]
struct NodeObject<'a> {
    id: Option<Raw<'a>>,
    name: Option<Raw<'a>>,
    label: Option<Raw<'a>>,
    agent: Option<Raw<'a>>,
    name_json: Option<Raw<'a>>,
}

pub(super) fn read(draft: &mut Draft) -> Result<()> {
    walk(draft.text, &mut Reader(draft))?;
    if draft.edges_key.is_none() {
        return Err(
            Error::input("node-link JSON needs the key \"links\" or \"edges\"").at("line 1"),
        );
    }
    Ok(())
}

struct Reader<'a, 'b>(&'b mut Draft<'a>);

impl<'de> Entries<'de> for Reader<'de, '_> {
    fn read<A: MapAccess<'de>>(
        &mut self,
        mut object: A,
        cursor: &mut Cursor,
    ) -> std::result::Result<(), A::Error> {
        let draft = &mut *self.0;
        while let Some(key) = object.next_key::<String>()? {
            let known = [
                "nodes",
                "links",
                "edges",
                "agents",
                "directed",
                "graph",
                "bound",
                "description",
            ];
            cursor.key = known.into_iter().find(|known| *known == key).unwrap_or("");
            match cursor.key {
                "nodes" if draft.declared.replace(Vec::new()).is_some() => {
                    return Err(de::Error::duplicate_field("nodes"));
                }
                "nodes" => cursor.each(&mut object, PhantomData, |node| add_node(draft, node))?,
                "links" | "edges" if draft.edges_key.replace(cursor.key).is_some() => {
                    return Err(de::Error::custom("a second list of edges"));
                }
                "links" | "edges" => {
                    cursor.each(&mut object, PhantomData, |link| add_link(draft, &link))?
                }
                "agents" => cursor.each(&mut object, PhantomData, |id| {
                    with_name(id, |name| draft.add_agent(name))
                })?,
                "directed" => draft.directed = object.next_value()?,
                "graph" => add_graph(draft, object.next_value()?).map_err(de::Error::custom)?,
                "" => _ = object.next_value::<IgnoredAny>()?,
                key => draft
                    .attributes
                    .set_on_graph(key, &text(object.next_value()?))
                    .map_err(de::Error::custom)?,
            }
            cursor.key = "";
        }
        Ok(())
    }
}

fn add_node(draft: &mut Draft, raw: Raw) -> Result<()> {
    let node = if raw.get().starts_with('{') {
        serde_json::from_str(raw.get())
            .map_err(|_| Error::input("a key of this node is given twice"))?
    } else {
        NodeObject {
            id: Some(raw),
            ..NodeObject::default()
        }
    };
    let id = node
        .id
        .or(node.name)
        .ok_or_else(|| Error::input("the key \"id\" is missing"))?;
    let position = draft.declared.as_ref().map_or(0, Vec::len);
    let index = with_name(id, |name| draft.declare(name, position))?;
    [
        (AGENT, node.agent),
        (NAME_JSON, node.name_json),
        (LABELS[0], node.label),
        (LABELS[1], node.id.and(node.name)),
    ]
    .into_iter()
    .try_for_each(|(key, value)| {
        value.map_or(Ok(()), |value| {
            draft.attributes.set_on_node(index, key, &text(value))
        })
    })
}

fn add_link(draft: &mut Draft, link: &Link) -> Result<()> {
    link.unread
        .iter()
        .for_each(|key| draft.attributes.pass_over(key));
    let port = |value: Option<Raw>| -> Result<Option<Port>> {
        value.map_or(Ok(None), |value| draft.attributes.port(&text(value)))
    };
    let ports = [port(link.ports[0])?, port(link.ports[1])?];
    with_name(link.source, |from| {
        with_name(link.target, |to| {
            draft.add_named_edge([from, to], ports, draft.edges.len())
        })
    })
}

/// The graph's attributes. Old releases of networkx wrote a list of pairs, which holds nothing of
/// ours.
fn add_graph(draft: &mut Draft, raw: Raw) -> Result<()> {
    #[derive(Default, Deserialize)]
    #[serde(bound = "'de: 'a")]
    struct Graph<'a> {
        agents: Option<Raw<'a>>,
        bound: Option<Raw<'a>>,
        description: Option<Raw<'a>>,
        description_json: Option<Raw<'a>>,
    }

    if !raw.get().starts_with('{') {
        return Ok(());
    }
    let graph: Graph =
        serde_json::from_str(raw.get()).map_err(|_| Error::input("a key is given twice"))?;
    let attributes = [
        (BOUND, graph.bound),
        (DESCRIPTION, graph.description),
        (DESCRIPTION_JSON, graph.description_json),
    ];
    for (key, value) in attributes {
        value.map_or(Ok(()), |value| {
            draft.attributes.set_on_graph(key, &text(value))
        })?;
    }
    match graph.agents {
        Some(_) if draft.settings.agents.is_some() => draft.attributes.unread_agents = true,
        Some(list) => each_in(list.get(), |id| with_name(id, |name| draft.add_agent(name)))
            .map_err(|error| error.at("agents"))?,
        None => {}
    }
    Ok(())
}

/// A string's text, or any other value as it is written.
fn text(value: Raw<'_>) -> Cow<'_, str> {
    string(value.get()).unwrap_or(value.get().into())
}

fn string(json: &str) -> Option<Cow<'_, str>> {
    let inside = json.strip_prefix('"')?.strip_suffix('"')?;
    if inside.contains('\\') {
        serde_json::from_str::<String>(json).ok().map(Cow::from)
    } else {
        Some(inside.into())
    }
}

/// Calls `take` with the name of the node `id`. Python's other ids, such as tuples and floats,
/// become text.
fn with_name<T>(id: Raw, take: impl FnOnce(Name) -> Result<T>) -> Result<T> {
    let json = id.get();
    match (json.as_bytes(), string(json)) {
        (_, Some(text)) => take(Name::Text(&text)),
        ([b'-' | b'0'..=b'9', ..], _) => take(Name::untyped(json)),
        ([b'[', ..], _) => take(Name::Text(&tuple(json))),
        _ => Err(Error::input(format!(
            "{} cannot name a node",
            excerpt(json)
        ))),
    }
}

/// A JSON list in the way of a Python tuple, `(0, 1)`, whatever its spacing.
fn tuple(json: &str) -> String {
    let (mut out, mut in_string, mut escaped) = (String::new(), false, false);
    for c in json.chars() {
        match c {
            _ if in_string || c == '"' => {
                in_string ^= c == '"' && !escaped;
                escaped = c == '\\' && !escaped;
                out.push(if c == '"' { '\'' } else { c });
            }
            '[' => out.push('('),
            ']' => out.push(')'),
            ',' => out.push_str(", "),
            _ => out.extend((!c.is_whitespace()).then_some(c)),
        }
    }
    out
}
