//! The images and shaders that items load, each read once and shared.

mod decode;
mod effect_shader;
mod formats;
pub mod images;
pub(crate) mod picture;
mod sprites;
mod unused;

use std::cell::{Cell, OnceCell, RefCell};
use std::collections::{BTreeSet, VecDeque};
use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::{rc::Rc, rc::Weak, sync::Arc};

use oriel_qml::{Engine, MemoryCharge, ObjectId, Url};
use oriel_shader::{ShaderPack, Stage, limits};
use rustc_hash::FxHashMap;

use self::decode::{Counted, Decoder};
pub(crate) use self::decode::{ImageRequest, LoadedImage};
pub(crate) use self::effect_shader::EffectShader;
pub(crate) use self::formats::animation::{Animation, Frames};
pub(crate) use self::formats::{EXTENSIONS, Refusal};

type BakeShader = Box<dyn Fn(&Path, &mut Vec<PathBuf>) -> Result<ShaderPack, String>>;

/// The images that were loaded last stay, up to this many bytes, so that delegates which come and
/// go do not decode theirs again.
const RECENT_BYTES: usize = 16 << 20;
/// A tiny image costs far more than its pixels.
const RECENT_IMAGES: usize = 1000;

/// How Qt's warning about a missing file begins.
pub(crate) const CANNOT_OPEN: &str = "Cannot open: ";

/// An image, or the warning to give in its place.
pub(crate) type Outcome = Result<Rc<LoadedImage>, String>;

/// An image that another thread is loading. If all who wait drop this first, it is not loaded.
#[derive(Default)]
pub(crate) struct Pending {
    pub outcome: OnceCell<Outcome>,
    waiters: RefCell<Vec<Waiter>>,
    /// The other thread has a weak reference to this, and so sees whether anyone still waits.
    is_wanted: Arc<()>,
}

type Waiter = (ObjectId, fn(&Engine, ObjectId));

type Shaders = FxHashMap<[Rc<str>; 2], Result<EffectShader, String>>;

#[derive(Default)]
pub(crate) struct Assets {
    pub files: RefCell<BTreeSet<PathBuf>>,
    pub baker: RefCell<Option<BakeShader>>,
    /// Whether a shader could not be used, or an image was over the limit.
    pub has_refused_files: Cell<bool>,
    /// With links and `..` resolved, so that no scene can name one file in endless ways.
    opened: RefCell<BTreeSet<PathBuf>>,
    images: RefCell<FxHashMap<ImageRequest, Weak<LoadedImage>>>,
    pending: RefCell<FxHashMap<ImageRequest, Weak<Pending>>>,
    recent: RefCell<VecDeque<(ImageRequest, Rc<LoadedImage>)>>,
    recent_bytes: Cell<usize>,
    /// The bytes of all images that are alive, and what the engine was last told of them.
    image_bytes: Arc<AtomicUsize>,
    charge: RefCell<MemoryCharge>,
    shaders: RefCell<Shaders>,
}

impl Assets {
    pub fn of(engine: &Engine) -> Rc<Self> {
        engine.shared()
    }

    /// The local file behind a URL, which is noted as read.
    fn note_file(&self, engine: &Engine, url: &Url) -> Option<PathBuf> {
        let path = engine.local_file(url)?;
        self.files.borrow_mut().insert(path.clone());
        Some(path)
    }

    /// As [`open`](Self::open), for a file that is built into the program.
    fn open_embedded<R>(&self, engine: &Engine, url: &Url, read: impl FnOnce() -> R) -> R {
        // Only the name counts, since a scene can spell the folder in endless ways.
        let name = url.path().rsplit('/').next().filter(|name| !name.contains('%'));
        let is_new = name.is_some_and(|name| {
            engine.resources().exists(url) && self.opened.borrow_mut().insert(name.into())
        });
        if is_new { engine.untimed(read) } else { read() }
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
        let decoder = Decoder::new(engine, request);
        let decoded = match self.note_file(engine, url) {
            Some(path) => self.open(engine, &path, || decoder.run()),
            None if url.scheme() == Some("qrc") => {
                self.open_embedded(engine, url, || decoder.run())
            }
            None => decoder.run(),
        };
        self.accept(engine, request, decoded, is_cached)
    }

