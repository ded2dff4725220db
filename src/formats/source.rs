//! The bytes of a file or of standard input.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use super::limits::Limits;
use crate::{Error, NodeName, Result};

/// What messages call the file at `path`.
pub fn file_name(path: &Path) -> String {
    if path == Path::new("-") {
        return "standard input".to_owned();
    }
    NodeName::from(&*path.to_string_lossy()).printable()
}

/// All of a file, or of standard input for `-`, unless it is larger than the limit.
pub(crate) fn read_bytes(path: &Path, limits: Limits) -> Result<Vec<u8>> {
    let failed = |error| Error::io(format_args!("cannot read {}", file_name(path)), error);
    let too_large = || limits.too_many_bytes().at(file_name(path));
    let (source, size): (Box<dyn Read>, u64) = if path == Path::new("-") {
        (Box::new(io::stdin().lock()), 0)
    } else {
        let file = File::open(path).map_err(failed)?;
        let size = file.metadata().map_err(failed)?.len();
        (Box::new(file), size)
    };
    if size > limits.max_bytes {
        return Err(too_large());
    }
    let mut source = source.take(limits.max_bytes.saturating_add(1));
    let mut bytes = Vec::new();
    let mut step = size.saturating_add(1).max(1 << 16);
    loop {
        // Never more than the limit leaves, where doubling would reserve twice the limit.
        step = step.min(source.limit());
        bytes
            .try_reserve_exact(usize::try_from(step).unwrap_or(usize::MAX))
            .map_err(|_| {
                Error::limit("the input does not fit in memory; use a larger machine")
                    .at(file_name(path))
            })?;
        let got = source
            .by_ref()
            .take(step)
            .read_to_end(&mut bytes)
            .map_err(failed)?;
        if source.limit() == 0 {
            return Err(too_large());
        } else if (got as u64) < step {
            return Ok(bytes);
        }
        step = bytes.len() as u64;
    }
}
