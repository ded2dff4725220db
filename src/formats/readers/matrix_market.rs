//! Matrix Market: a banner, a line of sizes, and the entries of a sparse or a dense matrix.

use super::numbered::{count, declare_nodes, node_count, node_from_1};
use crate::config::excerpt;
use crate::formats::draft::spelling::real_number;
use crate::formats::draft::{Draft, Repeats};
use crate::formats::lines::{content_lines, last_line, line_of, lines, offset_in};
use crate::graph::Node;
use crate::wording::unknown;
use crate::{Error, Result};

pub(crate) fn recognise(text: &str) -> bool {
    banner_words(text).is_some()
}

/// The words after `%%MatrixMarket`. Some collections write it with one `%`.
fn banner_words(text: &str) -> Option<impl Iterator<Item = &str>> {
    let line = lines(text.trim_start()).next()?.strip_prefix('%')?;
    let mut words = line.trim_start_matches('%').split_ascii_whitespace();
    let is_banner = words.next()?.eq_ignore_ascii_case("MatrixMarket");
    is_banner.then_some(words)
}

/// Which entries the file holds.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Stored {
    All,
    LowerTriangle,
    BelowDiagonal,
}

struct Banner {
    is_dense: bool,
    /// How many numbers an entry's value has.
    values: usize,
    stored: Stored,
}

impl Banner {
    /// A file without a banner is taken for a list of positions.
    fn of(text: &str) -> Result<Self> {
        let Some(mut words) = banner_words(text) else {
            return Ok(Self {
                is_dense: false,
                values: 0,
                stored: Stored::LowerTriangle,
            });
        };
        choose(words.next(), "object", &[("matrix", ())])?;
        let layouts = [("coordinate", false), ("array", true)];
        let is_dense = choose(words.next(), "layout", &layouts)?;
        let mut fields = vec![
            ("real", 1),
            ("double", 1),
            ("integer", 1),
            ("unsigned-integer", 1),
            ("complex", 2),
        ];
        if !is_dense {
            fields.push(("pattern", 0));
        }
        let values = choose(words.next(), "field", &fields)?;
        let symmetries = [
            ("general", Stored::All),
            ("symmetric", Stored::LowerTriangle),
            ("hermitian", Stored::LowerTriangle),
            ("skew-symmetric", Stored::BelowDiagonal),
        ];
        Ok(Self {
            is_dense,
            values,
            stored: choose(words.next(), "symmetry", &symmetries)?,
        })
    }

    /// The positions of a dense matrix's entries, column by column.
    fn positions(&self, size: Node) -> impl Iterator<Item = [Node; 2]> + use<> {
        let stored = self.stored;
        (0..size).flat_map(move |column| {
            let first = match stored {
                Stored::All => 0,
                Stored::LowerTriangle => column,
                Stored::BelowDiagonal => column + 1,
            };
            (first..size).map(move |row| [row, column])
        })
    }

    /// The number of nodes and of entries.
    fn sizes(&self, line: &str, draft: &Draft) -> Result<(Node, u64)> {
        let mut words = line.split_ascii_whitespace();
        let rows = count(words.next(), "the number of rows")?;
        let columns = count(words.next(), "the number of columns")?;
        if rows != columns {
            return Err(Error::input(format!(
                "an adjacency matrix is square, but this is {rows} by {columns}"
            )));
        }
        let size = node_count(rows, draft.settings.limits)?;
        let entries = match self.stored {
            _ if !self.is_dense => count(words.next(), "the number of entries")?,
            Stored::All => rows * rows,
            Stored::LowerTriangle => rows * (rows + 1) / 2,
            Stored::BelowDiagonal => rows * (rows - 1) / 2,
        };
        Ok((size, entries))
    }

    /// Whether the value in `words` is other than 0.
    fn is_edge<'a>(&self, mut words: impl Iterator<Item = &'a str>) -> Result<bool> {
        let mut is_edge = false;
        if self.values == 0 {
            is_edge = true;
            // Lists of positions often have weights all the same.
            words.next();
        }
        for _ in 0..self.values {
            let Some(word) = words.next() else {
                return Err(Error::input("the entry's value is missing"));
            };
            // Fortran writes 1.0D+00.
            let fortran = || real_number(&word.replace(['D', 'd'], "e"));
            let Some(value) = real_number(word).or_else(fortran) else {
                return Err(Error::input(format!("{} is not a number", excerpt(word))));
            };
            is_edge |= value != 0.0;
        }
        if let Some(word) = words.next() {
            let word = excerpt(word);
            let cause = format!("{word} follows the entry; each needs a line of its own");
            return Err(Error::input(cause));
        }
        Ok(is_edge)
    }
}

fn choose<T: Copy>(word: Option<&str>, noun: &str, choices: &[(&str, T)]) -> Result<T> {
    let word = word.unwrap_or("");
    for &(name, value) in choices {
        if name.eq_ignore_ascii_case(word) {
            return Ok(value);
        }
    }
    let names: Vec<&str> = choices.iter().map(|(name, _)| *name).collect();
    Err(Error::input(unknown(noun, word, &names)))
}

pub(crate) fn read(draft: &mut Draft) -> Result<()> {
    let text = draft.text;
    let banner = Banner::of(text).map_err(|error| error.at(line_of(text, text.trim_start())))?;
    let mut lines = content_lines(text);
    let Some(sizes) = lines.next() else {
        return Err(Error::input("the line of sizes is missing").at(last_line(text)));
    };
    let (size, expected) = banner
        .sizes(sizes, draft)
        .map_err(|error| error.at(line_of(text, sizes)))?;
    let mut dense_positions = banner.positions(if banner.is_dense { size } else { 0 });
    let mut entries = 0;
    for line in lines {
        let at_line = |error: Error| error.at(line_of(text, line));
        if entries == expected {
            let cause = format!(
                "more entries than the {expected} of {}",
                line_of(text, sizes)
            );
            return Err(at_line(Error::input(cause)));
        }
        let mut words = line.split_ascii_whitespace();
        let mut node = || node_from_1(words.next(), size).map_err(at_line);
        let nodes = match dense_positions.next() {
            Some(position) => position,
            None => [node()?, node()?],
        };
        if banner.is_edge(words).map_err(at_line)? {
            let offset = offset_in(text, line);
            draft
                .add_edge(nodes, [None, None], offset)
                .map_err(at_line)?;
        }
        entries += 1;
    }
    if entries < expected {
        let cause = format!("the file is cut off after {entries} of its {expected} entries");
        return Err(Error::input(cause).at(last_line(text)));
    }
    let zeros = entries - draft.edges.len() as u64;
    if !banner.is_dense && zeros > 0 {
        draft.caveat(format!(
            "entries with the value 0 are no edges ({zeros} of {entries})"
        ));
    }
    if banner.stored == Stored::All {
        draft.repeats = Repeats::ExpectOpposite;
    }
    declare_nodes(1, size, offset_in(text, sizes), draft)
}
