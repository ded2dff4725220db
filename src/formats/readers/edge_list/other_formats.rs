//! Tables that pass for an edge list, and would give another graph.

use std::borrow::Cow;

use rustc_hash::FxHashSet;

use super::neighbours::{heads_neighbours, is_adjacency_list};
use crate::formats::columns::Columns;
use crate::formats::draft::Draft;
use crate::formats::draft::numbers::{natural, real};
use crate::formats::lines::line_at;
use crate::formats::readers::table::{Row, Rows};
use crate::{Error, Result};

/// This many rows show what the columns hold.
const SAMPLE_ROWS: usize = 1000;

/// The kinds of interaction that Cytoscape's manual lists for SIF.
const INTERACTIONS: [&str; 8] = ["pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp"];

/// Refuses `rows` that could well be in another format. `named` is what `first` would say as a
/// header.
pub(super) fn refuse(
    rows: &Rows,
    first: &Row,
    named: Option<Columns>,
    draft: &Draft,
) -> Result<()> {
    // Nodes too may be called u and v.
    let has_header = named.is_some_and(|named| {
        named
            .nodes
            .iter()
            .any(|&index| first.field(index).len() > 1)
    });
    let ends_in_sif = draft.settings.ending.eq_ignore_ascii_case("sif");
    let (format, advice) = if is_matrix(rows, first) {
        ("an adjacency matrix", "read it with --format matrix".into())
    } else if has_header {
        return Ok(());
    } else if is_matrix_market(rows, first) {
        (
            "Matrix Market without its first line",
            "read it with --format mtx".into(),
        )
    } else if let Some(advice) = dimacs_advice(rows) {
        ("DIMACS", advice.into())
    } else if (ends_in_sif && rows.peek().any(|row| row.width() > 2)) || is_sif(rows) {
        (
            "SIF, with the kind of each edge between its nodes",
            sif_advice(rows),
        )
    } else if heads_neighbours(rows, first) {
        (
            "an adjacency list",
            "read it with --format adjlist --header yes".into(),
        )
    } else if is_adjacency_list(rows, first) {
        ("an adjacency list", "read it with --format adjlist".into())
    } else {
        return Ok(());
    };
    let cause = format!(
        "this looks like {format}; {advice}, or if it is an edge list, say so with --format edges"
    );
    Err(Error::input(cause).at(line_at(draft.text, first.offset)))
}

/// A square of entries, perhaps below a row of names, or after a column of them.
fn is_matrix(rows: &Rows, first: &Row) -> bool {
    let (width, height) = (first.width(), rows.peek().take(first.width() + 2).count());
    let body = || rows.peek().skip(1);
    repeats_its_names(rows, first, height - 1)
        || (height == width && is_square(|| rows.peek(), 0, width))
        || (height == width + 1 && is_square(body, 0, width))
        || (height + 1 == width
            && real(first.field(0)).is_none()
            && is_square(|| rows.peek(), 1, height))
}

/// Whether `first` ends in `size` names, and each starts one of the other rows, which are numbers.
fn repeats_its_names(rows: &Rows, first: &Row, size: usize) -> bool {
    let has_corner = first.width() == size + 1 && real(first.field(0)).is_none();
    if size < 2 || !(has_corner || (first.width() == size && size > 2)) {
        return false;
    }
    let is_entry = |field: &Cow<str>| field.is_empty() || real(field).is_some();
    rows.peek()
        .skip(1)
        .zip(&first.fields[usize::from(has_corner)..])
        .all(|(row, name)| {
            row.field(0) == name
                && row.fields.len() == size + 1
                && row.fields[1..].iter().all(is_entry)
        })
}

