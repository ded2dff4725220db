//! Edge lists and CSV: one edge to a row.

mod header;
mod layout;
mod other_formats;

use layout::{EdgeListLayout, layout};

use super::table::{SPACES, TableRow, check_comments, is_connector};
use crate::config::excerpt;
use crate::formats::columns::Columns;
use crate::formats::draft::spelling::{port_end, whole_number};
use crate::formats::draft::{Draft, Name};
use crate::formats::lines::line_at;
use crate::{Error, Result};

/// What starts a row that speaks of the graph, in lower case.
const KEYWORDS: [&str; 12] = [
    "graph", "nodes", "vertices", "edges", "links", "agents", "bound", "total", "sum", "count",
    "size", "rows",
];

/// More words than this among numbers are names.
const MAX_STRAY_WORDS: usize = 4;

/// At most so many words and keywords are kept, to see which of them occur only once.
const MAX_KEPT_WORDS: usize = 16;

pub(crate) fn read(draft: &mut Draft) -> Result<()> {
    let mut layout = layout(draft)?;
    draft.columns = Some(layout.columns);
    let mut row = TableRow::default();
    let mut strays = StrayWords::default();
    let mut first_skipped = None;
    while layout.rows.read(&mut row)? {
        // Files that were joined repeat their header.
        let is_header = draft.settings.header.is_none()
            && matches!(&layout.header, Some(header) if header.fields == row.fields);
        let first_node = row.field(layout.columns.nodes[0]);
        if is_header || (is_dashes(first_node) && row.words().all(is_dashes)) {
            first_skipped.get_or_insert(row.offset);
        } else {
            add_row(&row, &layout, &mut strays, draft)
                .map_err(|error| error.at(line_at(draft.text, row.offset)))?;
        }
    }
    if let Some(offset) = first_skipped {
        let place = line_at(draft.text, offset);
        draft.note(format!(
            "repeated headers and rows of dashes are skipped, from {place} on"
        ));
    }
    strays.check(draft)?;
    check_comments(&layout.rows, layout.columns.nodes, layout.width, draft)
}

fn add_row(
    row: &TableRow,
    layout: &EdgeListLayout,
    strays: &mut StrayWords,
    draft: &mut Draft,
) -> Result<()> {
    check_width(row, layout, draft)?;
    let [from, to] = layout.columns.nodes;
    let node = |index| {
        row.node(index)
            .map_err(|error| Error::input(format!("{error} (see --columns)")))
    };
    let nodes = [node(from)?, node(to)?];
    for name in nodes {
        strays.see(name, row.offset);
    }
    let ports = match layout.columns.ports {
        Some(ports) => ports.map(|index| row.field(index)),
        None if row.dictionary.len() > "{}".len() => ports_in(row.dictionary, draft),
        None => return draft.add_named_edge(nodes, [None, None], row.offset),
    };
    let port = |value| {
        let port = draft.attributes.port(value);
        port.map_err(|error| with_order(error, row, layout.columns))
    };
    let ports = [port(ports[0])?, port(ports[1])?];
    draft.add_named_edge(nodes, ports, row.offset)
}

/// Adds the likely cause to the `error` for a port, if the row has its ports in other columns.
fn with_order(error: Error, row: &TableRow, columns: Columns) -> Error {
    let is_port = |&index: &usize| whole_number(row.field(index)).is_ok();
    match columns.exchanged() {
        Some(other) if other.ports.iter().flatten().all(is_port) => {
            Error::input(format!("{error}; {}", other.advice()))
        }
        _ => error,
    }
}

/// A row of another width is cut off, has a name with a separator in it, or lists several
/// neighbours.
fn check_width(row: &TableRow, layout: &EdgeListLayout, draft: &Draft) -> Result<()> {
    let width = row.width();
    let expected = layout.width;
    let may_be_short = layout.header.is_some() && !layout.rows.is_at_end();
    let or_adjacency = match layout.header {
        None => "; if each row is a node and its neighbours, read the file with --format adjlist",
        Some(_) => "",
    };
    let joins_nodes = |word: &str| word != "-" && is_connector(word);
    let is_chain = || layout.rows.separator == SPACES && row.words().skip(2).any(joins_nodes);
    let cause = if row.fields.len() < 2 {
        format!(
            "an edge needs two nodes, but this row has only {}{or_adjacency}",
            excerpt(row.field(0))
        )
    } else if draft.settings.columns.is_some() {
        return Ok(());
    } else if layout.header.is_none() && width > 2 && !row.dictionary.is_empty() {
        format!(
            "{width} words stand before the dictionary, so a name holds a separator; quote it, or \
             write the file with a delimiter that no name holds"
        )
    } else if width > 3 && is_chain() {
        "this row has several edges; give each a row, or make the file DOT by putting it in graph \
         { }"
        .to_owned()
    } else if width > expected || (row.fields.len() < expected && !may_be_short) {
        format!(
            "this row has {width} columns and the first has {expected}; quote a name that holds a \
             separator, or ignore the other columns with --columns {}{or_adjacency}",
            layout.columns
        )
    } else {
        return Ok(());
    };
    Err(Error::input(cause))
}

