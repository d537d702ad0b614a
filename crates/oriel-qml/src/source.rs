//! The encodings and line ends of source files.

use crate::{Error, Result, syntax};

pub(crate) fn decode(bytes: Vec<u8>) -> Result<String> {
    let unit: fn([u8; 2]) -> u16 = match bytes[..] {
        [0xff, 0xfe, 0, 0, ..] => return utf32(&bytes, u32::from_le_bytes),
        [0, 0, 0xfe, 0xff, ..] => return utf32(&bytes, u32::from_be_bytes),
        [0xff, 0xfe, ..] | [1..=0x7f, 0, ..] => u16::from_le_bytes,
        [0xfe, 0xff, ..] | [0, 1..=0x7f, ..] => u16::from_be_bytes,
        _ => {
            return String::from_utf8(bytes)
                .or_else(|error| with_legacy_comments(error.as_bytes()));
        }
    };
    let units: Vec<u16> = bytes.chunks_exact(2).map(|pair| unit([pair[0], pair[1]])).collect();
    String::from_utf16(&units)
        .map_err(|_| Error::new("the file is not valid UTF-16; save it as UTF-8"))
}

/// Old files often have a Latin-1 letter in a comment, where it does no harm. Anywhere else it
/// would become another character, so that is an error.
fn with_legacy_comments(bytes: &[u8]) -> Result<String> {
    let (mut text, mut invalid) = (String::new(), Vec::new());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        if !chunk.invalid().is_empty() {
            invalid.push(text.len());
            text.push(char::REPLACEMENT_CHARACTER);
        }
    }
    let Some(offset) = syntax::first_outside_comments(&text, &invalid) else { return Ok(text) };
    let line = text[..offset].split('\n').count();
    Err(Error::new(format!("line {line} is not valid UTF-8; save the file as UTF-8")))
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Result<String> {
    let characters = bytes.as_chunks().0.iter().map(|&bytes| char::from_u32(unit(bytes)));
    let text: Option<String> = characters.collect();
    text.ok_or_else(|| Error::new("the file is not valid UTF-32; save it as UTF-8"))
}

/// Drops a byte-order mark and the Ctrl-Z of DOS editors, and makes every line end in `\n`.
pub(crate) fn normalize(text: &str) -> String {
    let text = text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}');
    text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n")
}
