//! What editors and compressors make of a file is read like the plain text.

use crate::support::{BROKEN, Folder, feed, gzip};

const TEXT: &str = "% Gödel\ncnf(a,axiom,p('é𝔸')).\n% last\ncnf(b,axiom,~p(X)).\n";

#[track_caller]
fn assert_reads_like_plain_text(bytes: impl AsRef<[u8]>) {
    let plain = feed("", TEXT);
    assert_eq!(plain.names(), ["a", "b"]);
    assert_eq!(feed("", &bytes).success(), plain.stdout);
    assert_eq!(Folder::with(&bytes).run("in.p").success(), plain.stdout);
}

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn any_line_end_is_read_and_the_last_may_be_missing() {
    for text in [&TEXT.replace('\n', "\r\n"), &TEXT.replace('\n', "\r"), TEXT.trim_end()] {
        assert_reads_like_plain_text(text);
    }
}

#[test]
fn every_unicode_encoding_is_read_with_or_without_a_byte_order_mark() {
    for text in [TEXT, &format!("\u{FEFF}{TEXT}")] {
        assert_reads_like_plain_text(text);
        assert_reads_like_plain_text(utf16(text, u16::to_le_bytes));
        assert_reads_like_plain_text(utf16(text, u16::to_be_bytes));
        for bytes in [u32::to_le_bytes, u32::to_be_bytes] {
            assert_reads_like_plain_text(
                text.chars().map(u32::from).flat_map(bytes).collect::<Vec<_>>(),
            );
        }
    }
}

#[test]
fn a_comment_may_hold_any_bytes() {
    assert_reads_like_plain_text([b"% G\xF6del \0\xFF\n/* \x80\x1A */", TEXT.as_bytes()].concat());
}

#[test]
fn gzip_is_read_to_its_last_member() {
    assert_reads_like_plain_text(gzip(TEXT.as_bytes()));
    assert_reads_like_plain_text(gzip(&utf16(TEXT, u16::to_le_bytes)));
    let (start, end) = TEXT.split_at(TEXT.find("% last").unwrap());
    assert_reads_like_plain_text([gzip(start.as_bytes()), gzip(end.as_bytes())].concat());
}

#[test]
fn damaged_gzip_is_refused() {
    let packed = gzip(TEXT.as_bytes());
    feed("", &packed[..packed.len() - 3]).assert_refuses(&["gzip"]);
    feed("", [&packed[..], b"cnf(c,axiom,$false)."].concat()).assert_refuses(&["gzip"]);
}

#[test]
fn utf16_that_is_cut_short_is_refused() {
    let bytes = utf16(TEXT, u16::to_le_bytes);
    feed("", &bytes[..bytes.len() - 1]).assert_refuses(&["UTF-16"]);
}

#[test]
fn plain_text_appended_to_a_comment_in_utf16_is_refused() {
    let start = utf16("cnf(a,axiom,p).\n% end", u16::to_le_bytes);
    feed("", [&start[..], b"\ncnf(b,axiom,~p).\n"].concat()).assert_refuses(&["UTF-16", "8-bit"]);
}

#[test]
fn a_stray_byte_does_not_end_the_file() {
    for stray in [b"\0", b"\x1A", b"\xFF"] {
        feed("", [TEXT.as_bytes(), stray, b"cnf(c,axiom,$false)."].concat())
            .assert_refuses(&[":5:1"]);
    }
}

#[test]
fn a_quoted_name_must_be_valid_in_the_encoding() {
    feed("", b"cnf(a,axiom,p('\xE9')).").assert_refuses(&[":1:"]);
}

#[test]
fn an_error_is_at_the_same_place_whatever_the_line_ends() {
    for end in ["\n", "\r\n", "\r"] {
        feed("", BROKEN.replace('\n', end)).assert_refuses(&[":2:15"]);
    }
}
