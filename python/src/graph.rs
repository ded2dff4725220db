//! Graphs with or without agents: reading, generating, views and pictures.

use std::num::NonZeroU64;
use std::path::PathBuf;
use std::sync::Arc;

use anelect::experiment::{self, Generator, Parameters, Placement, Recipe};
use anelect::formats::{self, Format, GraphFile, ReadOptions};
use anelect::render::Picture;
use anelect::report::ViewReport;
use anelect::view::{MarkedGraph, View};
use anelect::{Configuration, Network, NodeName, Step};
use pyo3::prelude::*;

use crate::convert::{Keywords, exception, input_error, to_json};
use crate::work::in_background;

/// A node's name, as Python has it.
#[derive(FromPyObject, IntoPyObject)]
enum Name {
    Number(i64),
    Text(String),
}

impl From<Name> for NodeName {
    fn from(name: Name) -> Self {
        match name {
            Name::Number(number) => number.into(),
            Name::Text(text) => text.into(),
        }
    }
}

/// A configuration, or a graph that has no agents yet.
#[pyclass(frozen, module = "anelect._native")]
#[derive(Clone)]
pub struct Graph(Arc<Content>);

enum Content {
    Placed(Configuration),
    Empty(GraphFile),
}

/// A graph that was read, with the reader's notes and the rule that chose its ports.
type Loaded = (Graph, Vec<String>, Option<String>);

impl Graph {
    pub fn config(&self) -> anelect::Result<&Configuration> {
        match &*self.0 {
            Content::Placed(config) => Ok(config),
            Content::Empty(_) => Err(input_error(
                "there is no agent; give agents=[...], or call with_agents([...])",
            )),
        }
    }

    pub fn network(&self) -> &Network {
        match &*self.0 {
            Content::Placed(config) => config.network(),
            Content::Empty(file) => &file.network,
        }
    }

    fn marked(&self) -> MarkedGraph<'_> {
        match &*self.0 {
            Content::Placed(config) => config.into(),
            Content::Empty(file) => file.into(),
        }
    }

    fn placed(config: Configuration) -> Self {
        Self(Arc::new(Content::Placed(config)))
    }

    fn loaded(mut file: GraphFile) -> anelect::Result<Loaded> {
        let notes = std::mem::take(&mut file.notes);
        let rule = file.chosen_ports.take().map(|rule| rule.to_string());
        let graph = if file.homes.is_empty() {
            file.check_bound()?;
            Self(Arc::new(Content::Empty(file)))
        } else {
            Self::placed(file.into_configuration()?)
        };
        Ok((graph, notes, rule))
    }

    fn check_node(&self, node: u32) -> PyResult<u32> {
        if (node as usize) < self.network().node_count() {
            Ok(node)
        } else {
            Err(exception(input_error(format!("unknown node index {node}"))))
        }
    }
}

#[pymethods]
impl Graph {
    #[staticmethod]
    fn read(py: Python<'_>, bytes: &[u8], keywords: Keywords<'_>) -> PyResult<Loaded> {
        let (bytes, options) = (bytes.to_vec(), read_options(&keywords)?);
        in_background(py, move |_| Self::loaded(formats::read(&bytes, &options)?))
    }

    #[staticmethod]
    fn read_file(py: Python<'_>, path: PathBuf, keywords: Keywords<'_>) -> PyResult<Loaded> {
        let options = read_options(&keywords)?;
        in_background(py, move |_| {
            let file = formats::read_file(&path, &options)?;
            Self::loaded(file).map_err(|error| error.at(formats::file_name(&path)))
        })
    }

    #[staticmethod]
    fn generate(py: Python<'_>, family: &str, keywords: Keywords<'_>) -> PyResult<Self> {
        let recipe = recipe(family, &keywords)?;
        in_background(py, move |_| {
            let config = recipe.configuration()?;
            Ok(Self::placed(config.with_description(recipe.command())))
        })
    }

    fn with_agents(&self, homes: Vec<u32>) -> PyResult<Self> {
        let config = Configuration::new(self.network().clone(), homes);
        let config = config.and_then(|config| config.with_bound(self.bound()));
        config.map(Self::placed).map_err(exception)
    }

