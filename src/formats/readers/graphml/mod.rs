//! GraphML.

mod keys;
mod xml;

use std::borrow::Cow;

use keys::{Keys, Meaning, Owner};
use xml::{Element, Xml};

use crate::config::excerpt;
use crate::formats::draft::keys::{AGENT, BOUND, LABELS, PORTS};
use crate::formats::draft::{Draft, Name};
use crate::formats::lines::{content_lines, line_at};
use crate::{Error, Result};

pub(crate) fn recognise(text: &str) -> bool {
    content_lines(text)
        .next()
        .is_some_and(|line| line.starts_with('<'))
}

pub(crate) fn read(draft: &mut Draft) -> Result<()> {
    let (text, settings) = (draft.text, draft.settings);
    let mut reader = Reader {
        xml: Xml::new(text),
        keys: Keys::default(),
        has_misplaced_data: false,
        draft,
    };
    let located = |error: Error, reader: &Reader| error.at(line_at(text, reader.xml.offset));
    reader.root().map_err(|error| located(error, &reader))?;
    let mut number = 0;
    let graphs = std::iter::from_fn(|| {
        number += 1;
        let start = reader.next_graph(settings.wants_graph(number));
        start
            .map(|start| start.map(|start| (start, ())))
            .map_err(|error| located(error, &reader))
            .transpose()
    });
    settings.choose_graph(graphs, text)
}

struct Reader<'a, 'b> {
    xml: Xml<'a>,
    keys: Keys<'a>,
    /// Whether a note has told of data whose key is for something else.
    has_misplaced_data: bool,
    draft: &'b mut Draft<'a>,
}

impl<'a> Reader<'a, '_> {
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
                "node" | "edge" => {
                    return Err(Error::input(format!(
                        "<{}> stands outside <graph>",
                        element.name()
                    )));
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
        let (id, domain) = (required(id, "key", "id")?, domain.unwrap_or("all".into()));
        // yEd keeps a node's label in its drawing.
        let name = if drawing.as_deref() == Some("nodegraphics") {
            LABELS[0]
        } else {
            name.as_deref().unwrap_or(&id)
        };
        let known = self.keys.declare(&id, name, &domain)?;
        if known.is_none() && matches!(&*domain, "edge" | "all") {
            self.draft.attributes.pass_over(name);
        }
        if known.is_some_and(|known| !LABELS.contains(&known)) && self.draft.start.is_some() {
            return Err(Error::input("<key> must stand before <graph>"));
        }
        while let Some(child) = self.xml.child()? {
            match known.filter(|_| child.name() == "default") {
                Some(known) => {
                    let value = self.value(known)?;
                    self.keys.defaults.insert(known, value);
                }
                None => self.xml.skip()?,
            }
        }
        Ok(())
    }

    fn graph(&mut self, graph: &Element) -> Result<()> {
        self.draft.start = Some(self.xml.offset);
        self.draft.declared = Some(Vec::new());
        self.draft.directed = graph.attributes(["edgedefault"])?[0].as_deref() == Some("directed");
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
        let node = self
            .draft
            .declare(Name::untyped(&required(id, "node", "id")?), self.xml.offset)?;
        for (key, value) in self
            .keys
            .defaults
            .iter()
            .filter(|(key, _)| **key == AGENT || LABELS.contains(key))
        {
            self.draft.attributes.set_on_node(node, key, value)?;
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
        let (source, target) = (
            required(source, "edge", "source")?,
            required(target, "edge", "target")?,
        );
        let mut ports = [None, None];
        for (end, own) in [source_port, target_port].into_iter().enumerate() {
            // GraphML's own ports have names; those that are numbers are ours.
            let own = own.as_deref().filter(|name| name.parse::<f64>().is_ok());
            if let Some(value) = own.or(self.keys.defaults.get(PORTS[end]).map(|value| &**value)) {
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
        self.draft.add_named_edge(
            [Name::untyped(&source), Name::untyped(&target)],
            ports,
            position,
        )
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
        let cause = match element.name() {
            "data" => {
                let key = required(element.attributes(["key"])?[0].take(), "data", "key")?;
                match self.keys.meaning(&key, owner) {
                    Meaning::Known(known) => return Ok(Some((known, self.value(known)?))),
                    Meaning::Misplaced(known)
                        if !std::mem::replace(&mut self.has_misplaced_data, true) =>
                    {
                        let (place, element) =
                            (line_at(self.draft.text, self.xml.offset), owner.element());
                        self.draft.doubts.push(format!(
                            "the {known} on {place} is ignored, as its key is not for a <{element}>"
                        ));
                    }
                    _ => {}
                }
                return self.xml.skip().map(|()| None);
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

fn required<'a>(
    value: Option<Cow<'a, str>>,
    element: &str,
    attribute: &str,
) -> Result<Cow<'a, str>> {
    value.ok_or_else(|| Error::input(format!("<{element}> has no {attribute}")))
}
