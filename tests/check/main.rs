//! `anelect check`, `anelect view` and the library behind them.

mod cancelling;
mod cases;
mod command;
#[path = "../common/mod.rs"]
mod common;
mod evidence;
mod families;
mod hard;
mod lead;
mod placements;
mod placements_command;
mod properties;
#[path = "../reference/mod.rs"]
mod reference;
mod view;
