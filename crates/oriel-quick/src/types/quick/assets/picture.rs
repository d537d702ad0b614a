//! Pixels in memory.

use std::io::{self, Cursor, Write};
use std::{fs, path::Path};

use image::{DynamicImage, ImageFormat, RgbaImage, imageops};
use oriel_qml::{Resources, Url};

use super::formats::{File, Refusal};
use crate::{Error, Result};

/// Pixels in memory, as an `Image` reads them from a file.
#[derive(Clone, Debug, PartialEq)]
pub struct Picture(RgbaImage);

impl Picture {
    /// Reads the first frame of a file in any format that `Image` takes. Like Qt's `Image`, it
    /// applies neither a colour profile nor an EXIF orientation.
    pub fn from_file(path: impl AsRef<Path>) -> Result<Self> {
        Self::first_frame(File::read(&Resources::default(), &Url::from_path(path)))
    }

    /// As [`from_file`](Self::from_file), for the content of such a file.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self> {
        let (url, resources) = (&Url::new("data:"), &Resources::default());
        Self::first_frame(Ok(File { bytes: bytes.to_vec().into(), url, resources }))
    }

    fn first_frame(file: Result<File<'_>, Refusal>) -> Result<Self> {
        let picture = file.and_then(|file| file.decode(0, false)?.content.into_picture());
        picture.map_err(|refusal| Error::Image(refusal.reason))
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

    pub(super) fn from_straight_alpha(mut image: RgbaImage) -> Self {
        for texel in image.chunks_exact_mut(4).filter(|texel| texel[3] != 255) {
            let alpha = u16::from(texel[3]);
            for channel in &mut texel[..3] {
                *channel = ((u16::from(*channel) * alpha + 127) / 255) as u8;
            }
        }
        Self(image)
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
