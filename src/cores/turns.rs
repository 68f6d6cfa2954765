//! Printing a long list on two cores, with the bytes that one would give.

use std::io::{self, Write};
use std::sync::mpsc;
use std::thread;

/// The threads take turns of this many items.
const SHARE: usize = if cfg!(test) { 2 } else { 2048 };

/// Has `print` write all `items` to `sink`, a share at a time. If there are many, and a second
/// thread can be had, that prints every other share into a buffer.
pub fn print_in_turns<Item: Sync>(
    items: &[Item],
    sink: &mut dyn Write,
    print: impl Fn(&[Item], &mut dyn Write) -> io::Result<()> + Sync,
) -> io::Result<()> {
    if items.len() < 2 * SHARE || !super::has_second_core() {
        return print(items, sink);
    }

    let print = &print;
    thread::scope(|scope| {
        let (sender, receiver) = mpsc::sync_channel(1);
        _ = thread::Builder::new().spawn_scoped(scope, move || {
            items.chunks(SHARE).skip(1).step_by(2).try_for_each(|share| {
                let mut text = Vec::new();
                print(share, &mut text).ok()?;
                sender.send(text).ok()
            })
        });

        for (turn, share) in items.chunks(SHARE).enumerate() {
            match (turn % 2 == 1).then(|| receiver.recv()) {
                Some(Ok(text)) => sink.write_all(&text)?,
                _ => print(share, sink)?,
            }
        }
        Ok(())
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn two_threads_print_the_items_in_order() {
        for count in 0..30 {
            let items: Vec<u8> = (0..count).collect();
            let mut out = Vec::new();
            print_in_turns(&items, &mut out, |share, sink| sink.write_all(share)).unwrap();
            assert_eq!(out, items);
        }
    }
}
