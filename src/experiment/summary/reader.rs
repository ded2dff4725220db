//! Reads chosen columns from a result file, in JSON Lines or in CSV as any spreadsheet saves it.

use std::io::Read;
use std::path::Path;

use rustc_hash::FxHashMap;
use serde_json::value::RawValue;

use super::totals::Plot;
use super::value::{ColumnType, ColumnValue};
use crate::algorithm::AlgorithmName;
use crate::experiment::batch::COLUMN_NAMES;
use crate::experiment::lines::TextLines;
use crate::formats::file_name;
use crate::wording::unknown;
use crate::{Error, Result};

/// The columns without which a file has no rows of a batch.
const REQUIRED: [&str; 6] = ["version", "batch", "id", "status", "eligible", "decided_by"];

/// So many lines, such as a title, may stand above the header of a CSV file.
const MAX_TITLE_LINES: u64 = 20;

type RowVisitor<'a> = &'a mut dyn FnMut(&[ColumnValue]) -> Result<()>;

/// Hands `visit` the values of `columns` in each row. Returns the number of a torn last line, if
/// any.
pub(super) fn read(path: &Path, columns: &[String], visit: RowVisitor<'_>) -> Result<Option<u64>> {
    let mut lines = TextLines::open(path)?;
    let typed = columns.iter().map(|name| (&name[..], ColumnType::of(name)));
    let mut reader = RowReader {
        columns: typed.collect(),
        values: Vec::new(),
        visit,
    };
    let read = lines.next_line().and_then(|first| match first {
        // A shard may have no row, and one that was killed at once has none yet.
        None => Ok(None),
        Some(line) if line.starts_with('{') => reader.json_lines(line, lines),
        Some(line) => reader.csv(line, lines),
    });
    read.map_err(|error| error.at(file_name(path)))
}

struct RowReader<'a> {
    columns: Vec<(&'a str, ColumnType)>,
    values: Vec<ColumnValue>,
    visit: RowVisitor<'a>,
}

/// What a CSV header says about the rows below it.
struct CsvHeader {
    /// Where each of the wanted columns stands, and where `batch` does.
    positions: Vec<Option<usize>>,
    batch: usize,
    fields: usize,
    /// The number of fields, without the empty ones at the end.
    width: usize,
}

