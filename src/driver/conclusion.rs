//! Whether to believe a run of a prover. A verdict counts only if the run ended properly.

use std::process::ExitStatus;

use memchr::memmem;

use super::evidence::is_cut_off;
use super::output::last_words;
use super::record::Record;
use super::run::Run;
use super::supervisor::Ending;
use super::szs::{self, Verdict};

/// What a run comes to.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Conclusion {
    /// It has a verdict, which it gave as this SZS status.
    Verdict(Verdict, String),
    /// It gave up, with this SZS status.
    GaveUp(String),
    /// Its time ran out, by its own limit or by ours.
    Timeout,
    /// Its supervisor was halted.
    Stopped,
    /// It failed, as this says to a person.
    Failure(String),
}

impl Conclusion {
    /// What `run` of the prover of `record` comes to. All of its output must have been kept.
    pub fn of(record: &Record, run: &Run) -> Self {
        match run.ending {
            Ending::Halted => Self::Stopped,
            Ending::OutOfTime => Self::Timeout,
            Ending::Flooded => {
                Self::Failure(format!("it printed more than {} MiB", run.output.len() >> 20))
            }
            Ending::Exited(exit) => Self::of_exit(record, run.status.as_deref(), &run.output, exit),
        }
    }

    /// The same for a prover that ended by itself, and whose `output` has `status`.
    fn of_exit(record: &Record, status: Option<&str>, output: &[u8], exit: ExitStatus) -> Self {
        let has_printed = |phrase: &str| memmem::find(output, phrase.as_bytes()).is_some();
        let in_own_words = record.statuses.iter().find(|(phrase, _)| has_printed(phrase));
        let status = status.or(in_own_words.map(|&(_, status)| status));

        match (status, status.and_then(Verdict::of)) {
            (Some(status), Some(verdict)) => match flaw(verdict, output, exit) {
                None => Self::Verdict(verdict, status.into()),
                Some(flaw) => Self::Failure(format!("it said {status}, but then {flaw}")),
            },
            (Some("Timeout" | "ResourceOut"), _) => Self::Timeout,
            (Some(status), _) if !szs::is_error(status) => Self::GaveUp(status.into()),
            _ => Self::Failure(format!("it gave no answer, and {}", last_words(exit, output))),
        }
    }
}

/// What went wrong in a run that gave `verdict`, if anything did.
fn flaw(verdict: Verdict, output: &[u8], exit: ExitStatus) -> Option<String> {
    // E ends with 1 after a saturation, and so does a solver that is asked for a core and has none.
    let is_usual = exit.success() || verdict == Verdict::Satisfiable && exit.code() == Some(1);
    if !is_usual {
        return Some(format!("ended with {exit}"));
    }

    let statuses = output.split(|&byte| byte == b'\n').filter_map(szs::status_in_line);
    let mut later = statuses.skip_while(|status| Verdict::of(status).is_none());
    let takes_it_back = |status: &String| {
        szs::is_error(status) || Verdict::of(status).is_some_and(|other| other != verdict)
    };
    if let Some(status) = later.find(takes_it_back) {
        return Some(format!("said {status}"));
    }
    is_cut_off(output).then(|| "its output was cut off".into())
}
