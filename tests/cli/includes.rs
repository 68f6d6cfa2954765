//! Where includes are sought, and what is taken from them.

use crate::support::{Folder, Run, feed, gzip};

#[test]
fn an_include_is_sought_in_the_stated_order() {
    let folder = Folder::new();
    folder.write("top/middle/beside/in.p", "include('x.ax').");
    let places = ["top/middle/beside", "library", "first", "second", "work", "top/middle", "top"];
    let name = |place: &'static str| place.rsplit('/').next().unwrap();
    for place in places {
        folder.write(format!("{place}/x.ax"), format!("cnf({},axiom,$false).", name(place)));
    }
    let mut command = folder.command("../top/middle/beside/in.p -I ../first -I ../second");
    command.current_dir(folder.path("work")).env("TPTP", folder.path("library"));
    for place in places {
        assert_eq!(Run::of(&mut command).names(), [name(place)]);
        std::fs::remove_file(folder.path(format!("{place}/x.ax"))).unwrap();
    }
    Run::of(&mut command).assert_refuses(&["x.ax", "beside", "library", "first", "second"]);
}

#[test]
fn a_problem_inside_a_library_needs_nothing_set() {
    let folder = Folder::new();
    folder.write("lib/Axioms/x.ax", "cnf(a,axiom,$false).");
    folder.write("lib/Problems/ABC/in.p", "include('Axioms/x.ax').");
    assert_eq!(folder.run("lib/Problems/ABC/in.p").names(), ["a"]);
    assert_eq!(folder.shell("cd lib/Problems/ABC && \"$0\" in.p").names(), ["a"]);
}

#[test]
fn standard_input_finds_includes_in_the_working_directory() {
    let folder = Folder::with("include('x.ax').");
    folder.write("x.ax", "cnf(a,axiom,$false).");
    assert_eq!(folder.shell("\"$0\" < in.p").names(), ["a"]);
    feed("", folder.read("in.p")).assert_refuses(&["x.ax"]);
}

#[test]
fn an_include_is_found_packed_too() {
    let folder = Folder::with("include('x.ax').");
    folder.write("x.ax.gz", gzip(b"cnf(a,axiom,$false)."));
    assert_eq!(folder.run("in.p").names(), ["a"]);
}

#[test]
fn included_clauses_take_the_place_of_their_directive() {
    let folder = Folder::with("cnf(a,axiom,p). include('x.ax'). cnf(c,axiom,r). include('x.ax').");
    folder.write("x.ax", "cnf(b,axiom,q).");
    assert_eq!(folder.run("in.p --passes none").names(), ["a", "b", "c", "b_2"]);
}

#[test]
fn a_selection_never_hides_a_type_declaration() {
    let folder = Folder::with("include('x.ax',[wanted]).");
    folder.write("x.ax", "tff(t,type,p:$int>$o). tff(wanted,axiom,p(1)). tff(other,axiom,~p(1)).");
    assert_eq!(folder.run("in.p --passes none").names(), ["wanted_1"]);
}

#[test]
fn an_error_in_an_include_is_located_there() {
    let folder = Folder::with("include('x.ax').");
    folder.write("x.ax", "\n\ncnf(a,axiom,p");
    folder.run("in.p").assert_refuses(&["x.ax:3:"]);
}

#[test]
fn a_cycle_through_the_problem_itself_is_refused() {
    let folder = Folder::with("include('sub/x.ax').");
    folder.write("sub/x.ax", "include('../in.p').");
    folder.run("in.p").assert_refuses(&["cycle"]);
}
