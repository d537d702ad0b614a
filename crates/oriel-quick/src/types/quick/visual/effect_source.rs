//! `ShaderEffectSource`.

use oriel_qml::{
    Connection, Engine, ObjectId, Rect, Signal, Size, Type, Value, members, qt_object,
};
use oriel_scene::Content;

use super::warn;
use crate::core::{layer::Capture, texture};
use crate::{Canvas, MODULE, item, window};

members! {
    mod source extends item {
        SOURCE_ITEM: Option<ObjectId> = "sourceItem";
        SOURCE_RECT: Rect = "sourceRect";
        TEXTURE_SIZE: Size = "textureSize";
        HIDE_SOURCE: bool = "hideSource";
        LIVE: bool = "live" => true;
        RECURSIVE: bool = "recursive";
        MIPMAP: bool = "mipmap";
        SAMPLES: i32 = "samples";
        FORMAT: i32 = "format" => 1;
        WRAP_MODE: i32 = "wrapMode";
        TEXTURE_MIRRORING: i32 = "textureMirroring" => 2;
        UPDATE_COMPLETED: Signal = "scheduledUpdateCompleted";
    }
}

#[derive(Default)]
struct State {
    watches: Vec<Connection>,
    is_update_scheduled: bool,
}

pub(super) fn register(engine: &Engine, item: &Type) {
    let wrap_modes = ["ClampToEdge", "RepeatHorizontally", "RepeatVertically", "Repeat"];
    let builder = engine
        .define("ShaderEffectSource", item, source::declare)
        .holds(source::SOURCE_ITEM, item)
        .enumerators(wrap_modes.into_iter().zip(0..))
        .enumerators(["RGBA8", "RGBA16F", "RGBA32F"].into_iter().zip(1..))
        .enumerators([("Alpha", 1), ("RGB", 1), ("RGBA", 1)])
        .enumerators(["NoMirroring", "MirrorHorizontally", "MirrorVertically"].into_iter().zip(0..))
        .on_change(source::SOURCE_ITEM, watch_source)
        .method("scheduleUpdate", |engine, item, _| {
            engine.state::<State>(item).borrow_mut().is_update_scheduled = true;
            item::repaint(engine, item);
            Ok(Value::Undefined)
        });
    let provider = texture::TextureProvider { texture: |_, _| None, sources: |_| Vec::new() };
    item::painted(builder, paint).interface(provider).register(MODULE);
}

fn watch_source(engine: &Engine, item: ObjectId) {
    let watched = engine
        .get(item, source::SOURCE_ITEM)
        .into_iter()
        .flat_map(|it| [item::WIDTH.of(it), item::HEIGHT.of(it), qt_object::DESTROYED.of(it)]);
    let watches = watched
        .map(|it| engine.connect(it, item, move |engine, _| item::repaint(engine, item)))
        .collect();
    let old = std::mem::replace(&mut engine.state::<State>(item).borrow_mut().watches, watches);
    old.into_iter().for_each(|watch| engine.disconnect(watch));
}

fn paint(engine: &Engine, item: ObjectId, canvas: &mut Canvas<'_>) {
    let capture = Capture {
        source_rect: engine.get(item, source::SOURCE_RECT),
        texture_size: engine.get(item, source::TEXTURE_SIZE),
        is_live: engine.get(item, source::LIVE),
        is_smooth: engine.get(item, item::SMOOTH),
        mipmaps: engine.get(item, source::MIPMAP),
        samples: engine.get(item, source::SAMPLES),
        format: engine.get(item, source::FORMAT),
        wrap_mode: engine.get(item, source::WRAP_MODE),
        mirroring: engine.get(item, source::TEXTURE_MIRRORING),
    };
    let source = engine.get(item, source::SOURCE_ITEM);
    if let Some(source) = source {
        let is_elsewhere = |it| Some(it) != window::of(engine, item);
        if window::of(engine, item).and(window::of(engine, source)).is_some_and(is_elsewhere) {
            warn(
                engine,
                item,
                "the sourceItem must be in the same window as its ShaderEffectSource",
            );
        }
        // The source's nodes change when it gets a layer of its own.
        texture::offered(engine, source, item);
    }
    let refreshes =
        std::mem::take(&mut engine.state::<State>(item).borrow_mut().is_update_scheduled);
    if refreshes {
        engine.defer(item, |engine, item| engine.emit(item, source::UPDATE_COMPLETED, &[]));
    }
    match canvas.capture(source, &capture, engine.get(item, source::HIDE_SOURCE), refreshes) {
        Ok(texture) => {
            let node = texture.as_ref().map(|texture| texture.node(canvas.bounds()));
            canvas.set_content(node.map_or(Content::Nothing, Content::from));
            texture::provide_capture(engine, item, texture);
        }
        Err(error) => warn(engine, item, error),
    }
}
