//! `Palette` and `ColorGroup`, and the `palette` of items and windows.
//!
//! An item's palette is an object that is made when it is first used, so other items pay nothing.

mod colors;
mod palette;

use oriel_qml::{Color, Engine, ObjectId, Property, TypeBuilder, members};

use self::colors::{Group, ROLES, color_group};
use self::palette::Access;
use crate::MODULE;

members! {
    mod groups extends color_group {
        ACTIVE: Option<ObjectId> = "active";
        INACTIVE: Option<ObjectId> = "inactive";
        DISABLED: Option<ObjectId> = "disabled";
    }
}

const GROUPS: [Property<Option<ObjectId>>; 3] =
    [groups::ACTIVE, groups::INACTIVE, groups::DISABLED];

/// Registers the types. Call it before [`extend`].
pub(crate) fn register(engine: &Engine) {
    let mut builder = engine.define("ColorGroup", &engine.qt_object(), color_group::declare);
    for (role, property) in ROLES.into_iter().enumerate() {
        let write = move |engine: &Engine, object, color: Option<Color>| {
            Access::of(engine, object).write(engine, role, color);
        };
        builder = builder
            .computed(property, move |engine, object| Access::of(engine, object).read(engine, role))
            .filtered(property, move |engine, object, color| {
                write(engine, object, Some(color));
                color
            })
            .on_reset(property, move |engine, object| write(engine, object, None));
    }
    let group_type = builder.on_complete(palette::finish_copies).register(MODULE);

    let mut builder = engine.define("Palette", &group_type, groups::declare);
    for (group, property) in Group::ALL.into_iter().zip(GROUPS) {
        builder = builder
            .computed(property, move |engine, object| palette::group_object(engine, object, group))
            .holds(property, &group_type)
            .filtered(property, move |engine, object, source| {
                palette::copy(engine, source, Access::group(object, group));
                source
            })
            .on_reset(property, move |engine, object| {
                palette::copy(engine, None, Access::group(object, group));
            });
    }
    builder.register(MODULE);
}

/// Makes `property` the palette of an item or window type. As in Qt, assigning a palette to it
/// copies the colours, and assigning `undefined` unsets them all.
pub(crate) fn extend<'a>(
    engine: &Engine,
    builder: TypeBuilder<'a>,
    property: Property<Option<ObjectId>>,
) -> TypeBuilder<'a> {
    let assign = |engine: &Engine, holder, source| {
        if let Some(own) = palette::of_holder(engine, holder) {
            palette::copy(engine, source, Access::of(engine, own));
        }
    };
    builder
        .computed(property, palette::of_holder)
        .holds(property, &engine.declaring_type(groups::ACTIVE))
        .filtered(property, move |engine, holder, source| {
            assign(engine, holder, source);
            source
        })
        .on_reset(property, move |engine, holder| assign(engine, holder, None))
}
