//! The Python dictionary with which networkx ends a row.

/// The keys and values of `dictionary` itself. What stands in a string or a nested value is none of
/// them.
pub(super) fn entries(dictionary: &str) -> impl Iterator<Item = (&str, &str)> {
    let (mut depth, mut quote, mut is_escaped) = (0i64, None, false);
    let ends_an_entry = move |c: char| {
        match (quote, c) {
            (Some(_), _) if is_escaped => is_escaped = false,
            (Some(_), '\\') => is_escaped = true,
            (Some(open), _) => quote = quote.filter(|_| c != open),
            (None, '\'' | '"') => quote = Some(c),
            (None, '{' | '[' | '(') => depth += 1,
            (None, '}' | ']' | ')') => depth -= 1,
            (None, _) => {}
        }
        quote.is_none() && matches!((c, depth), ('{' | ',', 1) | ('}', 0))
    };
    let entries = dictionary
        .split(ends_an_entry)
        .filter_map(|entry| entry.split_once(':'));
    entries.map(|(key, value)| (key.trim().trim_matches(['\'', '"']), value))
}
