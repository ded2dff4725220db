//! Names, lists and trails inside sentences.

use crate::NodeName;
use crate::graph::{Step, Trail};
use crate::wording::shorten;

/// The most characters of a name inside a sentence.
pub(super) const MAX_NAME_LENGTH: usize = 32;
/// No script before this character is written from right to left.
const FIRST_RIGHT_TO_LEFT: char = '\u{590}';

/// `name` for use inside a sentence: short, and unable to reverse the words around it.
pub(super) fn in_prose(name: &NodeName) -> String {
    let name = shorten(&name.printable(), MAX_NAME_LENGTH);
    if name.chars().all(|c| c < FIRST_RIGHT_TO_LEFT) {
        name
    } else {
        // The marks that isolate text of either direction.
        format!("\u{2068}{name}\u{2069}")
    }
}

/// A role, a task or an algorithm's name, as safe inside a sentence as a node's name.
pub(super) fn word(text: &str) -> String {
    in_prose(&text.into())
}

/// The first few of `items` as a list in a sentence, such as "a, b and 7 more".
pub(super) fn listed(items: impl ExactSizeIterator<Item = String>) -> String {
    const MAX_ITEMS: usize = 8;
    let count = items.len();
    let mut shown: Vec<String> = items.take(MAX_ITEMS).collect();
    if count > MAX_ITEMS {
        shown.truncate(MAX_ITEMS - 2);
        shown.push(format!("{} more", count - shown.len()));
    }
    match shown.pop() {
        Some(last) if !shown.is_empty() => format!("{} and {last}", shown.join(", ")),
        last => last.unwrap_or_default(),
    }
}

/// A trail's ports for use inside a sentence. Of a long one, only both ends are given.
pub(super) fn trail_in_prose(trail: &Trail) -> String {
    const END: usize = 4;
    let steps = trail.steps();
    if steps.len() <= 3 * END {
        return trail.to_string();
    }
    let ports = |part: &[Step]| part.iter().copied().collect::<Trail>().to_string();
    let front = ports(&steps[..END]);
    let back = ports(&steps[steps.len() - END..]);
    format!(
        "{}, … {} of {} edges",
        front.trim_end_matches(')'),
        back.trim_start_matches('('),
        steps.len()
    )
}
