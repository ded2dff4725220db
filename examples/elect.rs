//! The library in use: check a configuration, run an election, and follow the trails.
//!
//! `cargo run --example elect`

use anelect::adversary::Random;
use anelect::{Options, eligibility, formats};

const SQUARE: &str = r#"{
    "edges": [["a", 0, "b", 0], ["b", 1, "c", 1], ["c", 0, "d", 0], ["d", 1, "a", 1]],
    "agents": ["a", "b", "c"]
}"#;

fn main() -> anelect::Result<()> {
    let config = formats::read_json(SQUARE.as_bytes())?;
    println!("{}\n", eligibility::check(&config)?.explain(&config));

    let election = anelect::elect(&config, &mut Random::new(7), &Options::default())?;
    let network = config.network();
    for agent in &election.agents {
        let home = network.name(agent.home);
        let leader = network.name(agent.elected);
        println!(
            "{home} walks {} edges and elects {leader}, along {}",
            agent.moves, agent.trail
        );
    }
    Ok(())
}
