//! Result files merged into a table.

mod coverage;
mod plot;
mod reader;
mod table;
mod totals;
mod value;

use std::collections::BTreeMap;
use std::path::Path;

pub use plot::Plot;

use super::batch::{MOST_ROWS, ROW_VERSION};
use crate::formats::file_name;
use crate::wording::counted;
use crate::{Error, Progress, Result};
use coverage::Coverage;
use totals::{FIGURES, INPUTS, Totals};
use value::{Kind, Value};

const MOST_GROUPS: usize = 1_000_000;

/// The columns that say which row a row is.
const IDENTITY: [&str; 5] = ["version", "batch", "id", "total", "graph"];
const FIRST_CHOSEN: usize = IDENTITY.len() + INPUTS.len();

/// The rows of any number of result files, counted in groups. A row counts once however often it is
/// read.
#[derive(Debug)]
pub struct Summary {
    /// The columns that are read: [`IDENTITY`], [`INPUTS`], those to group by and those to filter
    /// by.
    columns: Vec<String>,
    /// Whether `algorithm` was added as the last column to group by. It shows only if the rows have
    /// several.
    groups_by_algorithm: bool,
    /// The value that each of the last columns must have.
    wanted: Vec<Value>,
    groups: BTreeMap<Vec<Value>, Totals>,
    batches: BTreeMap<Value, Coverage>,
    /// The file in which each batch was first seen.
    origins: BTreeMap<Value, String>,
    torn: Vec<String>,
    files: usize,
    rows: u64,
    duplicates: u64,
}

impl Summary {
    /// An empty summary with a group for each combination of values in the columns `by`. It counts
    /// only rows in which each column of `only` has the value beside it. Rows of different
    /// algorithms are never in one group.
    pub fn new(by: &[&str], only: &[(&str, &str)]) -> Result<Self> {
        if let Some(name) = by.iter().find(|name| FIGURES.contains(name)) {
            return Err(Error::input(format!(
                "{name} is a figure of the table, not a column of the rows"
            )));
        }
        let wanted = only
            .iter()
            .map(|(name, value)| Kind::of(name).field(value).map_err(|error| error.at(name)));
        let added = (!by.contains(&"algorithm")).then_some(&"algorithm");
        let columns = IDENTITY
            .iter()
            .chain(&INPUTS)
            .chain(by)
            .chain(added)
            .chain(only.iter().map(|(name, _)| name));
        Ok(Self {
            columns: columns.map(|&name| name.to_owned()).collect(),
            wanted: wanted.collect::<Result<_>>()?,
            groups_by_algorithm: added.is_some(),
            groups: BTreeMap::new(),
            batches: BTreeMap::new(),
            origins: BTreeMap::new(),
            torn: Vec::new(),
            files: 0,
            rows: 0,
            duplicates: 0,
        })
    }

    /// Adds the rows of a file in JSON Lines or CSV; `-` is standard input. After an error, or if
    /// `progress` cancels it, only some of the rows have been added.
    pub fn add_file(&mut self, path: impl AsRef<Path>, progress: &Progress) -> Result<()> {
        let (path, columns) = (path.as_ref(), self.columns.clone());
        progress.check()?;
        self.files += 1;
        let torn = reader::read(path, &columns, &mut |values| {
            progress.check()?;
            self.rows += 1;
            if self.rows.is_multiple_of(4096) {
                progress.report("rows", self.rows, None);
            }
            self.add_row(values, path)
        })?;
        self.torn.extend(torn.map(|line| {
            format!(
                "{}: line {line} is cut off and does not count",
                file_name(path)
            )
        }));
        Ok(())
    }

