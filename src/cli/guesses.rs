//! What a user may guess from the other commands: spellings that are accepted, and advice on the
//! rest.

use std::io::{self, IsTerminal};
use std::path::Path;

use anelect::experiment::Family;
use clap::error::{ContextKind, ContextValue, ErrorKind};
use clap::{Arg, Command};

use super::example;
use super::repeat::{CommandLine, typed_words};

/// A flag, and another spelling that every command with that flag accepts but does not show.
const ALIASES: [(&str, &str); 6] = [
    ("out", "output"),
    ("agents", "agent"),
    ("count", "counts"),
    ("sizes", "size"),
    ("adversary", "adversaries"),
    ("algorithm", "algorithms"),
];

/// Two flags that differ by more edits than this are no slip of the hand for each other.
const MAX_SLIP: usize = 2;

/// A name may differ from an example's by one edit in so many letters, and still be meant as it.
const LETTERS_PER_EDIT: usize = 3;

pub(super) fn with_alias(arg: Arg) -> Arg {
    match ALIASES
        .iter()
        .find(|(flag, _)| arg.get_long() == Some(flag))
    {
        Some((_, alias)) => arg.alias(alias),
        None => arg,
    }
}

/// Advice on a CONFIG that is no file, but may be meant as an example or a family.
pub(super) fn missing_file(path: &Path) -> Option<String> {
    if path == Path::new("-") || path.exists() {
        return None;
    }
    let typed = path.to_str()?;
    let command = || reading_a_pipe(&typed_words(), &[typed]);
    if is_family(typed) {
        let size = if typed == "petersen" { "" } else { " SIZE" };
        return Some(format!(
            "{typed} is a family of graphs, so use: anelect generate {typed}{size} | {}",
            command()
        ));
    }
    // The manual calls the examples configs/NAME.json.
    let name = typed.strip_prefix("configs/").unwrap_or(typed);
    let name = name.strip_suffix(".json").unwrap_or(name);
    let example = nearest_example(name)?;
    let pipe = format!("anelect example {example} | {}", command());
    Some(if example == name {
        format!("{example} is a bundled example, so use: {pipe}")
    } else {
        format!("if you mean the bundled example {example}, use: {pipe}")
    })
}

fn is_family(word: &str) -> bool {
    Family::names().any(|family| family == word)
}

/// The example that `name` spells, misspells, or gives the first words of.
fn nearest_example(name: &str) -> Option<&'static str> {
    let name = name.to_lowercase();
    let first_words = format!("{name}-");
    let edits = |example: &str| strsim::damerau_levenshtein(&name, example);
    let is_near = |example: &&str| {
        edits(example) <= example.len() / LETTERS_PER_EDIT || example.starts_with(&first_words)
    };
    example::names()
        .filter(is_near)
        .min_by_key(|example| edits(example))
}

/// The typed command, with `-` in place of the words that name its `source`.
fn reading_a_pipe(typed: &[String], source: &[&str]) -> CommandLine {
    let starts: Vec<usize> = (1..typed.len())
        .filter(|&start| typed[start..].iter().take(source.len()).eq(source))
        .collect();
    let mut words = typed.to_vec();
    if let [start] = starts[..] {
        words.splice(start..start + source.len(), ["-".to_owned()]);
    } else {
        // Which of them is CONFIG, as in `random --adversary random`? Leave out the flags.
        words.truncate(1);
        words.push("-".to_owned());
    }
    CommandLine::new(words)
}

/// Adds a tip to an error of clap's, if the other commands show what was meant.
pub(super) fn add_tip(root: &Command, error: &mut clap::Error) {
    let typed = typed_words();
    let Some(command) = typed.first().and_then(|name| root.find_subcommand(name)) else {
        return;
    };
    let tip = match (error.kind(), error.get(ContextKind::InvalidArg).cloned()) {
        (ErrorKind::MissingRequiredArgument, Some(ContextValue::Strings(missing)))
            if missing.iter().any(|name| name == "<CONFIG>") =>
        {
            Some(missing_config(&typed))
        }
        (ErrorKind::UnknownArgument, Some(ContextValue::String(word))) if word.starts_with('-') => {
            let tip = unknown_flag(root, command, &word);
            if tip.is_some() && !suggests_a_slip(error, &word) {
                error.remove(ContextKind::SuggestedArg);
                // The usage line would show the suggested flag too.
                error.remove(ContextKind::Usage);
            }
            tip
        }
        (ErrorKind::UnknownArgument, Some(ContextValue::String(word))) => {
            stray_word(command, &typed, &word)
        }
        _ => None,
    };
    if let Some(tip) = tip {
        error.insert(
            ContextKind::Suggested,
            ContextValue::StyledStrs(vec![tip.into()]),
        );
    }
}

fn missing_config(typed: &[String]) -> String {
    let mut words = typed.to_vec();
    words.insert(1, "-".to_owned());
    let command = CommandLine::new(words);
    if io::stdin().is_terminal() {
        format!("name a file, or try: anelect example square-three-agents | {command}")
    } else {
        format!("to read standard input, write - for the file: {command}")
    }
}

/// Whether the flag that clap suggests is nearly the one that was typed.
fn suggests_a_slip(error: &clap::Error, typed: &str) -> bool {
    match error.get(ContextKind::SuggestedArg) {
        Some(ContextValue::String(flag)) => strsim::damerau_levenshtein(flag, typed) <= MAX_SLIP,
        _ => false,
    }
}

fn unknown_flag(root: &Command, command: &Command, flag: &str) -> Option<String> {
    let name = command.get_name();
    if reads_a_config(command) && flag == "--file" {
        return Some(format!("name the file without a flag: anelect {name} FILE"));
    }
    if reads_a_config(command) && flag == "--family" {
        return Some(format!(
            "pipe one in: anelect generate FAMILY SIZE | anelect {name} -"
        ));
    }
    let owners: Vec<&str> = root
        .get_subcommands()
        .filter(|other| other.get_arguments().any(|arg| is_spelt(arg, flag)))
        .map(Command::get_name)
        .collect();
    if owners.is_empty() || owners.contains(&name) {
        return None;
    }
    Some(format!(
        "'{flag}' is not for {name}, but for {}",
        owners.join(", ")
    ))
}

/// Advice on a `word` that is neither a flag nor a value of one.
fn stray_word(command: &Command, typed: &[String], word: &str) -> Option<String> {
    let before = &typed[..typed.iter().rposition(|other| other == word)?];
    // After a flag, `random` is its value and no family.
    if let [.., earlier, family] = before
        && !earlier.starts_with('-')
        && is_family(family)
        && word.starts_with(char::is_numeric)
        && reads_a_config(command)
    {
        return Some(format!(
            "{family} is a family of graphs, so use: {} | {}",
            CommandLine::new(["generate", family, word]),
            reading_a_pipe(typed, &[family, word])
        ));
    }
    let last_flag = before.iter().rfind(|other| other.starts_with("--"))?;
    if last_flag == "--agents" {
        return Some("put commas between the agents, and no spaces: --agents A,B,C".to_owned());
    }
    None
}

fn reads_a_config(command: &Command) -> bool {
    command.get_positionals().any(|arg| arg.get_id() == "path")
}

fn is_spelt(arg: &Arg, flag: &str) -> bool {
    match flag.strip_prefix("--") {
        Some(long) => arg.get_long() == Some(long),
        None => arg
            .get_short()
            .is_some_and(|short| flag == format!("-{short}")),
    }
}
