//! Elections, searches over schedules, and their pages.

use std::path::PathBuf;
use std::sync::{Arc, OnceLock};
use std::time::Duration;

use anelect::adversary::{Exec, Recorder, Replay, Schedule, Spec};
use anelect::report::{ElectionReport, VerifyReport, trace_line};
use anelect::verify::{self, Verdict};
use anelect::{Adversary, Failure, Progress, Request, RunRecord};
use pyo3::prelude::*;

use crate::adversary::PythonAdversary;
use crate::agent::PythonAgent;
use crate::convert::{Keywords, count_to_python, events_to_json, exception, input_error, to_json};
use crate::graph::Graph;
use crate::work::{Interruption, in_background};

/// A schedule.
#[pyclass(frozen, from_py_object, module = "anelect._native")]
#[derive(Clone)]
pub struct Recording(Arc<Schedule>);

#[pymethods]
impl Recording {
    #[staticmethod]
    fn read(py: Python<'_>, bytes: Vec<u8>) -> PyResult<Self> {
        in_background(py, move |_| Ok(Self(Schedule::read(&bytes)?.into())))
    }

    #[staticmethod]
    fn read_file(py: Python<'_>, path: PathBuf) -> PyResult<Self> {
        in_background(py, move |_| Ok(Self(Schedule::open(&path)?.into())))
    }

    fn write(&self, py: Python<'_>) -> PyResult<Vec<u8>> {
        let schedule = Arc::clone(&self.0);
        in_background(py, move |_| {
            let mut bytes = Vec::new();
            schedule.write(&mut bytes).map_err(input_error)?;
            Ok(bytes)
        })
    }

    fn move_count(&self) -> u64 {
        self.0.move_count()
    }

    fn algorithm(&self) -> &str {
        self.0.algorithm()
    }
}

/// A request, with the Python code that takes part in it.
struct Job {
    request: Request,
    agent: Option<PythonAgent>,
    interruption: Interruption,
}

impl Job {
    fn new(graph: &Graph, keywords: &Keywords<'_>) -> PyResult<Self> {
        let mut request = Request::new(graph.config().map_err(exception)?.clone());
        request.eligible = keywords.get("eligible")?;
        keywords.set("adversary", &mut request.adversary)?;
        keywords.set("seed", &mut request.seed)?;
        let engine = keywords.parse("engine")?;
        let options = &mut request.options;
        options.engine = engine.unwrap_or_default();
        options.knowledge = keywords.parse("knowledge")?.unwrap_or_default();
        keywords.set("wait", &mut options.wait)?;
        keywords.set("lemmas", &mut options.lemmas)?;
        keywords.set("max_stages", &mut options.max_stages)?;
        keywords.set("max_candidates", &mut options.max_candidates)?;
        keywords.set("max_work", &mut options.max_work)?;
        keywords.set("max_moves", &mut options.max_moves)?;
        keywords.set("max_turns", &mut options.max_turns)?;
        keywords.set_mib("max_memory", &mut options.max_memory)?;

        let schedule: Option<Recording> = keywords.get("schedule")?;
        let interruption = Interruption::default();
        let mut agent = None;
        if let Some(memory) = keywords.get("memory")? {
            let own = PythonAgent::new(memory, interruption.clone())?;
            request.set_agent(own.clone());
            agent = Some(own);
        } else if let Some(name) = keywords.parse("algorithm")? {
            request.set_algorithm(name);
        } else if let Some(Recording(schedule)) = &schedule {
            request.set_algorithm(Request::recorded_algorithm(schedule).map_err(exception)?);
        }
        if let Some(Recording(schedule)) = &schedule {
            request.adopt_settings(schedule);
        }
        request.check_settings(engine).map_err(exception)?;
        Ok(Self {
            request,
            agent,
            interruption,
        })
    }

    /// Does `work` on the thread that fits. `calls_python` says whether it does so apart from the
    /// agents.
    fn run<T: Send + 'static>(
        &self,
        py: Python<'_>,
        calls_python: bool,
        work: impl FnOnce(&Request) -> anelect::Result<T> + Send + 'static,
    ) -> PyResult<T> {
        let mut request = self.request.clone();
        let work = move |progress: Progress| {
            request.options.progress = progress;
            work(&request)
        };
        let progress = self.interruption.progress();
        if self.agent.is_some() {
            // The agents' own code lets other threads run, and taking the interpreter back for
            // each of its steps could take milliseconds.
            self.interruption.finish(py, work(progress))
        } else if calls_python {
            self.interruption.finish(py, py.detach(|| work(progress)))
        } else {
            in_background(py, work)
        }
    }

    /// What an agent's code raised, if that is behind `cause`.
    fn exception_behind(&self, py: Python<'_>, cause: &str) -> Option<Py<PyAny>> {
        let raised = self.agent.as_ref()?.exception_behind(py, cause)?;
        Some(raised.into_value(py).into_any())
    }
}

