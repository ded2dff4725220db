//! Reads networkx's node-link JSON.

use std::borrow::Cow;
use std::fmt;
use std::marker::PhantomData;

use serde::Deserialize;
use serde::de::{self, Deserializer, IgnoredAny, MapAccess, Visitor};
use serde_json::value::RawValue;

use super::values::{Scalar, ScalarVisitor};
use super::walk::{Cursor, EntryReader, each_in, restart, walk};
use crate::config::excerpt;
use crate::formats::draft::spelling::{
    AGENT, BOUND, DESCRIPTION, DESCRIPTION_JSON, LABELS, NAME_JSON, PORTS, is_about_ports, port_end,
};
use crate::formats::draft::{Draft, Name};
use crate::{Error, Result};

/// The outer keys that mean something here.
const KEYS: [&str; 8] = [
    "nodes",
    "links",
    "edges",
    "agents",
    "directed",
    "graph",
    "bound",
    "description",
];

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
    restart(draft);
    walk(draft.text, &mut NodeLinkReader(draft))?;
    if draft.edges_key.is_none() {
        let cause = "node-link JSON needs the key \"links\" or \"edges\"";
        return Err(Error::input(cause).at("line 1"));
    }
    Ok(())
}

struct NodeLinkReader<'a, 'b>(&'b mut Draft<'a>);

impl<'de> EntryReader<'de> for NodeLinkReader<'de, '_> {
    fn read<A: MapAccess<'de>>(
        &mut self,
        mut object: A,
        cursor: &mut Cursor,
    ) -> std::result::Result<(), A::Error> {
        let draft = &mut *self.0;
        while let Some(key) = object.next_key::<String>()? {
            cursor.key = KEYS.into_iter().find(|known| *known == key).unwrap_or("");
            match cursor.key {
                "nodes" if draft.declared.is_some() => {
                    return Err(de::Error::duplicate_field("nodes"));
                }
                "nodes" => {
                    draft.declared = Some(Vec::new());
                    cursor.each(&mut object, PhantomData, |node| add_node(draft, node))?;
                }
                "links" | "edges" if draft.edges_key.is_some() => {
                    return Err(de::Error::custom("a second list of edges"));
                }
                "links" | "edges" => {
                    draft.edges_key = Some(cursor.key);
                    cursor.each(&mut object, PhantomData, |link| add_link(draft, &link))?;
                }
                "agents" => cursor.each(&mut object, PhantomData, |id| add_agent(draft, id))?,
                "directed" => draft.directed = object.next_value()?,
                "graph" => add_graph(draft, object.next_value()?).map_err(de::Error::custom)?,
                "" => _ = object.next_value::<IgnoredAny>()?,
                key => {
                    let value = text(object.next_value()?);
                    let result = draft.attributes.set_on_graph(key, &value);
                    result.map_err(de::Error::custom)?;
                }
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
    let Some(id) = node.id.or(node.name) else {
        return Err(Error::input("the key \"id\" is missing"));
    };
    let position = draft.declared.as_ref().map_or(0, Vec::len);
    let index = with_name(id, |name| draft.declare(name, position))?;
    let attributes = [
        (AGENT, node.agent),
        (NAME_JSON, node.name_json),
        (LABELS[0], node.label),
        // A name that serves as the id is no label.
        (LABELS[1], node.id.and(node.name)),
    ];
    for (key, value) in attributes {
        if let Some(value) = value {
            draft.attributes.set_on_node(index, key, &text(value))?;
        }
    }
    Ok(())
}

fn add_agent(draft: &mut Draft, id: Raw) -> Result<()> {
    with_name(id, |name| draft.add_agent(name))
}

fn add_link(draft: &mut Draft, link: &JsonLink) -> Result<()> {
    if let Some(key) = &link.unread {
        draft.attributes.ignore_on_edge(key);
    }
    let port = |value: Option<Raw>| match value {
        Some(value) => draft.attributes.port(&text(value)),
        None => Ok(None),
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
    struct GraphObject<'a> {
        agents: Option<Raw<'a>>,
        bound: Option<Raw<'a>>,
        description: Option<Raw<'a>>,
        description_json: Option<Raw<'a>>,
    }

    if !raw.get().starts_with('{') {
        return Ok(());
    }
    let graph: GraphObject =
        serde_json::from_str(raw.get()).map_err(|_| Error::input("a key is given twice"))?;
    let attributes = [
        (BOUND, graph.bound),
        (DESCRIPTION, graph.description),
        (DESCRIPTION_JSON, graph.description_json),
    ];
    for (key, value) in attributes {
        if let Some(value) = value {
            draft.attributes.set_on_graph(key, &text(value))?;
        }
    }
    match graph.agents {
        Some(_) if draft.settings.agents.is_some() => draft.attributes.unread_agents = true,
        Some(list) => {
            each_in(list.get(), |id| add_agent(draft, id)).map_err(|error| error.at("agents"))?
        }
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
    let mut out = String::new();
    let mut in_string = false;
    let mut escaped = false;
    for c in json.chars() {
        match c {
            _ if in_string || c == '"' => {
                if c == '"' && !escaped {
                    in_string = !in_string;
                }
                escaped = c == '\\' && !escaped;
                out.push(if c == '"' { '\'' } else { c });
            }
            '[' => out.push('('),
            ']' => out.push(')'),
            ',' => out.push_str(", "),
            _ if c.is_whitespace() => {}
            _ => out.push(c),
        }
    }
    out
}

/// An edge, with its values as they stand in the file.
struct JsonLink<'a> {
    source: &'a RawValue,
    target: &'a RawValue,
    ports: [Option<&'a RawValue>; 2],
    /// Another key that speaks of ports.
    unread: Option<Cow<'a, str>>,
}

impl<'de> Deserialize<'de> for JsonLink<'de> {
    fn deserialize<D: Deserializer<'de>>(parser: D) -> std::result::Result<Self, D::Error> {
        parser.deserialize_map(LinkVisitor)
    }
}

struct LinkVisitor;

impl<'de> Visitor<'de> for LinkVisitor {
    type Value = JsonLink<'de>;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("an object with \"source\" and \"target\"")
    }

    fn visit_map<A: MapAccess<'de>>(
        self,
        mut object: A,
    ) -> std::result::Result<Self::Value, A::Error> {
        let mut source = None;
        let mut target = None;
        let mut ports = [None, None];
        let mut unread = None;
        while let Some(Scalar::Text(key)) = object.next_key_seed(ScalarVisitor("a key"))? {
            let (name, slot) = match (&*key, port_end(&key)) {
                ("source", _) => ("source", &mut source),
                ("target", _) => ("target", &mut target),
                (_, Some(end)) => (PORTS[end], &mut ports[end]),
                _ => {
                    object.next_value::<IgnoredAny>()?;
                    if unread.is_none() && is_about_ports(&key) {
                        unread = Some(key);
                    }
                    continue;
                }
            };
            if slot.replace(object.next_value::<&RawValue>()?).is_some() {
                return Err(de::Error::duplicate_field(name));
            }
        }
        Ok(JsonLink {
            source: source.ok_or_else(|| de::Error::missing_field("source"))?,
            target: target.ok_or_else(|| de::Error::missing_field("target"))?,
            ports: ports.map(|port| port.filter(|port| port.get() != "null")),
            unread,
        })
    }
}
