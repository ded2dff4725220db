//! JSON: our own configurations.

mod configuration;
mod edge;
mod syntax;
mod values;
mod walk;
mod write;

pub(crate) use syntax::parse_json;
pub(super) use syntax::unknown;
pub use write::write_json;

use super::Limits;
use super::draft::Draft;
use crate::Result;

pub(super) fn read(text: &str, limits: Limits) -> Result<Draft<'_>> {
    configuration::read(text, limits)
}
