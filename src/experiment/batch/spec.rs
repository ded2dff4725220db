//! A batch spec as it stands in a file. The doc comments here are the text of its JSON Schema.

use std::borrow::Cow;
use std::fmt;
use std::marker::PhantomData;

use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::de::value::{MapAccessDeserializer, SeqAccessDeserializer};
use serde::de::{self, Deserializer, IntoDeserializer, MapAccess, SeqAccess, Visitor};
use serde::{Deserialize, Serialize};

use crate::algorithm::AlgorithmName;
use crate::experiment::{Family, Labeling};
use crate::formats::{self, Format};
use crate::{Engine, Error, Knowledge};

/// The version of the spec format.
const VERSION: u64 = 1;

/// As for `anelect elect`, which must be able to repeat a row.
pub(super) const MAX_TIMEOUT_SECONDS: u64 = 1_000_000;

/// What `anelect batch` runs: one row for each combination of graph, ports, agents, seed, algorithm
/// and adversary.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(
    deny_unknown_fields,
    expecting = "a batch spec, as in {\"graphs\": [...]}"
)]
#[schemars(title = "anelect batch spec")]
pub(super) struct BatchSpec {
    /// Where an editor finds this schema.
    #[serde(rename = "$schema")]
    _schema: Option<String>,
    /// The version of the format.
    #[serde(rename = "version")]
    #[schemars(range(min = 1, max = VERSION))]
    _version: Option<u64>,
    /// A note for people. It changes no row.
    #[serde(rename = "description")]
    _description: Option<String>,
    /// The graphs, in the order of their rows.
    pub(super) graphs: Many<Graphs>,
    /// The agents. Default: a file's own or the paper's, and otherwise two placed by the seed.
    pub(super) agents: Option<Many<SpecAgents>>,
    /// Whether counted agents get one placement for each seed (the default) or every placement.
    pub(super) placements: Option<SpecPlacements>,
    /// The seeds. Default: seed 0 alone.
    pub(super) seeds: Option<Seeds>,
    /// The bound that the agents are told. Default: a file's own, or the number of nodes.
    pub(super) bound: Option<u64>,
    /// Whether to run elections (the default) or only to check eligibility.
    pub(super) mode: Option<Mode>,
    /// The algorithms: three-phase (the default) or beacon. With this key, rows have the columns
    /// `algorithm` and `certain`.
    pub(super) algorithms: Option<Many<AlgorithmName>>,
    /// Adversaries, as `anelect elect --adversary` takes them, except replay:FILE. exec:COMMAND
    /// runs a program in the spec's folder, once for each election. Default: synchronous.
    pub(super) adversaries: Option<Many<String>>,
    /// How many seconds an exec: adversary may take over one answer. Default: 10.
    #[schemars(range(min = 1, max = MAX_TIMEOUT_SECONDS))]
    pub(super) adversary_timeout: Option<u64>,
    /// What the agents of the three phases know: auto (the default), bound or map.
    pub(super) knowledge: Option<Knowledge>,
    /// The engine of the three phases: leap (the default) or walk.
    pub(super) engine: Option<Engine>,
    /// Whether to run ineligible configurations too. Default: false.
    pub(super) force: Option<bool>,
    /// Whether agents wait in phase 3. Default: true.
    pub(super) wait: Option<bool>,
    /// The limit on an agent's stages.
    pub(super) max_stages: Option<u64>,
    /// The limit on the work of one election, in operations on machine words.
    pub(super) max_work: Option<u64>,
    /// The limit on the moves of the walk engine, and of the beacon algorithm.
    pub(super) max_moves: Option<u64>,
    /// The limit on the memory of one election and of all jobs together, in MiB. Default: 1024.
    pub(super) max_memory: Option<u64>,
    /// Whether each row gets its running time in `seconds`, which differs between runs. Default:
    /// false.
    pub(super) timing: Option<bool>,
}

