//! Generators, batches and summaries.

#[path = "../common/mod.rs"]
mod common;

mod agreement;
mod algorithms;
mod batches;
mod cancelling;
#[cfg(unix)]
mod failures;
mod files;
mod formats;
mod generators;
mod labelings;
mod outside;
#[cfg(unix)]
mod programs;
mod resuming;
mod scratch;
mod specs;
mod summaries;
