//! What `-o` does with the file that is there, and what a signal leaves behind.

use std::fs::{self, File};
use std::io::Read;
use std::os::unix::fs::{MetadataExt, chown, symlink};
use std::os::unix::process::ExitStatusExt;
use std::process::Stdio;

use rustix::process::{Pid, Signal, kill_process};

use crate::support::{Folder, PROBLEM, list, names};

/// More than a pipe holds, and no pass removes any of it.
fn large() -> String {
    list(6000, "", |it| format!("cnf(c{it},axiom,a{it} = b).\n"))
}

#[test]
fn a_signal_leaves_no_temporary_file() {
    for signal in [Signal::TERM, Signal::ALARM] {
        let folder = Folder::with(large());
        folder.write("log.p", "precious");
        let mut command = folder.command("in.p --eliminated log.p --stats new.json");
        let mut child = command.stdout(Stdio::piped()).spawn().unwrap();
        // The other files are drafted before the problem is written, and it now waits on the pipe.
        let mut pipe = child.stdout.take().unwrap();
        pipe.read_exact(&mut [0; 100]).unwrap();
        assert_eq!(folder.files().len(), 4);

        kill_process(Pid::from_child(&child), signal).unwrap();
        assert_eq!(child.wait().unwrap().signal(), Some(signal.as_raw()));
        assert_eq!(folder.files(), ["in.p", "log.p"]);
        assert_eq!(folder.read("log.p"), "precious");
    }
}

#[test]
fn a_limit_on_the_size_of_files_leaves_none_either() {
    let folder = Folder::with(large());
    let run = folder.shell("ulimit -c 0; ulimit -f 8; exec \"$0\" in.p -o out.p");
    assert_ne!(run.code, Some(0));
    assert_eq!(folder.files(), ["in.p"]);
}

#[test]
fn a_name_that_is_spelt_as_a_folder_is_no_file() {
    let folder = Folder::with(PROBLEM);
    symlink("missing/", folder.path("link")).unwrap();
    for args in ["-o missing/", "-o in.p/", "-o in.p/.", "-o link", "-o x --stats missing/"] {
        folder.run(&format!("in.p {args}")).assert_fails(&["cannot write"]);
        assert_eq!(folder.files(), ["in.p", "link"]);
        assert_eq!(folder.read("in.p"), PROBLEM);
    }
}

#[test]
fn a_file_keeps_its_owner_and_a_warning_tells_of_its_hard_links() {
    let folder = Folder::with(PROBLEM);
    File::create(folder.path("out.p")).unwrap();
    // Only root can give a file away. Anyone else's stays their own.
    _ = chown(folder.path("out.p"), Some(1234), Some(5678));
    let owner = || folder.path("out.p").metadata().map(|it| (it.uid(), it.gid())).unwrap();
    let before = owner();
    assert_eq!(folder.run("in.p -o out.p").stderr, "");
    assert_eq!(owner(), before);

    fs::hard_link(folder.path("out.p"), folder.path("twin.p")).unwrap();
    assert!(folder.run("in.p -o out.p --passes none").stderr.contains("hard links"));
    assert_eq!(names(&folder.read("twin.p")), ["fact", "goal"]);
}

#[test]
fn a_descriptor_is_written_at_its_offset_and_moves_it_on() {
    let folder = Folder::with(PROBLEM);
    symlink("/dev/fd/7", folder.path("link")).unwrap();
    folder.run("in.p -o plain.p").success();
    for output in ["/dev/fd/7", "link"] {
        let writes = format!("echo % a >&7; \"$0\" in.p -o {output}; echo % z >&7");
        folder.shell(&format!("{{ {writes}; }} 7> out.p")).success();
        assert_eq!(folder.read("out.p"), format!("% a\n{}% z\n", folder.read("plain.p")));
    }
}

#[test]
fn a_descriptor_that_the_caller_did_not_open_is_refused() {
    let run = Folder::with(PROBLEM).shell("\"$0\" in.p --stats /dev/fd/3 3>&-");
    run.assert_refuses(&["cannot write /dev/fd/3"]);
}
