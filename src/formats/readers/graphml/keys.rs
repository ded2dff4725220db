//! GraphML's keys: which attribute each stands for, on what, and with which default.

use std::borrow::Cow;
use std::collections::BTreeMap;

use crate::formats::draft::keys::{
    BOUND, DESCRIPTION, DESCRIPTION_JSON, PORTS, node_key, port_end,
};
use crate::{Error, Result};

/// No file has more keys, and each is held in memory.
const MAX_KEYS: usize = 100_000;

/// What an attribute belongs to.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Owner {
    Graph,
    Node,
    Edge,
}

impl Owner {
    pub(super) const ALL: [Self; 3] = [Self::Graph, Self::Node, Self::Edge];

    pub(super) fn element(self) -> &'static str {
        ["graph", "node", "edge"][self as usize]
    }

    /// The attribute that `name` stands for on this owner, if it means something here.
    pub(super) fn attribute(self, name: &str) -> Option<&'static str> {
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
pub(super) enum Meaning {
    Known(&'static str),
    /// It has the name of a known attribute, but is declared for something else.
    Misplaced(&'static str),
    Unknown,
}

#[derive(Default)]
pub(super) struct Keys<'a> {
    /// By the id of a key, its meaning on each owner that it is declared for or could be mistaken
    /// on.
    meanings: BTreeMap<String, [Option<Meaning>; 3]>,
    pub(super) defaults: BTreeMap<&'static str, Cow<'a, str>>,
}

impl Keys<'_> {
    /// Declares a key for the element `domain`, and returns the known attribute that it stands for
    /// there. Some programs use one id for a key of nodes and one of edges.
    pub(super) fn declare(
        &mut self,
        id: &str,
        name: &str,
        domain: &str,
    ) -> Result<Option<&'static str>> {
        if self.meanings.len() == MAX_KEYS {
            return Err(Error::limit(format!(
                "more keys than the limit of {MAX_KEYS}; remove the unused ones"
            )));
        }
        let (meanings, mut known) = (self.meanings.entry(id.to_owned()).or_default(), None);
        for (owner, meaning) in Owner::ALL.into_iter().zip(meanings) {
            let attribute = owner.attribute(name);
            if domain == "all" || domain == owner.element() {
                *meaning = Some(attribute.map_or(Meaning::Unknown, Meaning::Known));
                known = known.or(attribute);
            } else {
                *meaning = meaning.or(attribute.map(Meaning::Misplaced));
            }
        }
        Ok(known)
    }

    /// A key that is not declared is taken for the attribute's name.
    pub(super) fn meaning(&self, id: &str, owner: Owner) -> Meaning {
        let meaning = match self.meanings.get(id) {
            Some(meanings) => meanings[owner as usize],
            None => owner.attribute(id).map(Meaning::Known),
        };
        meaning.unwrap_or(Meaning::Unknown)
    }
}
