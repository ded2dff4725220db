//! Cancelling batches and summaries.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use anelect::experiment::{Batch, RunOptions, Shard, Summary};
use anelect::{ErrorKind, Progress};

use crate::scratch::{EXAMPLE, Scratch};

/// Cancels once it has been asked `patience` times. The counter says how often it was asked.
fn cancel_after(patience: u64) -> (Progress, Arc<AtomicU64>) {
    let asked = Arc::new(AtomicU64::new(0));
    let counter = Arc::clone(&asked);
    let is_cancelled = move || counter.fetch_add(1, Ordering::SeqCst) >= patience;
    (Progress::default().cancel_when(is_cancelled), asked)
}

fn options(progress: Progress) -> RunOptions {
    let mut options = RunOptions::default();
    options.jobs = 2;
    options.progress = progress;
    options
}

#[test]
fn a_cancelled_file_holds_whole_rows_and_resumes_to_the_same_bytes() {
    let spec = r#"{"graphs": {"family": "ring", "sizes": [5, 6], "ports": "random"}, "agents": 3,
        "algorithms": ["three-phase", "beacon"], "seeds": 4}"#;
    let batch = Batch::from_json(spec.as_bytes(), "").unwrap();
    let scratch = Scratch::new();
    let (progress, asked) = cancel_after(u64::MAX);
    batch
        .run_to_file(scratch.path("whole"), &options(progress))
        .unwrap();
    let whole = scratch.read("whole");
    let asked = asked.load(Ordering::SeqCst);

    let mut longest = 0;
    for tenths in 0..10 {
        scratch.write("rows", "");
        let (progress, _) = cancel_after(asked * tenths / 10);
        let error = batch.run_to_file(scratch.path("rows"), &options(progress));
        assert_eq!(error.unwrap_err().kind(), ErrorKind::Cancelled);
        let rows = scratch.read("rows");
        assert!(whole.starts_with(&rows), "{rows}");
        assert!(rows.is_empty() || rows.ends_with('\n'));
        longest = longest.max(rows.len());
        batch
            .run_to_file(scratch.path("rows"), &RunOptions::default())
            .unwrap();
        assert_eq!(scratch.read("rows"), whole);
    }
    assert!(longest > 0);
}

#[test]
fn an_election_is_cancelled_from_inside() {
    for algorithm in ["three-phase", "beacon"] {
        let spec = format!(
            r#"{{"graphs": {{"family": "ring", "sizes": 30, "ports": "random"}}, "agents": 5,
            "adversaries": "round-robin", "algorithms": "{algorithm}"}}"#
        );
        let batch = Batch::from_json(spec.as_bytes(), "").unwrap();
        // The batch itself asks fewer times than this about its one row.
        let (progress, _) = cancel_after(12);
        let mut rows = Vec::new();
        let error = batch.run(&mut rows, &options(progress)).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Cancelled);
        assert!(rows.is_empty());
    }
}

#[test]
fn planning_and_counting_are_cancelled() {
    let spec = br#"{"graphs": {"family": "tree", "sizes": 5}, "agents": "all", "seeds": 1000}"#;
    let batch = Batch::from_json(spec, "").unwrap();
    let (progress, asked) = cancel_after(100);
    let error = batch.count(Shard::default(), &progress).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Cancelled);
    assert_eq!(asked.load(Ordering::SeqCst), 101);
}

#[test]
fn resuming_and_summarizing_are_cancelled() {
    let scratch = Scratch::new();
    let whole = scratch.ok("anelect batch spec.json | tee rows");
    let batch = Batch::from_json(EXAMPLE.as_bytes(), "").unwrap();
    let error = batch.run_to_file(scratch.path("rows"), &options(cancel_after(100).0));
    assert_eq!(error.unwrap_err().kind(), ErrorKind::Cancelled);
    assert_eq!(scratch.read("rows"), whole);

    let mut summary = Summary::new(&[], &[]).unwrap();
    let error = summary.add_file(scratch.path("rows"), &cancel_after(100).0);
    assert_eq!(error.unwrap_err().kind(), ErrorKind::Cancelled);
    assert!(summary.rows() <= 100);
}
