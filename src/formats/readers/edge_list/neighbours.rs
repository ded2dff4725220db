//! Whether the rows of a table are nodes with their neighbours, and not edges with their
//! attributes.

use std::borrow::Cow;

use rustc_hash::FxHashSet;

use crate::formats::draft::keys::plain;
use crate::formats::draft::numbers::real;
use crate::formats::readers::table::{Row, Rows, is_connector};

/// This many rows show what the columns hold.
const SAMPLE_ROWS: usize = 1000;

/// Whether `first` is a header such as `node,neighbours` above rows of several.
pub(super) fn heads_neighbours(rows: &Rows, first: &Row) -> bool {
    let is_about_neighbours = |word: &str| {
        ["neighbo", "adjacen"]
            .iter()
            .any(|stem| plain(word).starts_with(stem))
    };
    first.width() > 1
        && first.words().skip(1).all(is_about_neighbours)
        && rows.peek().take(SAMPLE_ROWS).any(|row| row.width() > 2)
}

/// Each row starts with another node, none names a node twice, and the further columns hold nodes.
pub(super) fn is_adjacency_list(rows: &Rows, first: &Row) -> bool {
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
    fn of(rows: impl Iterator<Item = Row<'a>>) -> Option<Self> {
        let (mut found, mut width) = (Self::default(), None);
        let is_no_name =
            |word: &str| is_connector(word) || (word.contains(['.', ',']) && real(word).is_some());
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
            found.heads.insert(fields.next()?).then_some(())?;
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
            && self.further.iter().all(|word| real(word).is_some())
    }

    fn are_nodes(&self) -> bool {
        let is_node = |word: &Cow<str>| self.heads.contains(word) || self.seconds.contains(word);
        let mut words = self
            .further
            .iter()
            .filter(|word| real(word).is_none())
            .peekable();
        if words.peek().is_some() {
            words.any(is_node)
        } else if self.is_ragged {
            self.further.iter().any(is_node)
        } else {
            // Weights are numbers too, so every one must be a node.
            self.heads.len() > 2 && self.further.iter().all(is_node)
        }
    }
}
