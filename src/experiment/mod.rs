//! Experiments: generated configurations, batches of them, and tables of the results.
//!
//! A [`Recipe`] makes one configuration. A [`Batch`] checks many, or elects on them, and writes a
//! row for each. A [`Summary`] merges files of rows into a table.

mod batch;
mod cell;
mod generate;
mod lines;
mod summary;

pub use batch::{Batch, RunOptions, Shard, Tally, spec_schema};
pub use cell::RowFormat;
pub use generate::{
    Family, Generator, Graph, Labeling, Parameters, Placement, Reading, Recipe, Size,
};
pub use summary::{Plot, Summary};
