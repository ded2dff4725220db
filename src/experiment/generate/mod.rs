//! Configurations made to order: a graph, its ports and its agents.

mod built;
mod cover;
mod family;
mod fixed;
mod generator;
mod placement;
mod random;
mod reading;
mod recipe;

pub use crate::formats::Labeling;
pub(super) use built::BuiltGraph;
pub use family::{Family, Parameters, Size};
pub use generator::Generator;
pub use placement::Placement;
pub(super) use reading::CONVERT_FIRST;
pub use reading::Reading;
pub(super) use recipe::command;
pub use recipe::{Graph, Recipe};
