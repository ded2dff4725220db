//! Pictures, charts and the replay page. None of them needs an outside program or the network.
//!
//! ```
//! use anelect::render::Picture;
//!
//! let path = anelect::formats::read_json(br#"{"edges": [[0, 1], [1, 2]], "agents": [0, 2]}"#)?;
//! let picture = Picture::configuration(&path, false);
//! assert!(picture.svg()?.starts_with("<svg"));
//! assert!(picture.dot().starts_with("graph"));
//! # Ok::<(), anelect::Error>(())
//! ```

mod animation;
mod chart;
mod drawing;
mod figure;
mod geometry;
mod layout;
mod page;
mod picture;
mod placements;
mod prose;
mod svg;

pub(crate) use animation::MAX_ANIMATED_TICKS;
pub use animation::animation;
pub use chart::{Chart, Scale, chart};
pub(crate) use page::page_of_phases;
pub use page::{PageOptions, page, page_fits, page_of_election, page_of_run};
pub use picture::Picture;
pub use placements::placement_sheet;
