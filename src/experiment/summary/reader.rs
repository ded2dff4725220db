//! Reads chosen columns from a result file, in JSON Lines or in CSV as any spreadsheet saves it.

use std::io::Read;
use std::path::Path;

use rustc_hash::FxHashMap;
use serde_json::value::RawValue;

use super::value::{Kind, Value};
use crate::algorithm::AlgorithmName;
use crate::experiment::batch::row_columns;
use crate::experiment::lines::Text;
use crate::experiment::words::unknown;
use crate::formats::file_name;
use crate::{Error, Result};

/// The columns without which a file has no rows of a batch.
const REQUIRED: [&str; 6] = ["version", "batch", "id", "status", "eligible", "decided_by"];

/// So many lines, such as a title, may stand above the header of a CSV file.
const MOST_TITLE_LINES: u64 = 20;

type Visit<'a> = dyn FnMut(&[Value]) -> Result<()> + 'a;

/// Hands `visit` the values of `columns` in each row. Returns the number of a torn last line, if
/// any.
pub(super) fn read(path: &Path, columns: &[String], visit: &mut Visit<'_>) -> Result<Option<u64>> {
    let mut text = Text::open(path)?;
    let kinds = columns.iter().map(|name| Kind::of(name)).collect();
    let mut reader = Reader {
        columns,
        kinds,
        values: vec![Value::Null; columns.len()],
        visit,
    };
    let read = text.next_line().and_then(|first| match first {
        // A shard may have no row, and one that was killed at once has none yet.
        None => Ok(None),
        Some(line) if line.starts_with('{') => reader.json_lines(line, text),
        Some(line) => reader.csv(line, text),
    });
    read.map_err(|error| error.at(file_name(path)))
}

struct Reader<'a, 'v> {
    columns: &'a [String],
    kinds: Vec<Kind>,
    values: Vec<Value>,
    visit: &'a mut Visit<'v>,
}

/// What a CSV header says about the rows below it.
struct Header {
    /// Where each of the wanted columns stands, and where `batch` does.
    positions: Vec<Option<usize>>,
    batch: Option<usize>,
    fields: usize,
    /// The number of fields, without the empty ones at the end.
    width: usize,
}

impl Reader<'_, '_> {
    fn json_lines(&mut self, first: String, mut text: Text) -> Result<Option<u64>> {
        let mut next = Some(first);
        while let Some(line) = next {
            let number = text.lines;
            next = text.next_line()?;
            let row = match serde_json::from_str::<FxHashMap<&str, &RawValue>>(
                line.trim_end_matches('\0'),
            ) {
                Ok(row) => row,
                Err(cause) if next.is_none() && (cause.is_eof() || line.ends_with('\u{fffd}')) => {
                    return Ok(Some(number));
                }
                Err(_) => {
                    return Err(Error::input(format!(
                        "line {number}: not a row; expected one JSON object to a line"
                    )));
                }
            };
            self.check_columns(&|name| row.contains_key(name), &|| {
                row.keys().map(|&key| key.into()).collect()
            })
            .and_then(|()| {
                self.row(|_, name, kind| {
                    row.get(name)
                        .map_or(Ok(Value::Null), |raw| kind.json(raw.get()))
                })
            })
            .map_err(|error| error.at(format_args!("line {number}")))?;
        }
        Ok(None)
    }

    fn csv(&mut self, first: String, mut text: Text) -> Result<Option<u64>> {
        let Some((names, delimiter)) = find_header(first, &mut text)? else {
            return Ok(Some(1));
        };
        let mut header = self.header(&names)?;
        let lines_above = text.lines;
        let mut records = csv_reader(delimiter, text);
        let (mut record, mut short) = (csv::StringRecord::new(), None);
        while records
            .read_record(&mut record)
            .map_err(|cause| Error::io("cannot read", cause))?
        {
            let number = lines_above + record.position().map_or(0, csv::Position::line);
            let (width, batch) = (header.width, header.batch.and_then(|at| record.get(at)));
            if record.iter().all(|field| field.trim().is_empty()) {
                continue;
            } else if let Some(number) = short {
                return Err(Error::input(format!(
                    "line {number}: fewer fields than the header's {width}"
                )));
            } else if batch.is_some_and(|field| field.trim().eq_ignore_ascii_case("batch")) {
                // Files joined with `cat` each bring their own header.
                header = self
                    .header(&column_names(&record))
                    .map_err(|error| error.at(format_args!("line {number}")))?;
                continue;
            } else if record.len() < width {
                short = Some(number);
                continue;
            } else if record
                .iter()
                .skip(header.fields)
                .any(|field| !field.trim().is_empty())
            {
                return Err(Error::input(format!(
                    "line {number}: more fields than the header's {width}"
                )));
            }
            self.row(|index, _, kind| {
                header.positions[index].map_or(Ok(Value::Null), |at| kind.field(&record[at]))
            })
            .map_err(|error| error.at(format_args!("line {number}")))?;
        }
        Ok(short)
    }

