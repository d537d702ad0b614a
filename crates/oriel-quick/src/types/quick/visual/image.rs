//! `Image`, and the loading that it shares with `BorderImage`.

use std::{cell::RefCell, rc::Rc};

use oriel_qml::{Engine, ObjectId, PropertyRef, Rect, Signal, Size, Type, Url, members};
use oriel_scene::{Content, ImageNode, Tiling};
use rustc_hash::FxHashMap;

use super::{align, keep_up, scene_rect, status, warn, window};
use crate::core::texture::{self, Texture};
use crate::types::quick::assets::{Assets, ImageRequest, LoadedImage};
use crate::{Canvas, MODULE, item, world};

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
        /// Has the file chosen and read now.
        RELOAD: Signal = "#reload";
        /// Scripts cannot name it.
        LOADED: Signal = "#loaded";
    }
}
members! {
    mod image extends base {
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

const FIT: i32 = 1;
const CROP: i32 = 2;
const TILE: i32 = 3;
const TILE_VERTICALLY: i32 = 4;
const TILE_HORIZONTALLY: i32 = 5;
const PAD: i32 = 6;
const FILL_MODES: [&str; 7] = [
    "Stretch",
    "PreserveAspectFit",
    "PreserveAspectCrop",
    "Tile",
    "TileVertically",
    "TileHorizontally",
    "Pad",
];

#[derive(Default)]
struct State {
    /// What was written to `sourceSize`, which reads as the image's own where this is 0.
    wanted_size: [u32; 2],
    /// Whether an `asynchronous` load has had its wait.
    is_due: bool,
    request: ImageRequest,
    loaded: Option<Rc<LoadedImage>>,
}

/// A file, and its pixels to a logical one.
type Choice = (Url, u32);

/// What was chosen for each URL and density of the display.
#[derive(Default)]
struct Choices(RefCell<FxHashMap<(Rc<str>, u32), Choice>>);

/// Gives the base that `BorderImage` has too.
pub(super) fn register(engine: &Engine, item: &Type) -> Type {
    let base = engine
        .define("ImageBase", item, base::declare)
        .readonly(base::STATUS)
        .readonly(base::PROGRESS)
        .computed(base::FRAME_COUNT, |engine, it| {
            (engine.get(it, base::STATUS) == status::READY).into()
        })
        .resettable(base::SOURCE_SIZE)
        .enumerators(status::NAMES)
        .build();
    world::remember(engine, "ImageBase", base.clone());
    let builder = engine
        .define("Image", &base, image::declare)
        .enumerators(FILL_MODES.into_iter().zip(0..))
        .enumerators(align::NAMES)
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
            base::SOURCE_SIZE,
            image::SOURCE_CLIP_RECT,
            image::FILL_MODE,
            image::AUTO_TRANSFORM
        ]
    );
    world::remember(engine, "Image", item::painted(builder, paint).register(MODULE));
    base
}

fn want_size(engine: &Engine, item: ObjectId, size: Size) -> Size {
    let (state, shown) = (engine.state::<State>(item), engine.get(item, base::SOURCE_SIZE));
    // Writing one side passes the other along as it reads, which is no wish.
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
    let covers = matches!(engine.get(item, image::FILL_MODE), FIT | CROP);
    let is_oriented = engine.get(item, image::AUTO_TRANSFORM);
    let manner = ImageRequest { covers, crop, is_oriented, ..ImageRequest::default() };
    load(engine, item, manner, update_implicit_size);
}

