//! Whether the first row is a header, and what its words say about the columns.

use super::ignored::SAMPLE_ROWS;
use crate::config::excerpt;
use crate::formats::columns::Columns;
use crate::formats::draft::Draft;
use crate::formats::draft::keys::{ENDS, plain, port_end};
use crate::formats::lines::line_at;
use crate::formats::readers::table::{Row, Rows, is_connector};
use crate::{Error, Result};

/// The columns that `row` names, if it reads like a header.
pub(super) fn named_columns(row: &Row) -> Option<Columns> {
    let words = plain_words(row);
    if words.starts_with(&["node", "port", "node", "port"].map(String::from)) {
        return Some(Columns::NODE_PORT_NODE_PORT);
    }
    // The first word that fits wins, so that "source,target,start,end" has its nodes in front.
    let [from, to] = [0, 1].map(|end| ENDS.iter().find_map(|pair| column_of(pair[end], &words)));
    let [from_port, to_port] =
        [0, 1].map(|end| words.iter().position(|word| port_end(word) == Some(end)));
    Columns::new([from, to, from_port, to_port]).or_else(|| Columns::new([from, to, None, None]))
}

/// Another pair of names for the nodes, which stands no later than the `named` one. In
/// `src,dst,source` the last may say where the data is from.
pub(super) fn rival_columns(header: &Row, named: Columns) -> Option<Columns> {
    let words = plain_words(header);
    // These are as often times as nodes.
    let pairs = ENDS.iter().filter(|pair| **pair != ["start", "end"]);
    let mut found =
        pairs.filter_map(|[from, to]| Some([column_of(from, &words)?, column_of(to, &words)?]));
    let nodes = found
        .find(|nodes| *nodes != named.nodes && nodes.iter().min() <= named.nodes.iter().min())?;
    Some(Columns { nodes, ..named })
}

fn plain_words(row: &Row) -> Vec<String> {
    row.fields.iter().map(|field| plain(field)).collect()
}

fn column_of(stem: &str, words: &[String]) -> Option<usize> {
    words.iter().position(|word| {
        let mut affixes = [word.strip_prefix(stem), word.strip_suffix(stem)]
            .into_iter()
            .flatten();
        affixes.any(|affix| matches!(affix, "" | "node" | "id" | "nodeid"))
    })
}

/// Whether `first` is a header. As an edge, a header is joined to nothing: its words occur in no
/// other row.
pub(super) fn is_header<'a>(
    first: &Row,
    has_header_words: bool,
    mut rest: Rows<'a>,
    columns: Columns,
    draft: &mut Draft,
) -> Result<bool> {
    let (place, notes) = (line_at(draft.text, first.offset), &mut draft.doubts);
    let words = columns.nodes.map(|index| first.field(index));
    let numbers = words.map(|word| word.parse::<u64>().ok());
    let is_number = |field: &str| field.replace(',', ".").parse::<f64>().is_ok();
    // For each column, whether it has a word at the top and only numbers below.
    let mut labelled: Vec<bool> = first
        .fields
        .iter()
        .map(|field| !field.is_empty() && !is_number(field))
        .collect();
    let (mut row, mut count, mut recurs, mut broken) = (Row::default(), 0, false, false);
    while rest.read(&mut row)? {
        if has_header_words && row.fields == first.fields {
            continue;
        }
        count += 1;
        broken |= row.width() < 2 || is_connector(row.field(2));
        recurs |= columns
            .nodes
            .iter()
            .any(|&index| words.contains(&row.field(index)));
        if count <= SAMPLE_ROWS {
            for (index, labelled) in labelled.iter_mut().enumerate() {
                *labelled = *labelled && is_number(row.field(index));
            }
        }
        if recurs && numbers[1].is_none_or(|edges| count > edges) {
            break;
        }
    }
    if first.width() == 1 && numbers[0].is_some() && count > 0 && !broken {
        let cause =
            "an edge needs two nodes, but this row has only a number; skip it with --header yes";
        return Err(Error::input(cause).at(&place));
    }
    let (from, to) = (excerpt(words[0]), excerpt(words[1]));
    let ask = |doubt: &str| {
        Err(Error::input(format!(
            "{doubt}; say if this row is a header with --header yes or no"
        ))
        .at(&place))
    };
    let may_be_counts = numbers[1] == Some(count)
        && numbers[0].is_some_and(|nodes| (2..=count + 1).contains(&nodes));
    match (has_header_words, recurs) {
        (true, false) => Ok(true),
        (true, true) if words.iter().any(|word| word.len() > 1) => {
            ask(&format!("{from} or {to} also names a node below"))
        }
        (true, true) => {
            notes.push(format!(
                "{place} is read as an edge, not as a header (see --header)"
            ));
            Ok(false)
        }
        _ if count == 0 || words.contains(&"") => Ok(false),
        (false, false) if labelled.contains(&true) => {
            notes.push(format!(
                "{place} is read as a header, not as an edge (see --header)"
            ));
            Ok(true)
        }
        // The broken row is the better thing to report.
        (false, false) if broken => Ok(false),
        (false, false) if draft.settings.largest_component => Ok(false),
        (false, false) => ask(&format!(
            "the graph is disconnected, as neither {from} nor {to} occurs again (see \
             --largest-component)"
        )),
        (false, true) if may_be_counts && words[0] == words[1] => {
            ask("a loop, or the numbers of nodes and edges")
        }
        (false, true) => {
            if may_be_counts {
                notes.push(format!(
                    "{place} is read as an edge, not as the numbers of nodes and edges (see \
                     --header)"
                ));
            }
            Ok(false)
        }
    }
}
