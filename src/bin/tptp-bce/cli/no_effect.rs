//! Warnings for options that, beside the others, change nothing.

use tptp_bce::{Blocking, Conjectures, Format, Options, Pass};

pub fn warn(option: &str, reason: &str) {
    log::warn!("{option} has no effect {reason}");
}

/// Warns of each of `options` that is not the default, and that none of its passes looks at.
pub fn of_passes(options: &Options) {
    let default = Options::default();
    let runs = |pass| options.passes.contains(&pass);
    if options.growth != default.growth && !runs(Pass::Pe) {
        warn("--growth", "without the pass pe");
    }

    // The check also decides when plain blocking is allowed, which other passes ask too.
    let asks_the_check =
        |pass: &Pass| !matches!(pass, Pass::Ppe | Pass::Ude | Pass::Subsume | Pass::Model);
    if options.check != default.check && !options.passes.iter().any(asks_the_check) {
        warn("--check", "without the pass bce, pe or autarky");
    }

    if runs(Pass::Model) && !options.freeze.is_empty() {
        warn("the pass model", "under --freeze");
    } else if runs(Pass::Model) && options.blocking == Blocking::Equality {
        warn("the pass model", "under --blocking equality");
    }

    let given = [
        ("--blocking", options.blocking != default.blocking),
        ("--keep-role", !options.keep_roles.is_empty()),
        ("--freeze", !options.freeze.is_empty()),
        ("--time-limit", options.time_limit.is_some()),
    ];
    for (option, is_given) in given {
        if is_given && options.passes.is_empty() {
            warn(option, "under --passes none");
        }
    }
}

/// For a command that writes only the format of `options`.
pub fn of_format(options: &Options) {
    if options.format == Format::Formulas && options.conjectures != Conjectures::All {
        warn("--conjectures", "under --format formulas, which leaves conjectures as they are");
    }
}

pub fn of_memory_limit(limit: Option<u64>) {
    if limit.is_some() && !tptp_bce::internal::LIMITS_MEMORY {
        warn("--memory-limit", "on macOS, which does not enforce such a limit");
    }
}
