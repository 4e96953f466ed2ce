//! Turns bytes into text, whatever encoding they were saved in.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// How many bytes, from the first line that is not UTF-8, decide the code page.
const SAMPLE: usize = 100_000;

/// A code page that had to be guessed.
pub(super) struct Guess {
    pub name: &'static str,
    /// The first line that is not UTF-8.
    pub line: usize,
}

pub(super) fn decode(bytes: Vec<u8>) -> (String, Option<Guess>) {
    let utf32 = |unit: fn([u8; 4]) -> u32| {
        bytes.as_chunks().0.iter().map(|&four| char::from_u32(unit(four)).unwrap_or('\0')).collect()
    };
    let encoding = match bytes[..] {
        [0xff, 0xfe, 0, 0, ..] => return (utf32(u32::from_le_bytes), None),
        [0, 0, 0xfe, 0xff, ..] => return (utf32(u32::from_be_bytes), None),
        [1..=255, 0, ..] => UTF_16LE,
        [0, 1..=255, ..] => UTF_16BE,
        _ => Encoding::for_bom(&bytes).map_or(UTF_8, |(encoding, _)| encoding),
    };
    if encoding != UTF_8 {
        return (encoding.decode(&bytes).0.into_owned(), None);
    }
    String::from_utf8(bytes).map_or_else(
        |error| legacy(error.as_bytes().strip_prefix("\u{feff}".as_bytes()).unwrap_or(error.as_bytes())),
        |text| (text, None),
    )
}

/// Text that is not valid UTF-8.
fn legacy(bytes: &[u8]) -> (String, Option<Guess>) {
    let read_as = |encoding: &'static Encoding, bytes| encoding.decode_without_bom_handling(bytes).0;
    if let Some(declared) = declared_in_xml(bytes) {
        return (read_as(declared, bytes).into_owned(), None);
    }
    let before = bytes.utf8_chunks().next().map_or("", |chunk| chunk.valid());
    let line = 1 + before.matches('\n').count().max(before.matches('\r').count());
    let sound: usize = bytes.utf8_chunks().map(|chunk| chunk.valid().chars().filter(|c| !c.is_ascii()).count()).sum();
    if sound > bytes.utf8_chunks().map(|chunk| chunk.invalid().len()).sum() {
        // UTF-8 into which a few characters were pasted from elsewhere.
        let pieces =
            bytes.utf8_chunks().flat_map(|chunk| [chunk.valid().into(), read_as(WINDOWS_1252, chunk.invalid())]);
        return (pieces.collect(), Some(Guess { name: WINDOWS_1252.name(), line }));
    }
    let rest = &bytes[before.rfind(['\n', '\r']).unwrap_or(0)..];
    let encoding = guess_code_page(rest);
    (read_as(encoding, bytes).into_owned(), Some(Guess { name: encoding.name(), line }))
}

/// The legacy code page in which the beginning of `bytes` makes the most sense.
pub(super) fn guess_code_page(bytes: &[u8]) -> &'static Encoding {
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&bytes[..bytes.len().min(SAMPLE)], bytes.len() <= SAMPLE);
    detector.guess(None, Utf8Detection::Deny)
}

/// The code page in `<?xml version="1.0" encoding="..."?>`.
fn declared_in_xml(bytes: &[u8]) -> Option<&'static Encoding> {
    let opening = bytes.strip_prefix(b"<?xml")?.utf8_chunks().next()?.valid().split_once("?>")?.0;
    let label = opening.split_once("encoding")?.1.split(['"', '\'']).nth(1)?;
    Encoding::for_label(label.as_bytes()).filter(|encoding| encoding.is_ascii_compatible() && *encoding != UTF_8)
}
