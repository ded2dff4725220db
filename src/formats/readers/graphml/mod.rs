//! GraphML.

mod xml;

use std::borrow::Cow;
use std::collections::BTreeMap;

use xml::{Element, Xml};

use crate::config::excerpt;
use crate::formats::draft::spelling::{
    AGENT, BOUND, DESCRIPTION, DESCRIPTION_JSON, LABELS, PORTS, node_key, port_end,
};
use crate::formats::draft::{Draft, Name};
use crate::formats::lines::{content_lines, line_at};
use crate::{Error, Result};

/// No file has more keys, and each is held in memory.
const MAX_KEYS: usize = 100_000;

pub(crate) fn recognise(text: &str) -> bool {
    let first = content_lines(text).next().unwrap_or_default();
    first.starts_with('<')
}

pub(crate) fn read(draft: &mut Draft) -> Result<()> {
    let text = draft.text;
    let settings = draft.settings;
    let mut reader = GraphMlReader {
        xml: Xml::new(text),
        keys: GraphMlKeys::default(),
        has_misplaced_data: false,
        draft,
    };
    let located = |error: Error, reader: &GraphMlReader| error.at(line_at(text, reader.xml.offset));
    reader.root().map_err(|error| located(error, &reader))?;
    settings.choose_graph(text, |is_wanted| {
        let start = reader.next_graph(is_wanted);
        start.map_err(|error| located(error, &reader))
    })?;
    Ok(())
}

struct GraphMlReader<'a, 'b> {
    xml: Xml<'a>,
    keys: GraphMlKeys<'a>,
    /// Whether a note has told of data whose key is for something else.
    has_misplaced_data: bool,
    draft: &'b mut Draft<'a>,
}

