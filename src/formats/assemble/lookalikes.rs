//! Names that are different nodes, though a person may have meant one node, or none.

use rustc_hash::FxHashMap;

use crate::NodeName;

/// Larger graphs are written by programs, and comparing their names would slow the reader.
const MOST_NODES: usize = 100_000;

/// What spreadsheets and statistics programs write for a value that is missing.
const MISSING: [&str; 7] = ["na", "n/a", "nan", "null", "none", "inf", "<na>"];

/// A remark on the first such names, if there are any.
pub(super) fn remark(names: &[NodeName]) -> Option<String> {
    let is_number = |name: &NodeName| matches!(name, NodeName::Number(_));
    if names.len() > MOST_NODES || names.iter().all(is_number) {
        return None;
    }
    let is_missing = |name: &&NodeName| MISSING.contains(&name.to_string().to_lowercase().as_str());
    if let Some(missing) = names.iter().find(is_missing).filter(|_| names.iter().any(is_number)) {
        return Some(format!("{} is read as a node, not as a missing value", missing.quoted()));
    }
    let (first, second) = alike(names, plain).or_else(|| alike_but_for_composition(names))?;
    Some(format!("{} and {} are different nodes", first.quoted(), second.quoted()))
}

fn alike(names: &[NodeName], key: fn(&str) -> String) -> Option<(&NodeName, &NodeName)> {
    let mut seen = FxHashMap::default();
    names.iter().find_map(|name| Some((seen.insert(key(&name.to_string()), name)?, name)))
}

/// `name` without the ways in which one name is typed differently: width, spaces round it, a last full
/// stop, the case of a word, and the spelling of a whole number.
fn plain(name: &str) -> String {
    let narrow = |c| match c {
        '\u{ff01}'..='\u{ff5e}' => char::from((c as u32 - 0xfee0) as u8),
        _ => c,
    };
    let name: String = name.chars().map(narrow).collect();
    let name = name.trim().trim_end_matches('.');
    match name.parse::<f64>() {
        Ok(number) if number.fract() == 0.0 && number.abs() < 1e15 => number.to_string(),
        // Mathematicians do mean a1 and A1 to differ.
        _ if name.chars().filter(|c| c.is_alphabetic()).count() < 3 => name.to_owned(),
        _ => name.to_lowercase(),
    }
}

/// A name with a letter and a combining accent, as macOS writes é, and one with a single character there.
fn alike_but_for_composition(names: &[NodeName]) -> Option<(&NodeName, &NodeName)> {
    let is_accent = |c: char| ('\u{300}'..='\u{36f}').contains(&c);
    let outline = |name: &NodeName| {
        let mut outline = String::new();
        for c in name.to_string().chars() {
            if is_accent(c) {
                outline.pop();
            }
            outline.push(if c.is_ascii() { c } else { char::REPLACEMENT_CHARACTER });
        }
        outline
    };
    let (split, whole): (Vec<_>, Vec<_>) =
        names.iter().partition(|name| name.to_string().contains(is_accent));
    let split: FxHashMap<String, &NodeName> = split.into_iter().map(|name| (outline(name), name)).collect();
    whole.into_iter().find_map(|name| Some((name, *split.get(&outline(name))?)))
}
