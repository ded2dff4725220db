//! Data flows one way through `src/formats/`.

use std::path::PathBuf;

use crate::common::root;
use crate::support::files_in;

/// Each module may use only those before it.
const LAYERS: [&str; 15] = [
    "limits",
    "lines",
    "text",
    "names",
    "columns",
    "ports",
    "draft",
    "readers",
    "format",
    "options",
    "graph_file",
    "assemble",
    "read",
    "writers",
    "petgraph",
];

fn sources(path: PathBuf) -> Vec<PathBuf> {
    if path.is_dir() {
        files_in(path).into_iter().flat_map(sources).collect()
    } else {
        vec![path]
    }
}

#[test]
fn no_module_uses_a_later_one() {
    let (folder, mut imports) = (root().join("src/formats"), 0);
    for module in files_in(folder.clone())
        .into_iter()
        .filter(|path| !path.ends_with("mod.rs"))
    {
        let rank = LAYERS
            .iter()
            .position(|layer| module.file_stem().unwrap() == *layer)
            .unwrap();
        for path in sources(module.clone()) {
            let is_top = path == module || path == module.join("mod.rs");
            for line in std::fs::read_to_string(&path).unwrap().lines() {
                let used = line.strip_prefix("use crate::formats::");
                if let Some(used) = used.or(line.strip_prefix("use super::").filter(|_| is_top)) {
                    let layer = used.split([':', ';']).next().unwrap();
                    assert!(
                        LAYERS[..=rank].contains(&layer),
                        "{}: {line}",
                        path.display()
                    );
                    imports += 1;
                }
            }
        }
    }
    assert!(imports > 100);
}