impl<'a> GraphMlReader<'a, '_> {
    fn root(&mut self) -> Result<()> {
        match self.xml.child()? {
            Some(root) if root.name() == "graphml" => Ok(()),
            Some(root) => Err(Error::input(format!(
                "expected <graphml>, found {}",
                excerpt(root.name())
            ))),
            None => Err(Error::input("the file holds no graph")),
        }
    }

    /// Reads on to the end of the next graph, takes that in if it is `wanted`, and returns where it
    /// started.
    fn next_graph(&mut self, wanted: bool) -> Result<Option<usize>> {
        while let Some(element) = self.xml.child()? {
            let start = self.xml.offset;
            match element.name() {
                "key" => self.key(&element)?,
                "graph" if wanted => return self.graph(&element).map(|()| Some(start)),
                "graph" => return self.xml.skip().map(|()| Some(start)),
                name @ ("node" | "edge") => {
                    return Err(Error::input(format!("<{name}> stands outside <graph>")));
                }
                _ => self.xml.skip()?,
            }
        }
        match self.xml.child()? {
            Some(_) => Err(Error::input("an element follows </graphml>")),
            None => Ok(None),
        }
    }

    fn key(&mut self, key: &Element) -> Result<()> {
        let [id, name, domain, drawing] =
            key.attributes(["id", "attr.name", "for", "yfiles.type"])?;
        let id = required(id, "key", "id")?;
        let domain = domain.unwrap_or("all".into());
        // yEd keeps a node's label in its drawing.
        let name = if drawing.as_deref() == Some("nodegraphics") {
            LABELS[0]
        } else {
            name.as_deref().unwrap_or(&id)
        };
        let known = self.keys.declare(&id, name, &domain)?;
        if known.is_none() && matches!(&*domain, "edge" | "all") {
            self.draft.attributes.ignore_on_edge(name);
        }
        if known.is_some_and(|known| !LABELS.contains(&known)) && self.draft.start.is_some() {
            return Err(Error::input("<key> must stand before <graph>"));
        }
        while let Some(child) = self.xml.child()? {
            if let Some(known) = known
                && child.name() == "default"
            {
                let value = self.value(known)?;
                self.keys.defaults.insert(known, value);
            } else {
                self.xml.skip()?;
            }
        }
        Ok(())
    }

    fn graph(&mut self, graph: &Element) -> Result<()> {
        self.draft.start = Some(self.xml.offset);
        self.draft.declared = Some(Vec::new());
        let [edge_default] = graph.attributes(["edgedefault"])?;
        self.draft.directed = edge_default.as_deref() == Some("directed");
        if let Some(bound) = self.keys.defaults.get(BOUND) {
            self.draft.attributes.set_on_graph(BOUND, bound)?;
        }
        while let Some(element) = self.xml.child()? {
            match element.name() {
                "node" => self.node(&element)?,
                "edge" => self.edge(&element)?,
                "desc" => self.draft.attributes.description = Some(self.xml.text()?.into_owned()),
                _ => {
                    if let Some((key, value)) = self.data(&element, Owner::Graph)? {
                        self.draft.attributes.set_on_graph(key, &value)?;
                    }
                }
            }
        }
        Ok(())
    }

    fn node(&mut self, element: &Element) -> Result<()> {
        let [id] = element.attributes(["id"])?;
        let id = required(id, "node", "id")?;
        let node = self.draft.declare(Name::untyped(&id), self.xml.offset)?;
        for (key, value) in &self.keys.defaults {
            if *key == AGENT || LABELS.contains(key) {
                self.draft.attributes.set_on_node(node, key, value)?;
            }
        }
        while let Some(child) = self.xml.child()? {
            if let Some((key, value)) = self.data(&child, Owner::Node)? {
                self.draft.attributes.set_on_node(node, key, &value)?;
            }
        }
        Ok(())
    }

    fn edge(&mut self, element: &Element) -> Result<()> {
        let position = self.xml.offset;
        let [source, target, source_port, target_port, directed] =
            element.attributes(["source", "target", "sourceport", "targetport", "directed"])?;
        self.draft.directed |= directed.as_deref() == Some("true");
        let source = required(source, "edge", "source")?;
        let target = required(target, "edge", "target")?;
        let mut ports = [None, None];
        for (end, own) in [source_port, target_port].into_iter().enumerate() {
            // GraphML's own ports have names; those that are numbers are ours.
            let own = own.as_deref().filter(|name| name.parse::<f64>().is_ok());
            let default = self.keys.defaults.get(PORTS[end]).map(Cow::as_ref);
            if let Some(value) = own.or(default) {
                ports[end] = self.draft.attributes.port(value)?;
            }
        }
        while let Some(child) = self.xml.child()? {
            if let Some((key, value)) = self.data(&child, Owner::Edge)?
                && let Some(end) = PORTS.iter().position(|port| *port == key)
            {
                ports[end] = self.draft.attributes.port(&value)?;
            }
        }
        let names = [Name::untyped(&source), Name::untyped(&target)];
        self.draft.add_named_edge(names, ports, position)
    }

    /// The value of the attribute `known` in the open element.
    fn value(&mut self, known: &str) -> Result<Cow<'a, str>> {
        if LABELS.contains(&known) {
            self.xml.label()
        } else {
            self.xml.text()
        }
    }

    /// Reads `element` to its end, and returns the known attribute that it sets, if any.
    fn data(
        &mut self,
        element: &Element,
        owner: Owner,
    ) -> Result<Option<(&'static str, Cow<'a, str>)>> {
        let refuse = |cause: &str| Err(Error::input(cause));
        match element.name() {
            "data" => {
                let [key] = element.attributes(["key"])?;
                match self.keys.meaning(&required(key, "data", "key")?, owner) {
                    KeyMeaning::Known(known) => return Ok(Some((known, self.value(known)?))),
                    KeyMeaning::Misplaced(known) => self.note_misplaced(known, owner),
                    KeyMeaning::Unknown => {}
                }
            }
            "graph" => return refuse("a graph nested in another is not read; ungroup its nodes"),
            "hyperedge" => return refuse("a hyperedge is not read; the graph must be simple"),
            "locator" => return refuse("a <locator> is not followed; put the graph in this file"),
            "desc" | "port" => {}
            name if element.is_prefixed() && !matches!(name, "node" | "edge") => {}
            name => return refuse(&format!("unexpected element {}", excerpt(name))),
        }
        self.xml.skip()?;
        Ok(None)
    }

    fn note_misplaced(&mut self, attribute: &str, owner: Owner) {
        if self.has_misplaced_data {
            return;
        }
        self.has_misplaced_data = true;
        let place = line_at(self.draft.text, self.xml.offset);
        let element = owner.element();
        self.draft.caveat(format!(
            "the {attribute} on {place} is ignored, as its key is not for a <{element}>"
        ));
    }
}

