//! `Item`, the base of all that is seen: its properties, its tree and its coordinates.
//!
//! The constants are the properties that a type of your own most often reads. Reach any other by
//! name, with [`Engine::property`].

mod mapping;
pub(crate) mod transform;
pub(crate) mod tree;

use std::rc::Rc;

use oriel_qml::{Engine, ObjectId, Point, Property, Rect, Type, TypeBuilder, Value};
use oriel_qml::{members, qt_object};

pub(crate) use self::{mapping::covers, members::*};
pub use self::{
    mapping::{contains, map_from_scene, map_to_scene},
    members::{
        ACTIVE_FOCUS, ANTIALIASING, CHILDREN, CLIP, ENABLED, HEIGHT, IMPLICIT_HEIGHT,
        IMPLICIT_WIDTH, MEMBER_COUNT, MIRRORED, OPACITY, PARENT, PIXEL_RATIO_CHANGED, ROTATION,
        SCALE, SMOOTH, STATE, VISIBLE, WIDTH, X, Y, Z,
    },
    tree::{adopt, ancestors, children, is_item, parent, set_parent, stack_after, stack_before},
};
use crate::{Canvas, world};

members! {
    mod members extends qt_object {
        X: f64 = "x";
        Y: f64 = "y";
        Z: f64 = "z";
        /// It follows the implicit width until QML or [`Engine::drive`] sets it.
        WIDTH: f64 = "width";
        /// It follows the implicit height until QML or [`Engine::drive`] sets it.
        HEIGHT: f64 = "height";
        IMPLICIT_WIDTH: f64 = "implicitWidth";
        IMPLICIT_HEIGHT: f64 = "implicitHeight";
        BASELINE_OFFSET: f64 = "baselineOffset";
        PARENT: Option<ObjectId> = "parent";
        DATA: Rc<Vec<Value>> = "data";
        CHILDREN: Rc<Vec<Value>> = "children";
        VISIBLE_CHILDREN: Rc<Vec<Value>> = "visibleChildren";
        RESOURCES: Rc<Vec<Value>> = "resources";
        CHILDREN_RECT: Rect = "childrenRect";
        LEFT: Value = "left";
        RIGHT: Value = "right";
        HORIZONTAL_CENTER: Value = "horizontalCenter";
        TOP: Value = "top";
        BOTTOM: Value = "bottom";
        VERTICAL_CENTER: Value = "verticalCenter";
        BASELINE: Value = "baseline";
        ANCHOR_LEFT: Value = "anchors.left";
        ANCHOR_RIGHT: Value = "anchors.right";
        ANCHOR_HORIZONTAL_CENTER: Value = "anchors.horizontalCenter";
        ANCHOR_TOP: Value = "anchors.top";
        ANCHOR_BOTTOM: Value = "anchors.bottom";
        ANCHOR_VERTICAL_CENTER: Value = "anchors.verticalCenter";
        ANCHOR_BASELINE: Value = "anchors.baseline";
        ANCHOR_FILL: Option<ObjectId> = "anchors.fill";
        ANCHOR_CENTER_IN: Option<ObjectId> = "anchors.centerIn";
        MARGINS: f64 = "anchors.margins";
        LEFT_MARGIN: f64 = "anchors.leftMargin";
        RIGHT_MARGIN: f64 = "anchors.rightMargin";
        TOP_MARGIN: f64 = "anchors.topMargin";
        BOTTOM_MARGIN: f64 = "anchors.bottomMargin";
        HORIZONTAL_CENTER_OFFSET: f64 = "anchors.horizontalCenterOffset";
        VERTICAL_CENTER_OFFSET: f64 = "anchors.verticalCenterOffset";
        ANCHOR_BASELINE_OFFSET: f64 = "anchors.baselineOffset";
        ALIGN_WHEN_CENTERED: bool = "anchors.alignWhenCentered" => true;
        STATE: Rc<str> = "state";
        STATES: Rc<Vec<Value>> = "states";
        TRANSITIONS: Rc<Vec<Value>> = "transitions";
        PALETTE: Option<ObjectId> = "palette";
        FOCUS: bool = "focus";
        ACTIVE_FOCUS: bool = "activeFocus";
        ACTIVE_FOCUS_ON_TAB: bool = "activeFocusOnTab";
        /// A type that starts with it true acts as `FocusScope` does.
        IS_FOCUS_SCOPE: bool = "#isFocusScope";
        OPACITY: f64 = "opacity" => 1.0;
        /// It reads as false while an ancestor is hidden. Write it with [`Engine::drive`].
        VISIBLE: bool = "visible" => true;
        /// It reads as false while an ancestor is disabled. Write it with [`Engine::drive`].
        ENABLED: bool = "enabled" => true;
        CLIP: bool = "clip";
        LAYER_ENABLED: bool = "layer.enabled";
        LAYER_EFFECT: Option<oriel_qml::Component> = "layer.effect";
        LAYER_SAMPLER_NAME: Rc<str> = "layer.samplerName" => "source";
        LAYER_SMOOTH: bool = "layer.smooth";
        LAYER_MIPMAP: bool = "layer.mipmap";
        LAYER_LIVE: bool = "layer.live" => true;
        LAYER_SAMPLES: i32 = "layer.samples";
        LAYER_FORMAT: i32 = "layer.format" => 1;
        LAYER_WRAP_MODE: i32 = "layer.wrapMode";
        LAYER_SOURCE_RECT: Rect = "layer.sourceRect";
        LAYER_TEXTURE_SIZE: oriel_qml::Size = "layer.textureSize";
        LAYER_TEXTURE_MIRRORING: i32 = "layer.textureMirroring" => 2;
        SMOOTH: bool = "smooth" => true;
        ANTIALIASING: bool = "antialiasing";
        SCALE: f64 = "scale" => 1.0;
        ROTATION: f64 = "rotation";
        TRANSFORM_ORIGIN: i32 = "transformOrigin" => 4;
        TRANSFORM_ORIGIN_POINT: Point = "transformOriginPoint";
        TRANSFORM: Rc<Vec<Value>> = "transform";
        CONTAINMENT_MASK: Option<ObjectId> = "containmentMask";
        /// Whether `LayoutMirroring` swaps the item's left and right. Scripts cannot name it.
        MIRRORED: bool = "#mirrored";
        /// The item's [`pixel_ratio`](super::pixel_ratio) has changed. Scripts cannot name it.
        PIXEL_RATIO_CHANGED: oriel_qml::Signal = "#pixelRatioChanged";
    }
}

