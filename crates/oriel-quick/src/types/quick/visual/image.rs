//! `Image`, and the loading that it shares with `BorderImage`.

use std::{cell::RefCell, rc::Rc};

use oriel_qml::{Engine, ObjectId, PropertyRef, Rect, Signal, Size, Type, Url, members};
use oriel_scene::{Content, ImageNode, Tiling};
use rustc_hash::FxHashMap;

use super::{align, keep_up, scene_rect, status, warn};
use crate::core::texture::{self, Texture, TextureProvider};
use crate::types::quick::assets::{
    Assets, CANNOT_OPEN, EXTENSIONS, ImageRequest, LoadedImage, Outcome, Pending,
};
use crate::{Canvas, MODULE, item, polish};

members! {
    pub(super) mod base extends item {
        SOURCE: Url = "source";
        SOURCE_SIZE: Size = "sourceSize";
        STATUS: i32 = "status";
        PROGRESS: f64 = "progress";
        ASYNCHRONOUS: bool = "asynchronous";
        CACHE: bool = "cache" => true;
        MIRROR: bool = "mirror";
        MIRROR_VERTICALLY: bool = "mirrorVertically";
        RETAIN_WHILE_LOADING: bool = "retainWhileLoading";
        FRAME_COUNT: i32 = "frameCount";
        CURRENT_FRAME: i32 = "currentFrame";
        /// Makes the item choose its file again, and show one that has arrived.
        RELOAD: Signal = "#reload";
        /// Emitted when another picture is shown.
        LOADED: Signal = "#loaded";
    }
}
members! {
    #[allow(clippy::module_inception)]
    pub(super) mod image extends base {
        FILL_MODE: i32 = "fillMode";
        HORIZONTAL_ALIGNMENT: i32 = "horizontalAlignment" => align::H_CENTER;
        VERTICAL_ALIGNMENT: i32 = "verticalAlignment" => align::V_CENTER;
        SOURCE_CLIP_RECT: Rect = "sourceClipRect";
        MIPMAP: bool = "mipmap";
        AUTO_TRANSFORM: bool = "autoTransform";
        PAINTED_WIDTH: f64 = "paintedWidth";
        PAINTED_HEIGHT: f64 = "paintedHeight";
    }
}

/// In the order of their values in QML.
#[derive(Clone, Copy, PartialEq)]
enum FillMode {
    Stretch,
    Fit,
    Crop,
    Tile,
    TileVertically,
    TileHorizontally,
    Pad,
}
use FillMode::*;

const FILL_MODES: [(&str, FillMode); 7] = [
    ("Stretch", Stretch),
    ("PreserveAspectFit", Fit),
    ("PreserveAspectCrop", Crop),
    ("Tile", Tile),
    ("TileVertically", TileVertically),
    ("TileHorizontally", TileHorizontally),
    ("Pad", Pad),
];

fn fill_mode(engine: &Engine, item: ObjectId) -> FillMode {
    FILL_MODES.get(engine.get(item, image::FILL_MODE) as usize).map_or(Stretch, |mode| mode.1)
}

#[derive(Default)]
struct State {
    /// What was written to `sourceSize`, which reads as the image's own where this is 0.
    wanted_size: [u32; 2],
    /// What was asked for last. `None` after a failure or during a wait that is not for an image.
    request: Option<ImageRequest>,
    pending: Option<Rc<Pending>>,
    loaded: Option<Rc<LoadedImage>>,
}

/// Beyond this many, the [`Choices`] are forgotten.
const MOST_CHOICES: usize = 10_000;

/// The file that was chosen for each URL and density of the display.
#[derive(Default)]
struct Choices(RefCell<FxHashMap<(Url, u32), Url>>);

/// The interface of a type that shows the frames of its file by itself.
pub(super) struct PlaysFrames;

