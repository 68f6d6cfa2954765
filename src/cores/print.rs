//! Printing a long list on several cores, with the bytes that one would give.

use std::io::{self, Write};
use std::iter::repeat_n;

use super::{helper_count, work_ahead};

const SHARE: usize = if cfg!(test) { 2 } else { 1024 };
/// Fewer are printed before a helper has paid for itself.
const MIN_SHARES: usize = 4;

/// Has `print` write all `items` to `sink`. If there are many, helpers print some shares of them
/// into buffers.
pub fn print_shares<Item: Sync>(
    items: &[Item],
    sink: &mut dyn Write,
    print: impl Fn(&[Item], &mut dyn Write) -> io::Result<()> + Sync,
) -> io::Result<()> {
    if items.len() < MIN_SHARES * SHARE || helper_count() == 0 {
        return print(items, sink);
    }

    let shares = Vec::from_iter(items.chunks(SHARE));
    let helper = |share: usize| {
        let mut text = Vec::new();
        print(shares[share], &mut text).ok()?;
        Some(text)
    };
    work_ahead(shares.len(), repeat_n(helper, helper_count()), |mut ahead| {
        shares.iter().try_for_each(|share| match ahead.next_share() {
            Some(text) => sink.write_all(&text),
            None => print(share, sink),
        })
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn several_threads_print_the_items_in_order() {
        for count in 0..200 {
            let items: Vec<u8> = (0..count).collect();
            let mut out = Vec::new();
            print_shares(&items, &mut out, |share, sink| sink.write_all(share)).unwrap();
            assert_eq!(out, items);
        }
    }
}
