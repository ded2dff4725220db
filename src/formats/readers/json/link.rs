//! An edge of node-link JSON.

use std::borrow::Cow;
use std::fmt;

use serde::de::{self, Deserialize, Deserializer, IgnoredAny, MapAccess, Visitor};
use serde_json::value::RawValue;

use super::values::{Expect, Scalar};
use crate::formats::draft::keys::{PORTS, is_about_ports, port_end};

/// The values as they stand in the file.
pub(super) struct Link<'a> {
    pub(super) source: &'a RawValue,
    pub(super) target: &'a RawValue,
    pub(super) ports: [Option<&'a RawValue>; 2],
    /// Another key that speaks of ports.
    pub(super) unread: Option<Cow<'a, str>>,
}

impl<'de> Deserialize<'de> for Link<'de> {
    fn deserialize<D: Deserializer<'de>>(parser: D) -> Result<Self, D::Error> {
        parser.deserialize_map(LinkVisitor)
    }
}

struct LinkVisitor;

impl<'de> Visitor<'de> for LinkVisitor {
    type Value = Link<'de>;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("an object with \"source\" and \"target\"")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut object: A) -> Result<Self::Value, A::Error> {
        let (mut source, mut target, mut ports, mut unread) = (None, None, [None, None], None);
        while let Some(Scalar::Text(key)) = object.next_key_seed(Expect("a key"))? {
            let (name, slot) = match (&*key, port_end(&key)) {
                ("source", _) => ("source", &mut source),
                ("target", _) => ("target", &mut target),
                (_, Some(end)) => (PORTS[end], &mut ports[end]),
                _ => {
                    object.next_value::<IgnoredAny>()?;
                    unread = unread.or(is_about_ports(&key).then_some(key));
                    continue;
                }
            };
            if slot.replace(object.next_value::<&RawValue>()?).is_some() {
                return Err(de::Error::duplicate_field(name));
            }
        }
        Ok(Link {
            source: source.ok_or_else(|| de::Error::missing_field("source"))?,
            target: target.ok_or_else(|| de::Error::missing_field("target"))?,
            ports: ports.map(|port| port.filter(|port| port.get() != "null")),
            unread,
        })
    }
}
