//! Adjacency lists: a node and its neighbours in each row, as in networkx's `a b c`, or as in
//! `a: b c`.

use super::table::{
    SPACES, TableRow, TableRows, check_comments, declared_separator, is_connector, split,
};
use crate::config::excerpt;
use crate::formats::draft::{Draft, Name};
use crate::formats::lines::{content_lines, line_at, line_of, lines, offset_in, starts_a_comment};
use crate::graph::Node;
use crate::wording::counted;
use crate::{Edge, Error, Result};

/// This many rows show whether there are colons, and what separates the neighbours.
const SAMPLE_ROWS: usize = 100;

const SEPARATORS: [char; 5] = [' ', '\t', ',', ';', '|'];

pub(crate) fn recognise(text: &str) -> bool {
    is_from_networkx(text) || has_colons(text)
}

/// networkx writes the time in a comment, as it once did for edge lists too. It lists each edge
/// from its first node, so the last row is one name.
fn is_from_networkx(text: &str) -> bool {
    let is_one_name = |line: &str| match line.strip_prefix('(') {
        Some(tuple) => tuple.find(')') == tuple.len().checked_sub(1),
        None => !line.contains(SEPARATORS),
    };
    let is_time = |line: &str| line.starts_with("# GMT ");
    let last_row = || text.trim_end().rsplit(['\n', '\r']).next();
    text.starts_with('#')
        && lines(text).nth(1).is_some_and(is_time)
        && last_row().is_some_and(is_one_name)
}

/// Whether the rows are like `a: b c`, and not edges between names with colons.
fn has_colons(text: &str) -> bool {
    let title_lines = usize::from(has_nautys_title(text));
    let sample = content_lines(text).skip(title_lines).take(SAMPLE_ROWS);
    let Some(rows) = sample.map(at_colon).collect::<Option<Vec<_>>>() else {
        return false;
    };
    let is_plain = |&(head, rest): &(&str, &str)| {
        !head.contains(SEPARATORS)
            && starts_with_space(rest)
            && !rest.contains(|c| c != ' ' && SEPARATORS.contains(&c))
    };
    let is_head = |name: &str| {
        let name = name.trim_matches([' ', '[', ']']);
        rows.iter().any(|(head, _)| *head == name)
    };
    let lists_a_head =
        |(_, rest): &(&str, &str)| rest.split(SEPARATORS).chain(rest.split(',')).any(is_head);
    !rows.is_empty() && (rows.iter().all(is_plain) || rows.iter().any(lists_a_head))
}

/// Whether `rest`, which follows a colon, is set off from it. In `a:1 b` the colon is a part of a
/// name.
fn starts_with_space(rest: &str) -> bool {
    rest.chars().next().is_none_or(char::is_whitespace)
}

/// What stands before and after the only colon of `line`, without a comment.
fn at_colon(line: &str) -> Option<(&str, &str)> {
    let line = line.split_once(" # ").map_or(line, |(line, _)| line);
    let (head, rest) = line.split_once(':')?;
    (!head.is_empty() && !rest.contains(':')).then(|| (head.trim(), rest.trim_end()))
}

pub(crate) fn read(draft: &mut Draft) -> Result<()> {
    let rows = TableRows::new(draft).widened(draft.settings.limits.max_edges, "--max-edges");
    let first = content_lines(draft.text)
        .nth(header_lines(draft))
        .and_then(at_colon);
    let has_colons =
        first.is_some_and(|(_, rest)| starts_with_space(rest)) || has_colons(draft.text);
    let mut list = AdjacencyReader {
        draft,
        has_row: Vec::new(),
    };
    if has_colons {
        list.read_with_colons(rows)?;
    } else {
        list.read_rows(&rows)?;
    }
    list.note_nodes_without_a_row();
    Ok(())
}

/// Whether `text` starts like `Graph 1, order 5.`, as listg writes.
fn has_nautys_title(text: &str) -> bool {
    let first = content_lines(text).next().unwrap_or_default();
    first.starts_with("Graph ") && first.contains(", order ")
}

fn header_lines(draft: &Draft) -> usize {
    match draft.settings.header {
        Some(has_header) => has_header.into(),
        None => has_nautys_title(draft.text).into(),
    }
}

/// The separator of the first row that shows one. A node without neighbours does not.
fn first_separator(all: &TableRows, text: &str) -> u8 {
    for line in lines(text).take(SAMPLE_ROWS) {
        let (rows, row) = split(all, offset_in(text, line));
        if row.width() > 1 {
            return rows.separator;
        }
    }
    SPACES
}

