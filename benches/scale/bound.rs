//! For which graphs the agents manage with the bound alone: sizes on both sides of each threshold.

use crate::measure::{Bench, DONE, PAST_A_LIMIT, within_gib};

/// The arguments of `anelect generate`, and whether `--knowledge bound` is within the default
/// limits.
const GRAPHS: [(&str, bool); 22] = [
    ("ring 80 --ports alternating", true),
    ("ring 100 --ports alternating", true),
    ("ring 200 --ports alternating", true),
    ("ring 240 --ports alternating", false),
    ("ring 100 --ports oriented", true),
    ("ring 120 --ports oriented", true),
    ("ring 200 --ports oriented", true),
    ("ring 240 --ports oriented", false),
    ("cover 2 --base base50.json", true),
    ("cover 2 --base base70.json", true),
    ("cover 2 --base base100.json", true),
    ("cover 2 --base base150.json", false),
    ("complete 7", true),
    ("complete 8", false),
    ("matchings 8", true),
    ("matchings 10", true),
    ("matchings 12", false),
    ("petersen", true),
    ("grid 4x4", true),
    ("grid 6x6", false),
    ("hypercube 3", true),
    ("hypercube 4", false),
];

pub fn run(bench: &Bench) -> anyhow::Result<()> {
    for nodes in [50, 70, 100, 150] {
        let base = format!("random {nodes} --edges {} --ports random", 2 * nodes);
        bench.prepare(&format!("anelect generate {base} --out base{nodes}.json"))?;
    }
    // Under `solo` the agents agree whether or not the placement is eligible, unless they are
    // twins.
    let elect = within_gib(2, "anelect elect in.json --force --adversary solo --json");
    for (recipe, fits) in GRAPHS {
        bench.generate(&format!("{recipe} --count 3"))?;
        let auto = bench.measure(&elect, DONE)?;
        let choice = &auto.report()?["knowledge"];

        let code = if fits { DONE } else { PAST_A_LIMIT };
        let cost = bench.once(&format!("{elect} --knowledge bound"), code)?;
        let result = if fits { "elects" } else { "refused" };
        let note = format!("{result}; auto takes {choice} in {:.2} s", auto.seconds);
        cost.print(&format!("{recipe}, `--knowledge bound`"), &note);
    }
    Ok(())
}
