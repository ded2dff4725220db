//! Names that are different nodes, though a person may have meant one node, or none.

use rustc_hash::FxHashMap;
use unicode_normalization::UnicodeNormalization;

use crate::NodeName;

/// Larger graphs are written by programs, and comparing their names would slow the reader.
const MAX_NODES: usize = 100_000;

/// What spreadsheets and statistics programs write for a value that is missing.
const MISSING: [&str; 7] = ["na", "n/a", "nan", "null", "none", "inf", "<na>"];

/// A remark on the first name that may be a missing value, and one on the first two that look
/// alike.
pub(super) fn remarks(names: &[NodeName]) -> Vec<String> {
    let is_number = |name: &NodeName| matches!(name, NodeName::Number(_));
    if names.len() > MAX_NODES || names.iter().all(is_number) {
        return Vec::new();
    }
    let is_missing = |name: &&NodeName| MISSING.contains(&name.to_string().to_lowercase().as_str());
    let missing = names
        .iter()
        .find(is_missing)
        .filter(|_| names.iter().any(is_number));
    let missing = missing.map(|name| {
        format!(
            "{} is read as a node, not as a missing value",
            name.quoted()
        )
    });
    let mut seen = FxHashMap::default();
    let alike = names.iter().find_map(|name| {
        let earlier = seen.insert(folded(&name.to_string()), name)?;
        Some(format!(
            "{} and {} are different nodes",
            earlier.quoted(),
            name.quoted()
        ))
    });
    missing.into_iter().chain(alike).collect()
}

/// `name` without the ways in which one name is typed differently: case, width, the composition of
/// accents, spaces round it, a last full stop, and the spelling of a whole number.
pub(super) fn folded(name: &str) -> String {
    let name = if name.is_ascii() {
        name.to_ascii_lowercase()
    } else {
        name.nfkc().collect::<String>().to_lowercase()
    };
    let name = name.trim().trim_end_matches('.');
    match name.parse::<f64>() {
        Ok(number) if number.fract() == 0.0 && number.abs() < 1e15 => number.to_string(),
        _ => name.to_owned(),
    }
}
