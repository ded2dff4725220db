//! Tables that pass for an edge list, and would give another graph.

use std::borrow::Cow;

use rustc_hash::FxHashSet;

use crate::formats::columns::Columns;
use crate::formats::draft::Draft;
use crate::formats::draft::spelling::{is_number, normalized, real_number, whole_number};
use crate::formats::lines::line_at;
use crate::formats::readers::table::{TableRow, TableRows, is_connector};
use crate::{Error, Result};

/// This many rows show what the columns hold.
const SAMPLE_ROWS: usize = 1000;

/// A second column with fewer rows to each of its words holds nodes, and not SIF's kinds of edges.
const MIN_ROWS_PER_KIND: usize = 4;

/// The kinds of interaction that Cytoscape's manual lists for SIF.
const INTERACTIONS: [&str; 8] = ["pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp"];

/// Refuses `rows` that could well be in another format. `named` is what `first` would say as a
/// header.
pub(super) fn refuse(
    rows: &TableRows,
    first: &TableRow,
    named: Option<Columns>,
    draft: &Draft,
) -> Result<()> {
    // Nodes too may be called u and v.
    let is_word = |field: &&str| field.len() > 1;
    let has_header = named.is_some_and(|named| first.node_fields(named).iter().any(is_word));
    let looks_like = |format: &str, advice: &str| {
        let cause = format!(
            "this looks like {format}; {advice}, or if it is an edge list, say so with --format \
             edges"
        );
        Err(Error::input(cause).at(line_at(draft.text, first.offset)))
    };
    let ends_in_sif = draft.settings.ending.eq_ignore_ascii_case("sif");
    if is_matrix(rows, first) {
        looks_like("an adjacency matrix", "read it with --format matrix")
    } else if has_header {
        Ok(())
    } else if is_matrix_market(rows, first) {
        let format = "Matrix Market without its first line";
        looks_like(format, "read it with --format mtx")
    } else if let Some(advice) = dimacs_advice(rows) {
        looks_like("DIMACS", advice)
    } else if (ends_in_sif && rows.peek().any(|row| row.width() > 2)) || is_sif(rows) {
        let format = "SIF, with the kind of each edge between its nodes";
        looks_like(format, &sif_advice(rows))
    } else if heads_neighbours(rows, first) {
        let advice = "read it with --format adjlist --header yes";
        looks_like("an adjacency list", advice)
    } else if is_adjacency_list(rows, first) {
        looks_like("an adjacency list", "read it with --format adjlist")
    } else {
        Ok(())
    }
}

/// A square of entries, perhaps below a row of names, or after a column of them.
fn is_matrix(rows: &TableRows, first: &TableRow) -> bool {
    let width = first.width();
    // A matrix has at most one row more than that, so one further row rules it out.
    let height = rows.peek().take(width + 2).count();
    if repeats_its_names(rows, first, height - 1) {
        true
    } else if height == width {
        is_square(|| rows.peek(), 0, width)
    } else if height == width + 1 {
        is_square(|| rows.peek().skip(1), 0, width)
    } else if height + 1 == width {
        !is_number(first.field(0)) && is_square(|| rows.peek(), 1, height)
    } else {
        false
    }
}

/// Whether `first` ends in `size` names, and each starts one of the other rows, which are numbers.
fn repeats_its_names(rows: &TableRows, first: &TableRow, size: usize) -> bool {
    let has_corner = first.width() == size + 1 && !is_number(first.field(0));
    if size < 2 || !(has_corner || (first.width() == size && size > 2)) {
        return false;
    }
    let is_entry = |field: &Cow<str>| field.is_empty() || is_number(field);
    let names = &first.fields[first.width() - size..];
    rows.peek().skip(1).zip(names).all(|(row, name)| {
        row.field(0) == name && row.fields.len() == size + 1 && row.fields[1..].iter().all(is_entry)
    })
}

/// Whether the `size` numbers from column `start` on are all 0 and 1 in `rows`, or have a diagonal
/// of zeros.
fn is_square<'a, I: Iterator<Item = TableRow<'a>>>(
    rows: impl Fn() -> I,
    start: usize,
    size: usize,
) -> bool {
    let is_full =
        |row: TableRow| row.width() == start + size && row.words().skip(start).all(is_number);
    let is_bit = |word: &str| matches!(real_number(word), Some(0.0 | 1.0));
    let is_binary = |row: TableRow| row.words().skip(start).all(is_bit);
    let is_zero = |(row, column): (TableRow, usize)| real_number(row.field(column)) == Some(0.0);
    let has_zero_diagonal = || rows().zip(start..).all(is_zero);
    // Three weighted edges can have such a diagonal by chance.
    let is_symmetric = || {
        let all: Vec<TableRow> = rows().collect();
        (0..size).all(|i| (0..i).all(|j| all[i].field(start + j) == all[j].field(start + i)))
    };
    size > 2
        && rows().all(is_full)
        && (rows().all(is_binary) || (has_zero_diagonal() && (size > 3 || is_symmetric())))
}

/// The first row is the number of nodes, twice, and the number of the other rows.
fn is_matrix_market(rows: &TableRows, first: &TableRow) -> bool {
    first.width() == 3
        && first.field(0) == first.field(1)
        && whole_number(first.field(0)).is_ok_and(|nodes| nodes > 1)
        && whole_number(first.field(2))
            .is_ok_and(|entries| rows.peek().count() as u64 - 1 == entries)
}

