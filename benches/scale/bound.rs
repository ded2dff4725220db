//! For which graphs the agents manage with the bound alone: sizes on both sides of each threshold.

use serde_json::Value;

use crate::measure::Bench;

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
        bench.prepare(&format!(
            "anelect generate random {nodes} --edges {} --ports random --out base{nodes}.json",
            2 * nodes
        ))?;
    }
    for (recipe, fits) in GRAPHS {
        bench.prepare(&format!(
            "anelect generate {recipe} --count 3 --out in.json"
        ))?;
        // Under `solo` the agents agree whether or not the placement is eligible, unless they are
        // twins.
        let elect = "ulimit -v 2097152; anelect elect in.json --force --adversary solo --json";
        let auto = bench.measure(elect, 0)?;
        let report: Value = serde_json::from_str(&auto.stdout)?;
        let note = format!(
            "auto takes {} in {:.2} s",
            report["knowledge"], auto.seconds
        );
        let cost = bench.once(
            &format!("{elect} --knowledge bound"),
            if fits { 0 } else { 3 },
        )?;
        cost.print(
            &format!("{recipe}, `--knowledge bound`"),
            &format!("{}; {note}", if fits { "elects" } else { "refused" }),
        );
    }
    Ok(())
}
