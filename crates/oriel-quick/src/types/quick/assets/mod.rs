//! The images and shaders that items load, each read once and shared.

pub(crate) mod picture;

use std::cell::{Cell, RefCell};
use std::collections::{BTreeSet, VecDeque};
use std::path::{Path, PathBuf};
use std::{rc::Rc, rc::Weak, sync::Arc};

use oriel_qml::{Engine, Url};
use oriel_scene::{Image, Shader};
use oriel_shader::{ShaderPack, Stage};
use rustc_hash::FxHashMap;

use crate::types::quick::assets::picture::{Picture, Refusal};

type BakeShader = Box<dyn Fn(&Path, &mut Vec<PathBuf>) -> Result<ShaderPack, String>>;

/// The images that were loaded last stay, up to this many bytes, so that delegates which come and
/// go do not decode theirs again.
const RECENT_BYTES: usize = 16 << 20;
/// A tiny image costs far more than its pixels.
const RECENT_IMAGES: usize = 1000;
/// `sourceSize` enlarges no side beyond this.
const LONGEST_SIDE: f64 = 4096.0;

/// How an image file is to be read.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub(crate) struct ImageRequest {
    pub url: Rc<str>,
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

    fn bytes(&self) -> usize {
        (self.pixels[0] * self.pixels[1]) as usize * 4
    }
}

type Shaders = FxHashMap<[Rc<str>; 2], Result<Shader, String>>;

#[derive(Default)]
pub(crate) struct Assets {
    pub files: RefCell<BTreeSet<PathBuf>>,
    pub baker: RefCell<Option<BakeShader>>,
    /// Whether a shader could not be used, or an image was over the limit.
    pub has_refused_files: Cell<bool>,
    /// With links and `..` resolved, so that no scene can name one file in endless ways.
    opened: RefCell<BTreeSet<PathBuf>>,
    images: RefCell<FxHashMap<ImageRequest, Weak<LoadedImage>>>,
    recent: RefCell<VecDeque<(ImageRequest, Rc<LoadedImage>)>>,
    recent_bytes: Cell<usize>,
    shaders: RefCell<Shaders>,
}

impl Assets {
    /// The file that a URL names, which is noted as read.
    pub fn locate(&self, url: &Url) -> Result<PathBuf, String> {
        let path = url.to_path().ok_or("only local files are supported")?;
        self.files.borrow_mut().insert(path.clone());
        Ok(path)
    }

    /// The first reading of each file is no part of the scene's time.
    fn open<R>(&self, engine: &Engine, path: &Path, read: impl FnOnce() -> R) -> R {
        let is_new = path.canonicalize().is_ok_and(|it| self.opened.borrow_mut().insert(it));
        if is_new { engine.untimed(read) } else { read() }
    }

    pub fn image(
        &self,
        engine: &Engine,
        url: &Url,
        request: &ImageRequest,
        is_cached: bool,
    ) -> Result<Rc<LoadedImage>, String> {
        let known = self.images.borrow().get(request).and_then(Weak::upgrade);
        if let Some(known) = known.filter(|_| is_cached) {
            return Ok(known);
        }
        let read = || {
            let path = self.locate(url)?;
            self.open(engine, &path, || read_image(&path, request))
        };
        let loaded = Rc::new(read().map_err(|Refusal { reason, is_over_limit }| {
            self.has_refused_files.set(self.has_refused_files.get() || is_over_limit);
            format!("cannot read the image {}: {reason}", name(url))
        })?);
        if is_cached {
            self.keep(request.clone(), &loaded);
        }
        Ok(loaded)
    }

    pub fn has_image(&self, request: &ImageRequest) -> bool {
        self.images.borrow().get(request).is_some_and(|image| image.strong_count() > 0)
    }

    fn keep(&self, request: ImageRequest, loaded: &Rc<LoadedImage>) {
        let (mut images, mut recent) = (self.images.borrow_mut(), self.recent.borrow_mut());
        if images.len() == images.capacity() {
            images.retain(|_, image| image.strong_count() > 0);
        }
        images.insert(request.clone(), Rc::downgrade(loaded));
        recent.push_back((request, loaded.clone()));
        let mut bytes = self.recent_bytes.get() + loaded.bytes();
        while (bytes > RECENT_BYTES || recent.len() > RECENT_IMAGES)
            && let Some((request, oldest)) = recent.pop_front()
        {
            bytes -= oldest.bytes();
            drop(oldest);
            if images.get(&request).is_some_and(|image| image.strong_count() == 0) {
                images.remove(&request);
            }
        }
        self.recent_bytes.set(bytes);
    }

    /// An empty URL stands for the default shader of its stage.
    pub fn shader(&self, engine: &Engine, vertex: &Url, fragment: &Url) -> Result<Shader, String> {
        let key = [vertex, fragment].map(|url| url.as_str().into());
        let mut shaders = self.shaders.borrow_mut();
        let shader = shaders.entry(key).or_insert_with(|| {
            Shader::for_effect(self.pack(engine, vertex)?, self.pack(engine, fragment)?)
                .map_err(|it| it.to_string())
        });
        self.has_refused_files.set(self.has_refused_files.get() || shader.is_err());
        shader.clone()
    }

    fn pack(&self, engine: &Engine, url: &Url) -> Result<Option<Arc<ShaderPack>>, String> {
        if url.as_str().is_empty() {
            return Ok(None);
        }
        let path = self.locate(url).map_err(|why| format!("{}: {why}", name(url)))?;
        let pack = match (Stage::from_path(&path), &*self.baker.borrow()) {
            (None, _) => ShaderPack::from_file(&path).map_err(|error| error.to_string()),
            (Some(_), None) => Err(format!(
                "{} is GLSL source, and this program has no baker; bake it with `oriel bake`",
                path.display()
            )),
            (Some(_), Some(bake)) => {
                let mut files = Vec::new();
                let pack = self.open(engine, &path, || bake(&path, &mut files));
                self.files.borrow_mut().extend(files);
                pack
            }
        };
        Ok(Some(Arc::new(pack?)))
    }
}

/// What a message calls a URL.
pub(crate) fn name(url: &Url) -> String {
    url.to_path().map_or_else(|| url.as_str().to_owned(), |path| path.display().to_string())
}

fn read_image(path: &Path, request: &ImageRequest) -> Result<LoadedImage, Refusal> {
    let mut picture = Picture::decode(path, request.is_oriented)?;
    let own = picture.size().map(f64::from);
    let ratios = [0, 1].map(|axis| f64::from(request.size[axis]) / own[axis]).into_iter();
    let ratios = ratios.filter(|&ratio| ratio > 0.0 && (request.covers || ratio < 1.0));
    if let Some(ratio) = ratios.reduce(if request.covers { f64::max } else { f64::min }) {
        let ratio = ratio.min((LONGEST_SIDE / own[0].max(own[1])).max(1.0));
        picture = picture.scaled(own.map(|side| (side * ratio).round().max(1.0) as u32));
    }
    if let Some(crop) = request.crop {
        picture = picture.cropped(crop);
    }
    let stem = path.file_stem().and_then(|stem| stem.to_str()).unwrap_or_default();
    let density = stem.strip_suffix('x').and_then(|it| it.rsplit_once('@')?.1.parse::<u8>().ok());
    let (size, density) = (picture.size(), f64::from(density.unwrap_or(1).max(1)));
    let image = Image::from_premultiplied_rgba8(size, picture.into_rgba());
    Ok(LoadedImage { image: image?, pixels: size.map(f64::from), density })
}
