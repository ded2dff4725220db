//! Configurations made to order: a graph, its ports and its agents.

mod construction;
mod cover;
mod family;
mod fixed;
mod generator;
mod ground;
mod labeling;
mod placement;
mod random;
mod recipe;

pub use family::{Family, Parameters, Size};
pub(crate) use fixed::gcd;
pub use generator::Generator;
pub(crate) use ground::Ground;
pub use labeling::Labeling;
pub use placement::Placement;
pub(crate) use recipe::command;
pub use recipe::{Graph, Recipe};
