//! What the words of a header say about the columns.

use crate::formats::columns::Columns;
use crate::formats::draft::keys::{ENDS, plain, port_end};
use crate::formats::readers::rows::Row;

/// The columns that `row` names, if it reads like a header.
pub(super) fn named_columns(row: &Row) -> Option<Columns> {
    let words: Vec<String> = row.fields.iter().map(|field| plain(field)).collect();
    if words.starts_with(&["node", "port", "node", "port"].map(String::from)) {
        return Some(Columns { nodes: [0, 2], ports: Some([1, 3]) });
    }
    // The first word that fits wins, so that "source,target,start,end" has its nodes in front.
    let node = |end: usize| {
        ENDS.iter().map(|pair| pair[end]).find_map(|stem| {
            let fits = |word: &String| {
                [word.strip_prefix(stem), word.strip_suffix(stem)]
                    .into_iter()
                    .flatten()
                    .any(|affix| matches!(affix, "" | "node" | "id" | "nodeid"))
            };
            words.iter().position(fits)
        })
    };
    let [from, to] = [0, 1].map(node);
    let [from_port, to_port] = [0, 1].map(|end| words.iter().position(|word| port_end(word) == Some(end)));
    Columns::new([from, to, from_port, to_port]).or_else(|| Columns::new([from, to, None, None]))
}
