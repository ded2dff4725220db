//! The scalars and keys of a JSON configuration, read with no buffering.

use std::borrow::Cow;
use std::fmt;

use serde::de::{self, DeserializeSeed, Deserializer, Visitor};

use crate::Error;
use crate::config::excerpt;
use crate::formats::draft::Name;
use crate::formats::draft::spelling::{bad_port, port_number};
use crate::wording::unknown;

/// A number or a string, before its position says whether it is a node or a port.
#[derive(Debug)]
pub(super) enum Scalar<'de> {
    Integer(i128),
    /// A fraction, or an integer past 64 bits, of which the parser has kept only the first digits.
    Inexact(f64),
    Text(Cow<'de, str>),
}

impl Scalar<'_> {
    #[inline]
    pub(super) fn name(&self) -> crate::Result<Name<'_>> {
        let advice = "write the name as a string, in quotes";
        let too_large = || {
            Error::input(format!(
                "an integer that names a node must fit in 64 bits; {advice}"
            ))
        };
        match self {
            Self::Integer(number) => i64::try_from(*number)
                .map(Name::Number)
                .map_err(|_| too_large()),
            Self::Text(text) => Ok(Name::Text(text)),
            Self::Inexact(number) if number.abs() >= i64::MAX as f64 => Err(too_large()),
            Self::Inexact(_) => Err(Error::input(format!(
                "node {self} is not an integer; {advice}"
            ))),
        }
    }

    #[inline]
    pub(super) fn port(&self) -> crate::Result<u32> {
        self.whole_number()
            .and_then(port_number)
            .map_err(|flaw| bad_port(self, flaw))
    }

    /// The value as an unsigned integer, or what is wrong with it.
    #[inline]
    pub(super) fn whole_number(&self) -> Result<u64, &'static str> {
        match *self {
            Self::Integer(..0) | Self::Inexact(..0.0) => Err("is negative"),
            Self::Integer(number) => u64::try_from(number).map_err(|_| "is too large"),
            Self::Inexact(number) if number >= u64::MAX as f64 => Err("is too large"),
            Self::Inexact(_) => Err("is not written as an integer"),
            Self::Text(_) => Err("is a string, not an integer"),
        }
    }
}

impl fmt::Display for Scalar<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Integer(number) => number.fmt(f),
            Self::Inexact(number) => write!(f, "{number:?}"),
            Self::Text(text) => f.write_str(&excerpt(text)),
        }
    }
}

/// Reads a [`Scalar`]; the text says what is expected.
#[derive(Clone, Copy)]
pub(super) struct ScalarVisitor(pub(super) &'static str);

pub(super) const NODE: ScalarVisitor = ScalarVisitor("a node (a string or an integer)");
pub(super) const INTEGER: ScalarVisitor = ScalarVisitor("an integer");

impl<'de> de::Deserialize<'de> for Scalar<'de> {
    fn deserialize<D: Deserializer<'de>>(parser: D) -> Result<Self, D::Error> {
        INTEGER.deserialize(parser)
    }
}

impl<'de> DeserializeSeed<'de> for ScalarVisitor {
    type Value = Scalar<'de>;

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, parser: D) -> Result<Self::Value, D::Error> {
        parser.deserialize_any(self)
    }
}

impl<'de> Visitor<'de> for ScalarVisitor {
    type Value = Scalar<'de>;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(self.0)
    }

    fn visit_u64<E>(self, number: u64) -> Result<Self::Value, E> {
        Ok(Scalar::Integer(number.into()))
    }

    fn visit_i64<E>(self, number: i64) -> Result<Self::Value, E> {
        Ok(Scalar::Integer(number.into()))
    }

    fn visit_f64<E>(self, number: f64) -> Result<Self::Value, E> {
        Ok(Scalar::Inexact(number))
    }

    fn visit_borrowed_str<E>(self, text: &'de str) -> Result<Self::Value, E> {
        Ok(Scalar::Text(text.into()))
    }

    fn visit_str<E>(self, text: &str) -> Result<Self::Value, E> {
        Ok(Scalar::Text(text.to_owned().into()))
    }
}

/// The keys of one object, each of which may be given once.
pub(super) struct ObjectKeys {
    known: &'static [&'static str],
    /// One bit for each of `known`.
    seen: u32,
}

impl ObjectKeys {
    pub(super) fn new(known: &'static [&'static str]) -> Self {
        Self { known, seen: 0 }
    }

    /// The next key of `object`, with its index among the known ones.
    pub(super) fn next<'de, A: de::MapAccess<'de>>(
        &mut self,
        object: &mut A,
    ) -> Result<Option<(usize, &'static str)>, A::Error> {
        let Some(Scalar::Text(key)) = object.next_key_seed(ScalarVisitor("a key"))? else {
            return Ok(None);
        };
        let Some(index) = self.known.iter().position(|known| *known == key) else {
            return Err(de::Error::custom(unknown("key", &key, self.known)));
        };
        if self.seen & (1 << index) != 0 {
            return Err(de::Error::duplicate_field(self.known[index]));
        }
        self.seen |= 1 << index;
        Ok(Some((index, self.known[index])))
    }
}
