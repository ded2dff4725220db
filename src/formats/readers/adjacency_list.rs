//! Adjacency lists: a node and its neighbours in each row, as in networkx's `a b c`, or as in
//! `a: b c`.

use super::table::{Row, Rows, SPACES, check_comments, declared_separator, is_connector, split};
use crate::config::excerpt;
use crate::formats::draft::{Draft, Name};
use crate::formats::lines::{content_lines, line_at, line_of, lines, offset_in, starts_a_comment};
use crate::graph::Node;
use crate::wording::counted;
use crate::{Error, Result};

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
    text.starts_with('#')
        && lines(text)
            .nth(1)
            .is_some_and(|line| line.starts_with("# GMT "))
        && text
            .trim_end()
            .rsplit(['\n', '\r'])
            .next()
            .is_some_and(is_one_name)
}

/// Whether the rows are like `a: b c`, and not edges between names with colons.
fn has_colons(text: &str) -> bool {
    let sample = content_lines(text)
        .skip(usize::from(has_nautys_title(text)))
        .take(SAMPLE_ROWS);
    let Some(rows) = sample.map(at_colon).collect::<Option<Vec<_>>>() else {
        return false;
    };
    let is_plain = |&(head, rest): &(&str, &str)| {
        !head.contains(SEPARATORS)
            && starts_with_space(rest)
            && !rest.contains(|c| c != ' ' && SEPARATORS.contains(&c))
    };
    let is_head = |name: &str| {
        rows.iter()
            .any(|(head, _)| *head == name.trim_matches([' ', '[', ']']))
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

/// What stands before and after the only colon of `line`, without a remark.
fn at_colon(line: &str) -> Option<(&str, &str)> {
    let line = line.split_once(" # ").map_or(line, |(line, _)| line);
    let (head, rest) = line.split_once(':')?;
    (!head.is_empty() && !rest.contains(':')).then(|| (head.trim(), rest.trim_end()))
}

pub(crate) fn read(draft: &mut Draft) -> Result<()> {
    let rows = Rows::new(draft).widened(draft.settings.limits.max_edges, "--max-edges");
    let first = content_lines(draft.text)
        .nth(header_lines(draft))
        .and_then(at_colon);
    let has_colons =
        first.is_some_and(|(_, rest)| starts_with_space(rest)) || has_colons(draft.text);
    let mut list = List {
        draft,
        has_row: Vec::new(),
    };
    if has_colons {
        list.read_with_colons(rows)
    } else {
        list.read_rows(&rows)
    }?;
    list.note_nodes_without_a_row();
    Ok(())
}

/// Whether `text` starts like `Graph 1, order 5.`, as listg writes.
fn has_nautys_title(text: &str) -> bool {
    content_lines(text)
        .next()
        .is_some_and(|line| line.starts_with("Graph ") && line.contains(", order "))
}

fn header_lines(draft: &Draft) -> usize {
    usize::from(
        draft
            .settings
            .header
            .unwrap_or_else(|| has_nautys_title(draft.text)),
    )
}

struct List<'a, 'b> {
    draft: &'b mut Draft<'a>,
    /// For each node, whether a row starts with it.
    has_row: Vec<bool>,
}

impl<'a> List<'a, '_> {
    fn read_rows(&mut self, all: &Rows<'a>) -> Result<()> {
        let text = self.draft.text;
        let mut rows = declared_separator(all, text).unwrap_or_else(|| {
            // A node without neighbours shows no separator.
            let starts = lines(text)
                .take(SAMPLE_ROWS)
                .map(|line| offset_in(text, line));
            let mut splits = starts.map(|at| split(all, at));
            all.starting(
                0,
                splits
                    .find(|(_, row)| row.width() > 1)
                    .map_or(SPACES, |(rows, _)| rows.separator),
            )
        });
        rows.has_remarks &= rows.separator == SPACES || self.draft.settings.comments == Some(true);
        let mut row = Row::default();
        if self.draft.settings.header == Some(true) {
            rows.read(&mut row)?;
        }
        while rows.read(&mut row)? {
            let added = row
                .node(0)
                .and_then(|name| self.add_head(name))
                .and_then(|node| self.add_neighbours(node, &row, 1));
            added.map_err(|error| error.at(line_at(text, row.offset)))?;
        }
        check_comments(&rows, [0, 1], usize::MAX, self.draft)
    }

    fn read_with_colons(&mut self, mut rows: Rows<'a>) -> Result<()> {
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
        (rows.separator, rows.has_comments) = (if has_commas { b',' } else { SPACES }, false);
        rows.has_remarks &= !has_commas;
        let mut row = Row::default();
        for line in lines {
            let at_line = |error: Error| error.at(line_of(text, line));
            let (head, rest) = at_colon(line).ok_or_else(|| {
                at_line(Error::input(
                    "expected a node, one colon and the node's neighbours",
                ))
            })?;
            let node = self
                .add_head(Name::untyped(head.trim_matches('"')))
                .map_err(at_line)?;
            // nauty ends a list with a semicolon, and YAML puts it in brackets.
            let rest = rest.trim_start().trim_end_matches(';');
            let rest = rest
                .strip_prefix('[')
                .and_then(|rest| rest.strip_suffix(']'))
                .unwrap_or(rest);
            if rows.within(rest).read(&mut row)? {
                row.offset = offset_in(text, line);
                self.add_neighbours(node, &row, 0).map_err(at_line)?;
            }
        }
        Ok(())
    }

    fn add_head(&mut self, name: Name) -> Result<Node> {
        let node = self.draft.nodes.add(name)?;
        self.has_row.resize(self.draft.nodes.count(), false);
        self.has_row[node as usize] = true;
        Ok(node)
    }

    /// Joins `node` to those in the fields of `row` from `start` on.
    fn add_neighbours(&mut self, node: Node, row: &Row, start: usize) -> Result<()> {
        if !row.dictionary.is_empty() {
            return Err(Error::input(
                "a dictionary is no node; read an edge list with --format edges",
            ));
        }
        for index in (start..row.fields.len()).filter(|&index| !row.field(index).is_empty()) {
            if is_connector(row.field(index)) {
                return Err(Error::input(format!(
                    "{} is no node; list the neighbours alone",
                    excerpt(row.field(index))
                )));
            }
            let neighbour = self.draft.nodes.add(row.node(index)?)?;
            self.draft
                .add_edge([node, neighbour], [None, None], row.offset)?;
        }
        Ok(())
    }

    /// Most lists have a row for every node, so a name without one may be a weight or a slip.
    fn note_nodes_without_a_row(&mut self) {
        self.has_row.resize(self.draft.nodes.count(), false);
        if let Some(index) = self
            .draft
            .edges
            .iter()
            .position(|edge| !self.has_row[edge.to as usize])
        {
            let count = counted(
                self.has_row.iter().filter(|&&has_row| !has_row).count(),
                "name",
            );
            let place = self.draft.edge_place(index);
            self.draft.doubts.push(format!(
                "the nodes include {count} without a row, the first on {place}"
            ));
        }
    }
}
