//! What a prover prints, gathered as it comes.

use std::io::{self, BufRead, BufReader, PipeReader, Read};
use std::process::ExitStatus;
use std::sync::{Arc, Mutex, PoisonError, mpsc};
use std::thread;
use std::time::Duration;

use super::szs::{StatusReader, Verdict};

/// How many bytes are kept of each end, where there is no limit. A prover that is not silenced
/// prints megabytes a second.
const KEPT: usize = 16 << 10;

/// A longer line is read in pieces.
const PIECE: u64 = 64 << 10;

/// How long to wait for a process that has left the prover's group, and still holds its pipe.
const PATIENCE: Duration = Duration::from_millis(500);

#[derive(Default)]
pub(super) struct Output {
    pub status: StatusReader,
    pub is_flood: bool,
    kept: Vec<u8>,
    /// How many bytes are missing after the first [`KEPT`].
    left_out: usize,
}

/// A thread that reads a prover's pipe.
pub(super) struct Listener {
    output: Arc<Mutex<Output>>,
    /// Nothing is sent. It is disconnected when the thread ends.
    end: mpsc::Receiver<()>,
}

impl Listener {
    /// Past `limit` it closes the pipe, which ends the prover at its next write.
    pub fn start(pipe: PipeReader, limit: Option<usize>) -> io::Result<Self> {
        let output = Arc::new(Mutex::new(Output::default()));
        let shared = Arc::clone(&output);
        let (alive, end) = mpsc::channel();

        thread::Builder::new().spawn(move || {
            let _alive = alive;
            let mut pipe = BufReader::new(pipe);
            let mut piece = Vec::new();
            while pipe.by_ref().take(PIECE).read_until(b'\n', &mut piece).is_ok_and(|it| it > 0) {
                let mut output = shared.lock().unwrap_or_else(PoisonError::into_inner);
                output.push(&piece, limit);
                piece.clear();
                if output.is_flood {
                    break;
                }
            }
        })?;
        Ok(Self { output, end })
    }

    /// Whether a verdict has been printed so far.
    pub fn has_verdict(&self) -> bool {
        let output = self.output.lock().unwrap_or_else(PoisonError::into_inner);
        output.status.status().is_some_and(|status| Verdict::of(&status).is_some())
    }

    /// All that was printed by a prover that has ended.
    pub fn finish(self) -> Output {
        _ = self.end.recv_timeout(PATIENCE);
        std::mem::take(&mut self.output.lock().unwrap_or_else(PoisonError::into_inner))
    }
}

impl Output {
    fn push(&mut self, piece: &[u8], limit: Option<usize>) {
        if self.kept.last().is_none_or(|&byte| byte == b'\n') {
            self.status.read_line(piece);
        }
        self.kept.extend_from_slice(piece);

        match limit {
            Some(limit) => self.is_flood = self.kept.len() > limit,
            None if self.kept.len() > 4 * KEPT => self.cut_middle(),
            None => {}
        }
    }

    fn cut_middle(&mut self) {
        if self.kept.len() > 2 * KEPT {
            self.left_out += self.kept.drain(KEPT..self.kept.len() - KEPT).len();
        }
    }

    /// The bytes, without their middle if they are many and there was no `limit`.
    pub fn into_bytes(mut self, limit: Option<usize>) -> Vec<u8> {
        if limit.is_none() {
            self.cut_middle();
        }
        if self.left_out > 0 {
            let note = format!("\n[tptp-bce left out {} bytes]\n", self.left_out);
            self.kept.splice(KEPT..KEPT, note.bytes());
        }
        self.kept
    }
}

/// How a process ended, with the start of what it `printed`.
pub fn last_words(status: ExitStatus, printed: &[u8]) -> String {
    const CHARACTERS: usize = 400;
    let text = String::from_utf8_lossy(&printed[..printed.len().min(KEPT)]);
    let words = text.split_whitespace().flat_map(|it| it.chars().chain([' ']));
    let excerpt: String = words.filter(|it| !it.is_control()).take(CHARACTERS).collect();

    match excerpt.trim_end() {
        "" => format!("ended with {status}"),
        words => format!("ended with {status}: {words}"),
    }
}
