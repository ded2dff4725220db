//! Configurations and graph files. `cargo test --test formats -- --ignored` also runs the real nauty,
//! networkx and Graphviz.

#[path = "../common/mod.rs"]
mod common;

mod cli;
mod dot;
mod edge_lists;
mod encodings;
mod graph6;
mod graphml;
mod json;
mod limits;
mod mutations;
mod node_link;
mod ports;
mod real_tools;
mod round_trip;
mod support;
