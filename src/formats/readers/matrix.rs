//! Adjacency matrices: a row of numbers for each node, perhaps with names above or in front.

use std::collections::BTreeSet;

use super::numbered::declare_nodes;
use super::table::{TableRow, TableRows, declared_separator, split};
use crate::config::excerpt;
use crate::formats::draft::spelling::real_number;
use crate::formats::draft::{ABSENT, Draft, Repeats};
use crate::formats::lines::{last_line, line_at};
use crate::graph::Node;
use crate::wording::counted;
use crate::{Error, Result};

pub(crate) fn read(draft: &mut Draft) -> Result<()> {
    let text = draft.text;
    let all = TableRows::new(draft).widened(draft.settings.limits.max_nodes, "--max-nodes");
    let mut rows = declared_separator(&all, text).unwrap_or_else(|| split(&all, 0).0);
    let shape = MatrixShape::of(&rows, draft)?;
    let mut row = TableRow::default();
    if shape.has_header {
        rows.read(&mut row)?;
        for index in row.width() - shape.size..row.width() {
            let at_line = |error: Error| error.at(line_at(text, row.offset));
            let name = row.node(index).map_err(at_line)?;
            draft.declare(name, row.offset).map_err(at_line)?;
        }
    }
    let mut matrix = MatrixReader {
        draft,
        shape,
        has_row: vec![false; shape.size],
        has_weights: false,
    };
    for number in 0..shape.size {
        rows.read(&mut row)?;
        matrix
            .add_row(number as Node, &row)
            .map_err(|error| error.at(line_at(text, row.offset)))?;
    }
    if matrix.has_weights {
        draft.note("every entry but 0 is an edge, and its value is ignored");
    }
    draft.repeats = Repeats::ExpectOpposite;
    if !shape.has_header && !shape.has_row_names {
        let last = shape.size - 1;
        draft.note(format!(
            "the matrix has no names, so its nodes are 0 to {last}"
        ));
        declare_nodes(0, shape.size as Node, 0, draft)?;
    }
    Ok(())
}

#[derive(Clone, Copy)]
struct MatrixShape {
    size: usize,
    has_header: bool,
    has_row_names: bool,
}

impl MatrixShape {
    /// The matrix is square, so the numbers of rows and columns show which of them hold names.
    fn of(rows: &TableRows, draft: &Draft) -> Result<Self> {
        let outline = MatrixOutline::of(rows)?;
        let MatrixOutline { height, width, .. } = outline;
        let header = draft.settings.header;
        if height == 0 {
            return Err(Error::input("the file has no row").at(last_line(draft.text)));
        }
        let mut has_header = false;
        let mut has_row_names = false;
        if height == width {
            has_header = match header {
                Some(has_header) => has_header,
                None => outline.is_framed_by_names(draft.text)?,
            };
            has_row_names = has_header;
        } else if height == width + 1 {
            has_header = header.unwrap_or_else(|| outline.could_have_header());
        } else {
            has_row_names = header != Some(true) && outline.could_have_row_names();
        }
        let size = height - usize::from(has_header);
        if size == 0
            || size + usize::from(has_row_names) != width
            || (has_header && outline.first.width() < size)
        {
            let height = counted(height, "row");
            let width = counted(width, "column");
            let cause = format!("an adjacency matrix is square, but this has {height} and {width}");
            return Err(Error::input(cause).at(last_line(draft.text)));
        }
        Ok(Self {
            size,
            has_header,
            has_row_names,
        })
    }
}

/// What a first look at all rows shows.
struct MatrixOutline<'a> {
    height: usize,
    width: usize,
    first: TableRow<'a>,
    /// The first field of the second row.
    second_start: String,
    /// Whether a field below the first row is empty.
    has_blanks: bool,
}

