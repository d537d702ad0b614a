//! ICO and TIFF files, which can hold several pictures. Their decoders take only one, so they get a
//! copy of the file whose header names the one that is wanted.

use image::ImageFormat;

use super::{Picture, Refusal, decode_as};

/// The pages of a TIFF file form a chain, which may be a ring.
const MOST_PAGES: usize = 10_000;

const PHOTOMETRIC_TAG: usize = 262;
const COLOR_MAP_TAG: usize = 320;
/// The value of the photometric tag for levels of grey.
const BLACK_IS_ZERO: u16 = 1;

/// One picture of a file, as a file of its own.
struct Page {
    bytes: Vec<u8>,
    /// How many the whole file has.
    count: usize,
    /// If not empty, the picture's levels of grey stand for these colours.
    palette: Vec<[u8; 3]>,
}

/// One picture, and the number of pictures. A page that the file lacks gives the first.
pub(super) fn decode(
    bytes: &[u8],
    format: ImageFormat,
    page: u32,
    is_oriented: bool,
) -> Result<(Picture, u32), Refusal> {
    let select = if format == ImageFormat::Ico { icon_page } else { tiff_page };
    let Page { bytes, count, palette } =
        select(bytes, page as usize).ok_or_else(Refusal::cut_short)?;
    let picture = decode_as(&bytes, image::guess_format(&bytes).unwrap_or(format), is_oriented)?;
    if palette.is_empty() {
        return Ok((picture, count as u32));
    }
    let (size, mut rgba) = (picture.size(), picture.into_rgba());
    for texel in rgba.chunks_exact_mut(4) {
        let color = palette[usize::from(texel[0]) * (palette.len() - 1) / 255];
        texel.copy_from_slice(&[color[0], color[1], color[2], 255]);
    }
    Ok((Picture::from_premultiplied_rgba8(size, rgba)?, count as u32))
}

fn number(bytes: &[u8], at: usize, length: usize) -> Option<usize> {
    let digits = bytes.get(at..at.checked_add(length)?)?.iter();
    let push = |sum: usize, &byte: &u8| sum << 8 | usize::from(byte);
    Some(if bytes.starts_with(b"MM") { digits.fold(0, push) } else { digits.rfold(0, push) })
}

fn icon_page(bytes: &[u8], page: usize) -> Option<Page> {
    let count = number(bytes, 4, 2)?;
    let entry = 6 + 16 * if page < count { page } else { 0 };
    let image = bytes.get(number(bytes, entry + 12, 4)?..)?;
    // The ICO decoder refuses a PNG file inside unless that has an alpha channel.
    if image.starts_with(b"\x89PNG") {
        return Some(Page { bytes: image.to_vec(), count, palette: Vec::new() });
    }
    let mut copy = bytes.to_vec();
    copy[4..6].copy_from_slice(&[1, 0]);
    copy.copy_within(entry..entry + 16, 6);
    Some(Page { bytes: copy, count, palette: Vec::new() })
}

fn tiff_page(bytes: &[u8], page: usize) -> Option<Page> {
    let number = |at, length| number(bytes, at, length);
    let mut selected = Page { bytes: bytes.to_vec(), count: 1, palette: Vec::new() };
    // BigTIFF has other sizes of numbers, and shows its first page.
    if number(2, 2)? != 42 {
        return Some(selected);
    }
    // Each link is the place of four bytes that say where a page starts.
    let next_link = |&link: &usize| {
        let start = number(link, 4)?;
        Some(start + 2 + 12 * number(start, 2)?)
    };
    let links = std::iter::successors(Some(4), next_link);
    let links: Vec<_> = links.take_while(|&it| number(it, 4) > Some(0)).take(MOST_PAGES).collect();
    let link = *links.get(page).or(links.first())?;
    selected.bytes.copy_within(link..link + 4, 4);
    selected.count = links.len();

    // The TIFF decoder knows no palettes, so it is told that the indices are levels of grey.
    let tags = (number(link, 4)? + 2..next_link(&link)?).step_by(12);
    let find = |tag| tags.clone().find(|&at| number(at, 2) == Some(tag));
    if let (Some(kind), Some(map)) = (find(PHOTOMETRIC_TAG), find(COLOR_MAP_TAG))
        && let (length @ ..=256, start) = (number(map + 4, 4)? / 3, number(map + 8, 4)?)
    {
        let channel = |at: usize| Some((number(start + 2 * at, 2)? >> 8) as u8);
        let color = |at| Some([channel(at)?, channel(length + at)?, channel(2 * length + at)?]);
        selected.palette = (0..length).map(color).collect::<Option<_>>()?;
        let grey = if bytes.starts_with(b"MM") { u16::to_be_bytes } else { u16::to_le_bytes };
        selected.bytes.get_mut(kind + 8..kind + 10)?.copy_from_slice(&grey(BLACK_IS_ZERO));
    }
    Some(selected)
}
