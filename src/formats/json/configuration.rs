//! Reads our own format.

use std::marker::PhantomData;

use serde::de::{self, MapAccess};

use super::edge::JsonEdge;
use super::values::{INTEGER, Keys, NODE};
use super::walk::{Cursor, Entries, place, survey, walk};
use crate::formats::Limits;
use crate::formats::draft::{Draft, Places, Repeats};
use crate::{Error, NodeName, Result};

/// The version of the format that this release reads.
pub(super) const VERSION: u64 = 1;
const KEYS: &[&str] = &["edges", "agents", "bound", "nodes", "description", "version", "$schema"];

pub(super) fn read(text: &str, limits: Limits) -> Result<Draft<'_>> {
    let mut reader = Reader { draft: Draft::new(text, limits), has_edges: false, listed: None };
    // A later version may have keys that fail before its number is reached.
    walk(text, &mut reader).map_err(|error| later_version(text).unwrap_or(error))?;
    let Reader { mut draft, has_edges, listed } = reader;
    if !has_edges && listed.is_none() {
        return Err(Error::input("the key \"edges\" is missing"));
    }
    draft.repeats = Repeats::Refuse;
    draft.places = Places::Listed(Box::new(|key, index| place(text, key, index)));
    draft.declared = listed;
    if draft.edges.is_empty() && draft.declared.is_none() {
        // The graph of one node has no edge to name it.
        if let Some(agent) = draft.agents.first() {
            draft.nodes.add(agent.into())?;
        }
    }
    Ok(draft)
}

struct Reader<'a> {
    draft: Draft<'a>,
    has_edges: bool,
    listed: Option<Vec<u32>>,
}

impl<'de> Entries<'de> for Reader<'de> {
    fn read<A: MapAccess<'de>>(
        &mut self,
        mut object: A,
        cursor: &mut Cursor,
    ) -> std::result::Result<(), A::Error> {
        let draft = &mut self.draft;
        let mut keys = Keys::new(KEYS);
        while let Some((_, key)) = keys.next(&mut object)? {
            cursor.key = key;
            match key {
                "edges" => {
                    self.has_edges = true;
                    cursor.each(&mut object, PhantomData, |JsonEdge { nodes: [from, to], ports }| {
                        let ends = [draft.nodes.add(from.name()?)?, draft.nodes.add(to.name()?)?];
                        draft.add_edge(ends, ports, draft.edges.len())
                    })?;
                }
                "nodes" => {
                    let listed = self.listed.insert(Vec::new());
                    cursor.each(&mut object, NODE, |node| draft.declare(listed, node.name()?))?;
                }
                "agents" => {
                    cursor.each(&mut object, NODE, |node| draft.add_agent(NodeName::from(node.name()?)))?
                }
                "bound" => {
                    let bound = object.next_value_seed(INTEGER)?;
                    let flawed = |flaw| de::Error::custom(format!("{bound} {flaw}"));
                    draft.bound = Some(bound.natural().map_err(flawed)?);
                }
                "version" => {
                    let version = object.next_value_seed(INTEGER)?;
                    if version.natural() != Ok(VERSION) {
                        return Err(de::Error::custom(format!("expected {VERSION}, found {version}")));
                    }
                }
                "description" => draft.description = object.next_value()?,
                _ => _ = object.next_value::<String>()?,
            }
            cursor.key = "";
        }
        Ok(())
    }
}

fn later_version(text: &str) -> Option<Error> {
    let mut later = None;
    survey(text, |key, value| {
        if key == "version" {
            later = value.parse::<u64>().ok().filter(|&version| version > VERSION);
        }
    });
    let cause =
        format!("the file has format version {}, and this anelect reads {VERSION}; upgrade it", later?);
    Some(Error::input(cause).at("version"))
}
