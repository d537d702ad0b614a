//! From a URL to pixels. Any thread can do this.

use std::sync::Arc;

use oriel_qml::{Engine, Resources, Url};
use oriel_scene::Image;

use super::images::{self, Supplied};
use super::picture::{Picture, Refusal};

/// `sourceSize` enlarges no side beyond this.
const LONGEST_SIDE: f64 = 4096.0;

/// How an image file is to be read.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub(crate) struct ImageRequest {
    pub url: Arc<str>,
    /// 0 leaves a side free.
    pub size: [u32; 2],
    /// Whether it covers `size`, and may grow for that, rather than fits in it.
    pub covers: bool,
    pub crop: Option<[u32; 4]>,
    /// Whether it is turned as its EXIF data says.
    pub is_oriented: bool,
}

pub(crate) struct LoadedImage {
    pub image: Image,
    pub pixels: [f64; 2],
    /// 2 for a file such as `icon@2x.png`.
    pub density: f64,
}

impl LoadedImage {
    pub fn size(&self) -> [f64; 2] {
        self.pixels.map(|side| side / self.density)
    }

    pub(super) fn bytes(&self) -> usize {
        (self.pixels[0] * self.pixels[1]) as usize * 4
    }
}

/// All that it takes to load one image, without the engine.
pub(super) struct Decoder {
    request: ImageRequest,
    resources: Resources,
    supplied: Option<Supplied>,
}

impl Decoder {
    pub fn new(engine: &Engine, request: &ImageRequest) -> Self {
        let supplied = images::supplied(engine, &Url::new(&request.url));
        Self { request: request.clone(), resources: engine.resources().clone(), supplied }
    }

    pub fn run(self) -> Result<LoadedImage, Refusal> {
        let (request, url) = (&self.request, Url::new(&self.request.url));
        let (mut picture, density) = match self.supplied {
            None => {
                let picture = Picture::read(&self.resources, &url, request.is_oriented)?;
                (scaled(picture, request), density_in_name(&url).unwrap_or(1).max(1).into())
            }
            Some(Supplied::Shared(picture, density)) => (Arc::unwrap_or_clone(picture), density),
            Some(Supplied::Provider(provider, id)) => (provider(&id, request.size)?, 1.0),
            Some(Supplied::Missing(reason)) => return Err(reason.into()),
        };
        if let Some(crop) = request.crop {
            picture = picture.cropped(crop);
        }
        let size = picture.size();
        let image = Image::from_premultiplied_rgba8(size, picture.into_rgba())?;
        Ok(LoadedImage { image, pixels: size.map(f64::from), density })
    }
}

fn scaled(picture: Picture, request: &ImageRequest) -> Picture {
    let own = picture.size().map(f64::from);
    let ratios = [0, 1].map(|axis| f64::from(request.size[axis]) / own[axis]).into_iter();
    let ratios = ratios.filter(|&ratio| ratio > 0.0 && (request.covers || ratio < 1.0));
    let Some(ratio) = ratios.reduce(if request.covers { f64::max } else { f64::min }) else {
        return picture;
    };
    let ratio = ratio.min((LONGEST_SIDE / own[0].max(own[1])).max(1.0));
    picture.scaled(own.map(|side| (side * ratio).round().max(1.0) as u32))
}

/// 2 for `icon@2x.png`.
fn density_in_name(url: &Url) -> Option<u8> {
    let name = url.path().rsplit('/').next()?;
    let stem = name.rsplit_once('.').map_or(name, |split| split.0);
    stem.strip_suffix('x')?.rsplit_once('@')?.1.parse().ok()
}
