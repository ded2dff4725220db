//! Lists of node names: as a person types them, and in their natural order.

use crate::graph::Node;
use crate::{Error, NodeName, Result};

/// The names in a list such as `1,b,"Paris, Texas",(0, 1)`.
///
/// A name in double quotes is always a string, and has `""` for a quote. A comma inside parentheses
/// separates nothing.
pub fn parse_names(list: &str) -> Result<Vec<NodeName>> {
    let mut names = Vec::new();
    let mut rest = list;
    loop {
        rest = rest.trim_start();
        let quoted = rest.starts_with('"');
        let (mut depth, mut in_quotes) = (0, false);
        let end = rest.find(|c| {
            if quoted {
                in_quotes ^= c == '"';
            } else if rest.starts_with('(') {
                depth += i32::from(c == '(') - i32::from(c == ')');
            }
            c == ',' && depth <= 0 && !in_quotes
        });
        let name = rest[..end.unwrap_or(rest.len())].trim_end();
        names.push(
            match name
                .strip_prefix('"')
                .and_then(|name| name.strip_suffix('"'))
            {
                Some(inside) if !in_quotes => inside.replace("\"\"", "\"").into(),
                _ if quoted => {
                    return Err(Error::input(
                        "a name that opens with a quote must close with one",
                    ));
                }
                _ if name.is_empty() => {
                    return Err(Error::input("a name is missing; write the list as A,B,C"));
                }
                _ => NodeName::untyped(name),
            },
        );
        match end {
            Some(comma) => rest = &rest[comma + 1..],
            None => return Ok(names),
        }
    }
}

/// The list from which [`parse_names`] gets `names`, with quotes only where they are needed.
pub fn write_names(names: &[NodeName]) -> String {
    let written = names.iter().map(|name| {
        let bare = name.to_string();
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
    let number = |name: &NodeName| {
        if let NodeName::Number(number) = *name {
            Some(number)
        } else {
            None
        }
    };
    let numbers = names.iter().map(number).collect::<Option<Vec<i64>>>()?;
    let (least, most) = (*numbers.iter().min()?, *numbers.iter().max()?);
    let mut order: Vec<Node> = (0..names.len() as Node).collect();
    if most.abs_diff(least) == names.len() as u64 - 1 {
        for (node, number) in (0..).zip(numbers) {
            order[number.abs_diff(least) as usize] = node;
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
    format!(
        "{}{}",
        shown.join(", "),
        if names.next().is_some() { ", ..." } else { "" }
    )
}
