//! Phrases that messages and captions share.

use crate::config::excerpt;

/// A number with its noun, such as "1 edge" or "3 edges".
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// The choice that `word` most likely misspells.
fn nearest<'a>(word: &str, choices: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let word: String = word.chars().take(60).flat_map(char::to_lowercase).collect();
    let scored = choices
        .into_iter()
        .map(|choice| (strsim::damerau_levenshtein(&word, choice), choice));
    scored
        .filter(|(distance, choice)| *distance <= choice.len().div_ceil(3))
        .min()
        .map(|(_, choice)| choice)
}

/// The cause for a `word` that is none of `choices`.
pub(crate) fn unknown(noun: &str, word: &str, choices: &[&str]) -> String {
    let advice = match nearest(word, choices.iter().copied()) {
        Some(choice) => format!("did you mean \"{choice}\"?"),
        None => format!("expected one of {}", choices.join(", ")),
    };
    format!("unknown {noun} {}; {advice}", excerpt(word))
}
