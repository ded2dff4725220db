//! How long work tells its caller that it is alive.

use std::fmt;
use std::sync::Arc;

type Callback = dyn Fn(&str, u64, Option<u64>) + Send + Sync;

/// A listener for long work. The default hears nothing. It never changes a result.
#[derive(Clone, Default)]
pub struct Progress(Option<Arc<Callback>>);

impl Progress {
    /// Calls `listener` now and then with the unit of work, the amount done and the total if known.
    pub fn new(listener: impl Fn(&str, u64, Option<u64>) + Send + Sync + 'static) -> Self {
        Self(Some(Arc::new(listener)))
    }

    pub(crate) fn report(&self, unit: &str, done: u64, total: Option<u64>) {
        if let Some(listener) = &self.0 {
            listener(unit, done, total);
        }
    }
}

impl fmt::Debug for Progress {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Progress")
    }
}
