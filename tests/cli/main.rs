//! The main command, run as a user runs it.

mod autarkies;
mod cases;
mod conveniences;
mod derivation;
mod dialects;
mod encodings;
mod failures;
mod files;
#[path = "../support/folder.rs"]
mod folder;
mod formulas;
mod higher_order;
mod includes;
mod kills;
mod languages;
mod limits;
mod manual;
mod mixtures;
mod mutation;
mod options;
mod prove;
mod provers;
mod pruning;
mod random;
mod scale;
mod select;
mod small_models;
mod smtlib;
mod support;
mod words;
mod wrapper;
