//! Condition EC: whether the agents of a configuration can elect a leader at all.
//!
//! They can exactly when the enhanced views of all agents differ, and either some agents have
//! different views or there is a non-uniform palindrome. A single agent is eligible too.
//! [`check`] decides one configuration, and [`Placements`] all those on one graph.
//!
//! ```
//! let json = br#"{"edges": [["a", "b"], ["b", "c"]], "agents": ["a", "c"]}"#;
//! let path = anelect::formats::read_json(json)?;
//! let verdict = anelect::eligibility::check(&path)?;
//! assert!(verdict.eligible && verdict.different_views);
//! println!("{}", verdict.explain(&path));
//! # Ok::<(), anelect::Error>(())
//! ```

mod condition;
mod counts;
mod evidence;
mod explain;
mod matcher;
mod options;
mod palindrome;
mod placements;
mod twins;
mod verdict;

pub use condition::{check, check_with};
pub use counts::AgentCounts;
pub(crate) use counts::{binomial, checked_agent_count, parse_range};
pub use evidence::{Difference, NoPalindrome, Palindrome};
pub use options::{Options, PlacementOptions};
pub use placements::{Orbit, Placements};
pub use verdict::{Clause, Eligibility};
