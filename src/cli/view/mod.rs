//! `anelect view`.

mod json;
mod text;

use anelect::NodeName;
use anelect::formats::GraphFile;
use anelect::view::{Quotient, View};
use anyhow::Context;

use super::input::Input;
use super::{Outcome, output};

const DEFAULT_DEPTH: u64 = 2;

const EXAMPLES: &str = "\
Examples:
  anelect example path3 | anelect view -
  anelect example square-three-agents | anelect view - --node 2 --depth 3 --enhanced
  anelect example irregular-cover | anelect view - --quotient --json";

/// Print what can be seen from a node, or the classes of nodes that see the same
///
/// The view from a node is the tree of all walks from it, labeled with ports. Its code lists the
/// exit and entry port of each move of a depth-first tour. The quotient has one node for each class
/// of equal views.
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Args {
    #[command(flatten)]
    input: Input,

    /// The root of the view [default: the first agent's home, or the first node]
    #[arg(long, value_name = "NODE", allow_negative_numbers = true)]
    node: Option<String>,

    /// How many edges deep the view goes [default: 2]
    #[arg(long, value_name = "D")]
    depth: Option<u64>,

    /// Mark the agents' homes, in the view and in the quotient
    #[arg(long)]
    enhanced: bool,

    /// Print the quotient; the view is printed too if --node or --depth is given
    #[arg(long)]
    quotient: bool,

    /// Print one line of JSON
    #[arg(long)]
    json: bool,

    /// Refuse a view whose tree has more nodes than this
    #[arg(long, value_name = "N", default_value_t = View::DEFAULT_MAX_NODES,
        value_parser = clap::value_parser!(u32).range(1..))]
    max_view_nodes: u32,
}

/// What was asked for.
struct Subject<'a> {
    file: &'a GraphFile,
    enhanced: bool,
    /// The view and the depth that was asked for, which a lone node's view does not reach.
    view: Option<(View, u64)>,
    classes: Option<Classes>,
}

impl Subject<'_> {
    fn name(&self, node: u32) -> &NodeName {
        self.file.network.name(node)
    }
}

/// A quotient with the members of its classes. They are in two flat lists, as there may be millions
/// of classes.
struct Classes {
    quotient: Quotient,
    /// All nodes, and all homes, in the order of their classes.
    nodes: Vec<u32>,
    homes: Vec<u32>,
}

impl Classes {
    fn new(quotient: Quotient, file: &GraphFile) -> Self {
        let (mut nodes, mut homes) = (
            Vec::from_iter(0..file.network.node_count() as u32),
            file.homes.clone(),
        );
        nodes.sort_by_key(|&node| quotient.class_of(node));
        homes.sort_by_key(|&home| quotient.class_of(home));
        Self {
            quotient,
            nodes,
            homes,
        }
    }

    /// The number of nodes in each class.
    fn size(&self) -> usize {
        self.nodes.len() / self.quotient.class_count()
    }

    /// The nodes and the homes of each class.
    fn members(&self) -> impl Iterator<Item = (&[u32], &[u32])> {
        (0..)
            .zip(self.nodes.chunks(self.size()))
            .scan(&self.homes[..], |later, (class, nodes)| {
                let count = later
                    .iter()
                    .take_while(|&&home| self.quotient.class_of(home) == class)
                    .count();
                Some((nodes, later.split_off(..count)?))
            })
    }
}

pub(super) fn run(args: &Args) -> anyhow::Result<Outcome> {
    let file = args.input.load_graph()?;
    let wants_view = !args.quotient || args.node.is_some() || args.depth.is_some();
    let quotient = if args.enhanced {
        Quotient::of_enhanced_views
    } else {
        Quotient::of_views
    };
    let subject = Subject {
        file: &file,
        enhanced: args.enhanced,
        view: wants_view.then(|| view(args, &file)).transpose()?,
        classes: args.quotient.then(|| Classes::new(quotient(&file), &file)),
    };
    if args.json {
        output::json(&json::report(&subject))?;
    } else {
        output::stream(None, |out| text::write(&subject, out))?;
    }
    Ok(Outcome::Yes)
}

fn view(args: &Args, file: &GraphFile) -> anyhow::Result<(View, u64)> {
    let root = match &args.node {
        Some(name) => file.network.find(name).with_context(|| {
            format!(
                "--node: the graph has no node {}",
                NodeName::from(name.as_str()).printable()
            )
        })?,
        None => file.homes.first().copied().unwrap_or(0),
    };
    let depth = args.depth.unwrap_or(DEFAULT_DEPTH);
    Ok((View::new(file, root, depth, args.max_view_nodes)?, depth))
}
