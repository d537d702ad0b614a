//! From a URL to pixels. Any thread can do this.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use oriel_qml::{Engine, Resources, Url};
use oriel_scene::Image;

use super::formats::{Content, Decoded, File, Refusal, animation::Animation};
use super::images::{self, Supplied};
use super::picture::Picture;

/// `sourceSize` enlarges no side beyond this.
const LONGEST_SIDE: f64 = 4096.0;

/// How an image file is to be read.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub(crate) struct ImageRequest {
    pub url: Arc<str>,
    /// In logical pixels. 0 leaves a side free.
    pub size: [u32; 2],
    /// Whether it covers `size`, and may grow for that, rather than fits in it.
    pub covers: bool,
    /// Whether it takes `size` even if it must grow or change its shape for that.
    pub stretches: bool,
    pub crop: Option<[u32; 4]>,
    /// Whether it is turned as its EXIF data says.
    pub is_oriented: bool,
    pub frame: u32,
    /// The display's pixel ratio in hundredths, for a picture that is made to size. 0 means 100.
    pub percent: u32,
}

#[derive(Clone)]
pub(crate) struct LoadedImage {
    pub image: Image,
    pub pixels: [f64; 2],
    /// 2 for a file such as `icon@2x.png`.
    pub density: f64,
    /// What `sourceSize` reads as, where it is not set.
    pub source_size: [f64; 2],
    pub frame_count: u32,
    pub animation: Option<Arc<Animation>>,
    /// Keeps its bytes in the engine's count for as long as it lives.
    pub(super) _counted: Option<Arc<Counted>>,
}

/// A number of bytes that is part of a total until this is dropped.
pub(super) struct Counted(usize, Arc<AtomicUsize>);

impl Counted {
    pub fn new(bytes: usize, total: &Arc<AtomicUsize>) -> Self {
        total.fetch_add(bytes, Ordering::Relaxed);
        Self(bytes, total.clone())
    }
}

impl Drop for Counted {
    fn drop(&mut self) {
        self.1.fetch_sub(self.0, Ordering::Relaxed);
    }
}

impl LoadedImage {
    fn new(image: Image, density: f64) -> Self {
        let pixels = image.size().unwrap_or_default().map(f64::from);
        Self {
            image,
            pixels,
            density,
            source_size: pixels,
            frame_count: 1,
            animation: None,
            _counted: None,
        }
    }

    pub fn size(&self) -> [f64; 2] {
        self.pixels.map(|side| side / self.density)
    }

    pub fn bytes(&self) -> usize {
        (self.pixels[0] * self.pixels[1]) as usize * 4
    }

    /// This image with another frame of its animation.
    pub fn with_frame(&self, picture: Picture, request: &ImageRequest) -> Result<Self, Refusal> {
        Ok(Self { image: request.fit(picture, self.density)?.image, ..self.clone() })
    }
}

impl ImageRequest {
    /// The size to give a picture of the size `own`, with `density` pixels to a logical one.
    fn size_for(&self, own: [u32; 2], density: f64) -> [u32; 2] {
        let own = own.map(f64::from);
        let ratios = [0, 1].map(|axis| f64::from(self.size[axis]) * density / own[axis]);
        let may_grow = self.covers || self.stretches;
        let usable = ratios.into_iter().filter(|&ratio| ratio > 0.0 && (may_grow || ratio < 1.0));
        let ratio = usable.reduce(if self.covers { f64::max } else { f64::min }).unwrap_or(1.0);
        let is_exact = self.stretches && !self.covers && !self.size.contains(&0);
        let size = [0, 1].map(|axis| own[axis] * if is_exact { ratios[axis] } else { ratio });
        let longest = LONGEST_SIDE.max(own[0]).max(own[1]);
        let shrink = (longest / size[0].max(size[1])).min(1.0);
        size.map(|side| (side * shrink).round().max(1.0) as u32)
    }

    fn pixel_ratio(&self) -> f64 {
        if self.percent == 0 { 1.0 } else { f64::from(self.percent) / 100.0 }
    }

    fn fit(&self, picture: Picture, density: f64) -> Result<LoadedImage, Refusal> {
        let size = self.size_for(picture.size(), density);
        self.finish(picture.scaled(size), density)
    }

    /// Crops a picture that has its final size.
    fn finish(&self, mut picture: Picture, density: f64) -> Result<LoadedImage, Refusal> {
        if let Some(crop) = self.crop {
            picture = picture.cropped(crop.map(|it| (f64::from(it) * density).round() as u32));
        }
        let image = Image::from_premultiplied_rgba8(picture.size(), picture.into_rgba())?;
        Ok(LoadedImage::new(image, density))
    }

    fn show(&self, content: Content, url: &Url) -> Result<LoadedImage, Refusal> {
        let density = density_in_name(url).unwrap_or(1).max(1).into();
        match content {
            #[cfg(feature = "rare-images")]
            Content::Compressed(texture) if self.crop.is_none() => {
                Ok(LoadedImage::new(texture.into_image()?, density))
            }
            #[cfg(feature = "svg")]
            Content::Drawing(drawing) => {
                let (request, ratio) =
                    (Self { stretches: true, ..self.clone() }, self.pixel_ratio());
                let scaled = move |side: u32| (f64::from(side) * ratio).round().max(1.0) as u32;
                let picture = drawing.draw(move |own| request.size_for(own, 1.0).map(scaled))?;
                let loaded = self.finish(picture, ratio)?;
                Ok(LoadedImage { source_size: loaded.size().map(f64::round), ..loaded })
            }
            content => self.fit(content.into_picture()?, density),
        }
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
        match self.supplied {
            None => {
                let file = File::read(&self.resources, &url)?;
                let Decoded { content, frame_count, animation } =
                    file.decode(request.frame, request.is_oriented)?;
                Ok(LoadedImage {
                    frame_count,
                    animation: animation.map(Arc::new),
                    ..request.show(content, &url)?
                })
            }
            Some(Supplied::Shared(picture, density)) => {
                request.finish(Arc::unwrap_or_clone(picture), density)
            }
            Some(Supplied::Sprite(picture)) => request.fit(picture, 1.0),
            Some(Supplied::Provider(provider, id)) => {
                // As in Qt, a picture is taken for a dense one only if a size was asked for.
                let density = if request.size == [0; 2] { 1.0 } else { request.pixel_ratio() };
                let size = request.size.map(|side| (f64::from(side) * density).round() as u32);
                request.finish(provider(&id, size)?, density)
            }
            Some(Supplied::Missing(reason)) => Err(reason.into()),
        }
    }
}

/// 2 for `icon@2x.png`.
fn density_in_name(url: &Url) -> Option<u8> {
    let name = url.path().rsplit('/').next()?;
    let stem = name.rsplit_once('.').map_or(name, |split| split.0);
    stem.strip_suffix('x')?.rsplit_once('@')?.1.parse().ok()
}
