//! An agent whose algorithm is written in Python.
//!
//! Its memory is an `anelect._memories.Memory`. Clones share one until either changes it, and agents
//! are compared by their memories' keys.

use std::cmp::Ordering;
use std::collections::BTreeSet;
use std::hash::{Hash, Hasher};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use anelect::algorithm::{Action, Activity, Algorithm, Company, Side, Sight};
use anelect::{Error, ErrorKind, Step};
use pyo3::exceptions::PyException;
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::types::PyTuple;

use crate::convert::{exception, in_words};
use crate::work::Interruption;

/// The library keeps roles, tasks and caveats for good, so a run may have only so many.
const MAX_WORDS: usize = 256;

#[derive(Clone)]
pub struct PythonAgent {
    shared: Arc<Shared>,
    memory: Arc<Memory>,
    activity: Activity,
    caveat: Option<&'static str>,
    is_certain: bool,
    /// What its code has raised. It fails at its next decision, which a copy that only looks ahead
    /// does without ending the run.
    raised: Option<Arc<PyErr>>,
}

/// What all agents of one run have in common. Their code cannot reach it.
struct Shared {
    name: String,
    needs_company: bool,
    interruption: Interruption,
    last_failure: Mutex<Option<Arc<PyErr>>>,
    words: Mutex<BTreeSet<&'static str>>,
}

struct Memory {
    object: Py<PyAny>,
    summary: OnceLock<Summary>,
    description: OnceLock<Option<String>>,
}

#[derive(Default, FromPyObject)]
struct Summary(Vec<u8>, usize);

/// What the memory answers at a decision: a port, a trail's steps, or nothing for a wait.
#[derive(FromPyObject)]
enum Decision {
    Go(u32),
    Elect(Vec<(u32, u32)>),
}

/// Another agent's memory, its side, and the edge if it comes the other way.
type Member<'a> = (&'a Py<PyAny>, &'static str, Option<(u32, u32)>);

impl PythonAgent {
    pub fn new(memory: Bound<'_, PyAny>, interruption: Interruption) -> PyResult<Self> {
        let shared = Shared {
            name: memory.getattr("name")?.extract()?,
            needs_company: memory.getattr("needs_company")?.extract()?,
            interruption,
            last_failure: Mutex::default(),
            words: Mutex::default(),
        };
        Ok(Self {
            shared: Arc::new(shared),
            memory: Memory::new(memory),
            activity: Activity::new("agent", "walk"),
            caveat: None,
            is_certain: false,
            raised: None,
        })
    }

    /// The exception behind a run's failure with this `cause`, if there is one.
    pub fn exception_behind(&self, py: Python<'_>, cause: &str) -> Option<PyErr> {
        let last = self.shared.last_failure.lock();
        let raised = last.unwrap_or_else(PoisonError::into_inner).clone()?;
        cause
            .ends_with(&cause_of(py, &raised))
            .then(|| raised.clone_ref(py))
    }

    /// Calls Python, unless the agent has failed, and keeps what it raises.
    fn attempt<T>(&mut self, call: impl FnOnce(&mut Self, Python<'_>) -> PyResult<T>) -> Option<T> {
        if self.raised.is_some() || self.shared.interruption.is_raised() {
            return None;
        }
        Python::attach(|py| match call(self, py) {
            Ok(answer) => Some(answer),
            Err(raised) if raised.is_instance_of::<PyException>(py) => {
                self.raised = Some(Arc::new(raised));
                None
            }
            Err(interrupt) => {
                self.shared.interruption.raise(interrupt);
                None
            }
        })
    }

    /// The memory, for a call that changes it.
    fn own_memory<'py>(&mut self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        let mut object = self.memory.object.bind(py).clone();
        if Arc::strong_count(&self.memory) > 1 {
            object = object.call_method0(intern!(py, "copy"))?;
        }
        self.memory = Memory::new(object.clone());
        Ok(object)
    }

    fn read_activity(&mut self, memory: &Bound<'_, PyAny>) -> PyResult<()> {
        let words = memory.call_method0(intern!(memory.py(), "activity"))?;
        let (role, task, caveat, is_certain): (String, String, Option<String>, bool) =
            words.extract()?;
        self.is_certain = is_certain;
        let keep = |word| self.shared.keep(word);
        if (&*role, &*task) != (self.activity.role, self.activity.task) {
            self.activity = Activity::new(keep(role)?, keep(task)?);
        }
        self.caveat = caveat.map(keep).transpose()?;
        Ok(())
    }

    fn summary(&self) -> &Summary {
        self.memory.summary.get_or_init(|| self.ask("summary"))
    }

    /// Calls a method of the memory that leaves it as it is. What that raises ends the work.
    fn ask<T: Default + for<'py> FromPyObjectOwned<'py>>(&self, method: &str) -> T {
        Python::attach(|py| {
            let answer = self.memory.object.bind(py).call_method0(method);
            let answer = answer.and_then(|answer| answer.extract().map_err(Into::into));
            answer.unwrap_or_else(|raised| {
                self.shared.interruption.raise(raised);
                T::default()
            })
        })
    }

    fn key(&self) -> (&[u8], bool) {
        (&self.summary().0, self.raised.is_some())
    }