struct AdjacencyReader<'a, 'b> {
    draft: &'b mut Draft<'a>,
    /// For each node, whether a row starts with it.
    has_row: Vec<bool>,
}

impl<'a> AdjacencyReader<'a, '_> {
    fn read_rows(&mut self, all: &TableRows<'a>) -> Result<()> {
        let text = self.draft.text;
        let mut rows = declared_separator(all, text)
            .unwrap_or_else(|| all.starting(0, first_separator(all, text)));
        rows.has_inline_comments &=
            rows.separator == SPACES || self.draft.settings.comments == Some(true);
        let mut row = TableRow::default();
        if self.draft.settings.header == Some(true) {
            rows.read(&mut row)?;
        }
        while rows.read(&mut row)? {
            self.add_row(&row)
                .map_err(|error| error.at(line_at(text, row.offset)))?;
        }
        check_comments(&rows, [0, 1], usize::MAX, self.draft)
    }

    fn read_with_colons(&mut self, mut rows: TableRows<'a>) -> Result<()> {
        let text = self.draft.text;
        let has_comments = rows.has_comments;
        let is_skipped =
            |line: &str| line.is_empty() || (has_comments && starts_a_comment(line.as_bytes()));
        let lines = lines(text)
            .map(str::trim)
            .filter(|line| !is_skipped(line))
            .skip(header_lines(self.draft));
        // Where names have spaces, only commas can part them.
        let has_commas = lines.clone().filter_map(at_colon).any(|(head, rest)| {
            rest.contains(',') || (head.contains(' ') && !head.starts_with('"'))
        });
        rows.separator = if has_commas { b',' } else { SPACES };
        rows.has_comments = false;
        rows.has_inline_comments &= !has_commas;
        let mut row = TableRow::default();
        for line in lines {
            let at_line = |error: Error| error.at(line_of(text, line));
            let Some((head, rest)) = at_colon(line) else {
                let cause = "expected a node, one colon and the node's neighbours";
                return Err(at_line(Error::input(cause)));
            };
            let name = Name::untyped(head.trim_matches('"'));
            let node = self.add_head(name).map_err(at_line)?;
            // nauty ends a list with a semicolon, and YAML puts it in brackets.
            let mut rest = rest.trim_start().trim_end_matches(';');
            if rest.starts_with('[') && rest.ends_with(']') {
                rest = &rest[1..rest.len() - 1];
            }
            if rows.within(rest).read(&mut row)? {
                row.offset = offset_in(text, line);
                self.add_neighbours(node, &row, 0).map_err(at_line)?;
            }
        }
        Ok(())
    }

    fn add_row(&mut self, row: &TableRow) -> Result<()> {
        let node = self.add_head(row.node(0)?)?;
        self.add_neighbours(node, row, 1)
    }

    fn add_head(&mut self, name: Name) -> Result<Node> {
        let node = self.draft.nodes.add(name)?;
        self.has_row.resize(self.draft.nodes.count(), false);
        self.has_row[node as usize] = true;
        Ok(node)
    }

    /// Joins `node` to those in the fields of `row` from `start` on.
    fn add_neighbours(&mut self, node: Node, row: &TableRow, start: usize) -> Result<()> {
        if !row.dictionary.is_empty() {
            return Err(Error::input(
                "a dictionary is no node; read an edge list with --format edges",
            ));
        }
        for index in (start..row.fields.len()).filter(|&index| !row.field(index).is_empty()) {
            if is_connector(row.field(index)) {
                let word = excerpt(row.field(index));
                return Err(Error::input(format!(
                    "{word} is no node; list the neighbours alone"
                )));
            }
            let neighbour = self.draft.nodes.add(row.node(index)?)?;
            self.draft
                .add_edge([node, neighbour], [None, None], row.offset)?;
        }
        Ok(())
    }

    /// Most lists have a row for every node, so a name without one may be a weight or a typo.
    fn note_nodes_without_a_row(&mut self) {
        self.has_row.resize(self.draft.nodes.count(), false);
        let lacks_row = |edge: &Edge| !self.has_row[edge.to as usize];
        if let Some(index) = self.draft.edges.iter().position(lacks_row) {
            let count = self.has_row.iter().filter(|&&has_row| !has_row).count();
            let names = counted(count, "name");
            let place = self.draft.edge_place(index);
            let note = format!("the nodes include {names} without a row, the first on {place}");
            self.draft.caveat(note);
        }
    }
}
