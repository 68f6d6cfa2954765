//! Cutting a text in any TPTP language into pieces that end inside statements.

use std::io::{self, Write};

use tptp_bce::internal::{Outline, outlines};

use super::PIECE;

/// Sends `held` and then `text` to `pipe`, but for a last piece, which it leaves in `held`.
///
/// Between two statements no piece may end, so comments there that do not fit in one are left out.
pub fn in_pieces(text: &[u8], held: &mut Vec<u8>, pipe: &mut impl Write) -> io::Result<()> {
    // Room for the full stop before a gap, the first line of the output, and the next statement.
    const LONGEST_GAP: usize = PIECE - 32;

    for Outline { before: gap, text: statement } in outlines(text) {
        held.extend_from_slice(if gap.len() <= LONGEST_GAP { gap } else { b"\n" });

        // Only the full stop makes the statement whole, so a piece may end anywhere before it.
        let Some((&last, mut open)) = statement.split_last() else { break };
        while !open.is_empty() {
            let (start, more) = open.split_at(open.len().min(PIECE.saturating_sub(held.len())));
            held.extend_from_slice(start);
            pipe.write_all(held)?;
            held.clear();
            open = more;
        }
        held.push(last);
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Keeps each write apart.
    #[derive(Default)]
    struct Pieces(Vec<String>);

    impl Write for Pieces {
        fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
            self.0.push(String::from_utf8_lossy(bytes).into());
            Ok(bytes.len())
        }

        fn flush(&mut self) -> io::Result<()> {
            Ok(())
        }
    }

    fn pieces(text: &str) -> Vec<String> {
        let mut pipe = Pieces::default();
        let mut held = Vec::new();
        in_pieces(text.as_bytes(), &mut held, &mut pipe).unwrap();
        pipe.write_all(&held).unwrap();
        pipe.0
    }

    #[test]
    fn a_full_stop_in_a_comment_a_name_or_a_number_ends_no_statement() {
        let first = "% a (b).\nthf(a,axiom,'c\\').' @ 1.5 /* ). */ % ).\n)";
        let second = ". /* d. */ thf(b,axiom,\").\")";
        assert_eq!(pieces(&format!("{first}{second}.\n% e")), [first, second, ".\n% e"]);
    }

    #[test]
    fn no_piece_is_longer_than_a_pipe_takes_at_once() {
        let statement = format!("thf(a,axiom,{}).", "p".repeat(3 * PIECE));
        let comment = format!("% {}\n", "c".repeat(PIECE));
        let pieces = pieces(&format!("{statement}{comment}{statement}"));

        assert!(pieces.iter().all(|piece| piece.len() <= PIECE));
        assert_eq!(pieces.concat(), format!("{statement}\n{statement}"));
    }
}
