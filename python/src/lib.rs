//! `anelect._native`: the library's calls, for the typed package in `anelect/`.
//!
//! Nothing is decided here. Nodes cross as indices, results as the library's JSON reports, and
//! options as dictionaries of keywords. `anelect/_native.pyi` gives the types.

mod adversary;
mod agent;
mod check;
mod convert;
mod graph;
mod run;
mod stream;
mod work;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use crate::check::Verdict;
    #[pymodule_export]
    use crate::graph::{Drawing, Graph};
    #[pymodule_export]
    use crate::run::{Recording, Run, Search};
    #[pymodule_export]
    use crate::stream::Lines;

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