/// Gives the base that `BorderImage` has too.
pub(super) fn register(engine: &Engine, item: &Type) -> Type {
    let base = engine
        .define("ImageBase", item, base::declare)
        .readonly(base::STATUS)
        .readonly(base::PROGRESS)
        .computed(base::FRAME_COUNT, |engine, it| {
            engine.read(base::LOADED.of(it));
            loaded(engine, it).map_or(0, |loaded| loaded.frame_count as i32)
        })
        .resettable(base::SOURCE_SIZE)
        .on_change(item::PIXEL_RATIO_CHANGED, |engine, it| engine.emit(it, base::RELOAD, &[]))
        .enumerators(status::NAMES)
        .build();
    let builder = engine
        .define("Image", &base, image::declare)
        .enumerators(FILL_MODES.map(|(name, mode)| (name, mode as i32)))
        .enumerators(align::NAMES)
        .interface(TextureProvider { texture, sources: texture_sources })
        .resettable(image::SOURCE_CLIP_RECT)
        .filtered(base::SOURCE_SIZE, want_size)
        .computed(image::PAINTED_WIDTH, |engine, item| painted_size(engine, item)[0])
        .computed(image::PAINTED_HEIGHT, |engine, item| painted_size(engine, item)[1])
        .on_change(item::WIDTH, update_implicit_size)
        .on_change(item::HEIGHT, update_implicit_size);
    let builder = keep_up!(
        builder,
        refresh,
        [
            base::SOURCE,
            base::RELOAD,
            base::CURRENT_FRAME,
            base::SOURCE_SIZE,
            image::SOURCE_CLIP_RECT,
            image::FILL_MODE,
            image::AUTO_TRANSFORM
        ]
    );
    super::animated_image::register(engine, &item::painted(builder, paint).register(MODULE));
    base
}

fn want_size(engine: &Engine, item: ObjectId, size: Size) -> Size {
    let (state, shown) = (engine.state::<State>(item), engine.get(item, base::SOURCE_SIZE));
    // A write of one side also writes the other with its current value, which is not a request.
    for axis in [0, 1].into_iter().filter(|&axis| size.0[axis] != shown.0[axis]) {
        state.borrow_mut().wanted_size[axis] = size.0[axis].round() as u32;
    }
    size
}

fn refresh(engine: &Engine, item: ObjectId) {
    if !engine.is_set(base::SOURCE_SIZE.of(item)) {
        engine.state::<State>(item).borrow_mut().wanted_size = [0; 2];
    }
    let crop = engine.get(item, image::SOURCE_CLIP_RECT).0.map(|it| it.round() as u32);
    let crop = Some(crop).filter(|crop| crop[2] > 0 && crop[3] > 0);
    let covers = matches!(fill_mode(engine, item), Fit | Crop);
    let is_oriented = engine.get(item, image::AUTO_TRANSFORM);
    let manner = ImageRequest { covers, crop, is_oriented, ..ImageRequest::default() };
    load(engine, item, engine.source_url(item, base::SOURCE), manner, update_implicit_size);
}

/// Reads the file if anything about it has changed, and calls `resize` before anyone is told.
pub(super) fn load(
    engine: &Engine,
    item: ObjectId,
    source: Url,
    manner: ImageRequest,
    resize: fn(&Engine, ObjectId),
) {
    let state = engine.state::<State>(item);
    let (url, size) = (choose(engine, item, source), state.borrow().wanted_size);
    let plays_frames = engine.interface::<PlaysFrames>(item).is_some();
    let request = ImageRequest {
        url: url.as_str().into(),
        size,
        covers: manner.covers && size != [0; 2],
        stretches: plays_frames && size != [0; 2],
        frame: if plays_frames { 0 } else { engine.get(item, base::CURRENT_FRAME).max(0) as u32 },
        percent: if may_be_made_to_size(&url) {
            (item::pixel_ratio(engine, item) * 100.0).round() as u32
        } else {
            0
        },
        ..manner
    };
    let is_same = match &state.borrow().request {
        Some(last) => *last == request,
        None => request.url.is_empty() && engine.get(item, base::STATUS) == status::NULL,
    };
    let arrived = state.borrow().pending.as_ref().and_then(|it| it.outcome.get().cloned());
    if is_same && arrived.is_none() {
        return resize(engine, item);
    }
    if !engine.may_work(item) {
        return;
    }
    let (assets, is_cached) = (Assets::of(engine), engine.get(item, base::CACHE));
    let outcome = if is_same || request.url.is_empty() {
        arrived.filter(|_| is_same)
    } else if (engine.get(item, base::ASYNCHRONOUS) || engine.is_remote(&url))
        && !(is_cached && assets.has_image(&request))
    {
        let reload = |engine: &Engine, item| engine.emit(item, base::RELOAD, &[]);
        let pending = assets.image_later(engine, &request, is_cached, (item, reload));
        return begin_waiting(engine, item, Some((request, pending)));
    } else {
        Some(assets.image(engine, &url, &request, is_cached))
    };
    show(engine, item, Some(request), outcome, resize);
}

