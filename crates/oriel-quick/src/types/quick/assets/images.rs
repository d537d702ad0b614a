//! Pictures that a program supplies to `Image`, by URL.
//!
//! ```
//! use oriel_quick::{Picture, Stage, images};
//!
//! let mut stage = Stage::new();
//! images::add_provider(stage.engine(), "grey", |id, _requested_size| {
//!     let level: u8 = id.parse().map_err(|_| format!("{id} is no level of grey"))?;
//!     let pixels = [level, level, level, 255].repeat(8 * 8);
//!     Picture::from_premultiplied_rgba8([8, 8], pixels).map_err(|error| error.to_string())
//! });
//! let root = stage.load_source("import QtQuick; Image { source: 'image://grey/90' }", "a.qml")?;
//! assert_eq!(stage.engine().get_named(root, "implicitWidth")?, 8.into());
//! # Ok::<(), oriel_quick::Error>(())
//! ```

use std::cell::{Cell, RefCell};
use std::rc::{Rc, Weak};
use std::sync::Arc;

use oriel_qml::{Engine, Url, ValueType, ValueTypeBuilder};
use rustc_hash::FxHashMap;

use super::picture::Picture;

type Provider = Arc<dyn Fn(&str, [u32; 2]) -> Result<Picture, String> + Send + Sync>;

/// Where a picture comes from, if not from the bytes of a file.
pub(super) enum Supplied {
    /// With how many of its pixels make one logical pixel.
    Shared(Arc<Picture>, f64),
    Sprite(Picture),
    /// With the id to ask it for.
    Provider(Provider, String),
    /// With the reason.
    Missing(String),
}

#[derive(Default)]
struct Registry {
    providers: RefCell<FxHashMap<String, Provider>>,
    shared: RefCell<FxHashMap<Url, (Arc<Picture>, f64)>>,
    last_number: Cell<u64>,
}

const SHARED_SCHEME: &str = "picture";

/// Has `provider` make the picture for each URL of the form `image://NAME/ID`. Case does not matter
/// in the name.
///
/// It gets the id, and the `sourceSize` in device pixels, with 0 for a side that is not set. The
/// picture is not scaled to that. For an `asynchronous` image it runs on another thread.
pub fn add_provider(
    engine: &Engine,
    name: &str,
    provider: impl Fn(&str, [u32; 2]) -> Result<Picture, String> + Send + Sync + 'static,
) {
    let registry = engine.shared::<Registry>();
    registry.providers.borrow_mut().insert(name.to_lowercase(), Arc::new(provider));
}

/// Gives a picture a URL of its own, for as long as the result is kept. `sourceSize` does not
/// scale it.
pub fn share(engine: &Engine, picture: Picture) -> SharedPicture {
    share_with_density(engine, Arc::new(picture), 1.0)
}

pub(crate) fn share_with_density(
    engine: &Engine,
    picture: Arc<Picture>,
    density: f64,
) -> SharedPicture {
    let registry = engine.shared::<Registry>();
    registry.last_number.set(registry.last_number.get() + 1);
    let url = Url::new(&format!("{SHARED_SCHEME}:{}", registry.last_number.get()));
    registry.shared.borrow_mut().insert(url.clone(), (picture, density));
    SharedPicture { url, registry: Rc::downgrade(&registry) }
}

/// Keeps a picture available under a URL. An `Image` that shows it goes on doing so after this is
/// dropped.
#[derive(Debug)]
#[must_use = "the URL ends when this is dropped"]
pub struct SharedPicture {
    url: Url,
    registry: Weak<Registry>,
}

impl SharedPicture {
    /// What to give to an `Image` as its `source`.
    pub fn url(&self) -> &Url {
        &self.url
    }
}

impl Drop for SharedPicture {
    fn drop(&mut self) {
        if let Some(registry) = self.registry.upgrade() {
            registry.shared.borrow_mut().remove(&self.url);
        }
    }
}

/// The `image` of the result of `Item.grabToImage`, as a script passes it to Rust.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct GrabbedImage(pub(crate) Option<Arc<Picture>>);

impl GrabbedImage {
    /// The pixels. The default value has none.
    pub fn picture(&self) -> Option<&Picture> {
        self.0.as_deref()
    }
}

impl ValueType for GrabbedImage {
    const NAME: &'static str = "image";

    fn describe(builder: ValueTypeBuilder<Self>) -> ValueTypeBuilder<Self> {
        builder
    }
}

/// `None` if the URL is that of a file.
pub(super) fn supplied(engine: &Engine, url: &Url) -> Option<Supplied> {
    if url.scheme() == Some(SHARED_SCHEME) {
        let shared = engine.shared::<Registry>().shared.borrow().get(url).cloned();
        return Some(shared.map_or(Supplied::Missing("it is no longer kept".into()), |it| {
            Supplied::Shared(it.0, it.1)
        }));
    }
    let Some(rest) = url.as_str().strip_prefix("image://") else {
        return super::sprites::built_in(url).map(Supplied::Sprite);
    };
    let (name, id) = rest.split_once('/').unwrap_or((rest, ""));
    Some(match engine.shared::<Registry>().providers.borrow().get(&name.to_lowercase()) {
        Some(provider) => Supplied::Provider(provider.clone(), id.into()),
        None => Supplied::Missing(format!("this program has no image provider \"{name}\"")),
    })
}
