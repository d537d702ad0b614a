//! The formats of image files. A file's content says which it has, not its name.

pub(crate) mod animation;
mod jpeg;
#[cfg(feature = "rare-images")]
mod ktx;
#[cfg(feature = "rare-images")]
mod pages;
#[cfg(feature = "svg")]
pub(super) mod svg;

use std::io::{Cursor, ErrorKind};

use image::{DynamicImage, ImageDecoder, ImageError, ImageFormat, ImageReader};
use oriel_qml::{Bytes, Resources, Url};

use self::animation::Animation;
use super::picture::Picture;

/// The most bytes of a file, and of its pixels once decoded.
const MAX_BYTES: u64 = 512 << 20;

/// What a `source` without an extension may stand for, in the order in which they are tried.
pub(crate) const EXTENSIONS: [&str; 17] = [
    "ktx", "ktx2", "bmp", "gif", "ico", "jpeg", "jpg", "pbm", "pgm", "png", "ppm", "svg", "svgz",
    "tga", "tif", "tiff", "webp",
];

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
    fn over_limit(what: &str, limit: &str) -> Self {
        Self {
            reason: format!("{what} more than the limit of {limit}"),
            kind: ErrorKind::FileTooLarge,
        }
    }

    fn over_bytes(what: &str, limit: u64) -> Self {
        Self::over_limit(what, &format!("{} MiB", limit >> 20))
    }

    fn cut_short() -> Self {
        "it is damaged or cut short".into()
    }

    fn damaged(cause: impl ToString) -> Self {
        format!("it is damaged or cut short: {}", cause.to_string().trim()).into()
    }

    fn undecodable(error: ImageError) -> Self {
        match error {
            ImageError::Limits(_) => Self::over_bytes("decoding it needs", MAX_BYTES),
            ImageError::Unsupported(error) => error.into(),
            _ => Self::damaged(error),
        }
    }
}

fn check_size([width, height]: [u32; 2]) -> Result<(), Refusal> {
    match u64::from(width) * u64::from(height) {
        0 => Err(Refusal::damaged("it has no pixels")),
        pixels if pixels > MAX_BYTES / 4 => {
            Err(Refusal::over_bytes(&format!("its {width} by {height} pixels need"), MAX_BYTES))
        }
        _ => Ok(()),
    }
}

pub(super) enum Content {
    Pixels(Picture),
    #[cfg(feature = "rare-images")]
    Compressed(ktx::Texture),
    #[cfg(feature = "svg")]
    Drawing(svg::Drawing),
}

impl Content {
    /// The pixels at the file's own size.
    #[allow(clippy::unnecessary_wraps, clippy::infallible_destructuring_match)]
    pub fn into_picture(self) -> Result<Picture, Refusal> {
        match self {
            Self::Pixels(picture) => Ok(picture),
            #[cfg(feature = "rare-images")]
            Self::Compressed(texture) => texture.to_picture(),
            #[cfg(feature = "svg")]
            Self::Drawing(drawing) => drawing.draw(|own| own),
        }
    }
}

/// One frame of a file.
pub(super) struct Decoded {
    pub content: Content,
    pub frame_count: u32,
    pub animation: Option<Animation>,
}

/// An image file that has been read.
pub(super) struct File<'a> {
    pub bytes: Bytes,
    pub url: &'a Url,
    /// For the images that an SVG file names.
    #[cfg_attr(not(feature = "svg"), allow(dead_code))]
    pub resources: &'a Resources,
}

impl<'a> File<'a> {
    pub fn read(resources: &'a Resources, url: &'a Url) -> Result<Self, Refusal> {
        let bytes = resources.read(url, MAX_BYTES);
        let bytes =
            bytes.map_err(|error| Refusal { reason: error.to_string(), kind: error.kind() })?;
        Ok(Self { bytes, url, resources })
    }

