//! A spec after validation: what every source of graphs is crossed with.

use std::fmt::Display;
use std::str::FromStr;

use super::spec::{self, Mode, Placements, Seeds, Spec};
use crate::experiment::Placement;
use crate::{Error, NodeName, Options, Result, adversary};

const MOST_SEEDS: u64 = 1_000_000_000;
const LONGEST_RANGE: u64 = 100_000;

/// One entry of a spec's `agents`.
#[derive(Debug, Clone)]
pub(super) enum Agents {
    Placed(Placement),
    Counted(u64),
    EveryCount,
}

#[derive(Debug)]
pub(super) struct Settings {
    pub(super) agents: Vec<Agents>,
    pub(super) all_placements: bool,
    pub(super) seeds: Seeds,
    pub(super) bound: Option<u64>,
    /// `None` if the batch only checks.
    pub(super) elections: Option<Elections>,
    pub(super) timing: bool,
}

#[derive(Debug)]
pub(super) struct Elections {
    pub(super) adversaries: Vec<String>,
    pub(super) options: Options,
    pub(super) force: bool,
    /// The flags of `anelect elect` for `options` and `force`, each after a space.
    pub(super) flags: String,
}

impl Settings {
    pub(super) fn new(spec: &Spec) -> Result<Self> {
        let seeds = spec.seeds.clone().unwrap_or(Seeds::Count(1));
        if seeds.len() == 0 {
            return Err(Error::input("seeds: there is no seed, so there would be no row"));
        } else if seeds.len() > MOST_SEEDS {
            return Err(Error::limit(format!("seeds: more than the limit of {MOST_SEEDS}; take fewer")));
        }
        let agents = match &spec.agents {
            Some(entries) => each("agents", &entries.0, agents)?.concat(),
            None => vec![Agents::Placed(Placement::Given)],
        };
        let all_placements = spec.placements == Some(Placements::All);
        if all_placements && agents.iter().all(|agents| matches!(agents, Agents::Placed(_))) {
            return Err(Error::input("placements: to take all of them, give a number of agents"));
        }
        let (elections, timing) = (Elections::new(spec)?, spec.timing == Some(true));
        Ok(Self { agents, all_placements, seeds, bound: spec.bound, elections, timing })
    }

    /// How many rows each configuration gets.
    pub(super) fn runs(&self) -> u64 {
        self.elections.as_ref().map_or(1, |elections| elections.adversaries.len() as u64)
    }

    /// Everything here that affects a row. The text goes into the batch's fingerprint, so a setting that
    /// is added later must add nothing while it has its default.
    pub(super) fn canonical(&self) -> serde_json::Value {
        let agents = self.agents.iter().map(|agents| match agents {
            Agents::Placed(Placement::At(names)) => serde_json::json!(names),
            Agents::Placed(_) => "given".into(),
            Agents::Counted(count) => (*count).into(),
            Agents::EveryCount => "all".into(),
        });
        let seeds = match &self.seeds {
            Seeds::Count(count) => serde_json::json!(count),
            Seeds::List(seeds) => serde_json::json!(seeds),
        };
        let elections = self.elections.as_ref().map(|elections| (&elections.adversaries, &elections.flags));
        serde_json::json!([
            agents.collect::<Vec<_>>(),
            self.all_placements,
            seeds,
            self.bound,
            elections,
            self.timing
        ])
    }
}

impl Elections {
    fn new(spec: &Spec) -> Result<Option<Self>> {
        let (mut options, mut flags) = (Options::default(), String::new());
        choose(spec.knowledge, &mut options.knowledge, "knowledge", &mut flags);
        choose(spec.engine, &mut options.engine, "engine", &mut flags);
        choose(spec.max_stages, &mut options.max_stages, "max-stages", &mut flags);
        choose(spec.max_work, &mut options.max_work, "max-work", &mut flags);
        choose(spec.max_moves, &mut options.max_moves, "max-moves", &mut flags);
        let force = spec.force == Some(true);
        options.wait = spec.wait != Some(false);
        flags.extend(
            [(force, " --force"), (!options.wait, " --no-wait")]
                .map(|(set, flag)| if set { flag } else { "" }),
        );
        if spec.mode == Some(Mode::Check) {
            let unused = flags.split(' ').nth(1).map(|flag| flag.trim_start_matches('-'));
            return match spec.adversaries.as_ref().map(|_| "adversaries").or(unused) {
                Some(name) => Err(Error::input(format!("a batch that only checks has no use for {name}"))),
                None => Ok(None),
            };
        }
        let adversaries =
            spec.adversaries.as_ref().map_or(vec!["synchronous".to_owned()], |list| list.0.clone());
        each("adversaries", &adversaries, |text| {
            let refusal =
                "a batch takes no exec: or replay: adversary, because its rows could not be repeated";
            adversary::Spec::from_str(text)?.is_built_in().then_some(()).ok_or_else(|| Error::input(refusal))
        })?;
        Ok(Some(Self { adversaries, options, force, flags }))
    }
}

/// Sets `option` and adds its flag, if the spec has a value for it.
fn choose<T: Display>(value: Option<T>, option: &mut T, flag: &str, flags: &mut String) {
    if let Some(value) = value {
        *flags += &format!(" --{flag} {value}");
        *option = value;
    }
}

fn agents(entry: &spec::Agents) -> Result<Vec<Agents>> {
    let counts = match entry {
        spec::Agents::Nodes(nodes) => {
            let names = nodes.iter().map(|node| match node {
                spec::Node::Number(number) => NodeName::from(*number),
                spec::Node::Text(text) => NodeName::from(text.as_str()),
            });
            let placed = (!nodes.is_empty()).then(|| vec![Agents::Placed(Placement::At(names.collect()))]);
            return placed.ok_or_else(|| Error::input("there must be at least one agent"));
        }
        spec::Agents::Text(text) if text == "all" => return Ok(vec![Agents::EveryCount]),
        spec::Agents::Text(text) => range(text)?,
        spec::Agents::Number(count) => vec![*count],
    };
    if counts.contains(&0) {
        return Err(Error::input("there must be at least one agent"));
    }
    Ok(counts.into_iter().map(Agents::Counted).collect())
}

/// `read` applied to each of the `items` under `key`. An error says which.
pub(super) fn each<T, U>(key: &str, items: &[T], read: impl Fn(&T) -> Result<U>) -> Result<Vec<U>> {
    let at = |index| move |error: Error| error.at(format_args!("{key}[{index}]"));
    items.iter().enumerate().map(|(index, item)| read(item).map_err(at(index))).collect()
}

/// The numbers in `7`, `4-12` or `4-12:2`, both ends included.
pub(super) fn range(text: &str) -> Result<Vec<u64>> {
    let (ends, step) = text.split_once(':').unwrap_or((text, "1"));
    let (first, last) = ends.split_once('-').unwrap_or((ends, ends));
    match [first, last, step].map(|digits| digits.trim().parse::<u64>()) {
        [Ok(first), Ok(last), Ok(step)] if first <= last && step > 0 => {
            let steps = (last - first) / step;
            if steps >= LONGEST_RANGE {
                return Err(Error::limit(format!(
                    "a range past the limit of {LONGEST_RANGE} values; add a step"
                )));
            }
            Ok((0..=steps).map(|index| first + index * step).collect())
        }
        _ => Err(Error::input(format!(
            "{text:?} is no whole number or rising range, such as 7, 4-12 or 4-12:2"
        ))),
    }
}
