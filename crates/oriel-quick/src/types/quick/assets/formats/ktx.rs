//! KTX 1 and 2. Only the largest level of the first image is used. As in Qt, its colour must have
//! been multiplied by its alpha.

use std::io::Read;
use std::panic::{AssertUnwindSafe, catch_unwind};

use oriel_scene::{Image, rhi::Format};
use texture2ddecoder as blocks;

use super::{Content, Picture, Refusal, check_size};

const ASTC: [Format; 14] = {
    use Format::*;
    [
        Astc4x4, Astc5x4, Astc5x5, Astc6x5, Astc6x6, Astc8x5, Astc8x6, Astc8x8, Astc10x5, Astc10x6,
        Astc10x8, Astc10x10, Astc12x10, Astc12x12,
    ]
};

/// How the texels are stored. The scene blends sRGB values as they are, so a format and its sRGB
/// twin are the same here.
#[derive(Clone, Copy)]
enum Layout {
    /// With the bytes of a texel: 3 or 4.
    Plain(usize),
    Opaque(Format),
    WithAlpha(Format),
}
use Layout::*;

fn gl_layout(internal_format: u32) -> Option<Layout> {
    Some(match internal_format {
        0x1907 | 0x8051 | 0x8c41 => Plain(3),
        0x1908 | 0x8058 | 0x8c43 => Plain(4),
        0x83f0 | 0x8c4c => Opaque(Format::Bc1),
        0x83f1 | 0x8c4d => WithAlpha(Format::Bc1),
        0x83f2 | 0x8c4e => WithAlpha(Format::Bc2),
        0x83f3 | 0x8c4f => WithAlpha(Format::Bc3),
        0x8dbb => Opaque(Format::Bc4),
        0x8dbd => Opaque(Format::Bc5),
        0x8e8c | 0x8e8d => WithAlpha(Format::Bc7),
        // ETC1 is a part of ETC2.
        0x8d64 | 0x9274 | 0x9275 => Opaque(Format::Etc2Rgb8),
        0x9276 | 0x9277 => WithAlpha(Format::Etc2Rgb8A1),
        0x9278 | 0x9279 => WithAlpha(Format::Etc2Rgba8),
        0x93b0..=0x93bd | 0x93d0..=0x93dd => WithAlpha(ASTC[internal_format as usize & 15]),
        _ => return None,
    })
}

fn vulkan_layout(format: u32) -> Option<Layout> {
    Some(match format {
        23 | 29 => Plain(3),
        37 | 43 => Plain(4),
        131 | 132 => Opaque(Format::Bc1),
        133 | 134 => WithAlpha(Format::Bc1),
        135 | 136 => WithAlpha(Format::Bc2),
        137 | 138 => WithAlpha(Format::Bc3),
        139 => Opaque(Format::Bc4),
        141 => Opaque(Format::Bc5),
        145 | 146 => WithAlpha(Format::Bc7),
        147 | 148 => Opaque(Format::Etc2Rgb8),
        149 | 150 => WithAlpha(Format::Etc2Rgb8A1),
        151 | 152 => WithAlpha(Format::Etc2Rgba8),
        157..=184 => WithAlpha(ASTC[(format as usize - 157) / 2]),
        _ => return None,
    })
}