const ORIGINS: [&str; 9] = [
    "TopLeft",
    "Top",
    "TopRight",
    "Left",
    "Center",
    "Right",
    "BottomLeft",
    "Bottom",
    "BottomRight",
];

/// Starts the type `Item`, with all that the core needs of it.
pub(crate) fn define(engine: &Engine) -> TypeBuilder<'_> {
    let builder = engine
        .define("Item", &engine.qt_object(), members::declare)
        .track_changes()
        .enumerators(ORIGINS.into_iter().zip(0..))
        .filtered(OPACITY, |_, _, opacity| opacity.clamp(0.0, 1.0))
        .resettable(ANTIALIASING)
        .method("ensurePolished", |engine, item, _| {
            super::polish::ensure_polished(engine, item);
            Ok(Value::Undefined)
        })
        .computed(TRANSFORM_ORIGIN_POINT, |engine, item| Point(transform::origin(engine, item)))
        .computed(CHILDREN_RECT, children_rect);
    let builder = follow_implicit(builder, WIDTH, IMPLICIT_WIDTH);
    let builder = follow_implicit(builder, HEIGHT, IMPLICIT_HEIGHT);
    let builder = crate::core::layer::extend(builder);
    let builder = tree::extend(builder);
    let builder = crate::input::focus::extend_item(builder);
    mapping::extend(builder)
}

fn follow_implicit(
    builder: TypeBuilder<'_>,
    side: Property<f64>,
    implicit: Property<f64>,
) -> TypeBuilder<'_> {
    let follow = move |engine: &Engine, item| {
        if !engine.is_set(side.of(item)) {
            engine.set(item, side, engine.get(item, implicit));
        }
    };
    // A reset stores the default, which is 0.
    builder.resettable(side).on_change(implicit, follow).on_change(side, move |engine, item| {
        if engine.get(item, side) == 0.0 {
            follow(engine, item);
        }
    })
}

/// `Item`, as the base for a type of your own in the engine of a [`Stage`](crate::Stage).
pub fn item_type(engine: &Engine) -> Type {
    engine.declaring_type(X)
}

/// An item's `x` and `y`.
pub fn position(engine: &Engine, item: ObjectId) -> [f64; 2] {
    [engine.get(item, X), engine.get(item, Y)]
}

/// An item's `width` and `height`.
pub fn size(engine: &Engine, item: ObjectId) -> [f64; 2] {
    [engine.get(item, WIDTH), engine.get(item, HEIGHT)]
}

/// The device pixels to a logical one, in the item's window.
pub fn pixel_ratio(engine: &Engine, item: ObjectId) -> f64 {
    let scene = world::of(engine).tree.borrow().scene_of(item);
    super::window::pixel_ratio_of(engine, scene.unwrap_or(tree::SceneId::MAIN))
}

/// Sets the size that an item has unless it is given another.
pub fn set_implicit_size(engine: &Engine, item: ObjectId, [width, height]: [f64; 2]) {
    engine.set(item, IMPLICIT_WIDTH, width);
    engine.set(item, IMPLICIT_HEIGHT, height);
}

/// Makes the items of a type draw: `paint` runs in the sync after an item is made, and after each
/// change of its size or of a property that `Item` lacks.
pub fn painted(
    builder: TypeBuilder<'_>,
    paint: fn(&Engine, ObjectId, &mut Canvas<'_>),
) -> TypeBuilder<'_> {
    builder.on_create(move |engine, item| {
        world::of(engine).tree.borrow_mut().edit(item, |entry| entry.paint = Some(paint));
    })
}

/// Has an item painted again in the next sync, though none of its properties has changed.
pub fn repaint(engine: &Engine, item: ObjectId) {
    world::of(engine).tree.borrow_mut().repaint(item);
}

fn children_rect(engine: &Engine, item: ObjectId) -> Rect {
    let children = engine.get(item, CHILDREN);
    let edges = children.iter().filter_map(Value::as_object).map(|child| {
        let ([x, y], [width, height]) = (position(engine, child), size(engine, child));
        [x, y, x + width, y + height]
    });
    let around =
        edges.reduce(|a, b| [a[0].min(b[0]), a[1].min(b[1]), a[2].max(b[2]), a[3].max(b[3])]);
    let [left, top, right, bottom] = around.unwrap_or_default();
    Rect([left, top, (right - left).max(0.0), (bottom - top).max(0.0)])
}
