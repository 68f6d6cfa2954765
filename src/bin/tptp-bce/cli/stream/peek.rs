//! A look at the input before a stream is opened, since its first byte depends on the language.

use std::fs::File;
use std::io::{self, BufRead, BufReader, IsTerminal};
use std::path::Path;
use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use tptp_bce::internal::is_smtlib;

use crate::cli::options::is_dash;

/// Until the look is over, a killed run leaves an empty output. So it cannot take long.
const PATIENCE: Duration = Duration::from_millis(100);

/// Whether `input` shows at once that it is SMT-LIB. Nothing of it is used up.
pub fn starts_as_smtlib(input: &Path) -> bool {
    fn peek(mut reader: impl BufRead) -> bool {
        reader.fill_buf().is_ok_and(is_smtlib)
    }

    if !is_dash(input) {
        return input.is_file() && File::open(input).is_ok_and(|file| peek(BufReader::new(file)));
    }
    let (sender, receiver) = mpsc::channel();
    !io::stdin().is_terminal()
        && thread::Builder::new().spawn(move || sender.send(peek(io::stdin().lock()))).is_ok()
        && receiver.recv_timeout(PATIENCE) == Ok(true)
}
