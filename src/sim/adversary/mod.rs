//! Adversaries: who moves, how fast and how far.
//!
//! An adversary is asked for a [`Move`] at the start, after every event, and when its last move has
//! run its ticks. It sees a [`Scene`], whatever the algorithm and the engine.
//!
//! ```
//! use anelect::adversary::{Adversary, Move, Scene};
//!
//! /// Always moves the agent that is furthest behind.
//! struct Fair;
//!
//! impl Adversary for Fair {
//!     fn next_move(&mut self, scene: &Scene<'_>) -> anelect::Result<Move> {
//!         Ok(Move::lockstep(scene.movable().min_by_key(|&agent| scene.position(agent))))
//!     }
//! }
//!
//! let config = anelect::formats::read_json(br#"{"edges": [[0, 1], [1, 2]], "agents": [0, 2]}"#)?;
//! assert_eq!(anelect::elect(&config, &mut Fair, &Default::default())?.leader, Some(0));
//! # Ok::<(), anelect::Error>(())
//! ```

mod child;
mod evade;
mod exec;
mod group;
mod jitter;
mod moves;
mod place;
mod random;
mod record;
mod replay;
mod round_robin;
mod scene;
mod schedule;
mod solo;
mod spec;
mod speeds;
mod stall;
mod synchronous;
mod wire;

pub use evade::Evade;
pub use exec::Exec;
pub use jitter::Jitter;
pub(super) use moves::Motion;
pub use moves::Move;
pub use place::Place;
pub(super) use place::PlaceCell;
pub use random::Random;
pub use record::Recorder;
pub use replay::Replay;
pub use round_robin::RoundRobin;
pub(super) use scene::StepScene;
pub use scene::{Scene, Status};
pub use schedule::Schedule;
pub(super) use schedule::ScheduleCursor;
pub use solo::Solo;
pub use spec::{Spec, from_spec};
pub use speeds::Speeds;
pub use stall::Stall;
pub use synchronous::Synchronous;

use crate::{Error, Result};

/// Decides how agents move along the routes that they choose.
///
/// A built-in adversary can serve one run after another: it starts afresh at turn 0, except that
/// random choices go on from where they were.
pub trait Adversary {
    /// The next move. At least one agent can move, and a move that moves nobody is an error.
    fn next_move(&mut self, scene: &Scene<'_>) -> Result<Move>;

    /// Called once when all agents have stopped.
    fn finish(&mut self, _scene: &Scene<'_>) -> Result<()> {
        Ok(())
    }

    /// Called once if `error` ends the run in a [`Failure`](crate::Failure). An adversary that
    /// wraps a [`Recorder`] should pass this on.
    fn abort(&mut self, _scene: &Scene<'_>, _error: &Error) {}
}
