//! Pictures, charts and the replay page.

mod chart;
mod geometry;
mod svg;

pub use chart::{Chart, Scale, chart};
