//! Rows that have two fields and yet may be no edge: a title, a total, or the rule under a header.

use crate::config::excerpt;
use crate::formats::draft::{Draft, Name};
use crate::formats::lines::line_at;
use crate::{Error, Result};

/// What starts a row that speaks of the graph, in lower case.
const KEYWORDS: [&str; 12] = [
    "graph", "nodes", "vertices", "edges", "links", "agents", "bound", "total", "sum", "count",
    "size", "rows",
];

/// More words than this among numbers are names.
const MAX_WORDS: usize = 4;

/// Whether `field` is a part of a line of dashes, as in Markdown and the output of databases.
pub(super) fn is_rule(field: &str) -> bool {
    field.len() >= 3
        && field
            .bytes()
            .all(|byte| matches!(byte, b'-' | b'=' | b'+' | b':'))
        && !field.contains("::")
}

/// The names in an edge list that stand out.
#[derive(Default)]
pub(super) struct Strays {
    numbers: usize,
    words: usize,
    /// The first few words, and the first few keywords after them, each with the offset of its row.
    seen: Vec<(String, usize)>,
}

impl Strays {
    #[inline]
    pub(super) fn see(&mut self, name: Name, offset: usize) {
        let Name::Text(word) = name else {
            return self.numbers += 1;
        };
        self.words += 1;
        if self.words <= MAX_WORDS || (self.seen.len() < 4 * MAX_WORDS && is_keyword(word)) {
            self.seen.push((word.to_owned(), offset));
        }
    }

    /// Refuses a lone keyword among numbers, and notes any other lone word there, or a lone keyword
    /// among words.
    pub(super) fn check(&self, draft: &mut Draft) -> Result<()> {
        let among_numbers = self.words <= MAX_WORDS && self.numbers > 2 * self.words;
        let is_lone = |word: &str| self.seen.iter().filter(|(other, _)| other == word).count() == 1;
        let mut strays = self.seen.iter().filter(|(word, _)| is_lone(word));
        let keyword = strays.clone().find(|(word, _)| is_keyword(word));
        let Some((word, offset)) = keyword.or(strays.next().filter(|_| among_numbers)) else {
            return Ok(());
        };
        let (name, place) = (excerpt(word), line_at(draft.text, *offset));
        if among_numbers && keyword.is_some() && !draft.settings.format_named {
            let advice = "remove the row, or if it is an edge, say so with --format edges";
            return Err(Error::input(format!("{name} stands among numbers; {advice}")).at(place));
        }
        draft
            .doubts
            .push(format!("{place} is read as an edge, with {name} as a node"));
        Ok(())
    }
}

fn is_keyword(word: &str) -> bool {
    let word = word.strip_suffix([':', '=']).unwrap_or(word);
    KEYWORDS
        .iter()
        .any(|keyword| keyword.eq_ignore_ascii_case(word))
}
