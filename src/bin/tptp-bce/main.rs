//! The `tptp-bce` command.

mod cli;
mod experiment;
mod interrupt;
mod problem_names;

use std::process::ExitCode;

#[global_allocator]
static ALLOCATOR: cli::memory::Allocator = cli::memory::Allocator;

fn main() -> ExitCode {
    cli::memory::map_large_blocks();
    cli::failure::catch_panics();
    cli::run().unwrap_or_else(|error| cli::failure::report(&error))
}