impl RowReader<'_> {
    fn json_lines(&mut self, first: String, mut lines: TextLines) -> Result<Option<u64>> {
        let mut next = Some(first);
        while let Some(line) = next {
            let number = lines.count;
            next = lines.next_line()?;
            let result = match serde_json::from_str(line.trim_end_matches('\0')) {
                Ok(row) => self.json_row(&row),
                Err(cause) if next.is_none() && (cause.is_eof() || line.ends_with('\u{fffd}')) => {
                    return Ok(Some(number));
                }
                Err(_) => Err(Error::input(
                    "not a row; expected one JSON object to a line",
                )),
            };
            result.map_err(|error| error.at(format_args!("line {number}")))?;
        }
        Ok(None)
    }

    fn json_row(&mut self, row: &FxHashMap<&str, &RawValue>) -> Result<()> {
        self.check_columns(row)?;
        self.visit_row(|_, name, column_type| match row.get(name) {
            Some(raw) => column_type.parse_json(raw.get()),
            None => Ok(ColumnValue::Null),
        })
    }

    fn csv(&mut self, first: String, mut lines: TextLines) -> Result<Option<u64>> {
        if !lines.line_ended && is_torn_header(&first) {
            return Ok(Some(1));
        }
        let (mut record, delimiter) = find_header(first, &mut lines)?;
        let mut header = self.header(&record)?;
        let mut records = csv_reader(delimiter, lines.rest);
        let failed = |cause| Error::io("cannot read", cause);
        // Only the last row may be short, and then it is torn.
        let mut short_line = None;
        while records.read_record(&mut record).map_err(failed)? {
            let number = lines.count + record.position().map_or(0, csv::Position::line);
            let at_line = |error: Error| error.at(format_args!("line {number}"));
            let is_blank = |field: &str| field.trim().is_empty();
            let batch = record.get(header.batch).unwrap_or_default();
            let width = header.width;
            if record.iter().all(is_blank) {
                continue;
            } else if let Some(number) = short_line {
                let cause = format!("line {number}: fewer fields than the header's {width}");
                return Err(Error::input(cause));
            } else if batch.trim().eq_ignore_ascii_case("batch") {
                // Files joined with `cat` each bring their own header.
                header = self.header(&record).map_err(at_line)?;
            } else if record.len() < width {
                short_line = Some(number);
            } else if !record.iter().skip(header.fields).all(is_blank) {
                let cause = format!("more fields than the header's {width}");
                return Err(at_line(Error::input(cause)));
            } else {
                self.visit_row(|index, _, column_type| match header.positions[index] {
                    Some(position) => column_type.parse_field(&record[position]),
                    None => Ok(ColumnValue::Null),
                })
                .map_err(at_line)?;
            }
        }
        Ok(short_line)
    }

    fn header(&self, record: &csv::StringRecord) -> Result<CsvHeader> {
        let names: Vec<String> = record.iter().map(normalized).collect();
        let mut positions = FxHashMap::default();
        for (position, name) in names.iter().enumerate() {
            positions.entry(name.as_str()).or_insert(position);
        }
        self.check_columns(&positions)?;
        let wanted = self
            .columns
            .iter()
            .map(|(name, _)| positions.get(name).copied());
        Ok(CsvHeader {
            positions: wanted.collect(),
            batch: positions["batch"],
            fields: names.len(),
            width: names.iter().rposition(|name| !name.is_empty()).unwrap_or(0) + 1,
        })
    }

    /// A file may lack a column that only other batches have, but not a required or a misspelt one.
    fn check_columns<T>(&self, present: &FxHashMap<&str, T>) -> Result<()> {
        if let Some(name) = REQUIRED.iter().find(|&name| !present.contains_key(name)) {
            let cause = format!("there is no column {name}; is this from `anelect batch`?");
            return Err(Error::input(cause));
        }
        for &(name, _) in &self.columns {
            if !present.contains_key(name) && !COLUMN_NAMES.contains(&name) {
                return Err(no_such_column(name, present.keys().copied().collect()));
            }
        }
        Ok(())
    }

    /// `value` is given the index, the name and the type of each column.
    fn visit_row(
        &mut self,
        value: impl Fn(usize, &str, ColumnType) -> Result<ColumnValue>,
    ) -> Result<()> {
        self.values.clear();
        for (index, &(name, column_type)) in self.columns.iter().enumerate() {
            let mut value = value(index, name, column_type).map_err(|error| error.at(name))?;
            // A batch that names no algorithm has no such column.
            if value == ColumnValue::Null && name == "algorithm" {
                value = ColumnValue::Text(AlgorithmName::default().to_string());
            }
            self.values.push(value);
        }
        (self.visit)(&self.values)
    }
}

fn no_such_column(name: &str, mut known: Vec<&str>) -> Error {
    known.sort_unstable();
    Error::input(match name.parse::<Plot>().map(Plot::clause) {
        Ok(Some(_)) => format!(
            "{name} is a value of the column decided_by; use --by decided_by, or --where \
             decided_by={name}"
        ),
        Ok(None) => format!("{name} is a figure of the table, not a column of the rows"),
        Err(_) => unknown("column", name, &known),
    })
}

/// The column that a heading such as `Decided by` stands for. One of the user's own keeps its name.
pub(super) fn column_named(heading: &str) -> String {
    let name = normalized(heading);
    if COLUMN_NAMES.contains(&name.as_str()) {
        name
    } else {
        heading.to_owned()
    }
}

fn normalized(heading: &str) -> String {
    let name = heading.trim().trim_matches('"').to_lowercase();
    name.replace([' ', '-'], "_")
}

fn csv_reader<R: Read>(delimiter: u8, source: R) -> csv::Reader<R> {
    let mut builder = csv::ReaderBuilder::new();
    builder.delimiter(delimiter).has_headers(false);
    builder.flexible(true).from_reader(source)
}

fn is_torn_header(line: &str) -> bool {
    let whole = COLUMN_NAMES.join(",");
    whole.starts_with(line) || (line.starts_with("version,batch,") && !line.ends_with("repeat"))
}

/// The first line with two of the required columns, and its delimiter.
fn find_header(mut line: String, lines: &mut TextLines) -> Result<(csv::StringRecord, u8)> {
    loop {
        for delimiter in *b",;\t|" {
            let mut records = csv_reader(delimiter, line.as_bytes()).into_records();
            let record = records.find_map(|record| record.ok()).unwrap_or_default();
            let has = |name: &&str| record.iter().any(|field| normalized(field) == *name);
            if REQUIRED.into_iter().filter(has).count() >= 2 {
                return Ok((record, delimiter));
            }
        }
        match lines.next_line()? {
            Some(next) if lines.count <= MAX_TITLE_LINES => line = next,
            _ => {
                let cause =
                    "found neither JSON Lines nor a CSV header; is this from `anelect batch`?";
                return Err(Error::input(cause));
            }
        }
    }
}