    fn node_count(&self) -> usize {
        self.network().node_count()
    }

    fn edge_count(&self) -> usize {
        self.network().edge_count()
    }

    fn names(&self) -> Vec<Name> {
        let name = |node| match self.network().name(node) {
            &NodeName::Number(number) => Name::Number(number),
            name => Name::Text(name.to_string()),
        };
        (0..self.node_count() as u32).map(name).collect()
    }

    fn edges(&self) -> Vec<(u32, u32, u32, u32)> {
        let edges = self.network().edges();
        edges
            .map(|edge| (edge.from, edge.from_port, edge.to, edge.to_port))
            .collect()
    }

    fn homes(&self) -> Vec<u32> {
        self.config()
            .map_or(Vec::new(), |config| config.homes().to_vec())
    }

    fn bound(&self) -> u64 {
        match &*self.0 {
            Content::Placed(config) => config.bound(),
            Content::Empty(file) => file.bound.unwrap_or(self.node_count() as u64),
        }
    }

    fn description(&self) -> Option<&str> {
        match &*self.0 {
            Content::Placed(config) => config.description(),
            Content::Empty(file) => file.description.as_deref(),
        }
    }

    fn follow(&self, start: u32, steps: Vec<(u32, u32)>) -> PyResult<Option<u32>> {
        let steps = steps
            .into_iter()
            .map(|(exit, entry)| Step::new(exit, entry));
        Ok(self
            .network()
            .follow(self.check_node(start)?, &steps.collect()))
    }

    fn write(&self, py: Python<'_>, format: &str) -> PyResult<Vec<u8>> {
        let format: Format = format.parse().map_err(exception)?;
        let graph = self.clone();
        in_background(py, move |_| {
            let mut bytes = Vec::new();
            let written = match (&*graph.0, format) {
                (Content::Empty(file), _) => formats::write(file, format, &mut bytes),
                (Content::Placed(config), Format::Json) => formats::write_json(config, &mut bytes),
                (Content::Placed(config), Format::Dot) => formats::write_dot(config, &mut bytes),
                (Content::Placed(config), _) => formats::write_graphml(config, &mut bytes),
            };
            written.map_err(input_error)?;
            Ok(bytes)
        })
    }

    /// The report as JSON and as text.
    fn view(
        &self,
        py: Python<'_>,
        root: u32,
        keywords: Keywords<'_>,
    ) -> PyResult<(String, String)> {
        let (graph, options) = (self.clone(), ViewOptions::new(self, root, &keywords)?);
        in_background(py, move |_| {
            let view = options.view(&graph)?;
            let report = ViewReport::new(graph.marked(), options.enhanced);
            let report = report.with_view(&view, options.depth);
            Ok((to_json(&report)?, report.to_string()))
        })
    }

    /// The report as JSON and as text.
    fn quotient(&self, py: Python<'_>, enhanced: bool) -> PyResult<(String, String)> {
        let graph = self.clone();
        in_background(py, move |_| {
            let report = ViewReport::new(graph.marked(), enhanced).with_quotient();
            Ok((to_json(&report)?, report.to_string()))
        })
    }

    fn draw(&self, py: Python<'_>, enhanced: bool) -> PyResult<Drawing> {
        let graph = self.clone();
        Drawing::new(py, move || {
            Ok(Picture::configuration(graph.marked(), enhanced))
        })
    }

    fn draw_quotient(&self, py: Python<'_>, enhanced: bool) -> PyResult<Drawing> {
        let graph = self.clone();
        Drawing::new(py, move || Ok(Picture::quotient(graph.marked(), enhanced)))
    }

    fn draw_view(&self, py: Python<'_>, root: u32, keywords: Keywords<'_>) -> PyResult<Drawing> {
        let (graph, options) = (self.clone(), ViewOptions::new(self, root, &keywords)?);
        Drawing::new(py, move || {
            Ok(Picture::view(
                graph.marked(),
                &options.view(&graph)?,
                options.enhanced,
            ))
        })
    }
}

/// A picture that has not been laid out.
#[pyclass(frozen, module = "anelect._native")]
pub struct Drawing(Arc<Picture>);

