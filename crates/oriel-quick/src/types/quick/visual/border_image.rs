//! `BorderImage`, and its `.sci` files.

use oriel_qml::{Bytes, Engine, Job, ObjectId, Property, Result, Type, Url, members};
use oriel_scene::{Content, Tiling};

use super::image::{self, base};
use super::{keep_up, warn};
use crate::{Canvas, MODULE, item};

members! {
    mod border extends base {
        LEFT: i32 = "border.left";
        TOP: i32 = "border.top";
        RIGHT: i32 = "border.right";
        BOTTOM: i32 = "border.bottom";
        HORIZONTAL_TILE_MODE: i32 = "horizontalTileMode";
        VERTICAL_TILE_MODE: i32 = "verticalTileMode";
    }
}

const SIDES: [Property<i32>; 4] = [border::LEFT, border::TOP, border::RIGHT, border::BOTTOM];
const MODES: [Property<i32>; 2] = [border::HORIZONTAL_TILE_MODE, border::VERTICAL_TILE_MODE];
/// In the order of their values in QML.
const TILINGS: [(&str, Tiling); 3] =
    [("Stretch", Tiling::Stretch), ("Repeat", Tiling::Repeat), ("Round", Tiling::Round)];

/// The `.sci` file that an item's `source` names.
#[derive(Default)]
struct Description {
    url: Url,
    /// The image that it names, once it has been read.
    image: Option<Url>,
    job: Option<Job>,
}

pub(super) fn register(engine: &Engine, image_base: &Type) {
    let builder = engine
        .define("BorderImage", image_base, border::declare)
        .readonly(base::SOURCE_SIZE)
        .enumerators(TILINGS.into_iter().map(|tiling| tiling.0).zip(0..));
    item::painted(
        keep_up!(builder, load, [base::SOURCE, base::RELOAD, base::CURRENT_FRAME]),
        paint,
    )
    .register(MODULE);
}

fn resize(engine: &Engine, item: ObjectId) {
    let size = image::loaded(engine, item).map_or([0.0; 2], |loaded| loaded.size());
    item::set_implicit_size(engine, item, size);
}

fn load(engine: &Engine, item: ObjectId) {
    let url = engine.source_url(item, base::SOURCE);
    let is_description = url.path().ends_with(".sci");
    if let Some(known) = engine.existing_state::<Description>(item) {
        if is_description && known.borrow().url == url {
            let image = known.borrow().image.clone();
            return image
                .into_iter()
                .for_each(|it| image::load(engine, item, it, Default::default(), resize));
        }
        known.take().job.into_iter().for_each(|job| engine.cancel_job(job));
    }
    if !is_description {
        return image::load(engine, item, url, Default::default(), resize);
    }
    let state = engine.state::<Description>(item);
    state.borrow_mut().url = url.clone();
    if !engine.is_remote(&url) {
        return describe(engine, item, engine.read_url(&url));
    }
    let job = engine.fetch(item, &url, move |engine, bytes| describe(engine, item, bytes));
    state.borrow_mut().job = Some(job);
    image::begin_waiting(engine, item, None);
}

/// Applies the text of a `.sci` file.
fn describe(engine: &Engine, item: ObjectId, bytes: Result<Bytes>) {
    let state = engine.state::<Description>(item);
    let url = state.borrow().url.clone();
    let grid = bytes.map_err(|error| error.message().to_owned()).and_then(|bytes| {
        parse(&String::from_utf8_lossy(&bytes), |problem| warn(engine, item, problem.to_owned()))
            .map_err(|reason| format!("cannot use {}: {reason}", url.display()))
    });
    match grid {
        Ok(grid) => {
            state.borrow_mut().image = Some(url.join(&grid.source));
            let values = grid.borders.into_iter().chain(grid.modes);
            SIDES
                .into_iter()
                .chain(MODES)
                .zip(values)
                .for_each(|(it, value)| engine.set(item, it, value));
            load(engine, item);
        }
        Err(problem) => image::show(engine, item, Default::default(), Some(Err(problem)), resize),
    }
}

struct Grid {
    borders: [i32; 4],
    modes: [i32; 2],
    source: String,
}

fn parse(text: &str, warn: impl Fn(&str)) -> Result<Grid, String> {
    const SIDE_NAMES: [&str; 4] = ["border.left", "border.top", "border.right", "border.bottom"];
    let (mut borders, mut modes, mut source) = ([None; 4], [0; 2], "");
    let mode = |name: &str| {
        let name = name.strip_prefix("BorderImage.").unwrap_or(name);
        TILINGS.iter().position(|tiling| tiling.0 == name).map_or_else(
            || {
                // Tests name this warning in `ignoreWarning`, so it has the text that Qt prints.
                warn("QQuickGridScaledImage: Invalid tile rule specified. Using Stretch.");
                0
            },
            |index| index as i32,
        )
    };
    let lines = text.trim_start_matches('\u{feff}').split(['\n', '\r']).map(str::trim);
    for line in lines.filter(|line| !line.is_empty() && !line.starts_with('#')) {
        let (name, value) =
            line.split_once(':').ok_or("a line is not of the form \"name: value\"")?;
        let value = value.trim().trim_matches('"');
        match name.trim() {
            "source" => source = value,
            "horizontalTileRule" | "horizontalTileMode" => modes[0] = mode(value),
            "verticalTileRule" | "verticalTileMode" => modes[1] = mode(value),
            name => {
                if let Some(side) = SIDE_NAMES.iter().position(|side| *side == name) {
                    // As in Qt, what is not a number counts as 0.
                    borders[side] = Some(value.parse().unwrap_or(0)).filter(|width| *width >= 0);
                }
            }
        }
    }
    if let Some(side) = borders.iter().position(Option::is_none) {
        return Err(format!("{} is missing or negative", SIDE_NAMES[side]));
    }
    if source.is_empty() {
        return Err("it names no source".into());
    }
    Ok(Grid { borders: borders.map(Option::unwrap_or_default), modes, source: source.into() })
}

fn paint(engine: &Engine, item: ObjectId, canvas: &mut Canvas<'_>) {
    let Some(loaded) = image::drawn(engine, item) else {
        return canvas.set_content(Content::Nothing);
    };
    let [width, height] = item::size(engine, item);
    let borders = SIDES.map(|side| (f64::from(engine.get(item, side)) * loaded.density) as f32);
    let tiling = MODES.map(|mode| {
        TILINGS.get(engine.get(item, mode) as usize).map_or(Tiling::Stretch, |it| it.1)
    });
    let node = image::node(engine, item, [0.0, 0.0, width, height], &loaded);
    canvas.set_content(node.nine_patch(borders).tiling(tiling));
}
