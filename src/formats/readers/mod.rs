//! One reader to a format. Each fills a [`Draft`](super::draft::Draft) from a text.

pub(super) mod adjacency_list;
pub(super) mod dimacs;
pub(super) mod dot;
pub(super) mod edge_list;
pub(super) mod foreign;
pub(super) mod gml;
pub(super) mod graph6;
pub(super) mod graph6_lines;
pub(super) mod graphml;
pub(super) mod json;
pub(super) mod matrix;
pub(super) mod matrix_market;
mod numbered;
mod table;