impl BatchSpec {
    pub(super) fn parse(bytes: &[u8]) -> crate::Result<Self> {
        /// Read first, so that a later format gets no complaint about its keys.
        #[derive(Deserialize)]
        struct Versioned {
            version: u64,
        }
        let text = formats::decode(bytes)?;
        if let Ok(Versioned { version }) = serde_json::from_str(&text)
            && version != VERSION
        {
            return Err(Error::input(format!(
                "version: this anelect reads specs of version {VERSION}, not {version}"
            )));
        }
        let is_configuration = || formats::read(bytes, &Default::default()).is_ok();
        formats::parse_json(&text).map_err(|error| match Format::of_text(&text) {
            Ok(Format::Json) if is_configuration() => {
                Error::input("this is a graph, not a spec; name its file with --file")
            }
            Ok(Format::Graph6) => Error::input(
                "this is graph6, not a spec; pipe it into `anelect batch` with no -, or name its \
                 file with --file",
            ),
            _ => error,
        })
    }
}

/// One source of graphs: a `family` with its `sizes`, a `file`, or a `graph6` stream.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(
    deny_unknown_fields,
    expecting = "a source of graphs, as in {\"family\": \"ring\", \"sizes\": [6]}"
)]
pub(super) struct Graphs {
    /// A family, as `anelect generate` takes it.
    pub(super) family: Option<Family>,
    /// The family's sizes.
    pub(super) sizes: Option<Many<Sizes>>,
    /// A configuration or graph file, relative to the spec. An ending of graph6 or sparse6 makes it
    /// `graph6`.
    pub(super) file: Option<String>,
    /// A file of graph6 or sparse6 lines, relative to the spec, or - for standard input.
    pub(super) graph6: Option<String>,
    /// For file: its format. Default: by its ending, or its content.
    #[schemars(extend("examples" = Format::names().collect::<Vec<_>>()))]
    pub(super) format: Option<String>,
    /// For file and graph6: whether to drop loops, and keep only the first of parallel edges.
    /// Default: false.
    pub(super) simplify: Option<bool>,
    /// For file and graph6: whether to keep only the component with the most nodes. Default: false.
    pub(super) largest_component: Option<bool>,
    /// For file: whether its ports count from 1, so that each is to be lowered by one. Default:
    /// false.
    pub(super) ports_from_1: Option<bool>,
    /// The port labelings. Default: a file's own, or the family's default.
    pub(super) ports: Option<Many<SpecPorts>>,
    /// For random: the number of edges.
    pub(super) edges: Option<u64>,
    /// For regular and matchings: the degree. For random: the mean degree. Default: 3.
    pub(super) degree: Option<u64>,
    /// For circulant: the jumps (default 1 and 2). For petersen: the inner jump (default 2).
    pub(super) jumps: Option<Many<u64>>,
    /// For tree: a complete tree with this many children to a node.
    pub(super) arity: Option<u64>,
    /// For almost-oriented-ring: the paper's t, for its ring C2.
    pub(super) rounds: Option<u64>,
    /// For cover: the edges [node, port, node, port] of the graph or quotient to cover.
    pub(super) quotient: Option<Vec<[u32; 4]>>,
    /// For cover: whether counted agents all stand in one fibre.
    pub(super) fibre: Option<bool>,
}

/// One size or several.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(
    untagged,
    expecting = "expected a whole number, or a string such as \"3x4\", \"4-12\" or \"4-12:2\""
)]
pub(super) enum Sizes {
    /// One size.
    Number(u64),
    /// Two sides as in "3x4", or a range as in "4-12" or, with a step, "4-12:2".
    Text(String),
}

/// A port labeling, or all of them.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(
    untagged,
    expecting = "expected a name such as \"random\" or \"all\", or the number of a labeling"
)]
#[schemars(rename = "Ports")]
pub(super) enum SpecPorts {
    /// The labeling with this number.
    Number(u64),
    /// A rule, or "all" for every labeling.
    Name(#[schemars(extend("enum" = Labeling::names().chain(["all"]).collect::<Vec<_>>()))] String),
}

/// How many agents there are, or where.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(
    untagged,
    expecting = "expected a number of agents, a range such as \"2-5\", or a list of nodes"
)]
#[schemars(rename = "Agents")]
pub(super) enum SpecAgents {
    /// This many agents.
    Number(u64),
    /// A range of counts as in "2-5", or "all" for every count up to the number of nodes.
    Text(String),
    /// Agents at these nodes.
    Nodes(Vec<SpecNode>),
}

