//! Pictures, charts and the replay page, read back with a real XML parser and measured.

#[path = "../common/mod.rs"]
mod common;

mod animation;
mod charts;
mod command;
mod graphs;
mod legibility;
mod names;
mod page;
mod pictures;
mod placements;
mod scene;
mod shapes;