    fn header(&self, names: &[String]) -> Result<Header> {
        let position = |name: &str| names.iter().position(|column| column == name);
        self.check_columns(&|name| position(name).is_some(), &|| names.to_vec())?;
        Ok(Header {
            positions: self.columns.iter().map(|name| position(name)).collect(),
            batch: position("batch"),
            fields: names.len(),
            width: names.iter().rposition(|name| !name.is_empty()).unwrap_or(0) + 1,
        })
    }

    /// A file may lack a column that only other batches have, but not a required or a misspelt one.
    fn check_columns(
        &self,
        has: &dyn Fn(&str) -> bool,
        names: &dyn Fn() -> Vec<String>,
    ) -> Result<()> {
        if let Some(name) = REQUIRED.iter().find(|name| !has(name)) {
            return Err(Error::input(format!(
                "there is no column {name}; is this from `anelect batch`?"
            )));
        }
        let Some(name) = self
            .columns
            .iter()
            .find(|name| !has(name) && row_columns().all(|known| known != *name))
        else {
            return Ok(());
        };
        let mut names = names();
        names.sort();
        Err(unknown("column", name, names.iter().map(String::as_str)))
    }

    fn row(&mut self, value: impl Fn(usize, &str, Kind) -> Result<Value>) -> Result<()> {
        for (index, (name, &kind)) in self.columns.iter().zip(&self.kinds).enumerate() {
            self.values[index] = match value(index, name, kind).map_err(|error| error.at(name))? {
                // A batch that names no algorithm has no such column.
                Value::Null if name == "algorithm" => {
                    Value::Text(AlgorithmName::default().to_string())
                }
                value => value,
            };
        }
        (self.visit)(&self.values)
    }
}

fn csv_reader<R: Read>(delimiter: u8, source: R) -> csv::Reader<R> {
    csv::ReaderBuilder::new()
        .delimiter(delimiter)
        .has_headers(false)
        .flexible(true)
        .from_reader(source)
}

fn column_names(header: &csv::StringRecord) -> Vec<String> {
    header
        .iter()
        .map(|name| {
            name.trim()
                .trim_matches('"')
                .to_lowercase()
                .replace([' ', '-'], "_")
        })
        .collect()
}

/// The names of the columns and the delimiter, or `None` if the file ends inside its header.
fn find_header(mut line: String, text: &mut Text) -> Result<Option<(Vec<String>, u8)>> {
    let whole = row_columns().collect::<Vec<_>>().join(",");
    if !text.line_ended
        && (whole.starts_with(&line)
            || line.starts_with("version,batch,") && !line.ends_with("repeat"))
    {
        return Ok(None);
    }
    loop {
        for delimiter in *b",;\t|" {
            let record = csv_reader(delimiter, line.as_bytes())
                .into_records()
                .find_map(|record| record.ok());
            let names = column_names(&record.unwrap_or_default());
            if REQUIRED
                .iter()
                .filter(|&required| names.iter().any(|name| name == required))
                .count()
                >= 2
            {
                return Ok(Some((names, delimiter)));
            }
        }
        line = text
            .next_line()?
            .filter(|_| text.lines <= MOST_TITLE_LINES)
            .ok_or_else(|| {
                Error::input(
                    "found neither JSON Lines nor a CSV header; is this from `anelect batch`?",
                )
            })?;
    }
}
