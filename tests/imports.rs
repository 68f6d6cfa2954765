//! The modules of one folder import one another in one direction only.
//!
//! A module counts with all that is below it. It may use the module above it, since that is how a
//! type's methods are spread over files.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

/// The way to a module or an item from the crate's root, such as `["logic", "step", "Reason"]`.
type Way = Vec<String>;

/// What each module imports.
type Imports = BTreeMap<Way, Vec<Way>>;

/// The modules beside each module that it uses.
type Uses = BTreeMap<Way, BTreeSet<Way>>;

/// The paths of a tree such as `a::{b, c::{d, e as f}}`.
fn paths(tree: &str) -> Vec<Way> {
    let mut paths = Vec::new();
    let mut path = Way::new();
    let mut open_braces = Vec::new();

    for piece in tree.split_inclusive(['{', '}', ',']) {
        let words = piece.trim_end_matches(['{', '}', ',']).split("::");
        let words: Way =
            words.filter_map(|it| Some(it.split_whitespace().next()?.into())).collect();
        if piece.ends_with('{') {
            open_braces.push(path.len());
            path.extend(words);
        } else if !words.is_empty() {
            paths.push([path.clone(), words].concat());
        }
        if piece.ends_with('}') {
            path.truncate(open_braces.pop().unwrap());
        }
    }
    paths
}

/// What the `source` of `module` imports at its top level. Another crate looks like a child of it.
fn imported(module: &Way, source: &str) -> Vec<Way> {
    let starts = source.match_indices("use ").filter(|&(at, _)| {
        let before = source[..at].rsplit('\n').next().unwrap();
        before.is_empty() || before.starts_with("pub") && !before.contains(['{', ';'])
    });
    let trees = starts.map(|(at, word)| source[at + word.len()..].split(';').next().unwrap());

    let from_root = |path: Way| {
        let mut way = module.clone();
        for word in path {
            match &*word {
                "crate" => way.clear(),
                "super" => _ = way.pop(),
                "self" => {}
                _ => way.push(word),
            }
        }
        way
    };
    trees.flat_map(paths).map(from_root).collect()
}

/// What each module of the crate in the folder `root` imports.
fn imports_below(root: &str) -> Imports {
    let mut imports = Imports::new();
    read(Path::new(root), &Way::new(), &mut imports);
    imports
}

fn read(path: &Path, module: &Way, imports: &mut Imports) {
    for entry in fs::read_dir(path).unwrap() {
        let path = entry.unwrap().path();
        let name = path.file_stem().unwrap().to_str().unwrap();
        let mut module = module.clone();
        module.extend((!["mod", "lib", "main"].contains(&name)).then(|| name.to_owned()));

        if path.is_dir() && name != "bin" {
            read(&path, &module, imports);
        } else if path.extension().is_some_and(|it| it == "rs") && !name.starts_with("test") {
            let found = imported(&module, &fs::read_to_string(&path).unwrap());
            imports.insert(module, found);
        }
    }
}

/// The module that defines the item at `way`, behind any re-exports.
fn home(way: &Way, imports: &Imports) -> Way {
    let length = (0..=way.len()).rfind(|&length| imports.contains_key(&way[..length])).unwrap();
    let (module, item) = way.split_at(length);
    let is_source = |other: &&Way| !item.is_empty() && other.last() == item.first();
    match imports[module].iter().filter(|other| *other != way).find(is_source) {
        Some(source) if !source.starts_with(way) => home(source, imports),
        _ => module.to_vec(),
    }
}

fn uses(imports: &Imports) -> Uses {
    let mut uses = Uses::new();
    for (module, ways) in imports {
        for used in ways.iter().map(|way| home(way, imports)) {
            if let Some(fork) = module.iter().zip(&used).position(|(ours, theirs)| ours != theirs) {
                uses.entry(module[..=fork].to_vec()).or_default().insert(used[..=fork].to_vec());
            }
        }
    }
    uses
}

/// Each import that leads back to the module that has it.
fn circles(imports: &Imports) -> Vec<String> {
    let uses = uses(imports);
    let mut circles = Vec::new();
    for (user, all) in &uses {
        for used in all.iter().filter(|used| reached_from(used, &uses).contains(user)) {
            circles.push(format!("{} uses {}", user.join("::"), used.join("::")));
        }
    }
    circles
}

fn reached_from<'a>(start: &'a Way, uses: &'a Uses) -> BTreeSet<&'a Way> {
    let mut reached = BTreeSet::new();
    let mut pending = vec![start];
    while let Some(module) = pending.pop() {
        pending.extend(uses.get(module).into_iter().flatten().filter(|&used| reached.insert(used)));
    }
    reached
}

#[test]
fn no_modules_import_one_another_in_a_circle() {
    for root in ["src", "src/bin/tptp-bce"] {
        let circles = circles(&imports_below(root));
        assert!(circles.is_empty(), "{}", circles.join("\n"));
    }
}

/// A fault of the engine must not be able to hide in the checker too.
#[test]
fn the_checker_uses_nothing_of_the_engine_even_through_other_modules() {
    let uses = uses(&imports_below("src"));
    let reaches_engine = |module: &str| {
        reached_from(&vec![module.into()], &uses).contains(&vec!["eliminate".into()])
    };
    assert!(reaches_engine("api"));
    assert!(!reaches_engine("verify"));
}

#[test]
fn a_circle_is_found_through_a_child_and_a_re_export() {
    let sources = [
        ("", "pub use b::{Other, Thing};"),
        ("a", "use std::fs;"),
        ("a::child", "use crate::{Thing, c::Leaf};"),
        ("b", "use super::a::{self};"),
        ("c", ""),
    ];
    let module = |(path, source): (&str, &str)| {
        let way = paths(path).concat();
        (way.clone(), imported(&way, source))
    };
    assert_eq!(circles(&sources.map(module).into()), ["a uses b", "b uses a"]);
}
