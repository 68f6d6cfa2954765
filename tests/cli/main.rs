//! The main command, run as a user runs it.

mod autarkies;
mod cases;
mod conveniences;
mod derivation;
mod dialects;
mod encodings;
mod failures;
mod files;
mod formulas;
mod includes;
mod kills;
mod languages;
mod limits;
mod manual;
mod mixtures;
mod mutation;
mod options;
mod provers;
mod pruning;
mod random;
mod scale;
mod small_models;
mod smtlib;
mod support;
mod words;
mod wrapper;