/// For rows such as `e 1 2` whose problem line is missing or unknown.
fn dimacs_advice(rows: &TableRows) -> Option<&'static str> {
    let is_node = |word: &str| whole_number(word).is_ok();
    let is_edge =
        |row: &TableRow| row.field(0) == "e" && is_node(row.field(1)) && is_node(row.field(2));
    let sample = || rows.peek().take(SAMPLE_ROWS);
    if sample().all(|row| is_edge(&row)) {
        return Some("read its edges with --columns _,from,to");
    }
    let first_statement = sample().find(|row| row.field(0) != "c");
    let has_problem = first_statement.is_some_and(|row| row.field(0) == "p");
    (has_problem && sample().filter(is_edge).count() > 1).then_some("read it with --format dimacs")
}

/// The second column has words of its own, and the third holds nodes.
fn is_sif(rows: &TableRows) -> bool {
    let could_be =
        |row: &TableRow| row.width() == 1 || (row.width() > 2 && !is_number(row.field(1)));
    if !rows.peek().take(SAMPLE_ROWS).all(|row| could_be(&row)) {
        return false;
    }
    let mut sample: Vec<TableRow> = rows.peek().take(SAMPLE_ROWS).collect();
    sample.retain(|row| row.width() > 2);
    let column = |index| -> FxHashSet<&str> { sample.iter().map(|row| row.field(index)).collect() };
    let [sources, kinds, targets] = [0, 1, 2].map(column);
    if sample.is_empty() || !kinds.is_disjoint(&sources) || !kinds.is_disjoint(&targets) {
        return false;
    }
    let start = |row| [0, 1].map(|index| TableRow::field(row, index));
    let starts: FxHashSet<[&str; 2]> = sample.iter().map(start).collect();
    let edges_repeat = starts.len() < sample.len();
    let targets_recur = !targets.is_disjoint(&sources);
    if kinds.iter().all(|kind| INTERACTIONS.contains(kind)) {
        true
    } else if sample[1..].iter().all(|row| is_number(row.field(2))) {
        // These may be weights, and the first row a header.
        let has_few_kinds = MIN_ROWS_PER_KIND * kinds.len() <= sample.len();
        targets_recur && (kinds.len() == 1 || (edges_repeat && has_few_kinds))
    } else {
        targets_recur || (edges_repeat && kinds.len() == 1)
    }
}

fn sif_advice(rows: &TableRows) -> String {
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

/// Whether `first` is a header such as `node,neighbours` above rows of several.
fn heads_neighbours(rows: &TableRows, first: &TableRow) -> bool {
    let is_about_neighbours = |word: &str| {
        let word = normalized(word);
        word.starts_with("neighbo") || word.starts_with("adjacen")
    };
    first.width() > 1
        && first.words().skip(1).all(is_about_neighbours)
        && rows.peek().take(SAMPLE_ROWS).any(|row| row.width() > 2)
}

/// Each row starts with another node, none names a node twice, and the further columns hold nodes.
fn is_adjacency_list(rows: &TableRows, first: &TableRow) -> bool {
    // Below a first row of two, a wider one is refused for its width. A sample rules out most large
    // files.
    first.width() > 2
        && Neighbours::of(rows.peek().take(SAMPLE_ROWS))
            .is_some_and(|sample| !sample.has_few_numbers())
        && Neighbours::of(rows.peek()).is_some_and(|all| all.are_nodes())
}

/// The fields of some rows, if those were an adjacency list.
#[derive(Default)]
struct Neighbours<'a> {
    heads: FxHashSet<Cow<'a, str>>,
    seconds: FxHashSet<Cow<'a, str>>,
    further: FxHashSet<Cow<'a, str>>,
    is_ragged: bool,
}

impl<'a> Neighbours<'a> {
    fn of(rows: impl Iterator<Item = TableRow<'a>>) -> Option<Self> {
        let mut found = Self::default();
        let mut width = None;
        let is_no_name =
            |word: &str| is_connector(word) || (word.contains(['.', ',']) && is_number(word));
        for row in rows {
            let words: FxHashSet<&str> = row.words().collect();
            if words.len() < row.words().count()
                || words.into_iter().any(is_no_name)
                || !row.dictionary.is_empty()
            {
                return None;
            }
            found.is_ragged |= *width.get_or_insert(row.width()) != row.width();
            let mut fields = row.fields.into_iter().filter(|field| !field.is_empty());
            if !found.heads.insert(fields.next()?) {
                return None;
            }
            found.seconds.extend(fields.next());
            found.further.extend(fields);
        }
        Some(found)
    }

    /// Whether the further columns repeat a few numbers, as weights do. A ring has at least half as
    /// many as rows.
    fn has_few_numbers(&self) -> bool {
        !self.is_ragged
            && 2 * self.further.len() < self.heads.len()
            && self.further.iter().all(|word| is_number(word))
    }

    fn are_nodes(&self) -> bool {
        let is_node = |word: &Cow<str>| self.heads.contains(word) || self.seconds.contains(word);
        let words = || self.further.iter().filter(|word| !is_number(word));
        if words().next().is_some() {
            words().any(is_node)
        } else if self.is_ragged {
            self.further.iter().any(is_node)
        } else {
            // Weights are numbers too, so every one must be a node.
            self.heads.len() > 2 && self.further.iter().all(is_node)
        }
    }
}