    /// As in Qt, `frame` chooses among pages, and an animation always gives its first frame. With
    /// `is_oriented`, EXIF data turns the picture.
    #[cfg_attr(not(feature = "rare-images"), allow(unused_variables))]
    pub fn decode(&self, frame: u32, is_oriented: bool) -> Result<Decoded, Refusal> {
        let bytes = &self.bytes[..];
        let still = |content| Ok(Decoded { content, frame_count: 1, animation: None });
        let needs = |feature, name: &str| {
            Err(format!("it is {name}, and this program was built without the feature {feature}")
                .into())
        };
        // No file of these formats is shorter than its header.
        let format = image::guess_format(bytes)
            .ok()
            .filter(|it| *it != ImageFormat::Gif || bytes.len() >= 13);
        // TGA has no signature at its start.
        let is_tga = bytes.ends_with(b"TRUEVISION-XFILE.\0")
            || format.is_none() && self.url.path().to_ascii_lowercase().ends_with(".tga");
        match if is_tga { Some(ImageFormat::Tga) } else { format } {
            Some(ImageFormat::Jpeg) => still(Content::Pixels(jpeg::decode(bytes, is_oriented)?)),
            Some(format @ (ImageFormat::Png | ImageFormat::Gif | ImageFormat::WebP)) => {
                let Some(animation) = Animation::of(&self.bytes, format)? else {
                    return still(Content::Pixels(decode_as(bytes, format, is_oriented)?));
                };
                let frame_count = animation.frame_count;
                let picture = animation.frames().seek(0)?.0;
                Ok(Decoded {
                    content: Content::Pixels(picture),
                    frame_count,
                    animation: Some(animation),
                })
            }
            #[cfg(feature = "rare-images")]
            Some(format @ (ImageFormat::Ico | ImageFormat::Tiff)) => {
                let (picture, frame_count) = pages::decode(bytes, format, frame, is_oriented)?;
                let content = Content::Pixels(picture);
                Ok(Decoded { content, frame_count, animation: None })
            }
            #[cfg(feature = "rare-images")]
            Some(format @ (ImageFormat::Bmp | ImageFormat::Pnm | ImageFormat::Tga)) => {
                still(Content::Pixels(decode_as(bytes, format, false)?))
            }
            #[cfg(feature = "rare-images")]
            None if bytes.starts_with(b"\xabKTX") => still(ktx::decode(bytes)?),
            #[cfg(feature = "svg")]
            None if may_be_svg(bytes) => still(Content::Drawing(svg::Drawing::new(self)?)),
            #[cfg(not(feature = "rare-images"))]
            Some(
                format @ (ImageFormat::Bmp
                | ImageFormat::Ico
                | ImageFormat::Pnm
                | ImageFormat::Tga
                | ImageFormat::Tiff),
            ) => needs("rare-images", &format!("{format:?}").to_uppercase()),
            None if bytes.starts_with(b"\xabKTX") => needs("rare-images", "KTX"),
            None if may_be_svg(bytes) => needs("svg", "SVG"),
            _ => Err("it is neither PNG nor JPEG, nor of another format that Oriel reads".into()),
        }
    }
}

const GZIP_SIGNATURE: &[u8] = b"\x1f\x8b";

/// Whether the bytes are compressed with gzip, or start like XML in any encoding.
fn may_be_svg(bytes: &[u8]) -> bool {
    let is_padding = |byte: &&u8| {
        byte.is_ascii_whitespace() || matches!(byte, 0 | 0xbb | 0xbf | 0xef | 0xfe | 0xff)
    };
    bytes.starts_with(GZIP_SIGNATURE) || bytes.iter().find(|byte| !is_padding(byte)) == Some(&b'<')
}

fn decode_as(bytes: &[u8], format: ImageFormat, is_oriented: bool) -> Result<Picture, Refusal> {
    let reader = ImageReader::with_format(Cursor::new(bytes), format);
    let mut decoder = reader.into_decoder().map_err(Refusal::undecodable)?;
    let (width, height) = decoder.dimensions();
    check_size([width, height])?;
    if decoder.total_bytes() > MAX_BYTES {
        return Err(Refusal::over_bytes(
            &format!("its {width} by {height} pixels need"),
            MAX_BYTES,
        ));
    }
    let orientation = is_oriented.then(|| decoder.orientation().ok()).flatten();
    let mut image = DynamicImage::from_decoder(decoder).map_err(Refusal::undecodable)?;
    orientation.into_iter().for_each(|orientation| image.apply_orientation(orientation));
    Ok(Picture::from_straight_alpha(image.into_rgba8()))
}
