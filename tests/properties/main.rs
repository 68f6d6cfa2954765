//! Properties of the library on seeded random problems, against oracles that are written from the
//! definitions and share no code with it.
//!
//! `TPTP_BCE_CASES=20` runs twenty times as many cases.

mod autarkies;
mod blocking;
mod clausification;
mod higher_order;
mod invariance;
mod long_lists;
mod paper;
mod passes;
mod polymorphism;
mod pruning;
mod restraints;
mod small_models;
mod support;
mod txf;
mod verification;