    fn fail(&self) -> Action {
        let Some(raised) = &self.raised else {
            return Action::Fail("the run was interrupted".into());
        };
        let last = self.shared.last_failure.lock();
        let earlier = last
            .unwrap_or_else(PoisonError::into_inner)
            .replace(Arc::clone(raised));
        // Dropping an exception can run Python code, so the lock must be free by then.
        drop(earlier);
        Action::Fail(Python::attach(|py| cause_of(py, raised)).into())
    }
}

impl Algorithm for PythonAgent {
    fn decide(&mut self, sight: &Sight<'_, Self>) -> Action {
        let decision = self.attempt(|agent, py| {
            let memory = agent.own_memory(py)?;
            let company = members(py, sight.company())?;
            let arguments = (
                sight.bound(),
                sight.seed(),
                sight.degree(),
                sight.entry(),
                company,
            );
            let decision = memory.call_method1(intern!(py, "decide"), arguments)?;
            agent.read_activity(&memory)?;
            decision.extract::<Option<Decision>>()
        });
        match decision {
            Some(Some(Decision::Go(port))) => Action::Go(port),
            Some(Some(Decision::Elect(steps))) => {
                let steps = steps
                    .into_iter()
                    .map(|(exit, entry)| Step::new(exit, entry));
                Action::Elect(steps.collect())
            }
            Some(None) => Action::Wait,
            None => self.fail(),
        }
    }

    fn arrive(&mut self, step: Step) {
        self.attempt(|agent, py| {
            let memory = agent.own_memory(py)?;
            memory.call_method1(intern!(py, "arrive"), (step.exit, step.entry))?;
            Ok(())
        });
    }

    fn meet(&self, company: Company<'_, Self>) -> Option<Self> {
        let mut after = self.clone();
        let has_changed = after.attempt(|agent, py| {
            let memory = agent.memory.object.bind(py);
            let changed = memory.call_method1(intern!(py, "meet"), (members(py, company)?,))?;
            if changed.is_none() {
                return Ok(false);
            }
            agent.read_activity(&changed)?;
            agent.memory = Memory::new(changed);
            Ok(true)
        });
        (has_changed != Some(false)).then_some(after)
    }

    fn activity(&self) -> Activity {
        self.activity
    }

    fn caveat(&self) -> Option<&'static str> {
        self.caveat
    }

    fn is_certain(&self) -> bool {
        self.is_certain
    }

    fn describe(&self) -> Option<String> {
        let description = &self.memory.description;
        description.get_or_init(|| self.ask("describe")).clone()
    }

    fn memory(&self) -> usize {
        let Summary(key, bytes) = self.summary();
        size_of::<Self>() + size_of::<Memory>() + key.len() + bytes
    }

    fn name(&self) -> &str {
        &self.shared.name
    }

    fn needs_company(&self) -> bool {
        self.shared.needs_company
    }
}

impl Ord for PythonAgent {
    fn cmp(&self, other: &Self) -> Ordering {
        self.key().cmp(&other.key())
    }
}

impl PartialOrd for PythonAgent {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for PythonAgent {
    fn eq(&self, other: &Self) -> bool {
        self.key() == other.key()
    }
}

impl Eq for PythonAgent {}

impl Hash for PythonAgent {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.key().hash(hasher);
    }
}

impl Memory {
    fn new(object: Bound<'_, PyAny>) -> Arc<Self> {
        Arc::new(Self {
            object: object.unbind(),
            summary: OnceLock::new(),
            description: OnceLock::new(),
        })
    }
}

fn members<'py>(
    py: Python<'py>,
    company: Company<'_, PythonAgent>,
) -> PyResult<Bound<'py, PyTuple>> {
    let mut members: Vec<Member> = Vec::new();
    for (other, side) in company.iter() {
        let memory = &other.memory.object;
        members.push(match side {
            Side::AtNode => (memory, "node", None),
            Side::With => (memory, "with", None),
            Side::Against(step) => (memory, "against", Some((step.exit, step.entry))),
        });
    }
    PyTuple::new(py, members)
}

/// The cause of an agent's failure.
fn cause_of(py: Python<'_>, raised: &PyErr) -> String {
    format!("it {}", in_words(py, raised))
}

impl Shared {
    /// The one lasting copy of `word`.
    fn keep(&self, word: String) -> PyResult<&'static str> {
        static ALL_WORDS: Mutex<BTreeSet<&'static str>> = Mutex::new(BTreeSet::new());
        let mut words = self.words.lock().unwrap_or_else(PoisonError::into_inner);
        if words.len() == MAX_WORDS && !words.contains(word.as_str()) {
            drop(words);
            let cause = format!(
                "the agents use more than the limit of {MAX_WORDS} different roles, tasks and \
                 caveats; keep numbers out of them"
            );
            return Err(exception(Error::new(ErrorKind::Limit, cause)));
        }
        let mut all_words = ALL_WORDS.lock().unwrap_or_else(PoisonError::into_inner);
        let kept = all_words.get(word.as_str()).copied();
        let kept = kept.unwrap_or_else(|| word.leak());
        all_words.insert(kept);
        words.insert(kept);
        Ok(kept)
    }
}