/// An adversary that can go to another thread.
enum Opponent {
    Python(PythonAdversary),
    Replay(Recording),
    Named(Spec, Duration),
}

impl Opponent {
    fn new(job: &Job, keywords: &Keywords<'_>) -> PyResult<Self> {
        if let Some(bridge) = keywords.get("bridge")? {
            return PythonAdversary::new(bridge, job.interruption.clone()).map(Self::Python);
        }
        if let Some(schedule) = keywords.get("schedule")? {
            return Ok(Self::Replay(schedule));
        }
        let seconds: Option<u32> = keywords.get("adversary_timeout")?;
        let timeout = seconds.map_or(Exec::DEFAULT_TIMEOUT, |seconds| {
            Duration::from_secs(seconds.into())
        });
        Ok(Self::Named(
            keywords.parse("adversary")?.unwrap_or_default(),
            timeout,
        ))
    }

    fn build(self, request: &Request) -> anelect::Result<Box<dyn Adversary>> {
        Ok(match self {
            Self::Python(adversary) => Box::new(adversary),
            Self::Replay(Recording(schedule)) => Box::new(Replay::new(Schedule::clone(&schedule))),
            Self::Named(Spec::Exec(command), timeout) => {
                Box::new(Exec::new(command).with_timeout(timeout))
            }
            Self::Named(spec, _) => spec.build(&request.config, request.seed)?,
        })
    }
}

/// An election that has ended, well or not.
#[pyclass(frozen, module = "anelect._native")]
pub struct Run {
    request: Arc<Request>,
    record: Arc<RunRecord>,
    #[pyo3(get)]
    schedule: Option<Recording>,
    /// The library's exception, if the run did not get to its end.
    #[pyo3(get)]
    failure: Option<Py<PyAny>>,
    /// What an agent's or the adversary's own code raised, if that was the failure.
    #[pyo3(get)]
    raised: Option<Py<PyAny>>,
}

#[pymethods]
impl Run {
    #[new]
    fn new(py: Python<'_>, graph: &Graph, keywords: Keywords<'_>) -> PyResult<Self> {
        let job = Job::new(graph, &keywords)?;
        let opponent = Opponent::new(&job, &keywords)?;
        let adversary_raised = match &opponent {
            Opponent::Python(adversary) => Some(Arc::clone(&adversary.raised)),
            _ => None,
        };
        let calls_python = adversary_raised.is_some();
        let (record, schedule) = job.run(py, calls_python, |request| {
            let mut adversary = opponent.build(request)?;
            let mut schedule = Schedule::new(&request.config, &request.options);
            let mut recorder = Recorder::new(adversary.as_mut(), &mut schedule).optional();
            let record = request.attempt(&mut recorder)?;
            Ok((
                record,
                recorder.is_complete().then(|| Recording(schedule.into())),
            ))
        })?;
        let failure = record.failure().map(Failure::error);
        let raised = match adversary_raised.as_deref().and_then(OnceLock::get) {
            Some(raised) => Some(raised.clone_ref(py).into_value(py).into_any()),
            None => failure.and_then(|error| job.exception_behind(py, &error.to_string())),
        };
        Ok(Self {
            raised,
            failure: failure.map(|error| exception(error.clone()).into_value(py).into_any()),
            request: job.request.into(),
            record: record.into(),
            schedule,
        })
    }

    /// The JSON of an election that is not run.
    #[staticmethod]
    fn refusal(
        py: Python<'_>,
        graph: &Graph,
        keywords: Keywords<'_>,
        reason: String,
    ) -> PyResult<String> {
        let job = Job::new(graph, &keywords)?;
        // A wrong adversary is an error even so.
        Opponent::new(&job, &keywords)?;
        job.run(py, false, move |request| {
            to_json(&ElectionReport::of_refusal(request, &reason))
        })
    }

    /// The page of the run under the keywords' schedule. The three phases need that `run` too.
    #[staticmethod]
    fn page(
        py: Python<'_>,
        graph: &Graph,
        keywords: Keywords<'_>,
        run: Option<&Self>,
        title: String,
    ) -> PyResult<String> {
        let record = run.map(|run| Arc::clone(&run.record));
        replay(py, graph, &keywords, move |request, schedule| {
            request.page(record.as_deref(), schedule, &title)
        })
    }

