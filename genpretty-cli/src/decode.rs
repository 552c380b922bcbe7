//! Finding the encoding of a file, and its text.

use encoding_rs::{DecoderResult, Encoding, UTF_16BE, UTF_16LE};

/// The encoding that the first bytes of a file show, and the length of its byte-order mark. UTF-16
/// is also known without a mark, by its zero bytes.
pub(crate) fn detect(start: &[u8]) -> Option<(&'static Encoding, usize)> {
    Encoding::for_bom(start).or_else(|| {
        let (units, _) = start[..start.len().min(4096)].as_chunks::<2>();
        let is_text = |byte: u8| byte.is_ascii_alphanumeric() || byte.is_ascii_whitespace();
        let little = units.iter().filter(|&&[low, high]| high == 0 && is_text(low)).count();
        let big = units.iter().filter(|&&[high, low]| high == 0 && is_text(low)).count();
        let encoding = if little > big { UTF_16LE } else { UTF_16BE };
        (little.abs_diff(big) > units.len() / 8).then_some((encoding, 0))
    })
}

/// The text of a file, in the encoding that [`detect`] finds or else in `assumed`, with `\n` for
/// every kind of line end. Bytes that are not valid are an error, which names their line.
pub(crate) fn text(bytes: &[u8], assumed: &'static Encoding) -> Result<String, String> {
    if bytes.starts_with(b"\xff\xfe\0\0") || bytes.starts_with(b"\0\0\xfe\xff") {
        return Err("the file is in UTF-32; save it as UTF-8".into());
    }
    let (encoding, mark) = detect(bytes).unwrap_or((assumed, 0));
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let capacity = decoder.max_utf8_buffer_length_without_replacement(bytes.len());
    let mut text = String::with_capacity(capacity.ok_or("the file is too large")?);
    let (result, _) = decoder.decode_to_string_without_replacement(&bytes[mark..], &mut text, true);
    let text = text.replace("\r\n", "\n").replace('\r', "\n");
    if result == DecoderResult::InputEmpty {
        return Ok(text);
    }
    let line = text.split('\n').count();
    Err(format!("line {line}: the text is not valid {}; save the file as UTF-8", encoding.name()))
}
