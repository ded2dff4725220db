//! Reads our own format.

use serde::de::{self, MapAccess};

use super::edge::{EdgeVisitor, JsonEdge};
use super::plain_edges::PlainEdges;
use super::values::{INTEGER, Keys, NODE, Scalar};
use super::walk::{Cursor, Entries, place, walk};
use crate::formats::columns::Columns;
use crate::formats::draft::{Draft, Repeats};
use crate::{Error, Result};

/// The version of our format that this release reads.
pub(super) const VERSION: u64 = 1;

const KEYS: &[&str] = &[
    "edges",
    "agents",
    "bound",
    "nodes",
    "description",
    "version",
    "$schema",
];

pub(super) fn read(draft: &mut Draft) -> Result<()> {
    let columns = draft
        .settings
        .columns
        .unwrap_or(Columns::NODE_PORT_NODE_PORT);
    let edge = EdgeVisitor::new(columns).ok_or_else(|| {
        Error::input(
            "--columns is for edge lists, or for all four items of a configuration's edges",
        )
    })?;
    draft.columns = Some(columns);
    let is_read = draft.settings.columns.is_none()
        && PlainEdges::cut_from(draft.text).is_some_and(|(plain, rest)| {
            walk(
                &rest,
                &mut Reader {
                    draft,
                    edge,
                    plain: Some(plain),
                },
            )
            .is_ok()
        });
    if !is_read {
        *draft = Draft::new(draft.text, draft.settings);
        (draft.locate, draft.columns) = (place, Some(columns));
        walk(
            draft.text,
            &mut Reader {
                draft,
                edge,
                plain: None,
            },
        )?;
    }
    draft.settle()?;
    if draft.edges_key.replace("edges").is_none() && draft.declared.is_none() {
        return Err(Error::input("the key \"edges\" is missing"));
    }
    draft.repeats = Repeats::Refuse;
    if draft.edges.is_empty() && draft.declared.is_none() {
        // The graph of one node has no edge to name it.
        if let Some(agent) = draft
            .agents
            .first()
            .or(draft.settings.agents.and_then(<[_]>::first))
        {
            draft.nodes.add(agent.into())?;
        }
    }
    Ok(())
}

struct Reader<'a, 'b> {
    draft: &'b mut Draft<'a>,
    edge: EdgeVisitor,
    /// The edges, if they were cut out of the text that is walked.
    plain: Option<PlainEdges<'a>>,
}

impl<'de> Entries<'de> for Reader<'_, '_> {
    fn read<A: MapAccess<'de>>(
        &mut self,
        mut object: A,
        cursor: &mut Cursor,
    ) -> std::result::Result<(), A::Error> {
        let draft = &mut *self.draft;
        let mut keys = Keys::new(KEYS);
        while let Some((_, key)) = keys.next(&mut object)? {
            cursor.key = key;
            match key {
                "edges" => {
                    draft.edges_key = Some(key);
                    if let Some(plain) = self.plain {
                        plain
                            .each(|[from, from_port, to, to_port]| {
                                let [from, to] =
                                    [from, to].map(|node| Scalar::Integer(node.into()));
                                let (nodes, index) =
                                    ([from.name().ok()?, to.name().ok()?], draft.edges.len());
                                draft
                                    .add_named_edge(nodes, [Some(from_port), Some(to_port)], index)
                                    .ok()
                            })
                            .ok_or_else(|| de::Error::custom("not a plain list"))?;
                    }
                    cursor.each(
                        &mut object,
                        self.edge,
                        |JsonEdge {
                             nodes: [from, to],
                             ports,
                             names_its_ports,
                         }| {
                            if names_its_ports {
                                draft.columns = None;
                            }
                            draft.add_named_edge(
                                [from.name()?, to.name()?],
                                ports,
                                draft.edges.len(),
                            )
                        },
                    )?;
                }
                "nodes" => {
                    draft.declared = Some(Vec::new());
                    let mut positions = 0..;
                    cursor.each(&mut object, NODE, |node| {
                        draft
                            .declare(node.name()?, positions.next().unwrap_or(0))
                            .map(drop)
                    })?;
                }
                "agents" => cursor.each(&mut object, NODE, |node| draft.add_agent(node.name()?))?,
                "bound" => {
                    if let Some(bound) = object.next_value::<Option<Scalar>>()? {
                        let flawed = |flaw| de::Error::custom(format!("{bound} {flaw}"));
                        draft.attributes.bound = Some(bound.natural().map_err(flawed)?);
                    }
                }
                "version" => {
                    let version = object.next_value_seed(INTEGER)?;
                    if version.natural() != Ok(VERSION) {
                        return Err(de::Error::custom(format!(
                            "expected {VERSION}, found {version}"
                        )));
                    }
                }
                "description" => draft.attributes.description = object.next_value()?,
                _ => _ = object.next_value::<String>()?,
            }
            cursor.key = "";
        }
        Ok(())
    }
}