/// Whether the display's pixel ratio may matter to the picture. If not, a change of it costs nothing.
fn may_be_made_to_size(url: &Url) -> bool {
    let extension = url.path().rsplit_once('.').map_or("", |split| split.1);
    let is_raster =
        ["png", "jpg", "jpeg", "gif", "webp"].iter().any(|it| it.eq_ignore_ascii_case(extension));
    let scheme = url.scheme();
    !url.as_str().is_empty() && scheme != Some("picture") && (!is_raster || scheme == Some("image"))
}

/// Sets the status to `Loading`. The old size stays until [`show`].
pub(super) fn begin_waiting(
    engine: &Engine,
    item: ObjectId,
    image: Option<(ImageRequest, Rc<Pending>)>,
) {
    let state = engine.state::<State>(item);
    let (request, pending) = image.unzip();
    state.borrow_mut().request = request;
    state.borrow_mut().pending = pending;
    // On a virtual clock this waits, so that the next frame has the picture.
    polish::request_measure(engine, item, |engine, _| engine.deliver_background_work());
    engine.set(item, base::PROGRESS, 0.0);
    engine.set(item, base::STATUS, status::LOADING);
}

/// Shows a picture, or a failure, or with no outcome nothing.
pub(super) fn show(
    engine: &Engine,
    item: ObjectId,
    request: Option<ImageRequest>,
    outcome: Option<Outcome>,
    resize: fn(&Engine, ObjectId),
) {
    let (loaded, status) = match outcome {
        None => (None, status::NULL),
        Some(Ok(loaded)) => (Some(loaded), status::READY),
        Some(Err(problem)) => {
            // Tests name these warnings in `ignoreWarning`, so they have the form that Qt gives them.
            let problem = match (problem.strip_prefix(CANNOT_OPEN), engine.type_name(item)) {
                (Some(url), name) if engine.interface::<PlaysFrames>(item).is_some() => {
                    format!("QML {name}: Error Reading Animated Image File {url}")
                }
                (Some(_), name) => format!("QML {name}: {problem}"),
                (None, _) => problem,
            };
            warn(engine, item, problem);
            (None, status::ERROR)
        }
    };
    let state = engine.state::<State>(item);
    let own = loaded.as_ref().map_or([0.0; 2], |loaded| loaded.source_size);
    let size = state.borrow().wanted_size;
    state.replace(State { wanted_size: size, request, pending: None, loaded });
    resize(engine, item);
    let shown = [0, 1].map(|axis| if size[axis] > 0 { size[axis].into() } else { own[axis] });
    engine.set(item, base::SOURCE_SIZE, Size(shown));
    engine.notify(base::LOADED.of(item));
    engine.set(item, base::PROGRESS, f64::from(status == status::READY));
    // Each new picture is announced, though the last was ready too.
    if status == status::READY && engine.get(item, base::STATUS) == status {
        engine.notify(base::STATUS.of(item));
    }
    engine.set(item, base::STATUS, status);
}

