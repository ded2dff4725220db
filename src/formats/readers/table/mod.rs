//! Rows of fields, which edge lists, adjacency lists and matrices share.

mod comments;
mod rows;
mod separator;

pub(super) use comments::check_comments;
pub(super) use rows::{Row, Rows, SPACES, is_connector};
pub(super) use separator::{declared_separator, split};