/// Whether the `size` numbers from column `start` on are all 0 and 1 in `rows`, or have a diagonal
/// of zeros.
fn is_square<'a, I: Iterator<Item = Row<'a>>>(
    rows: impl Fn() -> I,
    start: usize,
    size: usize,
) -> bool {
    let is_full = |row: Row| {
        row.width() == start + size && row.words().skip(start).all(|word| real(word).is_some())
    };
    let is_binary = |row: Row| {
        row.words()
            .skip(start)
            .all(|word| matches!(real(word), Some(0.0 | 1.0)))
    };
    let has_zero_diagonal = || {
        (start..)
            .zip(rows())
            .all(|(index, row)| real(row.field(index)) == Some(0.0))
    };
    // Three weighted edges can have such a diagonal by chance.
    let is_symmetric = || {
        let all: Vec<Row> = rows().collect();
        (0..size).all(|i| (0..i).all(|j| all[i].field(start + j) == all[j].field(start + i)))
    };
    size > 2
        && rows().all(is_full)
        && (rows().all(is_binary) || (has_zero_diagonal() && (size > 3 || is_symmetric())))
}

/// The first row is the number of nodes, twice, and the number of the other rows.
fn is_matrix_market(rows: &Rows, first: &Row) -> bool {
    first.width() == 3
        && first.field(0) == first.field(1)
        && natural(first.field(0)).is_ok_and(|nodes| nodes > 1)
        && natural(first.field(2)).is_ok_and(|entries| rows.peek().count() as u64 - 1 == entries)
}

/// For rows such as `e 1 2` whose problem line is missing or unknown.
fn dimacs_advice(rows: &Rows) -> Option<&'static str> {
    let is_edge =
        |row: &Row| row.field(0) == "e" && natural(row.field(1)).and(natural(row.field(2))).is_ok();
    let sample = || rows.peek().take(SAMPLE_ROWS);
    if sample().all(|row| is_edge(&row)) {
        return Some("read its edges with --columns _,from,to");
    }
    let has_problem = sample()
        .find(|row| row.field(0) != "c")
        .is_some_and(|row| row.field(0) == "p");
    (has_problem && sample().filter(is_edge).count() > 1).then_some("read it with --format dimacs")
}

/// The second column has words of its own, and the third holds nodes.
fn is_sif(rows: &Rows) -> bool {
    let could_be =
        |row: &Row| row.width() == 1 || (row.width() > 2 && real(row.field(1)).is_none());
    if !rows.peek().take(SAMPLE_ROWS).all(|row| could_be(&row)) {
        return false;
    }
    let sample: Vec<Row> = rows
        .peek()
        .take(SAMPLE_ROWS)
        .filter(|row| row.width() > 2)
        .collect();
    let column = |index| -> FxHashSet<&str> { sample.iter().map(|row| row.field(index)).collect() };
    let (sources, kinds, targets) = (column(0), column(1), column(2));
    if sample.is_empty() || !kinds.is_disjoint(&sources) || !kinds.is_disjoint(&targets) {
        return false;
    }
    let starts: FxHashSet<_> = sample
        .iter()
        .map(|row| (row.field(0), row.field(1)))
        .collect();
    let (targets_recur, edges_repeat) =
        (!targets.is_disjoint(&sources), starts.len() < sample.len());
    if kinds.iter().all(|kind| INTERACTIONS.contains(kind)) {
        true
    } else if sample[1..].iter().all(|row| real(row.field(2)).is_some()) {
        // These may be weights, and the first row a header.
        targets_recur && (kinds.len() == 1 || (edges_repeat && 4 * kinds.len() <= sample.len()))
    } else {
        targets_recur || (edges_repeat && kinds.len() == 1)
    }
}

fn sif_advice(rows: &Rows) -> String {
    if rows.peek().all(|row| row.width() == 3) {
        return "read it with --columns from,_,to".to_owned();
    }
    let command = match rows.separator {
        b'\t' => "cut -f 1,3-".to_owned(),
        b' ' => r#"awk '{$2 = ""; print}'"#.to_owned(),
        other => format!("cut -d '{}' -f 1,3-", char::from(other)),
    };
    format!("convert it with `{command} FILE > graph.adjlist`")
}