/// The file that a URL stands for. A name may lack its extension, and on a dense display
/// `name@2x.png` or a denser file takes the place of `name.png`.
fn choose(engine: &Engine, item: ObjectId, url: Url) -> Url {
    let highest = item::pixel_ratio(engine, item).ceil().min(9.0) as u32;
    let name = |url: &Url| url.path().rsplit('/').next().unwrap_or_default().to_owned();
    let file = url.path().rsplit('/').next().unwrap_or_default();
    let lacks_extension = !file.is_empty() && !file.contains('.');
    if highest < 2 && !lacks_extension || url.scheme() == Some("data") || engine.is_remote(&url) {
        return url;
    }
    let existing = |name: String| {
        Some(url.join(&format!("./{name}"))).filter(|it| engine.resources().exists(it))
    };
    let find = || {
        let is_incomplete = lacks_extension && !engine.resources().exists(&url);
        let mut extensions = EXTENSIONS.iter().filter(|_| is_incomplete);
        let plain = extensions.find_map(|it| existing(format!("{}.{it}", name(&url))));
        let plain = plain.unwrap_or_else(|| url.clone());
        let file = name(&plain);
        let denser = file.rsplit_once('.').and_then(|(stem, extension)| {
            (2..=highest)
                .rev()
                .find_map(|density| existing(format!("{stem}@{density}x.{extension}")))
        });
        denser.unwrap_or(plain)
    };
    let choices = engine.shared::<Choices>();
    let mut choices = choices.0.borrow_mut();
    if choices.len() >= MOST_CHOICES {
        choices.clear();
    }
    choices.entry((url.clone(), highest)).or_insert_with(find).clone()
}

/// What the picture that is shown, or is being loaded, was asked for with.
pub(super) fn request(engine: &Engine, item: ObjectId) -> Option<ImageRequest> {
    engine.state::<State>(item).borrow().request.clone()
}

/// Shows another picture of the same size.
pub(super) fn replace_picture(engine: &Engine, item: ObjectId, picture: Rc<LoadedImage>) {
    engine.state::<State>(item).borrow_mut().loaded = Some(picture);
    engine.notify(base::LOADED.of(item));
}

/// The picture to draw. While another loads, that is none unless `retainWhileLoading` is set.
pub(super) fn drawn(engine: &Engine, item: ObjectId) -> Option<Rc<LoadedImage>> {
    let is_loading = engine.get(item, base::STATUS) == status::LOADING;
    loaded(engine, item).filter(|_| !is_loading || engine.get(item, base::RETAIN_WHILE_LOADING))
}

pub(super) fn loaded(engine: &Engine, item: ObjectId) -> Option<Rc<LoadedImage>> {
    engine.state::<State>(item).borrow().loaded.clone()
}

fn painted_size(engine: &Engine, item: ObjectId) -> [f64; 2] {
    // Reading it makes a binding follow the image.
    engine.read(base::LOADED.of(item));
    let own = loaded(engine, item).map_or([0.0; 2], |loaded| loaded.size());
    let room = item::size(engine, item);
    let scales = [room[0] / own[0], room[1] / own[1]];
    match fill_mode(engine, item) {
        Fit | Crop if own.contains(&0.0) => [0.0; 2],
        Fit => own.map(|side| side * scales[0].min(scales[1])),
        Crop => own.map(|side| side * scales[0].max(scales[1])),
        Pad => own,
        _ => room,
    }
}

fn update_implicit_size(engine: &Engine, item: ObjectId) {
    if !engine.is_complete(item) {
        return;
    }
    let mut size = loaded(engine, item).map_or([0.0; 2], |loaded| loaded.size());
    let is_given = [item::WIDTH, item::HEIGHT].map(|side| engine.is_set(side.of(item)));
    if fill_mode(engine, item) == Fit && is_given[0] != is_given[1] && size[0] > 0.0 {
        let (given, free) = if is_given[0] { (0, 1) } else { (1, 0) };
        size[free] *= (item::size(engine, item)[given] / size[given]).min(1.0);
    }
    item::set_implicit_size(engine, item, size);
}

