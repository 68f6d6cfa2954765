//! The file that makes a folder a results folder: its format, and what was run to fill it.
//!
//! Users keep these folders. A field may be added here if it has a default; any other change needs
//! a new format number, and a reader for the old one.

use std::collections::{BTreeMap, BTreeSet};
use std::num::NonZeroUsize;
use std::path::Path;
use std::{fmt, fs};

use anyhow::{Context, Result, ensure};
use serde::{Deserialize, Serialize};
use tptp_bce::Format;
use tptp_bce::prove::{Expectation, Status};
use tptp_bce::provers;

use super::Plan;
use super::hash::Shard;
use super::side::Side;

pub const FILE: &str = "tptp-bce.json";
const FORMAT: u32 = 1;

#[derive(Serialize, Deserialize)]
pub struct Manifest {
    format: u32,
    /// The release that started the run.
    pub version: String,
    /// The folder below which problems are named.
    pub root: String,
    pub shard: Option<Shard>,
    /// Whether the last start came to its end.
    pub finished: bool,
    pub settings: Settings,
    /// Each kind of machine that has added rows.
    #[serde(default)]
    pub machines: BTreeSet<String>,
    /// What each prover that has added rows says of its version, by the prover's name.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub versions: BTreeMap<String, BTreeSet<String>>,
}

/// All that shapes a row. Rows may be pooled exactly when these are equal.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Settings {
    #[serde(flatten)]
    pub experiment: Experiment,
    pub options: Vec<String>,
    pub limits: Limits,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
#[serde(tag = "command", rename_all = "lowercase")]
pub enum Experiment {
    Batch {
        stats_only: bool,
    },
    Compare(Comparison),
    /// `batch --prove`.
    Prove(Proving),
    /// A later start may have other provers, since each row names its own.
    Tune,
}

#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Proving {
    /// Each as `--prover` names it. With none, those that are installed are used.
    pub provers: Vec<String>,
    pub expect: Option<Expect>,
    #[serde(default, skip_serializing_if = "Evidence::is_none")]
    pub evidence: Evidence,
}

/// What is to come with each proof.
#[derive(Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
pub struct Evidence {
    pub minimize: bool,
    pub confirm: bool,
    pub derivation: bool,
    pub answers: Option<NonZeroUsize>,
}

impl Evidence {
    pub fn is_none(&self) -> bool {
        *self == Self::default()
    }

    /// The options that ask for it, but for the derivation, which needs a file.
    fn options(self) -> impl Iterator<Item = String> {
        let flags = [self.minimize.then_some("--minimize"), self.confirm.then_some("--confirm")];
        let answers = self.answers.map(|count| format!("--answers={count}"));
        flags.into_iter().flatten().map(String::from).chain(answers)
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize, clap::ValueEnum)]
#[serde(rename_all = "lowercase")]
pub enum Expect {
    /// Theorem or Unsatisfiable
    Proof,
    /// CounterSatisfiable or Satisfiable
    Model,
}

impl From<Expect> for Expectation {
    fn from(expect: Expect) -> Self {
        match expect {
            Expect::Proof => Self::Proof,
            Expect::Model => Self::Model,
        }
    }
}

impl fmt::Display for Expect {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.serialize(f)
    }
}

impl Proving {
    /// The options of `prove` that say this.
    pub fn options(&self) -> Vec<String> {
        let provers = self.provers.iter().map(|prover| format!("--prover={prover}"));
        let expect = self.expect.map(|kind| format!("--expect={kind}"));
        provers.chain(expect).chain(self.evidence.options()).collect()
    }

