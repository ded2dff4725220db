//! An edge of a JSON configuration, in any of its forms.

use std::fmt;

use serde::de::{self, Deserialize, Deserializer, IgnoredAny, MapAccess, SeqAccess, Visitor};

use super::values::{Expect, INTEGER, Keys, NODE, Scalar};

const KEYS: &[&str] = &["from", "from_port", "to", "to_port"];
const FORMS: &str = "[node, port, node, port] or [node, node]";

pub(super) struct JsonEdge<'de> {
    pub(super) nodes: [Scalar<'de>; 2],
    pub(super) ports: [Option<u32>; 2],
}

impl<'de> JsonEdge<'de> {
    #[inline]
    fn ported<E: de::Error>(nodes: [Scalar<'de>; 2], from: &Scalar, to: &Scalar) -> Result<Self, E> {
        Ok(Self {
            nodes,
            ports: [Some(from.port().map_err(E::custom)?), Some(to.port().map_err(E::custom)?)],
        })
    }
}

impl<'de> Deserialize<'de> for JsonEdge<'de> {
    #[inline]
    fn deserialize<D: Deserializer<'de>>(parser: D) -> Result<Self, D::Error> {
        parser.deserialize_any(EdgeVisitor)
    }
}

struct EdgeVisitor;

impl<'de> Visitor<'de> for EdgeVisitor {
    type Value = JsonEdge<'de>;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "an edge, {FORMS}")
    }

    #[inline]
    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Result<Self::Value, A::Error> {
        let wrong =
            |length| de::Error::custom(format!("an edge is {FORMS}, but this list has length {length}"));
        let item = Expect("a node or a port (a string or an integer)");
        let first = list.next_element_seed(NODE)?.ok_or_else(|| wrong(0))?;
        let second = list.next_element_seed(item)?.ok_or_else(|| wrong(1))?;
        let Some(third) = list.next_element_seed(item)? else {
            return Ok(JsonEdge { nodes: [first, second], ports: [None, None] });
        };
        let fourth = list.next_element_seed(item)?.ok_or_else(|| wrong(3))?;
        let mut length = 4;
        while list.next_element::<IgnoredAny>()?.is_some() {
            length += 1;
        }
        if length > 4 { Err(wrong(length)) } else { JsonEdge::ported([first, third], &second, &fourth) }
    }

    fn visit_map<A: MapAccess<'de>>(self, mut object: A) -> Result<Self::Value, A::Error> {
        let mut values = [None, None, None, None];
        let mut keys = Keys::new(KEYS);
        while let Some((index, _)) = keys.next(&mut object)? {
            values[index] = Some(object.next_value_seed(if index % 2 == 0 { NODE } else { INTEGER })?);
        }
        match values {
            [Some(from), Some(from_port), Some(to), Some(to_port)] => {
                JsonEdge::ported([from, to], &from_port, &to_port)
            }
            [Some(from), None, Some(to), None] => Ok(JsonEdge { nodes: [from, to], ports: [None, None] }),
            [None, ..] => Err(de::Error::missing_field("from")),
            [_, _, None, _] => Err(de::Error::missing_field("to")),
            [_, None, ..] => Err(de::Error::missing_field("from_port")),
            [.., None] => Err(de::Error::missing_field("to_port")),
        }
    }
}
