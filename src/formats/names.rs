//! Lists of node names: as a person types them, and in their natural order.

use crate::graph::Node;
use crate::{Error, NodeName, Result};

/// A message gives at most so many names as examples.
pub(super) const MAX_EXAMPLES: usize = 5;

/// A message lists at most so many names that the user may have to act on.
pub(super) const MAX_LISTED: usize = 10;

/// The names in a list such as `1,b,"Paris, Texas",(0, 1)`.
///
/// A name in double quotes is always a string, and has `""` for a quote. A comma inside parentheses
/// separates nothing.
pub fn parse_names(list: &str) -> Result<Vec<NodeName>> {
    // The `csv` crate would not tell "1" from 1, nor keep a tuple together.
    let mut names = Vec::new();
    let mut rest = list.trim_start();
    while let Some(comma) = separating_comma(rest) {
        names.push(parse_name(&rest[..comma])?);
        rest = rest[comma + 1..].trim_start();
    }
    names.push(parse_name(rest)?);
    Ok(names)
}

/// The offset of the comma that ends the first name of `list`.
fn separating_comma(list: &str) -> Option<usize> {
    let is_quoted = list.starts_with('"');
    let is_tuple = list.starts_with('(');
    let mut in_quotes = false;
    let mut depth = 0i64;
    for (offset, c) in list.char_indices() {
        match c {
            '"' if is_quoted => in_quotes = !in_quotes,
            '(' if is_tuple => depth += 1,
            ')' if is_tuple => depth -= 1,
            ',' if depth <= 0 && !in_quotes => return Some(offset),
            _ => {}
        }
    }
    None
}

fn parse_name(name: &str) -> Result<NodeName> {
    let name = name.trim_end();
    if name.is_empty() {
        return Err(Error::input("a name is missing; write the list as A,B,C"));
    }
    let Some(opened) = name.strip_prefix('"') else {
        return Ok(NodeName::untyped(name));
    };
    let quotes_pair_up = name.matches('"').count().is_multiple_of(2);
    match opened.strip_suffix('"') {
        Some(inside) if quotes_pair_up => Ok(inside.replace("\"\"", "\"").into()),
        _ => Err(Error::input(
            "a name that opens with a quote must close with one",
        )),
    }
}

/// The list from which [`parse_names`] gets `names`, with quotes only where they are needed.
pub fn write_names(names: &[NodeName]) -> String {
    let written = names.iter().map(|name| {
        let bare = name.to_string();
        // The second name shows whether this one would swallow the comma after it.
        let reads_back =
            parse_names(&format!("{bare},0")).is_ok_and(|read| read == [name.clone(), 0.into()]);
        if reads_back {
            bare
        } else {
            format!("\"{}\"", bare.replace('"', "\"\""))
        }
    });
    written.collect::<Vec<_>>().join(",")
}

/// The nodes in ascending order of their names, if all of those are integers.
pub(super) fn natural_order(names: &[NodeName]) -> Option<Vec<Node>> {
    let numbers: Option<Vec<i64>> = names.iter().map(NodeName::as_number).collect();
    let numbers = numbers?;
    let min = *numbers.iter().min()?;
    let max = *numbers.iter().max()?;
    let mut order: Vec<Node> = (0..names.len() as Node).collect();
    if max.abs_diff(min) == names.len() as u64 - 1 {
        // Consecutive numbers need no sorting.
        for (node, number) in (0..).zip(numbers) {
            order[number.abs_diff(min) as usize] = node;
        }
    } else {
        order.sort_unstable_by_key(|&node| numbers[node as usize]);
    }
    Some(order)
}

/// Up to `limit` of `names` for a message, and dots if there are more.
pub(super) fn some_names<'a>(
    names: impl IntoIterator<Item = &'a NodeName>,
    limit: usize,
) -> String {
    let mut names = names.into_iter();
    let shown: Vec<String> = names.by_ref().take(limit).map(NodeName::quoted).collect();
    let more = if names.next().is_some() { ", ..." } else { "" };
    shown.join(", ") + more
}