impl<'a> MatrixOutline<'a> {
    fn of(rows: &TableRows<'a>) -> Result<Self> {
        let mut rows = rows.clone();
        let mut first = TableRow::default();
        let has_a_row = rows.read(&mut first)?;
        let mut outline = Self {
            height: usize::from(has_a_row),
            width: first.width(),
            first,
            second_start: String::new(),
            has_blanks: false,
        };
        let mut row = TableRow::default();
        while rows.read(&mut row)? {
            if outline.height == 1 {
                outline.second_start = row.field(0).to_owned();
            }
            outline.height += 1;
            outline.width = outline.width.max(row.width());
            let mut fields = row.fields.iter().take(outline.width);
            outline.has_blanks |= fields.any(|field| field.is_empty());
        }
        Ok(outline)
    }

    /// Whether the first row and the first column of a square table are names.
    fn is_framed_by_names(&self, text: &str) -> Result<bool> {
        if self.height > 1 && entry(&self.second_start).is_none() {
            return Ok(true);
        }
        // The names are numbers, if there are any, so only the corner can tell: it is a word,
        // empty, or left out.
        let corner = self.first.field(0);
        let lacks_corner = self.first.fields.len() + 1 == self.width;
        let mut names = self.first.words();
        if !corner.is_empty() && !lacks_corner {
            names.next();
        }
        let could_be = (lacks_corner || corner.is_empty() || entry(corner).is_none())
            && names.clone().any(|name| name == self.second_start)
            && names.collect::<BTreeSet<_>>().len() + 1 == self.width;
        if could_be && corner.is_empty() && self.has_blanks {
            let cause =
                "this row may hold names or entries; say if it is a header with --header yes or no";
            return Err(Error::input(cause).at(line_at(text, self.first.offset)));
        }
        Ok(could_be)
    }

    fn could_have_header(&self) -> bool {
        self.first.words().collect::<BTreeSet<_>>().len() == self.width
    }

    /// A matrix that has lost its last row must not pass for one with names.
    fn could_have_row_names(&self) -> bool {
        entry(self.first.field(0)).is_none()
    }
}

struct MatrixReader<'a, 'b> {
    draft: &'b mut Draft<'a>,
    shape: MatrixShape,
    has_row: Vec<bool>,
    has_weights: bool,
}

impl MatrixReader<'_, '_> {
    /// Adds the edges in the row with this `number`, counting from 0.
    fn add_row(&mut self, number: Node, row: &TableRow) -> Result<()> {
        let size = self.shape.size;
        let start = usize::from(self.shape.has_row_names);
        if row.fields.len() < start + size {
            let found = row.fields.len() - start;
            return Err(Error::input(format!(
                "this row has {found} of the matrix's {size} entries"
            )));
        }
        let from = if self.shape.has_row_names {
            self.named_node(row)?
        } else {
            number
        };
        for (to, field) in (0..).zip(&row.fields[start..start + size]) {
            let Some(value) = entry(field) else {
                let cause = format!("{} is not a number; write 0 for no edge", excerpt(field));
                return Err(Error::input(cause));
            };
            if value != 0.0 {
                self.has_weights |= value != 1.0;
                self.draft.add_edge([from, to], [None, None], row.offset)?;
            }
        }
        Ok(())
    }

    /// The node whose name starts `row`. Under a header, the rows may be in any order.
    fn named_node(&mut self, row: &TableRow) -> Result<Node> {
        let name = row.node(0)?;
        let node = if self.shape.has_header {
            self.draft.nodes.get(name)
        } else {
            self.draft.declare(name, row.offset)?
        };
        let cause = if node == ABSENT {
            "names no column; rows and columns must be the same nodes"
        } else if std::mem::replace(&mut self.has_row[node as usize], true) {
            "is repeated"
        } else {
            return Ok(node);
        };
        let name = excerpt(row.field(0));
        Err(Error::input(format!("the row {name} {cause}")))
    }
}

/// The value of a field. Spreadsheets leave zeros empty, and some programs write truth values.
fn entry(field: &str) -> Option<f64> {
    match field {
        "" | "0" | "false" | "False" | "FALSE" => Some(0.0),
        "1" | "true" | "True" | "TRUE" => Some(1.0),
        _ => real_number(field),
    }
}
