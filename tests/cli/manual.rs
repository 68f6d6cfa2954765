//! The help, the man page and the completion scripts.

use crate::support::Folder;

const OPTIONS: &str = "output include-dir passes check blocking eliminated stats keep-role freeze growth \
    time-limit on-unsupported verbose quiet";

#[track_caller]
fn assert_has_every_option(text: &str, prefix: &str) {
    for option in OPTIONS.split(' ') {
        assert!(text.contains(&format!("{prefix}{option}")), "no {option} in\n{text}");
    }
}

#[test]
fn the_help_has_every_option_examples_and_the_exit_statuses() {
    let run = Folder::new().run("--help");
    assert_has_every_option(run.success(), "--");
    assert!(run.stdout.contains("| eprover") && run.stdout.contains("The exit status"));
}

#[test]
fn the_help_starts_with_three_commands_and_groups_the_options() {
    let run = Folder::new().run("--help");
    let (start, rest) = run.success().split_once("Usage:").unwrap();
    let commands = start.lines().filter_map(|line| line.strip_prefix("  tptp-bce "));
    let words = Vec::from_iter(commands.filter_map(|command| command.split(' ').next()));
    assert_eq!(words, ["prove", "--format", "select"]);
    for heading in ["Input:", "Output:", "Passes:"] {
        assert!(rest.lines().any(|line| line == heading), "{heading}");
    }
}

#[test]
fn the_version_is_that_of_the_package() {
    assert_eq!(
        Folder::new().run("--version").success(),
        format!("tptp-bce {}\n", env!("CARGO_PKG_VERSION"))
    );
}

#[test]
fn the_man_page_has_every_option_and_examples() {
    let page = Folder::new().run("man").success().replace("\\-", "-");
    assert_has_every_option(&page, "--");
    assert!(page.contains(".TH tptp-bce 1") && page.contains(".SH EXAMPLES"), "{page}");
}

#[test]
fn each_completion_script_has_every_option() {
    for (shell, prefix) in [("bash", "--"), ("zsh", "--"), ("fish", "-l ")] {
        assert_has_every_option(
            Folder::new().run(&format!("completions {shell}")).success(),
            prefix,
        );
    }
}

#[test]
fn an_unknown_shell_is_refused_and_nothing_is_printed_for_it_to_run() {
    let run = Folder::new().run("completions nonesuch");
    run.assert_fails(&["nonesuch", "bash"]);
    assert_eq!(run.stdout, "");
}
