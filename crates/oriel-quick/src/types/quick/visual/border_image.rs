//! `BorderImage`.

use oriel_qml::{Engine, ObjectId, Type, members};
use oriel_scene::{Content, Tiling};

use super::image::{self, base};
use super::keep_up;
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

pub(super) fn register(engine: &Engine, image_base: &Type) {
    let builder = engine
        .define("BorderImage", image_base, border::declare)
        .readonly(base::SOURCE_SIZE)
        .enumerators(["Stretch", "Repeat", "Round"].into_iter().zip(0..));
    item::painted(keep_up!(builder, load, [base::SOURCE, base::RELOAD]), paint).register(MODULE);
}

fn load(engine: &Engine, item: ObjectId) {
    image::load(engine, item, Default::default(), |engine, item| {
        let size = image::loaded(engine, item).map_or([0.0; 2], |loaded| loaded.size());
        item::set_implicit_size(engine, item, size);
    });
}

fn paint(engine: &Engine, item: ObjectId, canvas: &mut Canvas<'_>) {
    let Some(loaded) = image::loaded(engine, item) else {
        return canvas.set_content(Content::Nothing);
    };
    let [width, height] = item::size(engine, item);
    let borders = [border::LEFT, border::TOP, border::RIGHT, border::BOTTOM]
        .map(|side| (f64::from(engine.get(item, side)) * loaded.density) as f32);
    let modes = [border::HORIZONTAL_TILE_MODE, border::VERTICAL_TILE_MODE];
    let tiling = modes.map(|mode| match engine.get(item, mode) {
        1 => Tiling::Repeat,
        2 => Tiling::Round,
        _ => Tiling::Stretch,
    });
    let node = image::node(engine, item, [0.0, 0.0, width, height], &loaded);
    canvas.set_content(node.nine_patch(borders).tiling(tiling));
}
