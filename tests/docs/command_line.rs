//! Help, man pages, completions, bundled examples, and manners on pipes and files.

use std::io::Read;
use std::os::unix::fs::PermissionsExt;
use std::process::{Command, Stdio};

use crate::common::{Ran, anelect, case_path, expected, run};

fn commands() -> Vec<String> {
    let help = run(&["--help"]).stdout;
    let list = help
        .split("Commands:\n")
        .nth(1)
        .unwrap()
        .split("\n\n")
        .next()
        .unwrap();
    let names = list
        .lines()
        .filter(|line| !line.starts_with("   "))
        .map(|line| line.split_whitespace().next().unwrap().to_owned());
    names.filter(|name| name != "help").collect()
}

#[test]
fn every_command_has_examples_a_man_page_and_completions() {
    let folder = tempfile::tempdir().unwrap();
    assert_eq!(
        run(&["man", "--dir", folder.path().to_str().unwrap()]).code,
        0
    );
    let scripts = ["bash", "zsh", "fish"].map(|shell| run(&["completions", shell]).stdout);
    assert_eq!(commands().len(), 14);
    for name in commands() {
        assert!(
            run(&[&name, "--help"])
                .stdout
                .split("Examples:")
                .nth(1)
                .unwrap()
                .contains(&format!("anelect {name}")),
            "{name}"
        );
        let page =
            std::fs::read_to_string(folder.path().join(format!("anelect-{name}.1"))).unwrap();
        assert!(
            page.contains(".SH SYNOPSIS") && page == run(&["man", &name]).stdout,
            "{name}"
        );
        assert!(
            page.contains(".SH EXAMPLES\n.PP\n.nf\n") && !page.contains("EXTRA"),
            "{name}"
        );
        assert!(
            scripts.iter().all(|script| script.contains(&name)),
            "{name}"
        );
    }
    for word in ["complete-bipartite", "round-robin", "in-order", "graph6"] {
        assert!(scripts.iter().all(|script| script.contains(word)), "{word}");
    }
    assert!(scripts[0].contains(r#"compgen -W "synchronous round-robin"#));
    run(&["man", "vote"]).fails(2, &["\"vote\""]);
}

#[test]
fn every_configuration_is_bundled_with_a_description() {
    let list = run(&["example"]).stdout;
    assert_eq!(
        list.lines().count(),
        1 + std::fs::read_dir(crate::common::root().join("configs"))
            .unwrap()
            .count()
    );
    for name in expected().iter().map(|row| row["case"].as_str().unwrap()) {
        let printed = run(&["example", name]);
        assert_eq!(
            printed.stdout,
            std::fs::read_to_string(case_path(name)).unwrap()
        );
        assert!(list.contains(printed.json()["description"].as_str().unwrap()));
    }
    run(&["example", "path4"]).fails(2, &["path3"]);
}

#[test]
fn colour_needs_a_terminal_and_yields_to_no_color() {
    let is_coloured = |variables: &[(&str, &str)]| {
        let mut command = anelect();
        let ran: Ran = command
            .args(["elect", "configs/path3.json"])
            .env_remove("NO_COLOR")
            .envs(variables.iter().copied())
            .output()
            .unwrap()
            .into();
        ran.stdout.contains('\x1b')
    };
    assert!(!is_coloured(&[]));
    assert!(is_coloured(&[("CLICOLOR_FORCE", "1")]));
    assert!(!is_coloured(&[("CLICOLOR_FORCE", "1"), ("NO_COLOR", "1")]));
}

#[test]
fn a_closed_pipe_ends_a_command_quietly() {
    let long = case_path("long-palindrome");
    for args in [
        &["generate", "ring", "50000"][..],
        &["elect", long.to_str().unwrap(), "-v", "--exact-moves"],
    ] {
        let mut child = Command::new(env!("CARGO_BIN_EXE_anelect"))
            .args(args)
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        child.stdout.take().unwrap().read_exact(&mut [0]).unwrap();
        let ran: Ran = child.wait_with_output().unwrap().into();
        assert_eq!((ran.code, ran.stderr.as_str()), (0, ""), "{args:?}");
    }
}

#[test]
fn a_file_is_replaced_whole_or_not_at_all() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("ring.json");
    std::fs::write(&path, "precious").unwrap();
    std::fs::set_permissions(&path, PermissionsExt::from_mode(0o640)).unwrap();
    let generate = |before: &str| -> Ran {
        let script = format!("{before} exec \"$0\" generate ring 5000 --out ring.json");
        Command::new("sh")
            .args(["-c", &script, env!("CARGO_BIN_EXE_anelect")])
            .current_dir(&folder)
            .output()
            .unwrap()
            .into()
    };
    generate("trap '' XFSZ; ulimit -f 1;").fails(2, &["cannot write ring.json"]);
    assert_eq!(std::fs::read_to_string(&path).unwrap(), "precious");
    assert_eq!(std::fs::read_dir(&folder).unwrap().count(), 1);

    assert_eq!(generate("").code, 0);
    assert!(std::fs::read_to_string(&path).unwrap().contains("4999"));
    assert_eq!(
        std::fs::metadata(&path).unwrap().permissions().mode() & 0o777,
        0o640
    );
}

#[test]
fn examples_in_the_help_need_no_file_of_the_repository() {
    for name in commands() {
        assert!(
            !run(&[&name, "--help"]).stdout.contains("configs/"),
            "{name}"
        );
    }
}