    fn add_row(&mut self, values: &[Value], path: &Path) -> Result<()> {
        let [version, batch, id, total, graph] = std::array::from_fn(|index| &values[index]);
        if version.count() != Some(ROW_VERSION) {
            return Err(Error::input(format!(
                "version: this anelect reads rows of version {ROW_VERSION}, not {version}"
            )));
        }
        let is_id = |id: &u64| (1..=MOST_ROWS).contains(id);
        let id = id
            .count()
            .filter(is_id)
            .ok_or_else(|| Error::input(format!("id: {id} is not the id of a row")))?;
        if !self.origins.contains_key(batch) {
            self.origins.insert(batch.clone(), file_name(path));
        }
        if !self.batches.entry(batch.clone()).or_default().see(
            self.files,
            id,
            total.count().filter(is_id),
            graph,
        )? {
            self.duplicates += 1;
            return Ok(());
        }
        let (key, filtered) = values[FIRST_CHOSEN..].split_at(self.key_columns().len());
        if filtered != self.wanted {
            return Ok(());
        }
        if key
            .iter()
            .any(|value| matches!(value, Value::Text(text) if text.contains('\u{fffd}')))
        {
            return Err(Error::input(
                "a value to group by is not in UTF-8; save the file as CSV in UTF-8",
            ));
        }
        self.groups
            .entry(key.to_vec())
            .or_default()
            .add(std::array::from_fn(|index| &values[IDENTITY.len() + index]))?;
        if self.groups.len() > MOST_GROUPS {
            return Err(Error::limit(format!(
                "more groups than the limit of {MOST_GROUPS}; group by fewer columns"
            )));
        }
        Ok(())
    }

    fn key_columns(&self) -> &[String] {
        &self.columns[FIRST_CHOSEN..self.columns.len() - self.wanted.len()]
    }

    /// The columns of the groups' keys that a table shows. They come first in a key.
    fn by(&self) -> &[String] {
        let (columns, mut algorithms) =
            (self.key_columns(), self.groups.keys().map(|key| key.last()));
        let first = algorithms.next();
        let hides_algorithm =
            self.groups_by_algorithm && algorithms.all(|algorithm| Some(algorithm) == first);
        &columns[..columns.len() - usize::from(hides_algorithm)]
    }

    /// Whether some agents had the map and others only the bound, with no column of the grouping to
    /// show it.
    fn mixes_knowledge(&self) -> bool {
        let has = |kind: usize| {
            self.groups
                .values()
                .any(|totals| totals.by_knowledge[kind].elections > 0)
        };
        has(0) && has(1) && !self.by().iter().any(|name| name == "knowledge")
    }

    /// How many rows the table counts.
    pub fn rows(&self) -> u64 {
        self.groups.values().map(|totals| totals.rows).sum()
    }

    /// A sentence for each batch that lacks rows, which names the shards or the ids.
    pub fn missing(&self) -> Vec<String> {
        let gaps = self
            .batches
            .iter()
            .filter_map(|(batch, coverage)| Some((&self.origins[batch], coverage.gap()?)));
        gaps.map(|(origin, gap)| format!("the batch in {origin} lacks {gap}"))
            .collect()
    }

    /// What else a reader of the table should know: torn lines, repeated rows, runs past a limit,
    /// and mixed knowledge or batches.
    pub fn notes(&self) -> Vec<String> {
        let mut notes = self.torn.clone();
        match self.duplicates {
            0 => {}
            1 => notes.push("1 duplicate row was left out".into()),
            duplicates => notes.push(format!("{duplicates} duplicate rows were left out")),
        }
        let refused: u64 = self.groups.values().map(|totals| totals.refused).sum();
        if refused > 0 {
            let rows = counted(refused as usize, "row");
            notes.push(format!(
                "{rows} passed a limit, so the figures leave out the hardest cases"
            ));
        }
        if self.mixes_knowledge() {
            notes.push(
                "some elections were given the map, which makes routes far shorter, so their costs do not compare with the others; add knowledge to --by, or fix it with batch --knowledge".into(),
            );
        }
        if self.batches.len() > 1 && !self.by().iter().any(|name| name == "batch") {
            notes.push(format!(
                "the table merges {} different batches",
                self.batches.len()
            ));
        }
        notes
    }
}