/// The name of a node.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(untagged)]
#[schemars(rename = "Node")]
pub(super) enum SpecNode {
    Number(i64),
    Text(String),
}

/// The seeds of all random choices.
#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
#[serde(
    untagged,
    expecting = "expected the number of seeds, or a list of seeds"
)]
pub(super) enum Seeds {
    /// This many seeds, counted from 0.
    Count(u64),
    /// These seeds.
    List(Vec<u64>),
}

impl Seeds {
    pub(super) fn len(&self) -> u64 {
        match self {
            Self::Count(count) => *count,
            Self::List(seeds) => seeds.len() as u64,
        }
    }

    pub(super) fn get(&self, index: u64) -> u64 {
        match self {
            Self::Count(_) => index,
            Self::List(seeds) => seeds[index as usize],
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
#[schemars(rename = "Placements")]
pub(super) enum SpecPlacements {
    Random,
    All,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub(super) enum Mode {
    Elect,
    Check,
}

/// The JSON Schema of a batch spec.
pub fn spec_schema() -> serde_json::Value {
    schemars::schema_for!(BatchSpec).to_value()
}

/// At least one item, and no brackets are needed for one. An untagged enum would do the same but
/// hide which item is wrong, and why.
#[derive(Debug)]
pub(super) struct Many<T>(pub(super) Vec<T>);

impl<T> Many<T> {
    /// `read` applied to each item. An error says which item under `key` it is about.
    pub(super) fn read<U>(
        &self,
        key: &str,
        read: impl Fn(&T) -> crate::Result<U>,
    ) -> crate::Result<Vec<U>> {
        let mut results = Vec::new();
        for (index, item) in self.0.iter().enumerate() {
            results.push(read(item).map_err(|error| error.at(format_args!("{key}[{index}]")))?);
        }
        Ok(results)
    }
}

impl<'de, T: Deserialize<'de>> Deserialize<'de> for Many<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let items = deserializer.deserialize_any(OneOrList(PhantomData))?;
        Ok(Self(items))
    }
}

struct OneOrList<T>(PhantomData<T>);

impl<'de, T: Deserialize<'de>> Visitor<'de> for OneOrList<T> {
    type Value = Vec<T>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a list, or a single whole number, string or object")
    }

    fn visit_u64<E: de::Error>(self, number: u64) -> Result<Vec<T>, E> {
        Ok(vec![T::deserialize(number.into_deserializer())?])
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Vec<T>, E> {
        Ok(vec![T::deserialize(text.into_deserializer())?])
    }

    fn visit_map<A: MapAccess<'de>>(self, object: A) -> Result<Vec<T>, A::Error> {
        Ok(vec![T::deserialize(MapAccessDeserializer::new(object))?])
    }

    fn visit_seq<A: SeqAccess<'de>>(self, items: A) -> Result<Vec<T>, A::Error> {
        let items = Vec::deserialize(SeqAccessDeserializer::new(items))?;
        if items.is_empty() {
            let cause = "the list is empty, so there would be no row";
            return Err(de::Error::custom(cause));
        }
        Ok(items)
    }
}

impl<T: JsonSchema> JsonSchema for Many<T> {
    fn inline_schema() -> bool {
        true
    }

    fn schema_name() -> Cow<'static, str> {
        format!("Many{}", T::schema_name()).into()
    }

    fn json_schema(generator: &mut SchemaGenerator) -> Schema {
        let item = generator.subschema_for::<T>();
        json_schema!({"anyOf": [
            {"type": "array", "items": item, "minItems": 1},
            {"type": ["integer", "string", "object"], "allOf": [item]},
        ]})
    }
}
