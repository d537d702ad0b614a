//! GIF and WebP files with several frames, which are decoded one by one as they are needed.

use std::{io::Cursor, time::Duration};

use image::codecs::{gif::GifDecoder, webp::WebPDecoder};
use image::{AnimationDecoder, ImageDecoder, ImageFormat, ImageResult, Limits};
use oriel_qml::Bytes;

use super::{Picture, Refusal, check_size};

/// Reaching a frame means decoding all before it, so these bound the time that it can take.
const MOST_FRAMES: u32 = 100_000;
const MOST_BYTES_OF_FRAMES: u64 = 4 << 30;

/// As in Qt and in browsers, a GIF frame that asks for less than the first is shown for the second.
const SHORTEST_GIF_DELAY: Duration = Duration::from_millis(20);
const DEFAULT_GIF_DELAY: Duration = Duration::from_millis(100);

#[derive(Clone)]
pub(crate) struct Animation {
    bytes: Bytes,
    format: ImageFormat,
    pub frame_count: u32,
    /// How often it plays; `None` is for ever.
    pub plays: Option<u32>,
}

/// What a walk over a file's blocks shows, without decoding them.
#[derive(Default)]
struct Outline {
    size: [u32; 2],
    frame_count: u32,
    plays: Option<u32>,
}

fn number(bytes: &[u8], at: usize, length: usize) -> Option<u32> {
    Some(bytes.get(at..at + length)?.iter().rfold(0, |sum, &byte| sum << 8 | u32::from(byte)))
}

fn gif_outline(bytes: &[u8]) -> Option<Outline> {
    let palette = |flags: u8| if flags & 0x80 == 0 { 0 } else { 6 << (flags & 7) };
    let size = [number(bytes, 6, 2)?, number(bytes, 8, 2)?];
    let mut outline = Outline { size, frame_count: 0, plays: Some(1) };
    let mut rest = bytes.get(13 + palette(*bytes.get(10)?)..)?;
    loop {
        rest = match rest {
            [b',', ..] => {
                outline.frame_count += 1;
                rest.get(11 + palette(*rest.get(9)?)..)?
            }
            [b'!', _, blocks @ ..] => {
                if blocks.starts_with(b"\x0bNETSCAPE2.0\x03\x01") {
                    // The number is that of the repeats.
                    outline.plays = Some(number(blocks, 14, 2)? + 1).filter(|&plays| plays > 1);
                }
                blocks
            }
            // Many files end without the trailer.
            _ => return Some(outline).filter(|it| it.frame_count > 0),
        };
        while let (&length @ 1.., data) = rest.split_first()? {
            rest = data.get(length.into()..)?;
        }
        rest = &rest[1..];
    }
}

fn webp_outline(bytes: &[u8]) -> Option<Outline> {
    let mut outline = Outline::default();
    let mut rest = bytes.get(12..(number(bytes, 4, 4)? as usize).checked_add(8)?)?;
    while rest.len() >= 8 {
        let length = number(rest, 4, 4)? as usize;
        let (data, after) = rest[8..].split_at_checked(length)?;
        match &rest[..4] {
            b"VP8X" => outline.size = [number(data, 4, 3)? + 1, number(data, 7, 3)? + 1],
            b"ANIM" => outline.plays = number(data, 4, 2).filter(|&plays| plays > 0),
            b"ANMF" => outline.frame_count += 1,
            _ => {}
        }
        rest = after.get(length % 2..).unwrap_or_default();
    }
    Some(outline)
}

impl Animation {
    /// `None` for a file that is not made of frames.
    pub(super) fn of(bytes: &Bytes, format: ImageFormat) -> Result<Option<Self>, Refusal> {
        let outline = match format {
            ImageFormat::Gif => gif_outline(bytes),
            ImageFormat::WebP => webp_outline(bytes),
            _ => return Ok(None),
        };
        let Outline { size, frame_count, plays } = outline.ok_or_else(Refusal::cut_short)?;
        if frame_count == 0 {
            return Ok(None);
        }
        check_size(size)?;
        if frame_count > MOST_FRAMES {
            return Err(Refusal::over_limit("it has", &format!("{MOST_FRAMES} frames")));
        }
        if u64::from(size[0] * size[1]) * 4 * u64::from(frame_count) > MOST_BYTES_OF_FRAMES {
            return Err(Refusal::over_bytes(
                &format!("its {frame_count} frames need"),
                MOST_BYTES_OF_FRAMES,
            ));
        }
        Ok(Some(Self { bytes: bytes.clone(), format, frame_count, plays }))
    }

    pub fn frames(&self) -> Frames {
        Frames { animation: self.clone(), decoder: None, next: 0 }
    }

    fn open(&self) -> ImageResult<image::Frames<'static>> {
        let reader = Cursor::new(self.bytes.clone());
        if self.format == ImageFormat::WebP {
            return Ok(WebPDecoder::new(reader)?.into_frames());
        }
        // A frame may claim to be larger than the canvas.
        let mut decoder = GifDecoder::new(reader)?;
        decoder.set_limits(Limits::default())?;
        Ok(decoder.into_frames())
    }
}

/// A place in an animation.
pub(crate) struct Frames {
    animation: Animation,
    decoder: Option<image::Frames<'static>>,
    next: u32,
}

impl Frames {
    /// A frame, and how long it is shown. Going forward by one is the cheapest.
    pub fn seek(&mut self, frame: u32) -> Result<(Picture, Duration), Refusal> {
        let mut decoder = match self.decoder.take() {
            Some(decoder) if self.next <= frame => decoder,
            _ => {
                self.next = 0;
                self.animation.open().map_err(Refusal::undecodable)?
            }
        };
        loop {
            let decoded =
                decoder.next().ok_or_else(Refusal::cut_short)?.map_err(Refusal::undecodable)?;
            self.next += 1;
            if self.next > frame {
                self.decoder = Some(decoder);
                let delay = Duration::from(decoded.delay());
                let is_too_short =
                    self.animation.format == ImageFormat::Gif && delay < SHORTEST_GIF_DELAY;
                let picture = Picture::from_straight_alpha(decoded.into_buffer());
                return Ok((picture, if is_too_short { DEFAULT_GIF_DELAY } else { delay }));
            }
        }
    }
}