    /// The trace under the keywords' schedule: a JSON array of its entries, and its text.
    fn trace(
        &self,
        py: Python<'_>,
        graph: &Graph,
        keywords: Keywords<'_>,
    ) -> PyResult<(String, String)> {
        let record = Arc::clone(&self.record);
        let max_trace = keywords.get("max_trace")?;
        let max_trace = max_trace.unwrap_or(Request::DEFAULT_MAX_TRACE);
        replay(py, graph, &keywords, move |request, schedule| {
            let (mut entries, mut lines) = (Vec::new(), Vec::new());
            for entry in request.trace(&record, schedule, max_trace)? {
                let entry = entry?;
                entries.push(entry.to_json(&request.config).to_string());
                lines.push(trace_line(&request.config, &entry));
            }
            Ok((format!("[{}]", entries.join(",")), lines.join("\n")))
        })
    }

    /// The animated SVG under the keywords' schedule.
    fn animation(&self, py: Python<'_>, graph: &Graph, keywords: Keywords<'_>) -> PyResult<String> {
        let record = Arc::clone(&self.record);
        replay(py, graph, &keywords, move |request, schedule| {
            request.animation(&record, schedule)
        })
    }

    /// The report as JSON and as text.
    fn report(&self, py: Python<'_>) -> PyResult<(String, String)> {
        let (request, record) = (Arc::clone(&self.request), Arc::clone(&self.record));
        in_background(py, move |_| {
            let report = ElectionReport::of_run(&request, &record);
            Ok((to_json(&report)?, report.to_string()))
        })
    }

    fn events(&self, py: Python<'_>) -> PyResult<String> {
        let (request, record) = (Arc::clone(&self.request), Arc::clone(&self.record));
        in_background(py, move |_| {
            Ok(events_to_json(record.events(), &request.config))
        })
    }

    fn moves<'py>(&self, py: Python<'py>) -> PyResult<Vec<Bound<'py, PyAny>>> {
        let moves = self.record.moves().into_iter();
        moves.map(|count| count_to_python(py, count)).collect()
    }
}

/// Has `show` play the keywords' schedule again.
fn replay<T: Send + 'static>(
    py: Python<'_>,
    graph: &Graph,
    keywords: &Keywords<'_>,
    show: impl FnOnce(&Request, Option<&Schedule>) -> anelect::Result<T> + Send + 'static,
) -> PyResult<T> {
    let recording: Option<Recording> = keywords.get("schedule")?;
    Job::new(graph, keywords)?.run(py, false, move |request| {
        show(request, recording.as_ref().map(|recording| &*recording.0))
    })
}

/// What a search over schedules has found.
#[pyclass(frozen, get_all, module = "anelect._native")]
#[derive(Default)]
pub struct Search {
    json: String,
    text: String,
    leaders: Vec<u32>,
    schedule: Option<Recording>,
    raised: Option<Py<PyAny>>,
}

#[pymethods]
impl Search {
    /// With a `refusal`, which says why the configuration is not eligible, there is no search.
    #[new]
    fn new(
        py: Python<'_>,
        graph: &Graph,
        keywords: Keywords<'_>,
        refusal: Option<&str>,
    ) -> PyResult<Self> {
        let job = Job::new(graph, &keywords)?;
        if let Some(reason) = refusal {
            return Self::of_report(VerifyReport::of_refusal(&job.request, reason));
        }
        let max_states = keywords
            .get("max_states")?
            .unwrap_or(verify::DEFAULT_MAX_STATES);
        let found = job.run(py, false, move |request| request.verify(max_states))?;
        let mut search = Self::of_report(VerifyReport::of_search(&job.request, &found))?;
        match found.verdict {
            Verdict::Passed {
                leader,
                other_leaders,
                ..
            } => {
                search.leaders = [vec![leader], other_leaders].concat();
            }
            Verdict::Failed {
                cause, schedule, ..
            }
            | Verdict::Endless {
                cause, schedule, ..
            } => {
                search.schedule = Some(Recording(schedule.into()));
                search.raised = job.exception_behind(py, &cause);
            }
            _ => {}
        }
        Ok(search)
    }
}

impl Search {
    fn of_report(report: VerifyReport<'_>) -> PyResult<Self> {
        Ok(Self {
            json: to_json(&report).map_err(exception)?,
            text: report.to_string(),
            ..Self::default()
        })
    }
}