    /// Whether an answer with the SZS `status` is other than what is expected.
    pub fn is_missed_by(&self, status: &str) -> bool {
        let parsed: Result<Status, _> = serde_json::from_value(status.into());
        self.expect
            .is_some_and(|kind| !parsed.is_ok_and(|it| Expectation::from(kind).is_met_by(it)))
    }
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Comparison {
    /// Each as `NAME=COMMAND`.
    pub provers: Vec<String>,
    #[serde(default)]
    pub baseline: Baseline,
    pub control: bool,
    pub seed: u64,
    pub portfolio: Option<Sampling>,
    /// The prover of the side `prove`, if there is that side.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub prove: Option<String>,
    /// Whether that side stands in place of the reduced one, rather than beside it.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub prove_only: bool,
}

/// What the reduced problem is compared with.
#[derive(Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, clap::ValueEnum)]
#[serde(rename_all = "lowercase")]
pub enum Baseline {
    /// Our clause form with no pass, as in the paper
    #[default]
    Clauses,
    /// The problem's own file, with its includes
    Original,
}

/// What one problem may take.
#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Limits {
    /// Wall-clock time.
    pub seconds: f64,
    /// The address space of each process.
    pub mebibytes: Option<u64>,
}

impl From<Limits> for provers::Limits {
    fn from(stored: Limits) -> Self {
        let mut limits = Self::new(std::time::Duration::from_secs_f64(stored.seconds));
        limits.memory = stored.mebibytes.map(|size| size.saturating_mul(1 << 20));
        limits
    }
}

impl fmt::Display for Baseline {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.serialize(f)
    }
}

/// What a mock portfolio draws from.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Sampling {
    /// The lines of the strategy space.
    pub space: Vec<String>,
    /// A hash of the problems' file names, in order.
    pub problems: String,
}

impl Manifest {
    pub fn new(plan: &Plan, root: String, experiment: Experiment) -> Self {
        let options = plan.options.0.iter();
        Self {
            format: FORMAT,
            version: env!("CARGO_PKG_VERSION").to_owned(),
            root,
            shard: plan.shard,
            finished: false,
            settings: Settings {
                experiment,
                options: options.map(|word| word.to_string_lossy().into()).collect(),
                limits: plan.limits,
            },
            machines: BTreeSet::new(),
            versions: BTreeMap::new(),
        }
    }

    pub fn read(folder: &Path) -> Result<Self> {
        #[derive(Deserialize)]
        struct Versioned {
            format: u32,
        }
        let path = folder.join(FILE);
        let text = fs::read(&path).with_context(|| {
            let (folder, path) = (folder.display(), path.display());
            format!("{folder} is not a folder of `batch` or `compare`: cannot read {path}")
        })?;
        let damaged = || format!("{} is damaged", path.display());
        let Versioned { format } = serde_json::from_slice(&text).with_context(damaged)?;
        ensure!(
            format == FORMAT,
            "{} has format {format}, and this release reads format {FORMAT}; install a newer one",
            folder.display()
        );
        serde_json::from_slice(&text).with_context(damaged)
    }

    /// Takes in the provers and sides that the run `now` adds. If it differs in more, refuses to
    /// let it add its rows, and names the difference.
    pub fn admit(&mut self, mut now: Self, folder: &Path) -> Result<()> {
        if let (Experiment::Compare(then), Experiment::Compare(now)) =
            (&mut self.settings.experiment, &mut now.settings.experiment)
        {
            then.widen(now);
            now.widen(then);
            let place = |prover: &String| then.provers.iter().position(|it| it == prover);
            now.provers.sort_by_key(place);
        }

        let only_in = |this: &Self, other: &Self| {
            let (mut flags, others) = (this.flags(), other.flags());
            flags.retain(|flag| !others.contains(flag));
            match flags.is_empty() {
                true => "(not given, or in another order)".to_owned(),
                false => flags.join(" "),
            }
        };
        ensure!(
            self.settings == now.settings && self.shard == now.shard,
            "{} was started with other options; repeat them, or choose another --out\n  \
             then: {}\n  now:  {}",
            folder.display(),
            only_in(self, &now),
            only_in(&now, self),
        );
        Ok(())
    }

    /// Records the `version` of the prover called `name`, and warns if that has changed.
    pub fn note_version(&mut self, name: &str, version: String) {
        let known = self.versions.entry(name.to_owned()).or_default();
        if let Some(earlier) = known.first().filter(|_| !known.contains(&version)) {
            log::warn!("{name} is now {version}, and earlier rows are of {earlier}");
        }
        known.insert(version);
    }

