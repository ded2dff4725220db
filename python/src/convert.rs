//! Errors, keywords and counts, between Rust and Python.

use std::fmt::Display;
use std::str::FromStr;

use anelect::{Configuration, Count, Error, ErrorKind, Event};
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyDict, PyFloat, PyInt};

/// The exception of the class that stands for the error's kind.
pub fn exception(error: Error) -> PyErr {
    let kind = format!("{:?}", error.kind());
    Python::attach(|py| {
        let made = py
            .import("anelect._errors")
            .and_then(|errors| errors.call_method1("of_kind", (kind, error.to_string())));
        match made {
            Ok(exception) => PyErr::from_value(exception),
            Err(failure) => failure,
        }
    })
}

/// That some code "raises ValueError". Only this package's messages are given, as others may hold
/// an address.
pub fn in_words(py: Python<'_>, raised: &PyErr) -> String {
    let class = raised.get_type(py).name();
    let class = class.map_or(String::new(), |name| name.to_string());
    let ours = py
        .import("anelect._errors")
        .and_then(|errors| errors.getattr("Error"));
    if ours.is_ok_and(|ours| raised.is_instance(py, &ours)) {
        format!("raises {class}: {}", raised.value(py))
    } else {
        format!("raises {class}")
    }
}

pub fn input_error(message: impl Display) -> Error {
    Error::new(ErrorKind::Input, message.to_string())
}

pub fn to_json(report: &impl serde::Serialize) -> anelect::Result<String> {
    serde_json::to_string(report).map_err(input_error)
}

/// A JSON array of `events`.
pub fn events_to_json(events: &[Event], config: &Configuration) -> String {
    let events = events.iter().map(|event| event.to_json(config).to_string());
    format!("[{}]", Vec::from_iter(events).join(","))
}

/// Goes through bytes, as decimal digits are slow and Python limits them.
pub fn count_to_python<'py>(py: Python<'py>, count: &Count) -> PyResult<Bound<'py, PyAny>> {
    let bytes = PyBytes::new(py, &count.to_le_bytes());
    py.get_type::<PyInt>()
        .call_method1("from_bytes", (bytes, "little"))
}

pub fn count_from_python(number: &Bound<'_, PyAny>) -> PyResult<Count> {
    let bits: usize = number.call_method0("bit_length")?.extract()?;
    let bytes = number.call_method1("to_bytes", (bits.div_ceil(8), "little"))?;
    Ok(Count::from_le_bytes(bytes.extract()?))
}

/// A call's keyword arguments. One that is missing or `None` leaves the library's default.
#[derive(FromPyObject)]
pub struct Keywords<'py>(Bound<'py, PyDict>);

impl<'py> Keywords<'py> {
    pub fn get<T: FromPyObjectOwned<'py>>(&self, name: &str) -> PyResult<Option<T>> {
        let Some(mut value) = self.0.get_item(name)?.filter(|value| !value.is_none()) else {
            return Ok(None);
        };
        // A limit is often written as 1e9.
        if value.is_instance_of::<PyFloat>() && value.call_method0("is_integer")?.is_truthy()? {
            value = value.call_method0("__int__")?;
        }
        match value.extract::<T>().map_err(Into::<PyErr>::into) {
            Ok(value) => Ok(Some(value)),
            Err(cause) => Err(exception(input_error(cause.value(self.0.py())).at(name))),
        }
    }

    pub fn set<T: FromPyObjectOwned<'py>>(&self, name: &str, field: &mut T) -> PyResult<()> {
        if let Some(value) = self.get(name)? {
            *field = value;
        }
        Ok(())
    }

    /// A value that is spelt as on the command line.
    pub fn parse<T: FromStr<Err = Error>>(&self, name: &str) -> PyResult<Option<T>> {
        let word: Option<String> = self.get(name)?;
        let parsed = word.map(|word| word.parse::<T>()).transpose();
        parsed.map_err(|error| exception(error.at(name)))
    }

    /// Sets a number of bytes from a keyword in MiB.
    pub fn set_mib(&self, name: &str, bytes: &mut u64) -> PyResult<()> {
        if let Some(mib) = self.get::<u64>(name)? {
            *bytes = mib.saturating_mul(1 << 20);
        }
        Ok(())
    }
}
