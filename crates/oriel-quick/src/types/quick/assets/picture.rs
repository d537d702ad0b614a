//! Image files.

use std::io::{self, Cursor, ErrorKind, Write};
use std::{fs, path::Path};

use image::{
    DynamicImage, ImageDecoder, ImageError, ImageFormat, ImageReader, RgbaImage, imageops,
};

use oriel_qml::{Resources, Url};

use crate::{Error, Result};

/// The most bytes of a file, and of its pixels once decoded.
const MAX_BYTES: u64 = 512 << 20;

/// Why a file gives no picture.
pub(crate) struct Refusal {
    pub reason: String,
    /// `FileTooLarge` stands for any limit.
    pub kind: ErrorKind,
}

impl<T: ToString> From<T> for Refusal {
    fn from(reason: T) -> Self {
        Self { reason: reason.to_string(), kind: ErrorKind::Other }
    }
}

impl Refusal {
    fn over_limit(what: &str) -> Self {
        let reason = format!("{what} more than the limit of {} MiB", MAX_BYTES >> 20);
        Self { reason, kind: ErrorKind::FileTooLarge }
    }

    fn undecodable(error: ImageError) -> Self {
        match error {
            ImageError::Limits(_) => Self::over_limit("decoding it needs"),
            _ => format!("it is damaged or cut short: {}", error.to_string().trim()).into(),
        }
    }
}

/// Pixels in memory, as an `Image` reads them from a file.
#[derive(Clone, Debug, PartialEq)]
pub struct Picture(RgbaImage);

impl Picture {
    /// Reads a PNG or JPEG file, whatever its extension. Like Qt's `Image`, it applies neither a
    /// colour profile nor an EXIF orientation.
    pub fn from_file(path: impl AsRef<Path>) -> Result<Self> {
        let read = Self::read(&Resources::default(), &Url::from_path(path), false);
        read.map_err(|refusal| Error::Image(refusal.reason))
    }

    /// As [`from_file`](Self::from_file), for the content of such a file.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self> {
        Self::decode(bytes, false).map_err(|refusal| Error::Image(refusal.reason))
    }

    /// A picture of 8-bit sRGB pixels whose colour has been multiplied by their alpha, top row
    /// first.
    pub fn from_premultiplied_rgba8([width, height]: [u32; 2], bytes: Vec<u8>) -> Result<Self> {
        let (length, pixels) = (bytes.len(), u64::from(width) * u64::from(height));
        let fits = pixels > 0 && pixels.checked_mul(4) == Some(length as u64);
        let image = RgbaImage::from_raw(width, height, bytes).filter(|_| fits);
        image.map(Self).ok_or_else(|| {
            Error::Image(format!("{length} bytes are not a picture of {width} by {height} pixels"))
        })
    }

    pub(super) fn read(
        resources: &Resources,
        url: &Url,
        is_oriented: bool,
    ) -> Result<Self, Refusal> {
        let bytes = resources.read(url, MAX_BYTES);
        let bytes =
            bytes.map_err(|error| Refusal { reason: error.to_string(), kind: error.kind() })?;
        Self::decode(&bytes, is_oriented)
    }

    fn decode(bytes: &[u8], is_oriented: bool) -> Result<Self, Refusal> {
        let Ok(format @ (ImageFormat::Png | ImageFormat::Jpeg)) = image::guess_format(bytes) else {
            return Err("it is neither PNG nor JPEG".into());
        };
        if format == ImageFormat::Jpeg && !jpeg_is_whole(bytes) {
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

    /// Writes a PNG or JPEG file, as its extension says. A failure leaves an old file as it was.
    pub(crate) fn save(&self, path: &Path) -> Result<(), String> {
        let format = ImageFormat::from_path(path).ok();
        let mut image = self.0.clone();
        for texel in image.chunks_exact_mut(4).filter(|texel| (1..255).contains(&texel[3])) {
            let alpha = u32::from(texel[3]);
            for channel in &mut texel[..3] {
                *channel = ((u32::from(*channel) * 255 + alpha / 2) / alpha).min(255) as u8;
            }
        }
        let (image, format) = match (DynamicImage::from(image), format) {
            (image, Some(format @ ImageFormat::Png)) => (image, format),
            (image, Some(format @ ImageFormat::Jpeg)) => (image.into_rgb8().into(), format),
            _ => return Err("the name must end in .png, .jpg or .jpeg".into()),
        };
        let mut bytes = Cursor::new(Vec::new());
        image.write_to(&mut bytes, format).map_err(|error| error.to_string())?;
        replace_file(path, bytes.get_ref()).map_err(|error| error.to_string())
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

/// Writes a draft beside the file and renames it, so that the file is never half written.
fn replace_file(path: &Path, bytes: &[u8]) -> io::Result<()> {
    if path.symlink_metadata().is_ok_and(|old| !old.is_file()) {
        return Err(io::Error::other("it is not a regular file"));
    }
    let draft = path.with_extension(format!("{}.part", std::process::id()));
    let written = fs::File::create_new(&draft)?.write_all(bytes);
    written.and_then(|()| fs::rename(&draft, path)).inspect_err(|_| _ = fs::remove_file(&draft))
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
