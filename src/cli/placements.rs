//! `anelect placements`.

mod table;

use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use anelect::eligibility::{AgentCounts, PlacementOptions, Placements};
use anelect::formats::GraphFile;
use anelect::report::OrbitReport;
use anelect::{Progress, render};
use anstream::{AutoStream, ColorChoice};
use anyhow::ensure;

use super::input::InputFlags;
use super::{Answer, LIMITS, OUTPUT, output, terminal};
use table::OrbitTable;

const EXAMPLES: &str = "\
Exits with 0 whatever the verdicts.

Examples:
  anelect example cube-three-agents | anelect placements - --count 3
  anelect example square-three-agents | anelect placements - --count all -o square.svg
  anelect placements network.graphml --ports symmetric --count 2-4 --json";

/// Lines that come slowly are passed on after this long, and not only when a buffer is full.
const FLUSH_INTERVAL: Duration = Duration::from_millis(200);

/// List the placements of some agents up to symmetry, and which of them can elect
///
/// An orbit is a set of placements that the graph's automorphisms map to each other, where an
/// automorphism must keep the ports. Each orbit is listed once, with its size, its verdict and the
/// clause that decides it. The graph needs no agents of its own.
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Args {
    /// A configuration or graph file (see --format), or - for standard input
    #[arg(value_name = "CONFIG")]
    path: PathBuf,

    /// Numbers of agents, such as 3, 2,4 or 2-5, or all [default: as many as the file has]
    #[arg(long, value_name = "COUNTS")]
    count: Vec<String>,

    /// Print a line of JSON for each orbit; short for --to jsonl
    #[arg(long, conflicts_with = "to", help_heading = OUTPUT)]
    json: bool,

    /// Write to this file, not to standard output
    #[arg(short, long, value_name = "FILE", help_heading = OUTPUT)]
    out: Option<PathBuf>,

    /// The format to write [default: by the ending of --out, or table]
    #[arg(long, value_name = "FORMAT", help_heading = OUTPUT)]
    to: Option<ListFormat>,

    /// Refuse to list more orbits than this
    #[arg(long, value_name = "N", help_heading = LIMITS)]
    #[arg(default_value_t = PlacementOptions::default().max_orbits)]
    max_orbits: u64,

    /// The most work for any one search for a palindrome, or for the automorphisms
    #[arg(long, value_name = "N", help_heading = LIMITS)]
    #[arg(default_value_t = PlacementOptions::default().max_search_steps)]
    max_search_steps: u64,

    #[command(flatten)]
    input: InputFlags,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum ListFormat {
    #[value(alias = "text")]
    Table,
    #[value(alias = "json")]
    Jsonl,
    Svg,
}

const ENDINGS: [(&str, ListFormat); 3] = [
    ("txt", ListFormat::Table),
    ("jsonl", ListFormat::Jsonl),
    ("svg", ListFormat::Svg),
];

pub(super) fn run(args: &Args) -> anyhow::Result<Answer> {
    let out = output::file(args.out.as_deref());
    let format = if args.json {
        ListFormat::Jsonl
    } else {
        output::choose_format(args.to, out, &ENDINGS)?
    };
    output::check_files(&[out], &[&args.path])?;
    let counts = parse_counts(&args.count).map_err(|error| error.at("--count"))?;
    let file = args.input.load_graph(&args.path, None)?;
    let counts = counts_or_own(counts, &file)?;
    if args.input.bound.is_some() {
        terminal::note("--bound plays no part in a verdict");
    }

    let start = |progress: Progress| {
        let mut options = PlacementOptions::default();
        options.max_orbits = args.max_orbits;
        options.max_search_steps = args.max_search_steps;
        options.progress = progress;
        Placements::new(&file.network, &counts, &options)
    };
    if format == ListFormat::Svg {
        let sheet = terminal::with_progress("counting", |progress| {
            render::placement_sheet(start(progress)?)
        })?;
        output::save(out, sheet.as_bytes())?;
    } else if out.is_none() && io::stdout().is_terminal() {
        // The lines are their own progress, and a bar would run through them.
        list(terminal::with_progress("counting", start)?, format, out)?;
    } else {
        terminal::with_progress("counting", |progress| list(start(progress)?, format, out))?;
    }
    Ok(Answer::Yes)
}

/// The counts in the values of `--count`, if the flag was given.
fn parse_counts(values: &[String]) -> anelect::Result<Option<AgentCounts>> {
    if values.is_empty() {
        return Ok(None);
    }
    values.join(",").parse().map(Some)
}

/// `counts`, or else the number of the file's agents. A note says what becomes of those.
fn counts_or_own(counts: Option<AgentCounts>, file: &GraphFile) -> anyhow::Result<AgentCounts> {
    let own = file.homes.len() as u64;
    if let Some(counts) = counts {
        if own > 0 {
            terminal::note("the given agents are set aside; --count says how many to place");
        }
        return Ok(counts);
    }
    ensure!(
        own > 0,
        "the graph has no agents; say how many to place, as in --count 2 or --count 2-4"
    );
    terminal::note(format_args!(
        "only the number of the given agents is used, as with --count {own}"
    ));
    Ok(own.into())
}

/// Writes the lines as they come. If a verdict fails, standard output keeps those before it, and a
/// file stays as it was.
fn list(placements: Placements, format: ListFormat, path: Option<&Path>) -> anyhow::Result<()> {
    let network = placements.network().clone();
    let mut table = None;
    if format == ListFormat::Table {
        let coloured = path.is_none() && AutoStream::choice(&io::stdout()) != ColorChoice::Never;
        table = Some(OrbitTable::new(&placements, coloured));
    }
    // The stream can only fail with an I/O error, which would hide the kind of this one.
    let mut failed_verdict = None;
    let written = output::stream(path, |out| {
        if let Some(table) = &table {
            table.write_head(out)?;
        }
        let mut flushed = Instant::now();
        for orbit in placements {
            let orbit = orbit.inspect_err(|error| failed_verdict = Some(error.clone()));
            let orbit = orbit.map_err(io::Error::other)?;
            match &mut table {
                Some(table) => table.write_row(out, &orbit)?,
                None => write_json(out, &OrbitReport::new(&network, &orbit))?,
            }
            if flushed.elapsed() >= FLUSH_INTERVAL {
                out.flush()?;
                flushed = Instant::now();
            }
        }
        if let Some(table) = &table {
            table.write_totals(out)?;
        }
        Ok(())
    });
    match failed_verdict {
        Some(error) => Err(error.into()),
        None => written,
    }
}

/// One write for the whole line, since there may be millions.
fn write_json(out: &mut dyn Write, orbit: &OrbitReport<'_>) -> io::Result<()> {
    let mut bytes = serde_json::to_vec(orbit)?;
    bytes.push(b'\n');
    out.write_all(&bytes)
}