    fn flags(&self) -> Vec<String> {
        let mut flags = self.settings.flags();
        flags.extend(self.shard.map(|shard| format!("--shard {shard}")));
        flags
    }
}

impl Settings {
    pub fn format(&self) -> Format {
        let word = self.options.iter().find_map(|option| option.strip_prefix("--format="));
        word.and_then(|word| word.parse().ok()).unwrap_or(Format::Clauses)
    }

    /// The command for people to read, with a line of its own for each prover.
    pub fn command(&self) -> Vec<String> {
        let is_prover = |flag: &String| flag.starts_with("--prove");
        let (mut lines, others): (Vec<_>, Vec<_>) = self.flags().into_iter().partition(is_prover);
        lines.insert(0, others.join(" "));
        lines
    }

    /// The command and its options, each option with its value.
    fn flags(&self) -> Vec<String> {
        let mut flags = Vec::new();
        match &self.experiment {
            Experiment::Batch { stats_only } => {
                flags.push("batch".to_owned());
                flags.extend(stats_only.then(|| "--stats-only".to_owned()));
            }
            Experiment::Compare(comparison) => comparison.add_flags(&mut flags),
            Experiment::Tune => flags.push("tune".to_owned()),
            Experiment::Prove(proving) => {
                flags.push("batch --prove".to_owned());
                flags.extend(proving.provers.iter().map(|it| format!("--prover {it:?}")));
                flags.extend(proving.expect.map(|kind| format!("--expect {kind}")));
                flags.extend(proving.evidence.options());
                flags.extend(proving.evidence.derivation.then(|| "--derivation".to_owned()));
            }
        }
        flags.extend_from_slice(&self.options);
        flags.push(format!("--timeout {}", self.limits.seconds));
        let memory = self.limits.mebibytes;
        flags.extend(memory.map(|size| format!("--memory-limit {size}")));
        flags
    }
}

impl Comparison {
    pub fn prover_names(&self) -> impl Iterator<Item = &str> {
        self.provers.iter().map(|prover| name_of(prover))
    }

    /// The sides that are run, the baseline first.
    pub fn sides(&self) -> Vec<Side> {
        let mut sides = vec![Side::Baseline];
        sides.extend((!self.prove_only).then_some(Side::Reduced));
        sides.extend(self.prove.as_ref().map(|_| Side::Prove));
        sides.extend(self.control.then_some(Side::Shuffled));
        sides
    }

    /// Adds the provers and the sides that only `other` has.
    fn widen(&mut self, other: &Self) {
        // A mock portfolio is of one prover, and its draws depend on the seed.
        if self.portfolio.is_none() {
            for prover in &other.provers {
                if self.prover_names().all(|name| name != name_of(prover)) {
                    self.provers.push(prover.clone());
                }
            }
            if other.control && !self.control {
                self.seed = other.seed;
            }
        }
        self.control |= other.control;
        self.prove = self.prove.take().or_else(|| other.prove.clone());
        self.prove_only &= other.prove_only;
    }

    fn add_flags(&self, flags: &mut Vec<String>) {
        flags.push("compare".to_owned());
        flags.extend(self.provers.iter().map(|it| format!("--prover {it:?}")));
        flags.extend(self.prove.iter().map(|it| format!("--prove {it:?}")));
        flags.push(format!("--baseline {}", self.baseline));
        flags.extend(self.control.then(|| "--control".to_owned()));
        flags.push(format!("--seed {}", self.seed));
        if let Some(Sampling { space, problems }) = &self.portfolio {
            flags.push(format!("--portfolio {space:?}"));
            flags.push(format!("(on the set of problems {problems})"));
        }
    }
}

/// The name in `NAME=COMMAND`.
pub fn name_of(prover: &str) -> &str {
    prover.split_once('=').map_or(prover, |(name, _)| name)
}
