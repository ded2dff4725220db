//! Configurations made to order: a graph, its ports and its agents.

mod construction;
mod cover;
mod family;
mod file;
mod fixed;
mod generator;
mod ground;
mod placement;
mod random;
mod recipe;

pub use crate::formats::Labeling;
pub use family::{Family, Parameters, Size};
pub use file::Reading;
pub use generator::Generator;
pub(crate) use ground::Ground;
pub use placement::Placement;
pub(crate) use recipe::command;
pub use recipe::{Graph, Recipe};
