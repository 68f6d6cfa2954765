//! `batch`, `compare` and `report`, run as a user runs them.

mod baselines;
mod batch;
mod cluster;
mod compare;
#[path = "../support/folder.rs"]
mod folder;
mod growing;
mod paper;
mod portfolio;
mod proofs;
mod prove;
mod provers;
mod report;
mod resume;
mod spreadsheets;
mod support;
mod tune;
