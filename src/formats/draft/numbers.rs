//! Numbers and ports, as files write them.

use std::fmt::Display;

use crate::graph::Port;
use crate::{Edge, Error};

/// Stands for a port that the file does not give.
pub(crate) const NO_PORT: Port = Port::MAX;

pub(crate) fn has_a_port(edge: &Edge) -> bool {
    edge.from_port != NO_PORT || edge.to_port != NO_PORT
}

/// The number in `text`, which may have a decimal comma. Words such as `nan` are none.
pub(crate) fn real(text: &str) -> Option<f64> {
    text.parse()
        .or_else(|_| text.replace(',', ".").parse())
        .ok()
        .filter(|number: &f64| number.is_finite())
}

/// The whole number in `text`, or what is wrong with it. Tools that know only floats write 2 as
/// `2.0`.
pub(crate) fn natural(text: &str) -> Result<u64, &'static str> {
    let text = text.trim();
    let text = text.strip_suffix(".0").unwrap_or(text);
    text.parse().map_err(|_| match text.parse::<f64>() {
        Ok(..0.0) => "is negative",
        Ok(number) if number >= u64::MAX as f64 => "is too large",
        _ => "is not an integer",
    })
}

pub(crate) fn port_number(number: u64) -> Result<Port, &'static str> {
    Port::try_from(number)
        .ok()
        .filter(|&port| port != NO_PORT)
        .ok_or("is too large")
}

pub(crate) fn bad_port(value: impl Display, flaw: &str) -> Error {
    Error::input(format!(
        "port {value} {flaw}; a node of degree d has the ports 0 to d-1"
    ))
}
