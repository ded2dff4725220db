//! One reader to a format. Each fills a [`Draft`](super::draft::Draft) from a text.

pub(super) mod dot;
pub(super) mod edge_list;
pub(super) mod graph6;
pub(super) mod graph6_lines;
pub(super) mod graphml;
pub(super) mod json;
mod rows;
