//! Where a text file may be cut, so that each part can be tokenised on its own.

use std::ops::Range;

use memchr::{memchr2_iter, memmem, memrchr_iter, memrchr2};

/// Finds the last place in the bytes at which a chunk may end, if there is one.
pub(super) type Cut = fn(&[u8]) -> Option<usize>;

pub(super) fn after_last_line(bytes: &[u8]) -> Option<usize> {
    // The very last byte may be the first half of CR LF.
    let (_, settled) = bytes.split_last()?;
    let line_end = memrchr2(b'\n', b'\r', settled)?;

    if bytes[line_end..].starts_with(b"\r\n") {
        Some(line_end + 2)
    } else {
        Some(line_end + 1)
    }
}

/// Before the last start tag, so that no element is parted from its text.
///
/// What looks like a tag inside an aside (a comment, CDATA section or instruction) is none.
pub(super) fn before_last_start_tag(bytes: &[u8]) -> Option<usize> {
    let mut cut = None;
    let mut from = 0;

    while let Some(aside) = next_aside(bytes, from) {
        cut = last_start_tag(bytes, from..aside).or(cut);
        match end_of_aside(bytes, aside) {
            Some(end) => from = end,
            None => return cut,
        }
    }
    last_start_tag(bytes, from..bytes.len()).or(cut)
}

fn last_start_tag(bytes: &[u8], within: Range<usize>) -> Option<usize> {
    let starts_element = |&at: &usize| {
        let next = bytes.get(at + 1);
        next.is_some_and(|next| !matches!(next, b'/' | b'!' | b'?'))
    };

    let from = within.start;
    memrchr_iter(b'<', &bytes[within])
        .map(|offset| from + offset)
        .find(starts_element)
}

/// The position of the next `<!` or `<?`.
fn next_aside(bytes: &[u8], from: usize) -> Option<usize> {
    // The second byte is rare, so it is the quicker one to look for.
    memchr2_iter(b'!', b'?', bytes.get(from + 1..)?)
        .map(|offset| from + offset)
        .find(|&before| bytes[before] == b'<')
}

/// The position after the aside that begins at `start`, if the bytes hold all of it.
fn end_of_aside(bytes: &[u8], start: usize) -> Option<usize> {
    let (opening, closing) = match bytes[start..] {
        [b'<', b'?', ..] => ("<?", "?>"),
        [b'<', b'!', b'-', b'-', ..] => ("<!--", "-->"),
        [b'<', b'!', b'[', ..] => ("<![", "]]>"),
        _ => ("<!", ">"),
    };

    let content = start + opening.len();
    let length = memmem::find(&bytes[content..], closing.as_bytes())?;
    Some(content + length + closing.len())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn xml_is_never_cut_inside_a_comment_or_before_an_end_tag() {
        assert_eq!(before_last_start_tag(b"<a><b>text</b>"), Some(3));
        assert_eq!(before_last_start_tag(b"<a><b/><!-- <c/> --></a>"), Some(3));
        assert_eq!(before_last_start_tag(b"<a><b/><!--> <c/>"), Some(3));
        assert_eq!(before_last_start_tag(b"<a><b><![CDATA[ <c> <d"), Some(3));
        assert_eq!(before_last_start_tag(b"<?x <y ?><a v='hi!'/><b"), Some(21));
    }

    #[test]
    fn lines_are_never_cut_between_cr_and_lf() {
        assert_eq!(after_last_line(b"a\r\nb\r"), Some(3));
        assert_eq!(after_last_line(b"a\r\nb\r\n"), Some(6));
    }
}
