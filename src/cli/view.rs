//! `anelect view`.

use anelect::NodeName;
use anelect::formats::GraphFile;
use anelect::report::ViewReport;
use anelect::view::View;
use anyhow::Context;

use super::input::Input;
use super::printer::PrinterFlags;
use super::{Answer, LIMITS};

pub(super) const DEFAULT_DEPTH: u64 = 2;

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
    /// The root of the view [default: the first agent's home, or the first node]
    #[arg(
        long,
        alias = "view",
        value_name = "NODE",
        allow_negative_numbers = true
    )]
    node: Option<String>,

    /// How many edges deep the view goes [default: 2]
    #[arg(long, value_name = "N")]
    depth: Option<u64>,

    /// Mark the agents' homes, in the view and in the quotient
    #[arg(long)]
    enhanced: bool,

    /// Print the quotient; the view is printed too if --node or --depth is given
    #[arg(long)]
    quotient: bool,

    #[command(flatten)]
    printer: PrinterFlags,

    /// Refuse a view whose tree has more nodes than this
    #[arg(long, value_name = "N", default_value_t = View::DEFAULT_MAX_NODES)]
    #[arg(value_parser = clap::value_parser!(u32).range(1..), help_heading = LIMITS)]
    max_view_nodes: u32,

    #[command(flatten)]
    input: Input,
}

pub(super) fn run(args: &Args) -> anyhow::Result<Answer> {
    let printer = args.printer.check(&[], &[&args.input.path])?;
    let file = args.input.load_graph()?;
    let depth = args.depth.unwrap_or(DEFAULT_DEPTH);
    let view;
    let mut report = ViewReport::new(&file, args.enhanced);
    if !args.quotient || args.node.is_some() || args.depth.is_some() {
        view = View::new(&file, root(args, &file)?, depth, args.max_view_nodes)?;
        report = report.with_view(&view, depth);
    }
    if args.quotient {
        report = report.with_quotient();
    }
    printer.print(&report)?;
    Ok(Answer::Yes)
}

fn root(args: &Args, file: &GraphFile) -> anyhow::Result<u32> {
    let Some(name) = args.node.as_deref() else {
        return Ok(file.homes.first().copied().unwrap_or(0));
    };
    let printable = NodeName::from(name).printable();
    file.network
        .find(name)
        .with_context(|| format!("--node: the graph has no node {printable}"))
}
