//! `anelect batch`.

mod flags;

use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::time::Instant;

use anelect::experiment::{Batch, RowFormat, RunOptions, Shard, Tally};
use anelect::formats::Format;
use anelect::wording::counted;
use anelect::{NodeName, Progress};

use super::generate::Shape;
use super::{Outcome, output, terminal};
use flags::Flags;

const AFTER_HELP: &str = "\
A spec file crosses graphs, ports, agents, seeds, algorithms and adversaries (`anelect schema batch` has
every key):
  {\"graphs\": [{\"family\": \"ring\", \"sizes\": [4, 6, 8], \"ports\": [\"symmetric\", \"random\"]}],
   \"agents\": [2, 3], \"adversaries\": [\"synchronous\", \"random\"], \"seeds\": 10}

Examples:
  anelect batch spec.json --out rows.csv
  anelect batch spec.json --shard 2/8 --out rows-2.jsonl
  anelect batch --family torus --sizes 3-5 --ports random --count 2,3 --seeds 10 | anelect summarize
  anelect batch --family matchings --sizes 8-20:4 --count 3 --algorithm three-phase,beacon --out rows.csv
  geng -c 7 | anelect batch --check --count 3 --all-placements --out rows.jsonl";

/// Check or elect on many configurations, one row each
///
/// Give a spec file, or flags in its place. With neither --family nor --file, the graphs are lines
/// of graph6 or sparse6 on standard input.
#[derive(Debug, clap::Args)]
#[command(after_help = AFTER_HELP)]
pub(super) struct Args {
    /// A batch spec in JSON, or - for standard input
    spec: Option<PathBuf>,

    /// Write to this .jsonl or .csv file, not to standard output; if it exists, complete it
    #[arg(short, long, value_name = "FILE")]
    out: Option<PathBuf>,

    /// The format to write: jsonl or csv [default: by the ending of --out, or jsonl]
    #[arg(long, value_name = "FORMAT")]
    to: Option<RowFormat>,

    /// How many rows run at once [default: one on each core]
    #[arg(short, long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    jobs: Option<u16>,

    /// Run only part I of N, where I counts from 1
    #[arg(long, value_name = "I/N")]
    shard: Option<Shard>,

    /// Print how many rows there would be, and run none
    #[arg(long)]
    dry_run: bool,

    #[command(flatten)]
    flags: Flags,

    #[command(flatten)]
    shape: Shape,
}

pub(super) fn run(args: &Args) -> anyhow::Result<Outcome> {
    let batch = match &args.spec {
        Some(path) if Format::of_path(path).is_some_and(|format| format != Format::Json) => {
            anyhow::bail!(
                "SPEC is a batch spec in JSON; for a file of graphs, write --file in front"
            )
        }
        Some(_) if args.flags != Flags::default() || args.shape != Shape::default() => {
            anyhow::bail!(
                "give a spec or flags in its place, not both: put the flags in the spec, as in \"mode\": \"check\" \
             for --check, or write --file in front of a file of graphs"
            )
        }
        Some(path) => {
            let batch = Batch::from_file(path)?;
            for command in batch.programs() {
                terminal::note(format_args!(
                    "this spec runs a program for its elections: {command:?}"
                ));
            }
            batch
        }
        None => {
            let spec = serde_json::to_string_pretty(&args.flags.spec(&args.shape)?)? + "\n";
            let batch = Batch::from_json(spec.as_bytes(), "")?;
            args.flags.doubt().iter().for_each(terminal::note);
            if args.flags.print_spec {
                return output::save(None, spec.as_bytes()).map(|()| Outcome::Yes);
            }
            let wants_graphs =
                "name a spec file, --family or --file, or pipe in graph6 (see --help)";
            anyhow::ensure!(
                !(args.flags.reads_standard_input() && io::stdin().is_terminal()),
                wants_graphs
            );
            batch
        }
    };
    let file = args.out.as_deref().filter(|path| *path != Path::new("-"));
    let mut options = RunOptions::default();
    (options.shard, options.jobs) = (
        args.shard.unwrap_or_default(),
        args.jobs.unwrap_or(0).into(),
    );
    options.format = args
        .to
        .map_or_else(|| file.map_or(Ok(RowFormat::default()), RowFormat::of), Ok)?;
    if args.dry_run {
        output::json(&terminal::with_progress("counting rows", |progress| {
            batch.count(options.shard, &progress)
        })?)?;
        return Ok(Outcome::Yes);
    }
    let (mut stdout, started) = (Stdout { closed: false }, Instant::now());
    let mut run = |progress| {
        options.progress = progress;
        match file {
            Some(path) => batch.run_to_file(path, &options),
            None => batch.run(&mut stdout, &options),
        }
    };
    // Rows on the terminal show their own progress, and a bar would garble them.
    let rows_show = file.is_none() && io::stdout().is_terminal();
    let tally = if rows_show {
        run(Progress::default())
    } else {
        terminal::with_progress("running", run)
    };
    if !stdout.closed {
        summarize(&tally?, args.shard, started);
    }
    Ok(Outcome::Yes)
}

/// Standard output that notices when its reader, such as `head`, has seen enough.
struct Stdout {
    closed: bool,
}

impl Stdout {
    fn watch<T>(&mut self, result: io::Result<T>) -> io::Result<T> {
        result.inspect_err(|error| self.closed = error.kind() == io::ErrorKind::BrokenPipe)
    }
}

impl Write for Stdout {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.watch(io::stdout().write(bytes))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.watch(io::stdout().flush())
    }
}

fn summarize(tally: &Tally, shard: Option<Shard>, started: Instant) {
    let rows = |count: u64| counted(count, "row");
    let mut line = shard.map_or(String::new(), |shard| format!("shard {shard}: "));
    if tally.kept > 0 {
        line += &format!("kept {}, ", rows(tally.kept));
    }
    line += &format!("wrote {}", rows(tally.written));
    // A log stays the same from run to run.
    if io::stderr().is_terminal() {
        line += &format!(" in {:.1} s", started.elapsed().as_secs_f64());
    }
    if tally.written > 0 {
        line += &format!(": {} eligible, {} not", tally.eligible, tally.ineligible);
    }
    if tally.elections > 0 {
        line += &format!(
            "; {} of {} elections agreed on a leader",
            tally.elected, tally.elections
        );
    }
    terminal::say(line);
    for (file, notes) in &tally.notes {
        let file = NodeName::from(file.as_str()).printable();
        notes
            .iter()
            .for_each(|note| terminal::note(format_args!("{file}: {note}")));
    }
    if tally.unchosen_ports > 0 {
        let rows = rows(tally.unchosen_ports);
        terminal::note(format_args!(
            "{rows} had no ports, so they were numbered in order; ports change the answer (see \
             --ports)"
        ));
    }
    if let Some((id, how)) = &tally.first_asymmetry {
        terminal::note(format_args!(
            "symmetric ports are not equal at both ends of every edge in {}; the first is row \
             {id}: {how}",
            rows(tally.asymmetric_ports)
        ));
    }
    if let Some(jobs) = tally.fewer_jobs {
        terminal::note(format_args!(
            "the limit on the address space (ulimit -v) had room for only {}",
            counted(jobs, "job")
        ));
    }
    if let Some((id, error)) = &tally.first_error {
        let cause = NodeName::from(error.to_string().as_str()).printable();
        terminal::note(format_args!(
            "{} with an error; the first is row {id}: {cause}",
            rows(tally.errors)
        ));
    }
}