/// Reads the file if anything about it has changed, and calls `resize` before anyone is told.
pub(super) fn load(
    engine: &Engine,
    item: ObjectId,
    manner: ImageRequest,
    resize: fn(&Engine, ObjectId),
) {
    let state = engine.state::<State>(item);
    let (url, density) = choose(engine, engine.get(item, base::SOURCE));
    let size = state.borrow().wanted_size;
    let covers = manner.covers && size != [0; 2];
    let pixels = size.map(|side| side.saturating_mul(density));
    let request = ImageRequest { url: url.as_str().into(), size: pixels, covers, ..manner };
    let is_due = std::mem::take(&mut state.borrow_mut().is_due);
    if request == state.borrow().request && !is_due {
        return resize(engine, item);
    }
    if !engine.may_work(item) {
        return;
    }
    let (assets, is_cached) = (world::shared::<Assets>(engine), engine.get(item, base::CACHE));
    let is_at_hand = || request.url.is_empty() || is_cached && assets.has_image(&request);
    if engine.get(item, base::ASYNCHRONOUS) && !is_due && !is_at_hand() {
        state.borrow_mut().request = request;
        world::polish(engine, item, |engine, item| {
            if engine.get(item, base::STATUS) == status::LOADING {
                engine.state::<State>(item).borrow_mut().is_due = true;
                engine.emit(item, base::RELOAD, &[]);
            }
        });
        engine.set(item, base::PROGRESS, 0.0);
        return engine.set(item, base::STATUS, status::LOADING);
    }
    let outcome =
        (!request.url.is_empty()).then(|| assets.image(engine, &url, &request, is_cached));
    let (loaded, status) = match outcome {
        None => (None, status::NULL),
        Some(Ok(loaded)) => (Some(loaded), status::READY),
        Some(Err(problem)) => {
            warn(engine, item, problem);
            (None, status::ERROR)
        }
    };
    let own = loaded.as_ref().map_or([0.0; 2], |loaded| loaded.pixels);
    state.replace(State { wanted_size: size, is_due: false, request, loaded });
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

/// On a dense display, `name@2x.png` and its kin stand in for `name.png`.
fn choose(engine: &Engine, url: Url) -> Choice {
    let highest = window::pixel_ratio(engine).ceil().min(9.0) as u32;
    if highest < 2 {
        return (url, 1);
    }
    let denser = |density| {
        let path = url.to_path()?;
        let (stem, extension) = (path.file_stem()?.to_str()?, path.extension()?.to_str()?);
        let path = path.with_file_name(format!("{stem}@{density}x.{extension}"));
        path.is_file().then(|| (Url::from_path(path), density))
    };
    let choices = world::shared::<Choices>(engine);
    let mut choices = choices.0.borrow_mut();
    let choice = choices.entry((url.as_str().into(), highest));
    choice
        .or_insert_with(|| (2..=highest).rev().find_map(denser).unwrap_or((url.clone(), 1)))
        .clone()
}

/// Has every image choose its file again.
pub(super) fn follow_pixel_ratio(engine: &Engine) {
    let mut waiting = Vec::from_iter(world::of(engine).content_item.get());
    let of_type = world::type_named(engine, "ImageBase");
    while let Some(item) = waiting.pop() {
        waiting.extend(item::children(engine, item));
        if engine.is_a(item, &of_type) {
            engine.emit(item, base::RELOAD, &[]);
        }
    }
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
    match engine.get(item, image::FILL_MODE) {
        FIT | CROP if own.contains(&0.0) => [0.0; 2],
        FIT => own.map(|side| side * scales[0].min(scales[1])),
        CROP => own.map(|side| side * scales[0].max(scales[1])),
        PAD => own,
        _ => room,
    }
}

fn update_implicit_size(engine: &Engine, item: ObjectId) {
    if !engine.is_complete(item) {
        return;
    }
    let mut size = loaded(engine, item).map_or([0.0; 2], |loaded| loaded.size());
    let is_given = [item::WIDTH, item::HEIGHT].map(|side| engine.is_set(side.of(item)));
    if engine.get(item, image::FILL_MODE) == FIT && is_given[0] != is_given[1] && size[0] > 0.0 {
        let (given, free) = if is_given[0] { (0, 1) } else { (1, 0) };
        size[free] *= (item::size(engine, item)[given] / size[given]).min(1.0);
    }
    item::set_implicit_size(engine, item, size);
}

fn repeats(fill_mode: i32) -> [bool; 2] {
    [TILE_HORIZONTALLY, TILE_VERTICALLY].map(|one_way| fill_mode == TILE || fill_mode == one_way)
}

/// What a shader samples: the whole image, whatever its fill mode.
pub(super) fn texture(engine: &Engine, item: ObjectId) -> Option<Texture> {
    let [is_smooth, mipmaps] = [item::SMOOTH, image::MIPMAP].map(|it| engine.get(item, it));
    let sampling = texture::sampling(is_smooth, mipmaps, [false; 2]);
    Some(Texture { image: loaded(engine, item)?.image.clone(), sampling, is_mirrored: [false; 2] })
}

/// All that [`texture()`] depends on.
pub(super) fn texture_sources(item: ObjectId) -> [PropertyRef; 3] {
    [base::LOADED.of(item), item::SMOOTH.of(item), image::MIPMAP.of(item)]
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
    let Some(loaded) = loaded(engine, item) else { return canvas.set_content(Content::Nothing) };
    let (mode, room) = (engine.get(item, image::FILL_MODE), item::size(engine, item));
    let drawn = if mode == FIT { painted_size(engine, item) } else { loaded.size() };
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
            FIT => (target[axis], target[axis + 2]) = (offset[axis], drawn[axis]),
            CROP if shown < 1.0 => {
                source[axis + 2] = (shown * loaded.pixels[axis]).trunc().max(1.0);
                source[axis] = ((loaded.pixels[axis] - source[axis + 2]) * share[axis]).ceil();
            }
            PAD => {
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
