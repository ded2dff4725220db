//! An edge of a JSON configuration, in any of its forms.

use std::fmt;

use serde::de::{self, DeserializeSeed, Deserializer, IgnoredAny, MapAccess, SeqAccess, Visitor};

use super::values::{INTEGER, NODE, ObjectKeys, Scalar, ScalarVisitor};
use crate::formats::columns::Columns;

const KEYS: &[&str] = &["from", "from_port", "to", "to_port"];
const FORMS: &str = "[node, port, node, port] or [node, node]";

pub(super) struct JsonEdge<'de> {
    pub(super) nodes: [Scalar<'de>; 2],
    pub(super) ports: [Option<u32>; 2],
    /// Whether it is an object with ports, which says itself what is where.
    pub(super) names_its_ports: bool,
}

impl<'de> JsonEdge<'de> {
    #[inline]
    fn without_ports(nodes: [Scalar<'de>; 2]) -> Self {
        Self {
            nodes,
            ports: [None, None],
            names_its_ports: false,
        }
    }

    #[inline]
    fn ported<E: de::Error>(
        nodes: [Scalar<'de>; 2],
        from: &Scalar,
        to: &Scalar,
    ) -> Result<Self, E> {
        let from = from.port().map_err(E::custom)?;
        let to = to.port().map_err(E::custom)?;
        Ok(Self {
            nodes,
            ports: [Some(from), Some(to)],
            names_its_ports: false,
        })
    }
}

/// Reads an edge. A list of four has its nodes and ports where the columns say.
#[derive(Clone, Copy)]
pub(super) struct EdgeVisitor {
    nodes: [usize; 2],
    ports: [usize; 2],
}

impl EdgeVisitor {
    /// `None` unless the columns give a role to each of four items.
    pub(super) fn new(columns: Columns) -> Option<Self> {
        columns.indices().all(|index| index < 4).then_some(Self {
            nodes: columns.nodes,
            ports: columns.ports?,
        })
    }

    #[inline]
    fn arrange<'de, E: de::Error>(self, mut items: [Scalar<'de>; 4]) -> Result<JsonEdge<'de>, E> {
        let nodes = self
            .nodes
            .map(|index| std::mem::replace(&mut items[index], Scalar::Integer(0)));
        let [from_port, to_port] = self.ports.map(|index| &items[index]);
        let has_word_for_port =
            matches!(from_port, Scalar::Text(text) if text.parse::<u64>().is_err());
        let is_exchanged = has_word_for_port && matches!(nodes[1], Scalar::Integer(_));
        JsonEdge::ported(nodes, from_port, to_port).map_err(|error: E| {
            let columns = Columns {
                nodes: self.nodes,
                ports: Some(self.ports),
            };
            match columns.exchanged() {
                Some(other) if is_exchanged => E::custom(format!("{error}; {}", other.advice())),
                _ => error,
            }
        })
    }
}

impl<'de> DeserializeSeed<'de> for EdgeVisitor {
    type Value = JsonEdge<'de>;

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, parser: D) -> Result<Self::Value, D::Error> {
        parser.deserialize_any(self)
    }
}

impl<'de> Visitor<'de> for EdgeVisitor {
    type Value = JsonEdge<'de>;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "an edge, {FORMS}")
    }

    #[inline]
    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Result<Self::Value, A::Error> {
        let wrong = |length| {
            de::Error::custom(format!(
                "an edge is {FORMS}, but this list has length {length}"
            ))
        };
        let item = ScalarVisitor("a node or a port (a string or an integer)");
        let first = list.next_element_seed(NODE)?.ok_or_else(|| wrong(0))?;
        let second = list.next_element_seed(item)?.ok_or_else(|| wrong(1))?;
        let Some(third) = list.next_element_seed(item)? else {
            return Ok(JsonEdge::without_ports([first, second]));
        };
        let fourth = list.next_element_seed(item)?.ok_or_else(|| wrong(3))?;
        let mut length = 4;
        while list.next_element::<IgnoredAny>()?.is_some() {
            length += 1;
        }
        if length > 4 {
            return Err(wrong(length));
        }
        self.arrange([first, second, third, fourth])
    }

    fn visit_map<A: MapAccess<'de>>(self, mut object: A) -> Result<Self::Value, A::Error> {
        let mut values = [None, None, None, None];
        let mut keys = ObjectKeys::new(KEYS);
        while let Some((index, key)) = keys.next(&mut object)? {
            let is_port = key.ends_with("port");
            let expected = if is_port { INTEGER } else { NODE };
            values[index] = Some(object.next_value_seed(expected)?);
        }
        match values {
            [Some(from), Some(from_port), Some(to), Some(to_port)] => Ok(JsonEdge {
                names_its_ports: true,
                ..JsonEdge::ported([from, to], &from_port, &to_port)?
            }),
            [Some(from), None, Some(to), None] => Ok(JsonEdge::without_ports([from, to])),
            [None, ..] => Err(de::Error::missing_field("from")),
            [_, _, None, _] => Err(de::Error::missing_field("to")),
            [_, None, ..] => Err(de::Error::missing_field("from_port")),
            [.., None] => Err(de::Error::missing_field("to_port")),
        }
    }
}
