//! Escape sequences: instructions to a terminal, which stand in text but take no room in it.
//!
//! A sequence works only while it is whole, and its bytes may look like brackets, words or spaces.
//! So whatever reads, measures or cuts text asks [`escape_len`] at each `ESC`, and steps over the
//! sequence as one unit.
//!
//! | kind | form | example |
//! |---|---|---|
//! | CSI | `ESC [`, parameters, intermediates, a final byte | `ESC [ 1 ; 3 1 m` is bold red |
//! | OSC | `ESC ]`, text, and `BEL` or `ESC \` | `ESC ] 8 ; ; https://example.com BEL` opens a link |

const ESC: u8 = 0x1b;
const BEL: u8 = 0x07;

/// The most bytes of a sequence. The scanner of `Debug` text looks 4 KiB ahead, and has to see the
/// end of a sequence from its start.
const MAX_LEN: usize = 4000;

/// The length in bytes of the complete CSI or OSC sequence at the start of the text, if there is
/// such a sequence.
///
/// An OSC sequence holds no control character, and no sequence is longer than 4,000 bytes. So an
/// unfinished sequence hides no later text, and a scan of any text stays linear.
#[must_use]
#[inline]
pub fn escape_len(text: &[u8]) -> Option<usize> {
    let body_len = match &text[..text.len().min(MAX_LEN)] {
        [ESC, b'[', body @ ..] => csi_body_len(body),
        [ESC, b']', body @ ..] => osc_body_len(body),
        _ => None,
    };
    body_len.map(|len| 2 + len)
}

fn csi_body_len(body: &[u8]) -> Option<usize> {
    let parameters = body.iter().take_while(|byte| matches!(byte, b'0'..=b'?')).count();
    let rest = &body[parameters..];
    let intermediates = rest.iter().take_while(|byte| matches!(byte, b' '..=b'/')).count();
    let is_final = matches!(rest.get(intermediates)?, b'@'..=b'~');
    is_final.then_some(parameters + intermediates + 1)
}

fn osc_body_len(body: &[u8]) -> Option<usize> {
    let end = (0..body.len()).find(|&at| starts_with_control(&body[at..]))?;
    match body[end..] {
        [BEL, ..] => Some(end + 1),
        [ESC, b'\\', ..] => Some(end + 2),
        _ => None,
    }
}

/// Whether UTF-8 text starts with a C0 control, DEL or a C1 control.
fn starts_with_control(text: &[u8]) -> bool {
    matches!(text, [0x00..=0x1f | 0x7f, ..] | [0xc2, 0x80..=0x9f, ..])
}

#[cfg(test)]
mod tests {
    use alloc::format;

    use super::*;

    #[test]
    fn a_sequence_counts_only_when_it_is_complete() {
        let sequences = [
            "\x1b[m",
            "\x1b[K",
            "\x1b[38:2::1:2:3m",
            "\x1b[?25l",
            "\x1b[2 q",
            "\x1b]0;a (title], é\x07",
            "\x1b]8;;https://example.com\x1b\\",
            "\x1b]8;;\x1b\\",
        ];
        for sequence in sequences {
            let followed = format!("{sequence}m\x07");
            assert_eq!(escape_len(followed.as_bytes()), Some(sequence.len()), "{sequence:?}");
            for len in 0..sequence.len() {
                assert_eq!(escape_len(&sequence.as_bytes()[..len]), None, "{sequence:?} to {len}");
            }
        }
    }

    #[test]
    fn a_malformed_sequence_is_none() {
        let texts = [
            "a\x1b[m",
            "\x1bc",
            "\x1b[1\nm",
            "\x1b[ 1m",
            "\x1b[é",
            "\x1b]0;a\nb\x07",
            "\x1b]0;a\u{85}b\x07",
            "\x1b]0;a\x1b[m\x07",
        ];
        for text in texts {
            assert_eq!(escape_len(text.as_bytes()), None, "{text:?}");
        }
    }

    #[test]
    fn length_is_bounded() {
        let of_len = |len: usize| format!("\x1b]{}\x07", "a".repeat(len - 3));
        assert_eq!(escape_len(of_len(4000).as_bytes()), Some(4000));
        assert_eq!(escape_len(of_len(4001).as_bytes()), None);
    }
}