impl Drawing {
    pub fn new(
        py: Python<'_>,
        make: impl FnOnce() -> anelect::Result<Picture> + Send + 'static,
    ) -> PyResult<Self> {
        in_background(py, move |_| Ok(Self(Arc::new(make()?))))
    }
}

#[pymethods]
impl Drawing {
    fn svg(&self, py: Python<'_>) -> PyResult<String> {
        let picture = Arc::clone(&self.0);
        in_background(py, move |_| picture.svg())
    }

    fn dot(&self, py: Python<'_>) -> PyResult<String> {
        let picture = Arc::clone(&self.0);
        in_background(py, move |_| Ok(picture.dot()))
    }
}

struct ViewOptions {
    root: u32,
    depth: u64,
    enhanced: bool,
    max_nodes: u32,
}

impl ViewOptions {
    fn new(graph: &Graph, root: u32, keywords: &Keywords<'_>) -> PyResult<Self> {
        Ok(Self {
            root: graph.check_node(root)?,
            depth: keywords.get("depth")?.unwrap_or_default(),
            enhanced: keywords.get("enhanced")?.unwrap_or_default(),
            max_nodes: keywords
                .get("max_view_nodes")?
                .unwrap_or(View::DEFAULT_MAX_NODES),
        })
    }

    fn view(&self, graph: &Graph) -> anelect::Result<View> {
        View::new(graph.marked(), self.root, self.depth, self.max_nodes)
    }
}

fn agent_names(keywords: &Keywords<'_>) -> PyResult<Option<Vec<NodeName>>> {
    let names: Option<Vec<Name>> = keywords.get("agents")?;
    Ok(names.map(|names| names.into_iter().map(NodeName::from).collect()))
}

fn read_options(keywords: &Keywords<'_>) -> PyResult<ReadOptions> {
    let mut options = ReadOptions::default();
    options.agents = agent_names(keywords)?;
    options.format = keywords.parse("format")?;
    options.ports = keywords.parse("ports")?.unwrap_or_default();
    options.columns = keywords.parse("columns")?;
    options.bound = keywords.get("bound")?;
    options.graph = keywords.get::<NonZeroU64>("graph")?;
    options.header = keywords.get("header")?;
    options.comments = keywords.get("comments")?;
    options.encoding = keywords.get("encoding")?;
    keywords.set("seed", &mut options.seed)?;
    keywords.set("simplify", &mut options.simplify)?;
    keywords.set("largest_component", &mut options.largest_component)?;
    keywords.set("ports_from_1", &mut options.ports_from_1)?;
    keywords.set("max_nodes", &mut options.limits.max_nodes)?;
    keywords.set("max_edges", &mut options.limits.max_edges)?;
    keywords.set_mib("max_file_size", &mut options.limits.max_bytes)?;
    Ok(options)
}

fn recipe(family: &str, keywords: &Keywords<'_>) -> PyResult<Recipe> {
    let mut parameters = Parameters::default();
    parameters.edges = keywords.get("edges")?;
    parameters.degree = keywords.get("degree")?;
    parameters.jumps = keywords.get("jumps")?;
    parameters.arity = keywords.get("arity")?;
    parameters.rounds = keywords.get("rounds")?;
    parameters.quotient = keywords.get("quotient")?;
    keywords.set("fibre", &mut parameters.fibre)?;
    let family = family.parse().map_err(exception)?;
    let generator = Generator::new(family, keywords.parse("size")?, parameters);

    let mut recipe = Recipe::new(experiment::Graph::Generated(generator.map_err(exception)?));
    recipe.ports = keywords.parse("ports")?.unwrap_or_default();
    recipe.bound = keywords.get("bound")?;
    keywords.set("seed", &mut recipe.seed)?;
    let count = keywords.get("count")?;
    recipe.agents = match (agent_names(keywords)?, count, keywords.get("placement")?) {
        (None, None, None) => Placement::Given,
        (Some(names), None, None) => Placement::At(names),
        (None, Some(agents), None) => Placement::Random(agents),
        (None, Some(agents), Some(number)) => Placement::Numbered { agents, number },
        _ => {
            let cause = "give agents, or count, or count and placement";
            return Err(exception(input_error(cause)));
        }
    };
    Ok(recipe)
}
