//! Finding out which prover a program is.

use std::path::Path;
use std::process::Command;
use std::time::{Duration, Instant};

use super::known;
use super::prover::Prover;
use super::record::Record;
use super::run::execute;
use super::supervisor::{Ending, Limits, Supervisor};
use super::system::{DEFAULT, MODELS, PORTFOLIO, System};

/// A program that ignores `--version` may start to work instead.
const TIME_FOR_BANNER: Duration = Duration::from_millis(500);

impl Prover {
    /// Which prover it is, by its banner. If it cannot be asked before `deadline`, that stays open.
    pub(crate) fn system(&self, deadline: Instant, supervisor: &Supervisor) -> Option<System> {
        let record = match self.record.get() {
            Some(record) => record,
            None if self.runs_cvc5_module() => &known::CVC5_MODULE,
            None => {
                let record = self.identify(deadline, supervisor)?;
                *self.record.get_or_init(|| record)
            }
        };
        Some(self.as_system(record))
    }

    /// The same, but by its name if that tells. So a prover whose turn never comes is never started.
    pub(crate) fn likely_system(&self, deadline: Instant, supervisor: &Supervisor) -> System {
        let record = self.record.get().copied().or_else(|| record_of(&self.program));
        let system = record.map(|record| self.as_system(record));
        let system = system.or_else(|| self.system(deadline, supervisor));
        system.unwrap_or(self.as_system(&known::UNKNOWN))
    }

    fn as_system(&self, record: &'static Record) -> System {
        match self.has_own_command {
            true => System::with_own_command(record, &self.arguments),
            false => System { record, own_command: None },
        }
    }

    /// The arguments up to a known program that its own only starts, as in `timeout 5 eprover`.
    fn wrapping(&self) -> &[String] {
        let inner = self.arguments.iter().position(|word| record_of(word).is_some());
        let inner = inner.filter(|_| record_of(&self.program).is_none());
        &self.arguments[..inner.map_or(0, |place| place + 1)]
    }

    /// Asks for its banner in each way that some prover takes, for as long as it refuses them.
    fn identify(&self, deadline: Instant, supervisor: &Supervisor) -> Option<&'static Record> {
        let banners = known::KNOWN.iter().filter_map(|record| record.banner.as_ref());
        let mut arguments = Vec::from_iter(banners.map(|banner| banner.argument));
        arguments.dedup();

        for argument in arguments {
            let time = deadline.saturating_duration_since(Instant::now()).min(TIME_FOR_BANNER);
            let mut command = Command::new(&self.program);
            command.args(self.wrapping()).args(argument);
            let Ok(run) = execute(command, Limits::new(time), supervisor) else { break };
            if let Some(record) = known::by_banner(&String::from_utf8_lossy(&run.output)) {
                return Some(record);
            }
            match run.ending {
                Ending::Exited(exit) if !exit.success() => {}
                Ending::Halted => return None,
                Ending::OutOfTime if time < TIME_FOR_BANNER => return None,
                _ => break,
            }
        }

        // A command that starts a `z3` has always been given SMT-LIB.
        let is_solver = self.has_own_command && Path::new(&self.program).ends_with("z3");
        Some(if is_solver { &known::Z3 } else { &known::UNKNOWN })
    }

    /// What a schedule calls it, if it is `system`.
    pub(crate) fn name_in_schedule(&self, system: System) -> &str {
        if system.takes_options() { system.record.name } else { &self.name }
    }

    /// What a schedule calls it, and the options of that which stand for its own strategies.
    #[doc(hidden)]
    pub fn for_schedules(&self) -> (&str, Vec<&'static str>) {
        let system =
            self.likely_system(Instant::now() + TIME_FOR_BANNER * 4, &Supervisor::default());
        let strategies = [DEFAULT, PORTFOLIO, MODELS].into_iter();
        (
            self.name_in_schedule(system),
            strategies.filter(|it| system.strategy(it).is_some()).collect(),
        )
    }
}

/// The record that the name of `program` suggests.
fn record_of(program: &str) -> Option<&'static Record> {
    known::by_program(Path::new(program).file_name()?.to_str()?)
}
