//! `anelect summarize`.

use std::io::IsTerminal;
use std::path::PathBuf;

use anelect::experiment::{Plot, Summary};

use super::{Answer, OUTPUT, output, terminal};

const AFTER_HELP: &str = "\
The table's columns:
  errors, failed, limit     the rows that are not ok; of those, failed runs and refusals at a limit
  eligible, share           the eligible rows, and their share of the rows with a verdict
  alone, views, palindrome  eligible as one agent, by different views, by a non-uniform palindrome
  twins, neither            not eligible for twins, or for having neither of the last two
  elected, stages           the elections that agreed, of all that were started, and their mean stages
  moves, most               the geometric mean and the maximum of their moves
  algorithm, knowledge      added where the rows have several

--by and --where take the columns of the rows, such as family, graph, nodes, edges, ports, agents,
seed, status, eligible, decided_by, adversary, algorithm and knowledge. The values of decided_by
are the headings from alone to neither.

Exits with 1 if a batch lacks rows, and says which shards.

Examples:
  anelect summarize rows-*.jsonl
  anelect summarize rows.csv --by family,nodes --where agents=3 --to csv
  anelect summarize rows.csv --by ports --where decided_by=neither
  anelect summarize rows.jsonl --chart cost.svg --plot moves";

/// Merge the result files of batches into a table, and report missing shards
#[derive(Debug, clap::Args)]
#[command(after_help = AFTER_HELP)]
pub(super) struct Args {
    /// Result files in JSON Lines or CSV [default: standard input]
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,

    /// The columns to group by; '' for one line in all
    #[arg(
        long,
        value_name = "COLUMNS",
        value_delimiter = ',',
        default_value = "nodes,agents"
    )]
    by: Vec<String>,

    /// Count only rows with this value; repeat the flag for several columns
    #[arg(long = "where", value_name = "COLUMN=VALUE", value_parser = condition)]
    only: Vec<(String, String)>,

    /// Exit with 1 if a run on an eligible configuration failed, among the rows that count
    #[arg(long)]
    strict: bool,

    /// How to write the table [default: by the ending of --out, or text]
    #[arg(long, value_name = "FORMAT", help_heading = OUTPUT)]
    to: Option<TableFormat>,

    /// Short for --to json
    #[arg(long, conflicts_with = "to", help_heading = OUTPUT)]
    json: bool,

    /// Write the table to this file, not to standard output
    #[arg(short, long, value_name = "FILE", help_heading = OUTPUT)]
    out: Option<PathBuf>,

    /// Also draw an SVG chart against the first numeric column of --by, with a line for each of the
    /// others
    #[arg(long, value_name = "FILE", help_heading = OUTPUT)]
    chart: Option<PathBuf>,

    /// What the chart shows: a heading of the table, such as share, moves or stages [default:
    /// share]
    #[arg(long, value_name = "FIGURE", requires = "chart", help_heading = OUTPUT)]
    plot: Option<Plot>,
}

#[derive(Debug, Clone, Copy, clap::ValueEnum)]
enum TableFormat {
    #[value(alias = "table")]
    Text,
    Csv,
    #[value(alias = "jsonl")]
    Json,
}

const ENDINGS: [(&str, TableFormat); 3] = [
    ("txt", TableFormat::Text),
    ("csv", TableFormat::Csv),
    ("json", TableFormat::Json),
];

fn condition(text: &str) -> Result<(String, String), &'static str> {
    let (column, value) = text
        .split_once('=')
        .ok_or("write COLUMN=VALUE, as in agents=3")?;
    Ok((column.trim().to_owned(), value.to_owned()))
}

pub(super) fn run(args: &Args) -> anyhow::Result<Answer> {
    let out = args.out.as_deref();
    let chart_file = args.chart.as_deref();
    let standard_input = [PathBuf::from("-")];
    let files = if args.files.is_empty() {
        &standard_input[..]
    } else {
        &args.files
    };
    output::check_files(&[out, chart_file], files)?;
    if output::file(out).is_none() {
        output::check_not_stdout(&[chart_file])?;
    }
    let format = match args.to {
        Some(format) => format,
        None if args.json => TableFormat::Json,
        None => output::format_by_ending(out, &ENDINGS, ", or give --to")?,
    };
    output::format_by_ending(chart_file, &[("svg", ())], "")?;
    let summary = read(args, files)?;
    let chart = match chart_file {
        Some(_) => Some(summary.chart(args.plot.unwrap_or(Plot::Share))?),
        None => None,
    };
    let table = match format {
        TableFormat::Text => summary.text(),
        TableFormat::Csv => summary.csv(),
        TableFormat::Json => format!("{}\n", summary.json()),
    };
    output::save(out, table.as_bytes())?;
    if let Some(chart) = chart {
        output::save(chart_file, anelect::render::chart(&chart).as_bytes())?;
    }
    let missing = summary.missing();
    for note in summary.notes().iter().chain(&missing) {
        terminal::note(note);
    }
    let has_failed = args.strict && summary.eligible_failures() > 0;
    Ok((missing.is_empty() && !has_failed).into())
}

fn read(args: &Args, files: &[PathBuf]) -> anyhow::Result<Summary> {
    let from_terminal = args.files.is_empty() && std::io::stdin().is_terminal();
    anyhow::ensure!(
        !from_terminal,
        "name the result files, or pipe in the rows of `anelect batch`"
    );
    let mut by: Vec<&str> = args.by.iter().map(|name| name.trim()).collect();
    by.retain(|name| !name.is_empty());
    let mut only = Vec::new();
    for (column, value) in &args.only {
        only.push((column.as_str(), value.as_str()));
    }
    let mut summary = Summary::new(&by, &only)?;
    terminal::while_reading(files, |progress| {
        let add = |file| summary.add_file(file, &progress);
        files.iter().try_for_each(add)
    })?;
    let none = if only.is_empty() {
        "there is no row to summarize"
    } else {
        "no row has the values of --where"
    };
    anyhow::ensure!(summary.rows() > 0, none);
    Ok(summary)
}
