//! `anelect batch`.

mod flags;

use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::time::Instant;

use anelect::experiment::{Batch, Family, RowFormat, RunOptions, Shard, Tally};
use anelect::formats::Format;
use anelect::wording::{counted, shell_word};
use anelect::{NodeName, Progress};
use anyhow::{bail, ensure};

use super::generate::FamilyFlags;
use super::{Answer, OUTPUT, output, terminal};
use flags::SpecFlags;

const AFTER_HELP: &str = "\
A spec file crosses graphs, ports, agents, seeds, algorithms and adversaries
(`anelect schema batch` has every key):
  {\"graphs\": [{\"family\": \"ring\", \"sizes\": [4, 6, 8], \"ports\": \"random\"}],
   \"agents\": [2, 3], \"adversaries\": [\"synchronous\", \"random\"], \"seeds\": 10}

Examples:
  anelect batch spec.json --out rows.csv
  anelect batch spec.json --shard 2/8 --out rows-2.jsonl
  anelect batch --family torus --sizes 3-5 --ports random --count 2,3 | anelect summarize
  anelect batch --family matchings --sizes 8-20:4 --count 3 --algorithm three-phase,beacon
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

    /// Only there to be refused with advice, as in `batch ring 6`.
    #[arg(hide = true)]
    surplus: Vec<String>,

    /// How many rows run at once [default: one on each core]
    #[arg(short, long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    jobs: Option<u16>,

    /// Run only part I of N, where I counts from 1
    #[arg(long, value_name = "I/N")]
    shard: Option<Shard>,

    /// Print how many rows there would be, and run none
    #[arg(long)]
    dry_run: bool,

    /// Exit with 1 if a run on an eligible configuration failed, in a kept row too
    #[arg(long)]
    strict: bool,

    /// Print a line of JSON for each row; short for --to jsonl
    #[arg(long, conflicts_with = "to", help_heading = OUTPUT)]
    json: bool,

    /// Write to this .jsonl or .csv file, not to standard output; if it exists, complete it
    #[arg(short, long, value_name = "FILE", help_heading = OUTPUT)]
    out: Option<PathBuf>,

    /// The format to write: jsonl or csv [default: by the ending of --out, or jsonl]
    #[arg(long, value_name = "FORMAT", value_parser = row_format, help_heading = OUTPUT)]
    to: Option<RowFormat>,

    #[command(flatten)]
    flags: SpecFlags,

    #[command(flatten)]
    shape: FamilyFlags,
}

/// Other commands call it json.
fn row_format(word: &str) -> anelect::Result<RowFormat> {
    if word == "json" {
        Ok(RowFormat::JsonLines)
    } else {
        word.parse()
    }
}

pub(super) fn run(args: &Args) -> anyhow::Result<Answer> {
    let batch = if let Some(path) = &args.spec {
        from_spec_file(path, args)?
    } else {
        let spec = format!("{:#}\n", args.flags.spec(&args.shape)?);
        let batch = Batch::from_json(spec.as_bytes(), "")?;
        args.flags.count_note().iter().for_each(terminal::note);
        if args.flags.print_spec {
            output::save(None, spec.as_bytes())?;
            return Ok(Answer::Yes);
        }
        if args.flags.reads_standard_input() && io::stdin().is_terminal() {
            bail!("name a spec file, --family or --file, or pipe in graph6 (see --help)");
        }
        batch
    };
    let file = output::file(args.out.as_deref());
    let mut options = RunOptions::default();
    options.shard = args.shard.unwrap_or_default();
    options.jobs = args.jobs.unwrap_or(0).into();
    options.format = match (args.to, file) {
        _ if args.json => RowFormat::JsonLines,
        (Some(format), _) => format,
        (None, Some(path)) => RowFormat::of(path)?,
        (None, None) => RowFormat::default(),
    };
    if args.dry_run {
        let count = |progress| batch.count(options.shard, &progress);
        output::json(&terminal::with_progress("counting rows", count)?)?;
        return Ok(Answer::Yes);
    }
    let mut stdout = WatchedStdout { closed: false };
    let started = Instant::now();
    let mut run = |progress| {
        options.progress = progress;
        match file {
            Some(path) => batch.run_to_file(path, &options),
            None => batch.run(&mut stdout, &options),
        }
    };
    // Rows on the terminal show their own progress, and a bar would garble them.
    let tally = if file.is_none() && io::stdout().is_terminal() {
        run(Progress::default())
    } else {
        terminal::with_progress("running", run)
    };
    // Half a batch is no pass.
    if stdout.closed && !args.strict {
        return Ok(Answer::Yes);
    }
    let tally = tally?;
    print_totals(&tally, args.shard, started);
    print_notes(&tally);
    Ok((!args.strict || tally.eligible_failures == 0).into())
}