fn repeats(mode: FillMode) -> [bool; 2] {
    [TileHorizontally, TileVertically].map(|one_way| mode == Tile || mode == one_way)
}

/// What a shader samples: the whole image, whatever its fill mode.
fn texture(engine: &Engine, item: ObjectId) -> Option<Texture> {
    let [is_smooth, mipmaps] = [item::SMOOTH, image::MIPMAP].map(|it| engine.get(item, it));
    let sampling = texture::sampling(is_smooth, mipmaps, [false; 2]);
    Some(Texture { image: loaded(engine, item)?.image.clone(), sampling, is_mirrored: [false; 2] })
}

/// All that [`texture()`] depends on.
fn texture_sources(item: ObjectId) -> Vec<PropertyRef> {
    vec![base::LOADED.of(item), item::SMOOTH.of(item), image::MIPMAP.of(item)]
}

/// A node with the settings that `Image` and `BorderImage` share.
pub(super) fn node(engine: &Engine, item: ObjectId, rect: [f64; 4], of: &LoadedImage) -> ImageNode {
    let filter = texture::sampling(engine.get(item, item::SMOOTH), false, [false; 2]).filter;
    ImageNode::new(scene_rect(rect), of.image.clone())
        .filter(filter)
        .mirror([base::MIRROR, base::MIRROR_VERTICALLY].map(|it| engine.get(item, it)))
        .antialiasing(engine.get(item, item::ANTIALIASING))
        .pixel_size(1.0 / of.density as f32)
}

fn paint(engine: &Engine, item: ObjectId, canvas: &mut Canvas<'_>) {
    let Some(loaded) = self::drawn(engine, item) else {
        return canvas.set_content(Content::Nothing);
    };
    let (mode, room) = (fill_mode(engine, item), item::size(engine, item));
    let drawn = if mode == Fit { painted_size(engine, item) } else { loaded.size() };
    let alignment = [image::HORIZONTAL_ALIGNMENT, image::VERTICAL_ALIGNMENT];
    let share = alignment.map(|it| match engine.get(item, it) {
        align::H_CENTER | align::V_CENTER => 0.5,
        align::RIGHT | align::BOTTOM => 1.0,
        _ => 0.0,
    });
    // Images lie on whole pixels.
    let offset = [0, 1].map(|axis| {
        let offset = (room[axis] - drawn[axis]) * share[axis];
        if share[axis] == 1.0 { offset.ceil() } else { offset.trunc() }
    });

    let whole = [0.0, 0.0, loaded.pixels[0], loaded.pixels[1]];
    let (mut target, mut source) = ([0.0, 0.0, room[0], room[1]], whole);
    for (axis, other) in [(0, 1), (1, 0)] {
        let shown = (room[axis] / drawn[axis]) / (room[other] / drawn[other]);
        match mode {
            Fit => (target[axis], target[axis + 2]) = (offset[axis], drawn[axis]),
            Crop if shown < 1.0 => {
                source[axis + 2] = (shown * loaded.pixels[axis]).trunc().max(1.0);
                source[axis] = ((loaded.pixels[axis] - source[axis + 2]) * share[axis]).ceil();
            }
            Pad => {
                let length = drawn[axis].min(room[axis]);
                (target[axis], target[axis + 2]) = (offset[axis].max(0.0), length);
                source[axis] = (-offset[axis]).max(0.0) * loaded.density;
                source[axis + 2] = length * loaded.density;
            }
            _ => {}
        }
    }
    let mut node = node(engine, item, target, &loaded).mipmaps(engine.get(item, image::MIPMAP));
    if source != whole {
        node = node.source(scene_rect(source));
    }
    if repeats(mode) != [false; 2] {
        let tiling = repeats(mode).map(|it| if it { Tiling::Repeat } else { Tiling::Stretch });
        node = node.tiling(tiling).tile_offset(offset.map(|it| it as f32));
    }
    canvas.set_content(node);
}
