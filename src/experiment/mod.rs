//! Experiments: generated configurations, batches of them, and tables of the results.

mod generate;
mod words;

pub use generate::{Family, Generator, Graph, Labeling, Parameters, Placement, Recipe, Size};