fn required<'a>(
    value: Option<Cow<'a, str>>,
    element: &str,
    attribute: &str,
) -> Result<Cow<'a, str>> {
    value.ok_or_else(|| Error::input(format!("<{element}> has no {attribute}")))
}

/// What an attribute belongs to.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Owner {
    Graph,
    Node,
    Edge,
}

impl Owner {
    const ALL: [Self; 3] = [Self::Graph, Self::Node, Self::Edge];

    fn element(self) -> &'static str {
        match self {
            Self::Graph => "graph",
            Self::Node => "node",
            Self::Edge => "edge",
        }
    }

    /// The attribute that `name` stands for on this owner, if it means something here.
    fn attribute(self, name: &str) -> Option<&'static str> {
        match self {
            Self::Graph => [BOUND, DESCRIPTION, DESCRIPTION_JSON]
                .into_iter()
                .find(|known| *known == name),
            Self::Node => node_key(name),
            Self::Edge => port_end(name).map(|end| PORTS[end]),
        }
    }
}

/// What a key means on one owner.
#[derive(Clone, Copy)]
enum KeyMeaning {
    Known(&'static str),
    /// It has the name of a known attribute, but is declared for something else.
    Misplaced(&'static str),
    Unknown,
}

/// The keys of a file: which attribute each stands for, on what, and with which default.
#[derive(Default)]
struct GraphMlKeys<'a> {
    /// By the id of a key, its meaning on each owner that it is declared for or could be mistaken
    /// on.
    meanings: BTreeMap<String, [Option<KeyMeaning>; 3]>,
    defaults: BTreeMap<&'static str, Cow<'a, str>>,
}

impl GraphMlKeys<'_> {
    /// Declares a key for the element `domain`, and returns the known attribute that it stands for
    /// there. Some programs use one id for a key of nodes and one of edges.
    fn declare(&mut self, id: &str, name: &str, domain: &str) -> Result<Option<&'static str>> {
        if self.meanings.len() == MAX_KEYS {
            return Err(Error::limit(format!(
                "more keys than the limit of {MAX_KEYS}; remove the unused ones"
            )));
        }
        let meanings = self.meanings.entry(id.to_owned()).or_default();
        let mut known = None;
        for (owner, meaning) in Owner::ALL.into_iter().zip(meanings) {
            let attribute = owner.attribute(name);
            if domain == "all" || domain == owner.element() {
                *meaning = Some(attribute.map_or(KeyMeaning::Unknown, KeyMeaning::Known));
                known = known.or(attribute);
            } else {
                *meaning = meaning.or(attribute.map(KeyMeaning::Misplaced));
            }
        }
        Ok(known)
    }

    /// A key that is not declared is taken for the attribute's name.
    fn meaning(&self, id: &str, owner: Owner) -> KeyMeaning {
        let meaning = match self.meanings.get(id) {
            Some(meanings) => meanings[owner as usize],
            None => owner.attribute(id).map(KeyMeaning::Known),
        };
        meaning.unwrap_or(KeyMeaning::Unknown)
    }
}
