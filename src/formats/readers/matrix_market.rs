//! Matrix Market: a banner, a line of sizes, and the entries of a sparse or a dense matrix.

use super::numbered::{count, declare_nodes, node_count, node_from_1};
use crate::config::excerpt;
use crate::formats::draft::numbers::real;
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
    words
        .next()?
        .eq_ignore_ascii_case("MatrixMarket")
        .then_some(words)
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
        let is_dense = choose(
            words.next(),
            "layout",
            &[("coordinate", false), ("array", true)],
        )?;
        let fields = [
            ("real", 1),
            ("double", 1),
            ("integer", 1),
            ("unsigned-integer", 1),
            ("complex", 2),
            ("pattern", 0),
        ];
        let values = choose(
            words.next(),
            "field",
            &fields[..fields.len() - usize::from(is_dense)],
        )?;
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
        let (rows, columns) = (
            count(words.next(), "the number of rows")?,
            count(words.next(), "the number of columns")?,
        );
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
        let mut is_edge = self.values == 0;
        for _ in 0..self.values {
            let word = words
                .next()
                .ok_or_else(|| Error::input("the entry's value is missing"))?;
            // Fortran writes 1.0D+00.
            let value = real(word).or_else(|| real(&word.replace(['D', 'd'], "e")));
            is_edge |= value
                .ok_or_else(|| Error::input(format!("{} is not a number", excerpt(word))))?
                != 0.0;
        }
        // Lists of positions often have weights all the same.
        match words.nth(usize::from(self.values == 0)) {
            Some(word) => Err(Error::input(format!(
                "{} follows the entry; each needs a line of its own",
                excerpt(word)
            ))),
            None => Ok(is_edge),
        }
    }
}

fn choose<T: Copy>(word: Option<&str>, noun: &str, choices: &[(&str, T)]) -> Result<T> {
    let word = word.unwrap_or("");
    let found = choices
        .iter()
        .find(|(name, _)| name.eq_ignore_ascii_case(word));
    let names = || choices.iter().map(|(name, _)| *name).collect::<Vec<_>>();
    found
        .map(|&(_, value)| value)
        .ok_or_else(|| Error::input(unknown(noun, word, &names())))
}

pub(crate) fn read(draft: &mut Draft) -> Result<()> {
    let text = draft.text;
    let banner = Banner::of(text).map_err(|error| error.at(line_of(text, text.trim_start())))?;
    let mut lines = content_lines(text);
    let sizes = lines
        .next()
        .ok_or_else(|| Error::input("the line of sizes is missing").at(last_line(text)))?;
    let (size, expected) = banner
        .sizes(sizes, draft)
        .map_err(|error| error.at(line_of(text, sizes)))?;
    let (mut positions, mut entries) = (banner.positions(size), 0);
    for line in lines {
        let mut add = || {
            if entries == expected {
                return Err(Error::input(format!(
                    "more entries than the {expected} of {}",
                    line_of(text, sizes)
                )));
            }
            let mut words = line.split_ascii_whitespace();
            let nodes = match banner.is_dense.then(|| positions.next()).flatten() {
                Some(position) => position,
                None => [
                    node_from_1(words.next(), size)?,
                    node_from_1(words.next(), size)?,
                ],
            };
            if banner.is_edge(words)? {
                draft.add_edge(nodes, [None, None], offset_in(text, line))
            } else {
                Ok(())
            }
        };
        add().map_err(|error| error.at(line_of(text, line)))?;
        entries += 1;
    }
    if entries < expected {
        let cause = format!("the file is cut off after {entries} of its {expected} entries");
        return Err(Error::input(cause).at(last_line(text)));
    }
    let zeros = entries - draft.edges.len() as u64;
    if !banner.is_dense && zeros > 0 {
        draft.doubts.push(format!(
            "entries with the value 0 are no edges ({zeros} of {entries})"
        ));
    }
    if banner.stored == Stored::All {
        draft.repeats = Repeats::ExpectOpposite;
    }
    declare_nodes(1, size, offset_in(text, sizes), draft)
}