fn from_spec_file(path: &Path, args: &Args) -> anyhow::Result<Batch> {
    if !path.is_file() {
        refuse_generate_arguments(&path.to_string_lossy(), args)?;
    }
    ensure!(
        matches!(Format::of_path(path), None | Some(Format::Json)),
        "SPEC is a batch spec in JSON; for a file of graphs, write --file in front"
    );
    ensure!(
        args.surplus.is_empty(),
        "a batch has one spec; for several files of graphs, write --file in front"
    );
    ensure!(
        args.flags == SpecFlags::default() && args.shape == FamilyFlags::default(),
        "give a spec or flags in its place, not both: put the flags in the spec, as in \
         \"mode\": \"check\" for --check, or write --file in front of a file of graphs"
    );
    let batch = Batch::from_file(path)?;
    for command in batch.programs() {
        let note = format!("this spec runs a program for its elections: {command:?}");
        terminal::note(note);
    }
    Ok(batch)
}

/// `generate` takes a family and a size where `batch` takes its spec.
fn refuse_generate_arguments(word: &str, args: &Args) -> anyhow::Result<()> {
    let mut sizes: Vec<&str> = args.surplus.iter().map(String::as_str).collect();
    if word.parse::<Family>().is_ok() {
        let sizes = if sizes.is_empty() {
            "6".to_owned()
        } else {
            sizes.join(",")
        };
        let sizes = shell_word(&sizes);
        bail!("a batch takes a family and its sizes as flags: --family {word} --sizes {sizes}");
    }
    let is_size = |c: char| c.is_ascii_digit() || "xX,-:".contains(c);
    if args.flags.family.is_some() && word != "-" && word.chars().all(is_size) {
        sizes.insert(0, word);
        let sizes = sizes.join(",");
        bail!(
            "a batch takes the sizes as a flag: --sizes {}",
            shell_word(&sizes)
        );
    }
    Ok(())
}

/// Standard output that notices when its reader, such as `head`, has seen enough.
struct WatchedStdout {
    closed: bool,
}

impl WatchedStdout {
    fn watch<T>(&mut self, result: io::Result<T>) -> io::Result<T> {
        result.inspect_err(|error| self.closed = error.kind() == io::ErrorKind::BrokenPipe)
    }
}

impl Write for WatchedStdout {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.watch(io::stdout().write(bytes))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.watch(io::stdout().flush())
    }
}

fn rows(count: u64) -> String {
    counted(count, "row")
}

fn print_totals(tally: &Tally, shard: Option<Shard>, started: Instant) {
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
    if tally.failed > 0 {
        line += &format!(", {} failed", tally.failed);
    }
    if tally.past_limit > 0 {
        line += &format!(", {} passed a limit", tally.past_limit);
    }
    terminal::say(line);
}

fn print_notes(tally: &Tally) {
    for (file, notes) in &tally.notes {
        let file = NodeName::from(file.as_str()).printable();
        for note in notes {
            terminal::note(format_args!("{file}: {note}"));
        }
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
    if tally.eligible_failures > 0 {
        let advice = match &tally.first_failure {
            Some((id, command)) => {
                let command = NodeName::from(command.as_str()).printable();
                format!("to repeat row {id}: {command}")
            }
            None => "they are among the kept rows, and `anelect summarize` shows one".to_owned(),
        };
        let runs = counted(tally.eligible_failures, "run");
        terminal::note(format_args!(
            "{runs} failed on eligible configurations; {advice}"
        ));
    }
}
