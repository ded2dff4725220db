//! Configurations and graph files. `cargo test --test formats -- --ignored` also runs the real
//! nauty, networkx and Graphviz.

#[path = "../common/mod.rs"]
mod common;

mod adjacency;
mod advice;
mod cli;
mod comments;
mod dot;
mod edge_lists;
mod encodings;
mod gml;
mod graph6;
mod graphml;
mod json;
mod labels;
mod layers;
mod limits;
mod mutations;
mod node_link;
mod numbered;
mod ports;
mod real_tools;
mod repairs;
mod round_trip;
mod support;