pub(super) fn decode(bytes: &[u8]) -> Result<Content, Refusal> {
    let is_first_version = bytes.starts_with(b"\xabKTX 11\xbb\r\n\x1a\n");
    if !is_first_version && !bytes.starts_with(b"\xabKTX 20\xbb\r\n\x1a\n") {
        return Err(Refusal::cut_short());
    }
    let is_big_endian = is_first_version && bytes.get(12) == Some(&4);
    let rest = |at: u64| bytes.get(usize::try_from(at).ok()?..);
    let word = |at: u64| {
        let word = *rest(at).and_then(|it| it.first_chunk()).ok_or_else(Refusal::cut_short)?;
        Ok::<_, Refusal>(if is_big_endian {
            u32::from_be_bytes(word)
        } else {
            u32::from_le_bytes(word)
        })
    };
    let (layout, size, start, compression) = if is_first_version {
        const UNSIGNED_BYTE: u32 = 0x1401;
        let (format, is_bytes) =
            (word(28)?, word(16)? == UNSIGNED_BYTE && matches!(word(24)?, 0x1907 | 0x1908));
        let layout = gl_layout(format).filter(|it| is_bytes || !matches!(it, Plain(_)));
        let layout = layout.ok_or(format!("its OpenGL format {format:#x} is not supported"))?;
        (layout, [word(36)?, word(40)?.max(1)], 68 + u64::from(word(60)?), 0)
    } else {
        let layout = match word(12)? {
            0 => return Err("it is in the format Basis Universal, which is not supported".into()),
            format => vulkan_layout(format)
                .ok_or(format!("its Vulkan format {format} is not supported"))?,
        };
        (
            layout,
            [word(20)?, word(24)?.max(1)],
            u64::from(word(84)?) << 32 | u64::from(word(80)?),
            word(44)?,
        )
    };
    check_size(size)?;
    let [width, height] = size.map(|side| side as usize);
    let row = |texel: usize| (texel * width).next_multiple_of(if is_first_version { 4 } else { 1 });
    let length = match layout {
        Plain(texel) => row(texel) * height,
        Opaque(format) | WithAlpha(format) => format.image_bytes(size),
    };
    let data = inflate(rest(start).ok_or_else(Refusal::cut_short)?, compression, length)?;
    Ok(match layout {
        Plain(texel) => {
            let texels =
                data.chunks(row(texel)).flat_map(|row| row.chunks_exact(texel).take(width));
            let rgba =
                texels.flat_map(|it| [it[0], it[1], it[2], it.get(3).copied().unwrap_or(255)]);
            Content::Pixels(Picture::from_premultiplied_rgba8(size, rgba.collect())?)
        }
        Opaque(format) => Content::Compressed(Texture { format, size, data, is_opaque: true }),
        WithAlpha(format) => Content::Compressed(Texture { format, size, data, is_opaque: false }),
    })
}

/// The first `length` bytes of a level, without its supercompression.
fn inflate(stored: &[u8], compression: u32, length: usize) -> Result<Vec<u8>, Refusal> {
    let reader: Box<dyn Read> = match compression {
        0 => Box::new(stored),
        2 => Box::new(ruzstd::decoding::StreamingDecoder::new(stored).map_err(Refusal::damaged)?),
        3 => Box::new(flate2::read::ZlibDecoder::new(stored)),
        other => return Err(format!("its supercompression scheme {other} is not supported").into()),
    };
    let mut data = Vec::new();
    reader.take(length as u64).read_to_end(&mut data).map_err(Refusal::damaged)?;
    if data.len() == length { Ok(data) } else { Err(Refusal::cut_short()) }
}

/// Blocks of a compressed format.
pub(crate) struct Texture {
    format: Format,
    size: [u32; 2],
    data: Vec<u8>,
    is_opaque: bool,
}

impl Texture {
    pub fn into_image(self) -> Result<Image, Refusal> {
        Ok(Image::from_compressed(self.format, self.size, self.data, self.is_opaque, decompress)?)
    }

    pub fn to_picture(&self) -> Result<Picture, Refusal> {
        let mut rgba = decompress(self.format, self.size, &self.data);
        rgba.iter_mut()
            .skip(3)
            .step_by(4)
            .filter(|_| self.is_opaque)
            .for_each(|alpha| *alpha = 255);
        Ok(Picture::from_premultiplied_rgba8(self.size, rgba)?)
    }
}

fn decompress(format: Format, size: [u32; 2], data: &[u8]) -> Vec<u8> {
    let [width, height] = size.map(|side| side as usize);
    // What cannot be decoded is magenta, as it is on a GPU.
    let mut texels = vec![0xffff_00ff; width * height];
    let [block_width, block_height] = format.block_size().map(|side| side as usize);
    let decode = match format {
        Format::Bc1 => blocks::decode_bc1a,
        Format::Bc2 => blocks::decode_bc2,
        Format::Bc3 => blocks::decode_bc3,
        Format::Bc4 => blocks::decode_bc4,
        Format::Bc5 => blocks::decode_bc5,
        Format::Bc7 => blocks::decode_bc7,
        Format::Etc2Rgb8 => blocks::decode_etc2_rgb,
        Format::Etc2Rgb8A1 => blocks::decode_etc2_rgba1,
        _ => blocks::decode_etc2_rgba8,
    };
    // The ASTC decoder panics at some illegal blocks.
    _ = catch_unwind(AssertUnwindSafe(|| match ASTC.contains(&format) {
        true => blocks::decode_astc(data, width, height, block_width, block_height, &mut texels),
        false => decode(data, width, height, &mut texels),
    }));
    let rgba = |texel: u32| {
        let [blue, green, red, alpha] = texel.to_le_bytes();
        if format == Format::Etc2Rgb8A1 && alpha == 0 { [0; 4] } else { [red, green, blue, alpha] }
    };
    texels.into_iter().flat_map(rgba).collect()
}
