//! The checker's verdict.

use std::sync::Arc;

use anelect::Progress;
use anelect::eligibility::{self, Eligibility};
use anelect::render::Picture;
use anelect::report::CheckReport;
use pyo3::prelude::*;

use crate::convert::{Keywords, to_json};
use crate::graph::{Drawing, Graph};
use crate::work::{Interruption, in_background};

/// Up to here, starting a thread would take longer than any step that cannot be cancelled.
const MAX_EDGES_WITHOUT_THREAD: usize = 10_000;

#[pyclass(frozen, module = "anelect._native")]
#[derive(Clone)]
pub struct Verdict {
    graph: Graph,
    eligibility: Arc<Eligibility>,
}

#[pymethods]
impl Verdict {
    #[new]
    fn new(py: Python<'_>, graph: &Graph, keywords: Keywords<'_>) -> PyResult<Self> {
        let mut options = eligibility::Options::default();
        keywords.set("max_search_steps", &mut options.max_search_steps)?;
        let is_small = graph.network().edge_count() <= MAX_EDGES_WITHOUT_THREAD;
        let graph = graph.clone();
        let check = move |progress: Progress| {
            options.progress = progress;
            let eligibility = Arc::new(eligibility::check_with(graph.config()?, &options)?);
            Ok(Self { graph, eligibility })
        };
        if !is_small {
            return in_background(py, check);
        }
        let interruption = Interruption::default();
        let progress = interruption.progress();
        interruption.finish(py, py.detach(|| check(progress)))
    }

    fn eligible(&self) -> bool {
        self.eligibility.eligible
    }

    fn decided_by(&self) -> &'static str {
        self.eligibility.decided_by().name()
    }

    fn json(&self, py: Python<'_>) -> PyResult<String> {
        let Self { graph, eligibility } = self.clone();
        in_background(py, move |_| {
            to_json(&CheckReport::new(graph.config()?, &eligibility))
        })
    }

    fn text(&self, py: Python<'_>) -> PyResult<String> {
        let Self { graph, eligibility } = self.clone();
        in_background(py, move |_| Ok(eligibility.explain(graph.config()?)))
    }

    fn draw(&self, py: Python<'_>) -> PyResult<Drawing> {
        let Self { graph, eligibility } = self.clone();
        Drawing::new(py, move || {
            Ok(Picture::evidence(graph.config()?, &eligibility))
        })
    }
}
