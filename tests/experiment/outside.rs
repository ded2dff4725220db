//! Tests with other programs: `cargo test --test experiment -- --ignored`.

use crate::scratch::{Scratch, frozen};

#[test]
#[ignore = "needs nauty"]
fn geng_feeds_a_batch() {
    let scratch = Scratch::new();
    let geng = "$(command -v geng || command -v nauty-geng)";
    assert_eq!(scratch.ok(&format!("{geng} -c 7")), frozen("connected7.g6"));
    for flags in ["-c", "-ch", "-cs"] {
        let rows = scratch.rows(&format!(
            "{geng} {flags} 7 | anelect batch --count 3 --ports random"
        ));
        assert_eq!(rows.len(), 853);
        assert!(
            rows.iter()
                .all(|row| row["status"] == "ok" && row["elected"] == row["eligible"])
        );
    }
}

#[test]
#[ignore = "needs GNU parallel"]
fn the_recipe_for_parallel_gives_the_rows_of_one_process() {
    let scratch = Scratch::new();
    let table = scratch.ok("anelect batch spec.json | tee whole.jsonl | anelect summarize");
    let recipe = "\"$ROOT/recipes/parallel.sh\" \"it's a spec.json\" 5 'my rows' --jobs 2";
    assert_eq!(
        scratch.ok(&format!("cp spec.json \"it's a spec.json\"; {recipe}")),
        table
    );
    scratch.ok(
        "cd 'my rows'; rm rows-2-of-5.jsonl; head -c 3000 rows-4-of-5.jsonl > cut; mv cut \
         rows-4-of-5.jsonl",
    );
    assert_eq!(scratch.ok(recipe), table);
    assert_eq!(
        scratch.ok("sort 'my rows'/*"),
        scratch.ok("sort whole.jsonl")
    );
}
