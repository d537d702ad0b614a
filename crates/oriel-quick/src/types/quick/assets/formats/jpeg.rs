//! JPEG. Ordinary files go to the fast decoder of `image`, and all others to `jpeg-decoder`,
//! because the fast one draws some of them wrongly without an error.

use image::{DynamicImage, ImageBuffer, ImageFormat, metadata::Orientation};
use jpeg_decoder::{Decoder, PixelFormat};

use super::{Picture, Refusal, check_size, decode_as};

const BASELINE: u8 = 0xc0;
const PROGRESSIVE: u8 = 0xc2;
const HUFFMAN_TABLES: u8 = 0xc4;
const START_OF_SCAN: u8 = 0xda;
const END_OF_IMAGE: [u8; 2] = [0xff, 0xd9];
/// The segment that marks a frame of a video, and so tells a decoder to use the standard tables.
const VIDEO_FRAME: &[u8] = b"\xff\xe0\x00\x08AVI1\0\0";

/// What the segments up to the first scan say.
#[derive(Default)]
struct Header<'a> {
    coding: u8,
    size: [u32; 2],
    /// For each component, its horizontal and vertical sampling in one byte.
    sampling: Vec<u8>,
    has_tables: bool,
    components_in_scan: usize,
    scans: &'a [u8],
}

/// Segments are stepped over, because a thumbnail has markers of its own.
fn header(bytes: &[u8]) -> Option<Header<'_>> {
    let (mut header, mut rest) = (Header::default(), bytes.get(2..)?);
    loop {
        let [0xff, marker @ 0xc0..=0xfe, high, low, ..] = *rest else {
            rest = rest.get(1..)?;
            continue;
        };
        let (segment, after) =
            rest[2..].split_at_checked(u16::from_be_bytes([high, low]).into())?;
        match (marker, segment.get(2..)?) {
            (START_OF_SCAN, [count, ..]) => {
                return Some(Header {
                    components_in_scan: usize::from(*count),
                    scans: after,
                    ..header
                });
            }
            (HUFFMAN_TABLES, _) => header.has_tables = true,
            (0xc0..=0xc7 | 0xc9..=0xcb | 0xcd..=0xcf, [_, h0, h1, w0, w1, _, components @ ..]) => {
                header.coding = marker;
                header.size = [[*w0, *w1], [*h0, *h1]].map(|side| u16::from_be_bytes(side).into());
                header.sampling = components.chunks_exact(3).map(|it| it[1]).collect();
            }
            _ => {}
        }
        rest = after;
    }
}

pub(super) fn decode(bytes: &[u8], is_oriented: bool) -> Result<Picture, Refusal> {
    let header = header(bytes).ok_or_else(Refusal::cut_short)?;
    if header.coding >= 0xc9 {
        return Err("it is a JPEG file with arithmetic coding, which is not supported".into());
    }
    check_size(header.size)?;
    let has_end = header.scans.windows(2).any(|marker| marker == END_OF_IMAGE);
    let is_ordinary = header.has_tables
        && matches!(header.sampling[..], [0x11] | [0x11 | 0x21 | 0x12 | 0x22, 0x11, 0x11])
        && (BASELINE..=PROGRESSIVE).contains(&header.coding)
        && header.components_in_scan == header.sampling.len();
    if is_ordinary && has_end {
        return decode_as(bytes, ImageFormat::Jpeg, is_oriented);
    }
    let start = if header.has_tables { &[] } else { VIDEO_FRAME };
    let with_end = |end: &[u8]| {
        decode_slowly(&[&bytes[..2], start, &bytes[2..], end, &END_OF_IMAGE].concat(), is_oriented)
    };
    let picture = with_end(&[])?;
    // Decoders fill in missing data silently. If only the end marker is missing, then it makes no
    // difference what follows the data.
    if has_end || with_end(&[0xa5; 16]).is_ok_and(|other| other == picture) {
        Ok(picture)
    } else {
        Err(Refusal::cut_short())
    }
}

fn decode_slowly(bytes: &[u8], is_oriented: bool) -> Result<Picture, Refusal> {
    let mut decoder = Decoder::new(bytes);
    let pixels = decoder.decode().map_err(|error| match error {
        jpeg_decoder::Error::Unsupported(kind) => {
            format!("this kind of JPEG is not supported: {kind:?}").into()
        }
        other => Refusal::damaged(other),
    })?;
    let info = decoder.info().ok_or_else(Refusal::cut_short)?;
    let (width, height) = (info.width.into(), info.height.into());
    let rgb = |pixels| ImageBuffer::from_raw(width, height, pixels).map(DynamicImage::ImageRgb8);
    let image = match info.pixel_format {
        PixelFormat::L8 => {
            ImageBuffer::from_raw(width, height, pixels).map(DynamicImage::ImageLuma8)
        }
        PixelFormat::RGB24 => rgb(pixels),
        PixelFormat::CMYK32 => {
            let light = |ink: u8, black: u8| (u16::from(!ink) * u16::from(!black) / 255) as u8;
            let texels = pixels.as_chunks().0.iter();
            rgb(texels.flat_map(|&[c, m, y, k]| [c, m, y].map(|ink| light(ink, k))).collect())
        }
        PixelFormat::L16 => return Err("JPEG with more than 8 bits is not supported".into()),
    };
    let mut image = image.ok_or_else(Refusal::cut_short)?;
    let orientation =
        decoder.exif_data().filter(|_| is_oriented).and_then(Orientation::from_exif_chunk);
    orientation.into_iter().for_each(|orientation| image.apply_orientation(orientation));
    Ok(Picture::from_straight_alpha(image.into_rgba8()))
}
