//! An adversary of your own, compared with the synchronous one.
//!
//! `cargo run --example own_adversary`

use anelect::adversary::{Adversary, Move, Scene, Synchronous};
use anelect::{Options, formats};

/// Lets no agent into a phase while another has yet to finish the one before.
struct Barrier;

impl Adversary for Barrier {
    fn next_move(&mut self, scene: &Scene<'_>) -> anelect::Result<Move> {
        let earliest = scene.movable().map(|agent| scene.phase(agent)).min();
        let laggards = scene
            .movable()
            .filter(|&agent| Some(scene.phase(agent)) == earliest);
        // Each walks at another speed: 1, 2, 3 and so on.
        Ok(Move::at_speeds(laggards.zip(1..)))
    }
}

fn main() -> anelect::Result<()> {
    let config = formats::read_json(include_bytes!("../configs/almost-oriented-ring20.json"))?;
    let adversaries: [(&str, &mut dyn Adversary); 2] = [
        ("barrier", &mut Barrier),
        ("synchronous", &mut Synchronous::new()),
    ];
    for (name, adversary) in adversaries {
        let election = anelect::elect(&config, adversary, &Options::default())?;
        let leader = match election.leader {
            Some(home) => config.network().name(home).to_string(),
            None => "nobody".to_owned(),
        };
        let waits: u64 = election.agents.iter().map(|agent| agent.waits).sum();
        println!(
            "{name}: leader {leader}, {} moves, {waits} waits",
            election.total_moves().abbreviated()
        );
    }
    Ok(())
}