/// The ports in a Python dictionary. One that is not there is empty.
fn ports_in<'a>(dictionary: &'a str, draft: &mut Draft) -> [&'a str; 2] {
    let mut ports = ["", ""];
    for (key, value) in dictionary_entries(dictionary) {
        match port_end(key) {
            Some(end) => ports[end] = value,
            None => draft.attributes.ignore_on_edge(key),
        }
    }
    ports
}

/// The keys and values of the Python dictionary with which networkx ends a row. What stands in a
/// string or a nested value is none of them.
fn dictionary_entries(dictionary: &str) -> impl Iterator<Item = (&str, &str)> {
    let mut depth = 0i64;
    let mut quote = None;
    let mut is_escaped = false;
    let ends_an_entry = move |c: char| {
        match (quote, c) {
            (Some(_), _) if is_escaped => is_escaped = false,
            (Some(_), '\\') => is_escaped = true,
            (Some(open), _) if c == open => quote = None,
            (None, '\'' | '"') => quote = Some(c),
            (None, '{' | '[' | '(') => depth += 1,
            (None, '}' | ']' | ')') => depth -= 1,
            _ => {}
        }
        quote.is_none() && matches!((c, depth), ('{' | ',', 1) | ('}', 0))
    };
    dictionary.split(ends_an_entry).filter_map(|entry| {
        let (key, value) = entry.split_once(':')?;
        Some((key.trim().trim_matches(['\'', '"']), value))
    })
}

/// Whether `field` is a part of a line of dashes, as in Markdown and the output of databases.
fn is_dashes(field: &str) -> bool {
    let is_dash = |byte| matches!(byte, b'-' | b'=' | b'+' | b':');
    field.len() >= "---".len() && field.bytes().all(is_dash) && !field.contains("::")
}

/// The names in an edge list that stand out. Their rows may be no edges, but a title or a total.
#[derive(Default)]
struct StrayWords {
    numbers: usize,
    words: usize,
    /// The first few words, and the first few keywords after them, each with the offset of its row.
    seen: Vec<(String, usize)>,
}

impl StrayWords {
    #[inline]
    fn see(&mut self, name: Name, offset: usize) {
        let Name::Text(word) = name else {
            self.numbers += 1;
            return;
        };
        self.words += 1;
        if self.words <= MAX_STRAY_WORDS || (self.seen.len() < MAX_KEPT_WORDS && is_keyword(word)) {
            self.seen.push((word.to_owned(), offset));
        }
    }

    /// Refuses a lone keyword among numbers, and notes any other lone word there, or a lone keyword
    /// among words.
    fn check(&self, draft: &mut Draft) -> Result<()> {
        let among_numbers = self.words <= MAX_STRAY_WORDS && self.numbers > 2 * self.words;
        let is_lone = |word: &str| self.seen.iter().filter(|(other, _)| other == word).count() == 1;
        let lone = || self.seen.iter().filter(|(word, _)| is_lone(word));
        let keyword = lone().find(|(word, _)| is_keyword(word));
        let other_word = if among_numbers { lone().next() } else { None };
        let Some((word, offset)) = keyword.or(other_word) else {
            return Ok(());
        };
        let name = excerpt(word);
        let place = line_at(draft.text, *offset);
        if among_numbers && keyword.is_some() && !draft.settings.format_named {
            let advice = "remove the row, or if it is an edge, say so with --format edges";
            return Err(Error::input(format!("{name} stands among numbers; {advice}")).at(place));
        }
        draft.caveat(format!("{place} is read as an edge, with {name} as a node"));
        Ok(())
    }
}

fn is_keyword(word: &str) -> bool {
    let word = word.strip_suffix([':', '=']).unwrap_or(word);
    KEYWORDS.iter().any(|key| key.eq_ignore_ascii_case(word))
}
