//! `anelect check`, `anelect view` and the library behind them.

mod cases;
#[path = "../common/mod.rs"]
mod common;
mod evidence;
mod properties;
#[path = "../reference/mod.rs"]
mod reference;
