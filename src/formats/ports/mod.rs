//! Rules that number the ports of a graph.

mod colouring;
mod labeling;
mod numbering;

pub use labeling::Labeling;
pub(super) use labeling::number_in_order;
pub(crate) use numbering::count_labelings;
