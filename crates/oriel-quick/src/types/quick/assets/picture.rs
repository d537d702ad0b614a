//! Image files.

use std::io::{Cursor, Read};
use std::{fs::File, path::Path};

use image::{
    DynamicImage, ImageDecoder, ImageError, ImageFormat, ImageReader, RgbaImage, imageops,
};

use crate::{Error, Result};

/// The most bytes of a file, and of its pixels once decoded.
const MAX_BYTES: u64 = 512 << 20;

/// Why a file gives no picture.
pub(crate) struct Refusal {
    pub reason: String,
    pub is_over_limit: bool,
}

impl<T: ToString> From<T> for Refusal {
    fn from(reason: T) -> Self {
        Self { reason: reason.to_string(), is_over_limit: false }
    }
}

impl Refusal {
    fn over_limit(what: &str) -> Self {
        let reason = format!("{what} more than the limit of {} MiB", MAX_BYTES >> 20);
        Self { reason, is_over_limit: true }
    }

    fn undecodable(error: ImageError) -> Self {
        match error {
            ImageError::Limits(_) => Self::over_limit("decoding it needs"),
            _ => format!("it is damaged or cut short: {}", error.to_string().trim()).into(),
        }
    }
}

/// The pixels of an image file, as an `Image` reads them.
#[derive(Clone, Debug, PartialEq)]
pub struct Picture(RgbaImage);

impl Picture {
    /// Reads a PNG or JPEG file, whatever its extension. Like Qt's `Image`, it applies neither a
    /// colour profile nor an EXIF orientation.
    pub fn from_file(path: impl AsRef<Path>) -> Result<Self> {
        Self::decode(path.as_ref(), false).map_err(|refusal| Error::Image(refusal.reason))
    }

    pub(crate) fn decode(path: &Path, is_oriented: bool) -> Result<Self, Refusal> {
        // Opening a pipe can wait for ever.
        let metadata = path.metadata()?;
        if !metadata.is_file() {
            return Err("it is not a regular file".into());
        }
        if metadata.len() > MAX_BYTES {
            return Err(Refusal::over_limit("the file holds"));
        }
        let mut bytes = Vec::new();
        File::open(path)?.take(MAX_BYTES).read_to_end(&mut bytes)?;
        let Ok(format @ (ImageFormat::Png | ImageFormat::Jpeg)) = image::guess_format(&bytes)
        else {
            return Err("it is neither PNG nor JPEG".into());
        };
        if format == ImageFormat::Jpeg && !jpeg_is_whole(&bytes) {
            return Err("it is damaged or cut short".into());
        }
        let reader = ImageReader::with_format(Cursor::new(bytes), format);
        let mut decoder = reader.into_decoder().map_err(Refusal::undecodable)?;
        let (width, height) = decoder.dimensions();
        let pixels = u64::from(width) * u64::from(height);
        if pixels.saturating_mul(4).max(decoder.total_bytes()) > MAX_BYTES {
            return Err(Refusal::over_limit(&format!("its {width} by {height} pixels need")));
        }
        let orientation = is_oriented.then(|| decoder.orientation().ok()).flatten();
        let mut image = DynamicImage::from_decoder(decoder).map_err(Refusal::undecodable)?;
        orientation.into_iter().for_each(|orientation| image.apply_orientation(orientation));
        let mut image = image.into_rgba8();
        for texel in image.chunks_exact_mut(4).filter(|texel| texel[3] != 255) {
            let alpha = u16::from(texel[3]);
            for channel in &mut texel[..3] {
                *channel = ((u16::from(*channel) * alpha + 127) / 255) as u8;
            }
        }
        Ok(Self(image))
    }

    /// The width and height.
    pub fn size(&self) -> [u32; 2] {
        self.0.dimensions().into()
    }

    /// 8-bit RGBA with premultiplied alpha, top row first.
    pub fn into_rgba(self) -> Vec<u8> {
        self.0.into_raw()
    }

    pub(crate) fn scaled(self, [width, height]: [u32; 2]) -> Self {
        let [own_width, own_height] = self.size();
        if [width, height] == self.size() {
            self
        } else if width * 2 <= own_width && height * 2 <= own_height {
            Self(imageops::thumbnail(&self.0, width, height))
        } else {
            Self(imageops::resize(&self.0, width, height, imageops::FilterType::Triangle))
        }
    }

    pub(crate) fn cropped(&self, [x, y, width, height]: [u32; 4]) -> Self {
        Self(imageops::crop_imm(&self.0, x, y, width, height).to_image())
    }
}

/// The decoder fills in a missing end silently, so look for the end marker after the first scan.
/// The segments before the scan are stepped over, because a thumbnail has markers of its own.
fn jpeg_is_whole(bytes: &[u8]) -> bool {
    const START_OF_SCAN: u8 = 0xda;
    const END_OF_IMAGE: u8 = 0xd9;
    let mut rest = bytes.get(2..).unwrap_or_default();
    loop {
        rest = match *rest {
            [0xff, START_OF_SCAN, ..] => {
                return rest.windows(2).any(|marker| marker == [0xff, END_OF_IMAGE]);
            }
            [0xff, 0xc0..=0xfe, high, low, ..] => {
                rest.get(2 + usize::from(u16::from_be_bytes([high, low]))..).unwrap_or_default()
            }
            [_, ..] => &rest[1..],
            [] => return false,
        };
    }
}
