//! The lines of a text, and places in it. A line ends with LF, CRLF or CR.

/// The lines of `text`, without their ends.
pub(super) fn lines(mut text: &str) -> impl Iterator<Item = &str> + Clone {
    std::iter::from_fn(move || {
        if text.is_empty() {
            return None;
        }
        let end = memchr::memchr2(b'\n', b'\r', text.as_bytes()).unwrap_or(text.len());
        let (line, rest) = text.split_at(end);
        text = rest.strip_prefix("\r\n").or(rest.get(1..)).unwrap_or(rest);
        Some(line)
    })
}

/// The lines that are neither blank nor comments, without the spaces round them.
pub(super) fn content_lines(text: &str) -> impl Iterator<Item = &str> + Clone {
    lines(text)
        .map(str::trim)
        .filter(|line| !line.is_empty() && !starts_a_comment(line.as_bytes()))
}

pub(super) fn starts_a_comment(bytes: &[u8]) -> bool {
    matches!(bytes, [b'#' | b'%', ..] | [b'/', b'/', ..])
}

/// The comment lines of `text`. Where there are few, this is much quicker than looking at every
/// line.
pub(super) fn comment_lines(text: &str) -> impl Iterator<Item = &str> {
    let is_first = |&at: &usize| {
        let before = text[..at].trim_end_matches([' ', '\t']);
        before.is_empty() || before.ends_with(['\n', '\r'])
    };
    memchr::memchr3_iter(b'#', b'%', b'/', text.as_bytes())
        .filter(is_first)
        .filter_map(|at| lines(&text[at..]).next())
        .filter(|line| starts_a_comment(line.as_bytes()))
}

/// "line N" for the byte at `offset`.
pub(super) fn line_at(text: &(impl AsRef<[u8]> + ?Sized), offset: usize) -> String {
    let text = text.as_ref();
    let ends = memchr::memchr2_iter(b'\n', b'\r', &text[..offset.min(text.len())]);
    // CRLF counts at its LF.
    let ends_a_line = |&at: &usize| text[at] == b'\n' || text.get(at + 1) != Some(&b'\n');
    format!("line {}", ends.filter(ends_a_line).count() + 1)
}

/// Where `part`, a slice of `text`, starts in it.
pub(super) fn offset_in(text: &str, part: &str) -> usize {
    part.as_ptr().addr().saturating_sub(text.as_ptr().addr())
}

/// "line N" for the start of `part`, a slice of `text`.
pub(super) fn line_of(text: &str, part: &str) -> String {
    line_at(text, offset_in(text, part))
}

/// "line N" for the last line that is not blank.
pub(super) fn last_line(text: &str) -> String {
    line_at(text, text.trim_end().len())
}
