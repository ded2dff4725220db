//! GraphML.

mod xml;

use std::borrow::Cow;
use std::collections::BTreeMap;

use xml::{Element, Xml};

use crate::config::excerpt;
use crate::formats::draft::Draft;
use crate::formats::draft::Name;
use crate::formats::draft::keys::port_end;
use crate::formats::draft::keys::{AGENT, BOUND, DESCRIPTION, DESCRIPTION_JSON, NAME_JSON, PORTS};
use crate::formats::text::line_at;
use crate::{Error, Result};

/// The attributes that mean something here.
const KNOWN: [&str; 7] = [PORTS[0], PORTS[1], AGENT, NAME_JSON, BOUND, DESCRIPTION, DESCRIPTION_JSON];

/// No file has more keys, and each is held in memory.
const MAX_KEYS: usize = 100_000;

pub(crate) fn read(draft: &mut Draft) -> Result<()> {
    let (text, settings) = (draft.text, draft.settings);
    let mut reader = Reader { xml: Xml::new(text), keys: BTreeMap::new(), defaults: BTreeMap::new(), draft };
    let located = |error: Error, reader: &Reader| error.at(line_at(text, reader.xml.offset));
    reader.root().map_err(|error| located(error, &reader))?;
    let mut number = 0;
    let graphs = std::iter::from_fn(|| {
        number += 1;
        let start = reader.next_graph(settings.wants_graph(number));
        start.map(|start| start.map(|start| (start, ()))).map_err(|error| located(error, &reader)).transpose()
    });
    settings.choose_graph(graphs, text)
}

struct Reader<'a, 'b> {
    xml: Xml<'a>,
    /// By the id of a key, the known attribute that it stands for.
    keys: BTreeMap<String, Option<&'static str>>,
    defaults: BTreeMap<&'static str, Cow<'a, str>>,
    draft: &'b mut Draft<'a>,
}

impl<'a> Reader<'a, '_> {
    fn root(&mut self) -> Result<()> {
        match self.xml.child()? {
            Some(root) if root.name() == "graphml" => Ok(()),
            Some(root) => Err(Error::input(format!("expected <graphml>, found {}", excerpt(root.name())))),
            None => Err(Error::input("the file holds no graph")),
        }
    }

    /// Reads on to the end of the next graph, takes that in if it is `wanted`, and returns where it started.
    fn next_graph(&mut self, wanted: bool) -> Result<Option<usize>> {
        while let Some(element) = self.xml.child()? {
            let start = self.xml.offset;
            match element.name() {
                "key" => self.key(&element)?,
                "graph" if wanted => return self.graph(&element).map(|()| Some(start)),
                "graph" => return self.xml.skip().map(|()| Some(start)),
                "node" | "edge" => {
                    return Err(Error::input(format!("<{}> stands outside <graph>", element.name())));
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
        let [id, name, owner] = key.attributes(["id", "attr.name", "for"])?;
        let id = required(id, "key", "id")?;
        let known = known(name.as_deref().unwrap_or(&id));
        if known.is_none() && matches!(owner.as_deref(), None | Some("edge" | "all")) {
            self.draft.attributes.pass_over(name.as_deref().unwrap_or(&id));
        }
        if self.keys.len() == MAX_KEYS {
            return Err(Error::limit(format!(
                "more keys than the limit of {MAX_KEYS}; remove the unused ones"
            )));
        }
        if known.is_some() && self.draft.start.is_some() {
            return Err(Error::input("<key> must stand before <graph>"));
        }
        self.keys.insert(id.into_owned(), known);
        while let Some(child) = self.xml.child()? {
            match known.filter(|_| child.name() == "default") {
                Some(known) => _ = self.defaults.insert(known, self.xml.text()?),
                None => self.xml.skip()?,
            }
        }
        Ok(())
    }

    fn graph(&mut self, graph: &Element) -> Result<()> {
        self.draft.start = Some(self.xml.offset);
        self.draft.declared = Some(Vec::new());
        self.draft.directed = graph.attributes(["edgedefault"])?[0].as_deref() == Some("directed");
        if let Some(bound) = self.defaults.get(BOUND) {
            self.draft.attributes.set_on_graph(BOUND, bound)?;
        }
        while let Some(element) = self.xml.child()? {
            match element.name() {
                "node" => self.node(&element)?,
                "edge" => self.edge(&element)?,
                "desc" => self.draft.attributes.description = Some(self.xml.text()?.into_owned()),
                _ => {
                    if let Some((key, value)) = self.data(&element)? {
                        self.draft.attributes.set_on_graph(key, &value)?;
                    }
                }
            }
        }
        Ok(())
    }

    fn node(&mut self, element: &Element) -> Result<()> {
        let [id] = element.attributes(["id"])?;
        let node = self.draft.declare(Name::untyped(&required(id, "node", "id")?), self.xml.offset)?;
        if let Some(agent) = self.defaults.get(AGENT) {
            self.draft.attributes.set_on_node(node, AGENT, agent)?;
        }
        while let Some(child) = self.xml.child()? {
            if let Some((key, value)) = self.data(&child)? {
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
        let (source, target) = (required(source, "edge", "source")?, required(target, "edge", "target")?);
        let mut ports = [None, None];
        for (end, own) in [source_port, target_port].into_iter().enumerate() {
            // GraphML's own ports have names; those that are numbers are ours.
            let own = own.as_deref().filter(|name| name.parse::<f64>().is_ok());
            if let Some(value) = own.or(self.defaults.get(PORTS[end]).map(|value| &**value)) {
                ports[end] = self.draft.attributes.port(value)?;
            }
        }
        while let Some(child) = self.xml.child()? {
            if let Some((key, value)) = self.data(&child)?
                && let Some(end) = PORTS.iter().position(|port| *port == key)
            {
                ports[end] = self.draft.attributes.port(&value)?;
            }
        }
        self.draft.add_named_edge([Name::untyped(&source), Name::untyped(&target)], ports, position)
    }

    /// Reads `element` to its end, and returns the known attribute that it sets, if any.
    fn data(&mut self, element: &Element) -> Result<Option<(&'static str, Cow<'a, str>)>> {
        let cause = match element.name() {
            "data" => {
                let key = required(element.attributes(["key"])?[0].take(), "data", "key")?;
                return match self.keys.get(&*key).copied().unwrap_or_else(|| known(&key)) {
                    Some(known) => Ok(Some((known, self.xml.text()?))),
                    None => self.xml.skip().map(|()| None),
                };
            }
            "graph" => "a graph nested in another is not read; ungroup its nodes".to_owned(),
            "hyperedge" => "a hyperedge is not read; the graph must be simple".to_owned(),
            "locator" => "a <locator> is not followed; put the graph in this file".to_owned(),
            "desc" | "port" => return self.xml.skip().map(|()| None),
            _ if element.is_prefixed() && !matches!(element.name(), "node" | "edge") => {
                return self.xml.skip().map(|()| None);
            }
            name => format!("unexpected element {}", excerpt(name)),
        };
        Err(Error::input(cause))
    }
}

fn known(name: &str) -> Option<&'static str> {
    KNOWN.into_iter().find(|known| *known == name).or_else(|| port_end(name).map(|end| PORTS[end]))
}

fn required<'a>(value: Option<Cow<'a, str>>, element: &str, attribute: &str) -> Result<Cow<'a, str>> {
    value.ok_or_else(|| Error::input(format!("<{element}> has no {attribute}")))
}