    /// Loads an image on another thread, and then calls `waiter`. Those who ask for one cached
    /// image meanwhile share the work.
    pub fn image_later(
        &self,
        engine: &Engine,
        request: &ImageRequest,
        is_cached: bool,
        waiter: Waiter,
    ) -> Rc<Pending> {
        let started = self.pending.borrow().get(request).and_then(Weak::upgrade);
        let pending = started
            .filter(|_| is_cached)
            .unwrap_or_else(|| self.start(engine, request.clone(), is_cached));
        pending.waiters.borrow_mut().push(waiter);
        pending
    }

    fn start(&self, engine: &Engine, request: ImageRequest, is_cached: bool) -> Rc<Pending> {
        self.note_file(engine, &Url::new(&request.url));
        let (pending, decoder) = (Rc::<Pending>::default(), Decoder::new(engine, &request));
        let (weak, is_wanted) = (Rc::downgrade(&pending), Arc::downgrade(&pending.is_wanted));
        if is_cached {
            self.pending.borrow_mut().insert(request.clone(), weak.clone());
        }
        let work = move || (is_wanted.strong_count() > 0).then(|| decoder.run());
        engine.spawn(None, work, move |engine, decoded| {
            let assets = Self::of(engine);
            if assets.pending.borrow().get(&request).is_some_and(|it| it.ptr_eq(&weak)) {
                assets.pending.borrow_mut().remove(&request);
            }
            if let (Some(pending), Some(decoded)) = (weak.upgrade(), decoded) {
                pending.outcome.get_or_init(|| assets.accept(engine, &request, decoded, is_cached));
                pending.waiters.take().into_iter().for_each(|(item, wake)| wake(engine, item));
            }
        });
        pending
    }

    fn accept(
        &self,
        engine: &Engine,
        request: &ImageRequest,
        decoded: Result<LoadedImage, Refusal>,
        is_cached: bool,
    ) -> Outcome {
        let loaded = self.count(
            engine,
            decoded.map_err(|Refusal { reason, kind }| {
                let url = Url::new(&request.url);
                self.has_refused_files
                    .set(self.has_refused_files.get() || kind == ErrorKind::FileTooLarge);
                match url.to_path() {
                    Some(_) if kind == ErrorKind::NotFound => {
                        format!("{CANNOT_OPEN}{}", url.as_str())
                    }
                    _ => format!("cannot read the image {}: {reason}", url.display()),
                }
            })?,
        );
        if is_cached {
            self.keep(request.clone(), &loaded);
        }
        Ok(loaded)
    }

    /// Adds an image to the memory that the engine counts towards its limit.
    pub fn count(&self, engine: &Engine, image: LoadedImage) -> Rc<LoadedImage> {
        let counted = Some(Arc::new(Counted::new(image.bytes(), &self.image_bytes)));
        // The engine records a limit that is hit, and ends the step.
        _ = engine
            .charge_memory(&mut self.charge.borrow_mut(), self.image_bytes.load(Ordering::Relaxed));
        Rc::new(LoadedImage { _counted: counted, ..image })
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
    pub fn shader(
        &self,
        engine: &Engine,
        vertex: &Url,
        fragment: &Url,
    ) -> Result<EffectShader, String> {
        let key = [vertex, fragment].map(|url| url.as_str().into());
        let mut shaders = self.shaders.borrow_mut();
        let shader = shaders.entry(key).or_insert_with(|| {
            EffectShader::new(self.pack(engine, vertex)?, self.pack(engine, fragment)?)
        });
        self.has_refused_files.set(self.has_refused_files.get() || shader.is_err());
        shader.clone()
    }

    fn pack(&self, engine: &Engine, url: &Url) -> Result<Option<ShaderPack>, String> {
        if url.as_str().is_empty() {
            return Ok(None);
        }
        effect_shader::check_is_no_source(url.as_str())?;
        let file = self.note_file(engine, url);
        let Some(path) = file.filter(|path| Stage::from_path(path).is_some()) else {
            let failed = |why: &dyn std::fmt::Display| format!("{}: {why}", url.display());
            let bytes =
                engine.resources().read(url, limits::MAX_SIZE as u64).map_err(|it| failed(&it))?;
            return Ok(Some(ShaderPack::from_bytes(&bytes).map_err(|it| failed(&it))?));
        };
        let pack = match &*self.baker.borrow() {
            None => Err(format!(
                "{} is GLSL source, and this program has no baker; bake it with `oriel bake`",
                path.display()
            )),
            Some(bake) => {
                let mut files = Vec::new();
                let pack = self.open(engine, &path, || bake(&path, &mut files));
                self.files.borrow_mut().extend(files);
                pack
            }
        };
        pack.map(Some)
    }
}
