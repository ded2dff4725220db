//! An adversary that is written in Python.

use std::sync::{Arc, OnceLock};

use anelect::adversary::{Move, Place, Scene};
use anelect::{Adversary, Edge, Error, ErrorKind};
use pyo3::exceptions::PyException;
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::convert::{count_from_python, count_to_python, events_to_json, in_words};
use crate::work::Interruption;

/// Asks an `anelect._adversaries.Bridge`. Python cannot borrow a scene, so it is given a copy.
pub struct PythonAdversary {
    bridge: Py<PyAny>,
    needs_places: bool,
    look_ahead: usize,
    events_sent: usize,
    interruption: Interruption,
    /// The exception with which it has failed, which ends the run but not the work.
    pub raised: Arc<OnceLock<PyErr>>,
}

/// What the bridge answers.
#[derive(FromPyObject)]
struct Answer<'py> {
    agents: Vec<usize>,
    speeds: Vec<u32>,
    ticks: Option<Bound<'py, PyAny>>,
    is_back: bool,
}

impl PythonAdversary {
    pub fn new(bridge: Bound<'_, PyAny>, interruption: Interruption) -> PyResult<Self> {
        Ok(Self {
            needs_places: bridge.getattr("needs_places")?.extract()?,
            look_ahead: bridge.getattr("look_ahead")?.extract()?,
            bridge: bridge.unbind(),
            events_sent: 0,
            interruption,
            raised: Arc::default(),
        })
    }

    fn ask(&mut self, py: Python<'_>, scene: Scene<'_>) -> PyResult<Move> {
        let agents = (0..scene.agent_count()).map(|agent| self.describe(py, scene, agent));
        let agents = agents.collect::<PyResult<Vec<_>>>()?;
        let events = events_to_json(&scene.events()[self.events_sent..], scene.configuration());
        self.events_sent = scene.events().len();
        let arguments = (scene.turn(), agents, events);

        let answer: Answer = self.bridge.bind(py).call1(arguments)?.extract()?;
        if answer.is_back {
            return Ok(Move::back(answer.agents));
        }
        let forward = Move::at_speeds(answer.agents.into_iter().zip(answer.speeds));
        match answer.ticks {
            Some(ticks) => Ok(forward.for_ticks(count_from_python(&ticks)?)),
            None => Ok(forward),
        }
    }

    fn describe<'py>(
        &self,
        py: Python<'py>,
        scene: Scene<'_>,
        agent: usize,
    ) -> PyResult<Bound<'py, PyDict>> {
        let ends = |edge: Edge| (edge.from, edge.from_port, edge.to, edge.to_port);
        let activity = scene.activity(agent);
        let fields = PyDict::new(py);
        fields.set_item(
            "status",
            format!("{:?}", scene.status(agent)).to_lowercase(),
        )?;
        fields.set_item("phase", scene.phase(agent))?;
        fields.set_item("position", count_to_python(py, &scene.position(agent))?)?;
        fields.set_item("remaining", count_to_python(py, &scene.remaining(agent))?)?;
        fields.set_item("role", activity.map(|activity| activity.role))?;
        fields.set_item("task", activity.map(|activity| activity.task))?;
        // Under the three phases a place takes work to find.
        if self.needs_places || activity.is_some() {
            match scene.place(agent) {
                Some(Place::Node(node)) => fields.set_item("node", node)?,
                Some(Place::Edge(edge)) => fields.set_item("edge", ends(edge))?,
                None => {}
            }
        }
        if self.look_ahead > 0 {
            let edges = scene.look_ahead(agent, self.look_ahead).unwrap_or_default();
            fields.set_item("ahead", Vec::from_iter(edges.into_iter().map(ends)))?;
        }
        Ok(fields)
    }
}

impl Adversary for PythonAdversary {
    fn next_move(&mut self, scene: &Scene<'_>) -> anelect::Result<Move> {
        Python::attach(|py| {
            self.ask(py, *scene).map_err(|raised| {
                let cause = format!("the adversary {}", in_words(py, &raised));
                if raised.is_instance_of::<PyException>(py) {
                    self.raised.get_or_init(|| raised);
                } else {
                    self.interruption.raise(raised);
                }
                Error::new(ErrorKind::Adversary, cause)
            })
        })
    }
}
