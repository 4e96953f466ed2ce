//! The images of ROS maps, PGM and PNG, read a row at a time.

use crate::formats::raster::{Pixel, Pixels};
use crate::{Error, Result};
use png::{Decoder, DecodingError, InterlaceInfo, Transformations};
use std::io::Cursor;

/// Each opaque pixel is what `meaning` makes of its grey, and the others are unknown.
pub(super) fn pixels(bytes: &[u8], meaning: impl FnMut(u8) -> Pixel) -> Result<Pixels> {
    match bytes {
        [0x89, b'P', b'N', b'G', ..] => png(bytes, meaning),
        [b'P', kind @ (b'2' | b'3' | b'5' | b'6'), rest @ ..] => netpbm(*kind, rest, meaning),
        _ => Err(Error::input("not a PGM or PNG image; save it as one of those")),
    }
}

/// The grey of a pixel of one to four samples, by the weights of Rec. 601; none unless it is opaque.
fn grey(samples: &[u8]) -> Option<u8> {
    match *samples {
        [grey] | [grey, 255] => Some(grey),
        [r, g, b] | [r, g, b, 255] => {
            Some(((299 * u32::from(r) + 587 * u32::from(g) + 114 * u32::from(b) + 500) / 1000) as u8)
        }
        _ => None,
    }
}

fn png(bytes: &[u8], mut meaning: impl FnMut(u8) -> Pixel) -> Result<Pixels> {
    let damaged = |cause: DecodingError| Error::input(format!("the PNG is damaged ({cause}); save or copy it again"));
    let mut decoder = Decoder::new(Cursor::new(bytes));
    decoder.set_transformations(Transformations::normalize_to_color8());
    decoder.set_ignore_text_chunk(true);
    decoder.set_ignore_iccp_chunk(true);
    let (width, height) = decoder.read_header_info().map_err(damaged)?.size();
    let (width, height) = (width as usize, height as usize);
    Pixels::check_size(width, height)?;
    let mut reader = decoder.read_info().map_err(damaged)?;
    let samples = reader.output_color_type().0.samples();
    let mut pixels = Pixels::default();
    // The rows of an interlaced image come in pieces, which are put together here, as indices into `KINDS`.
    const KINDS: [Pixel; 3] = [Pixel::Free, Pixel::Occupied, Pixel::Unknown];
    let mut whole = vec![0; if reader.info().interlaced { width * height } else { 0 }];
    while let Some(row) = reader.next_interlaced_row().map_err(damaged)? {
        let kinds = row.data().chunks_exact(samples).map(|pixel| grey(pixel).map_or(Pixel::Unknown, &mut meaning));
        match row.interlace() {
            InterlaceInfo::Null(_) => pixels.push_row(kinds)?,
            InterlaceInfo::Adam7(pass) => {
                png::expand_interlaced_row(
                    &mut whole,
                    width,
                    &kinds.map(|kind| kind as u8).collect::<Vec<_>>(),
                    pass,
                    8,
                );
            }
        }
    }
    whole.chunks_exact(width).try_for_each(|row| pixels.push_row(row.iter().map(|&kind| KINDS[usize::from(kind)])))?;
    Ok(pixels)
}

/// PGM and PPM, as text or bytes; `rest` follows the `P` and the digit that is their `kind`.
fn netpbm(kind: u8, mut rest: &[u8], mut meaning: impl FnMut(u8) -> Pixel) -> Result<Pixels> {
    let [Some(width), Some(height), Some(white @ 1..=65535)] = [(); 3].map(|()| decimal(&mut rest)) else {
        return Err(Error::input("the header needs a width, a height and a white level below 65536; save it again"));
    };
    Pixels::check_size(width, height)?;
    let (is_text, samples) = (kind < b'5', if matches!(kind, b'3' | b'6') { 3 } else { 1 });
    if !is_text {
        // One blank ends the header, unless it was written with Windows line ends.
        let size = width * height * samples * if white > 255 { 2 } else { 1 };
        rest = &rest[if rest.starts_with(b"\r\n") && rest.len() == size + 2 { 2 } else { rest.len().min(1) }..];
    }
    let mut sample = || match (is_text, white) {
        (true, _) => decimal(&mut rest),
        (false, ..=255) => rest.split_off_first().map(|&byte| byte.into()),
        (false, _) => rest.split_off(..2).map(|pair| u16::from_be_bytes([pair[0], pair[1]]).into()),
    };
    let levels: Vec<u8> = (0..=white).map(|level| ((level * 255 + white / 2) / white) as u8).collect();
    let mut pixels = Pixels::default();
    let mut row = vec![0; width * samples];
    for index in 1..=height {
        for slot in &mut row {
            *slot = *sample().and_then(|level| levels.get(level)).ok_or_else(|| {
                let cause =
                    format!("row {index} of {height} is cut short, or has a pixel that is not from 0 to {white}");
                Error::input(format!("{cause}; save or copy the image again"))
            })?;
        }
        pixels.push_row(row.chunks_exact(samples).map(|pixel| grey(pixel).map_or(Pixel::Unknown, &mut meaning)))?;
    }
    Ok(pixels)
}

/// Takes the next number, after any blanks and remarks.
fn decimal(rest: &mut &[u8]) -> Option<usize> {
    *rest = rest.trim_ascii_start();
    while rest.starts_with(b"#") {
        *rest = rest[rest.iter().position(|byte| b"\r\n".contains(byte))?..].trim_ascii_start();
    }
    let digits = rest.split_off(..rest.iter().take_while(|byte| byte.is_ascii_digit()).count())?;
    let append = |value: usize, digit: &u8| value.saturating_mul(10).saturating_add(usize::from(digit - b'0'));
    (!digits.is_empty()).then(|| digits.iter().fold(0, append))
}
