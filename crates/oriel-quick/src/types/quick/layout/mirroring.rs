//! `LayoutMirroring`, which swaps left and right. Until a scene uses it, it costs one flag.

use oriel_qml::{Engine, ObjectId, TypeBuilder, members, qt_object};

use crate::{MODULE, item, types::quick::visual, window, world};

members! {
    mod attached extends qt_object {
        ENABLED: bool = "enabled";
        CHILDREN_INHERIT: bool = "childrenInherit";
    }
}
use attached::{CHILDREN_INHERIT, ENABLED};

#[derive(Clone, Copy, Default, PartialEq)]
struct Mirroring {
    is_mirrored: bool,
    /// What its children are, unless they say otherwise.
    passes_on: bool,
}

pub(super) fn register(engine: &Engine) {
    let follow = |engine: &Engine, attached| {
        world::of(engine).uses_mirroring.set(true);
        let Some(owner) = engine.owner(attached) else { return };
        match window::content_item(engine, owner) {
            Some(content) => update(engine, content),
            None if item::is_item(engine, owner) => update(engine, owner),
            None => visual::warn(engine, owner, "LayoutMirroring needs an Item or a Window"),
        }
    };
    let attached = engine
        .define("LayoutMirroring", &engine.qt_object(), attached::declare)
        .resettable(ENABLED)
        .on_create(follow)
        .on_change(ENABLED, follow)
        .on_change(CHILDREN_INHERIT, follow);
    engine
        .define("LayoutMirroring", &engine.qt_object(), |it| it)
        .attached(&attached.build())
        .uncreatable()
        .register(MODULE);
}

pub(super) fn extend_item(item: TypeBuilder<'_>) -> TypeBuilder<'_> {
    item.on_change(item::PARENT, |engine, item| {
        if world::of(engine).uses_mirroring.get() {
            update(engine, item);
        }
    })
}

fn state_of(engine: &Engine, item: ObjectId) -> Mirroring {
    engine.existing_state::<Mirroring>(item).map(|it| *it.borrow()).unwrap_or_default()
}

/// A window's content item has the settings of the window.
fn settings_of(engine: &Engine, item: ObjectId) -> Option<ObjectId> {
    let of_type = engine.declaring_type(ENABLED);
    let window = engine.owner(item).filter(|&it| window::content_item(engine, it) == Some(item));
    engine.existing_attached(window.unwrap_or(item), &of_type)
}

fn update(engine: &Engine, top: ObjectId) {
    let mut waiting = vec![top];
    while let Some(item) = waiting.pop() {
        let inherited = item::parent(engine, item).is_some_and(|it| state_of(engine, it).passes_on);
        let settings = settings_of(engine, item);
        let own = settings.filter(|&it| engine.is_set(ENABLED.of(it)));
        let is_mirrored = own.map_or(inherited, |it| engine.get(it, ENABLED));
        let is_source = settings.is_some_and(|it| engine.get(it, CHILDREN_INHERIT));
        let new =
            Mirroring { is_mirrored, passes_on: if is_source { is_mirrored } else { inherited } };
        let old = state_of(engine, item);
        if new != old {
            engine.state::<Mirroring>(item).replace(new);
        }
        settings.into_iter().for_each(|it| engine.set(it, ENABLED, is_mirrored));
        if new.is_mirrored != old.is_mirrored {
            engine.set(item, item::MIRRORED, is_mirrored);
        }
        if new.passes_on != old.passes_on {
            waiting.extend(item::children(engine, item));
        }
    }
}
