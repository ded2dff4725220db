//! The manual is true: its commands print what it says, and its links lead somewhere.
#![cfg(unix)]

#[path = "../common/mod.rs"]
mod common;

mod command_line;
mod habits;
mod transcripts;

use std::path::PathBuf;

fn pages() -> Vec<PathBuf> {
    let docs = std::fs::read_dir(common::root().join("docs"))
        .unwrap()
        .map(|entry| entry.unwrap().path());
    docs.filter(|path| path.extension().is_some_and(|ending| ending == "md"))
        .chain([common::root().join("README.md")])
        .collect()
}

/// The anchors of a page's headings.
fn anchors(page: &str) -> Vec<String> {
    let headings = page
        .lines()
        .filter(|line| line.starts_with('#'))
        .map(|line| line.trim_start_matches('#').trim().to_lowercase());
    headings
        .map(|heading| {
            heading
                .replace(' ', "-")
                .replace(|c: char| !c.is_alphanumeric() && c != '-', "")
        })
        .collect()
}

#[test]
fn every_link_leads_to_a_file_and_a_heading() {
    for page in pages() {
        let text = std::fs::read_to_string(&page).unwrap();
        for link in text
            .split("](")
            .skip(1)
            .map(|rest| rest.split(')').next().unwrap())
            .filter(|link| !link.contains("://"))
        {
            let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() {
                page.clone()
            } else {
                page.parent().unwrap().join(file)
            };
            let found = target.exists()
                && (anchor.is_empty()
                    || anchors(&std::fs::read_to_string(&target).unwrap())
                        .iter()
                        .any(|known| known == anchor));
            assert!(found, "{}: {link}", page.display());
        }
    }
}

#[test]
fn the_readme_lists_every_page() {
    let readme = std::fs::read_to_string(common::root().join("README.md")).unwrap();
    for name in pages()
        .iter()
        .map(|page| page.file_name().unwrap().to_str().unwrap())
        .filter(|&name| name != "README.md")
    {
        assert!(readme.contains(&format!("(docs/{name})")), "{name}");
    }
}
