//! Reduces a problem with every pass: `cargo run --example reduce [FILE]`.

use tptp_bce::{Options, Pass, Problem};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let problem = match std::env::args_os().nth(1) {
        Some(path) => Problem::open(path, &[])?,
        None => Problem::read(include_str!("family.p").as_bytes(), &[])?,
    };
    let mut options = Options::default();
    options.passes = Pass::ALL.to_vec();
    let reduction = problem.reduce(&options)?;
    reduction.write(std::io::stdout())?;
    let stats = reduction.stats();
    eprintln!("{} clauses in, {} out", stats.clauses_in, stats.clauses_out);
    Ok(())
}
