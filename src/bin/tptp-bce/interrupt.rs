//! What must be undone if the process ends early: temporary files, and child processes.
//!
//! The first such duty starts a thread that waits for a signal, does all duties, and lets the
//! process die of that signal. It keeps their list locked from then on, so any other thread stops
//! as soon as it takes on a duty or ends one.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::os::unix::fs::DirBuilderExt;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError, mpsc};
use std::{io, thread};

use signal_hook::consts::{SIGALRM, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGXCPU, SIGXFSZ};
use signal_hook::iterator::{Handle, Signals};

/// The signals by which a person, a caller or a limit ends a run.
const ENDINGS: [i32; 7] = [SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGALRM, SIGXCPU, SIGXFSZ];

/// The duties by their numbers, which rise.
struct Duties(BTreeMap<u64, Box<dyn FnOnce() + Send>>);

static DUTIES: Mutex<Duties> = Mutex::new(Duties(BTreeMap::new()));

/// Ends its duty when it is dropped.
#[must_use]
pub struct Duty(u64);

/// Has `action` done if the process ends early, before the actions that were given earlier.
pub fn on_signal(action: impl FnOnce() + Send + 'static) -> Duty {
    let mut duties = Duties::lock();
    // A script's background jobs start with SIGINT ignored, yet `kill -INT` must end their provers.
    if let Some(signals) = watched() {
        _ = signals.add_signal(SIGINT);
    }
    duties.add(action)
}

/// Does all duties, for a process that is about to exit without running its destructors.
pub fn clean_up() {
    // The failure may have come while this thread had the lock.
    if let Ok(mut duties) = DUTIES.try_lock() {
        duties.do_all();
    }
}

impl Duties {
    fn lock() -> MutexGuard<'static, Self> {
        watched();
        DUTIES.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn add(&mut self, action: impl FnOnce() + Send + 'static) -> Duty {
        let number = self.0.last_key_value().map_or(0, |(last, _)| last + 1);
        self.0.insert(number, Box::new(action));
        Duty(number)
    }

    fn do_all(&mut self) {
        while let Some((_, action)) = self.0.pop_last() {
            action();
        }
    }
}

impl Drop for Duty {
    fn drop(&mut self) {
        Duties::lock().0.remove(&self.0);
    }
}

/// The signals that are waited for, from the first call on.
fn watched() -> Option<&'static Handle> {
    static WATCHED: OnceLock<io::Result<Handle>> = OnceLock::new();
    WATCHED.get_or_init(watch).as_ref().ok()
}

fn watch() -> io::Result<Handle> {
    // The thread comes first, since a signal that is caught with nobody to see to it is lost.
    let (sender, receiver) = mpsc::channel::<Signals>();
    thread::Builder::new().spawn(move || {
        let Some(signal) = receiver.recv().ok().and_then(|mut it| it.forever().next()) else {
            return;
        };
        let mut duties = Duties::lock();
        duties.do_all();
        // Dying of the signal, rather than exiting, also stops the shell loop that started us.
        _ = signal_hook::low_level::emulate_default_handler(signal);
    })?;

    let signals = Signals::new(ENDINGS.into_iter().filter(|&signal| !is_ignored(signal)))?;
    let handle = signals.handle();
    _ = sender.send(signals);
    Ok(handle)
}

/// Whether this process was started with `signal` ignored, as `nohup` does with SIGHUP.
#[allow(unsafe_code)]
fn is_ignored(signal: i32) -> bool {
    // SAFETY: all zeroes is a valid `sigaction`, and without a new action the call only reads.
    unsafe {
        let mut action: libc::sigaction = std::mem::zeroed();
        libc::sigaction(signal, std::ptr::null(), &mut action) == 0
            && action.sa_sigaction == libc::SIG_IGN
    }
}

/// A file or folder that is removed when this is dropped, or when the process ends early.
pub struct Temporary {
    path: PathBuf,
    _removal: Duty,
}

impl Temporary {
    /// A new file in `parent`, with the permissions that any new file would have.
    pub fn file(parent: &Path, prefix: &str) -> io::Result<(File, Self)> {
        Self::make(parent, prefix, |path| File::create_new(path))
    }

    /// A new folder in `parent`, for this user alone.
    pub fn folder(parent: &Path, prefix: &str) -> io::Result<Self> {
        Ok(Self::make(parent, prefix, |path| fs::DirBuilder::new().mode(0o700).create(path))?.1)
    }

    fn make<T>(
        parent: &Path,
        prefix: &str,
        create: impl FnMut(&Path) -> io::Result<T>,
    ) -> io::Result<(T, Self)> {
        // No signal may be seen to between the making and the duty.
        let mut duties = Duties::lock();
        let made = tempfile::Builder::new().prefix(prefix).make_in(parent, create)?;
        let (made, path) = made.keep()?;
        let doomed = path.clone();
        Ok((made, Self { path, _removal: duties.add(move || remove(&doomed)) }))
    }

    pub fn path(&self) -> &Path {
        &self.path
    }
}

impl Drop for Temporary {
    fn drop(&mut self) {
        remove(&self.path);
    }
}

fn remove(path: &Path) {
    // Another thread, or a child that is dying, may yet add a file to a folder.
    const ATTEMPTS: usize = 3;
    if path.is_dir() {
        _ = (0..ATTEMPTS).find(|_| fs::remove_dir_all(path).is_ok());
    } else {
        _ = fs::remove_file(path);
    }
}
