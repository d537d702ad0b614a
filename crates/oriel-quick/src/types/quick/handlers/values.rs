//! The values that describe a point and its device to scripts, and their enumerators.

use oriel_quick::input::{Device, EventPoint, PointState, PointerEvent};
use oriel_quick::item;
use oriel_quick::qml::{Engine, ObjectId, Point, Size, ValueType, ValueTypeBuilder, Vector2d};

pub const ALL_DEVICES: i32 = i32::MAX;
pub const ALL_POINTER_TYPES: i32 = 0x7fff;

/// The values of `PointerDevice.PointerType` that a device can have here.
enum PointerType {
    Generic = 1,
    Finger = 2,
}

pub fn pointer_type(device: Device) -> i32 {
    (if device == Device::Mouse { PointerType::Generic } else { PointerType::Finger }) as i32
}

pub fn register(engine: &Engine, module: &str) {
    let bits = |names: &'static str| names.split(' ').zip((0..).map(|bit| 1 << bit));
    let grabs = "GrabPassive UngrabPassive CancelGrabPassive OverrideGrabPassive";
    let exclusive_grabs = "GrabExclusive UngrabExclusive CancelGrabExclusive";
    engine
        .define("PointerDevice", &engine.qt_object(), |it| it)
        .enumerators(bits("Mouse TouchScreen TouchPad Puck Stylus Airbrush"))
        .enumerators(bits("Generic Finger Pen Eraser Cursor"))
        .enumerators(grabs.split(' ').zip(1..))
        .enumerators(exclusive_grabs.split(' ').zip((0x10..).step_by(0x10)))
        .enumerators([("Unknown", 0), ("Keyboard", 0x1000), ("AllDevices", ALL_DEVICES)])
        .enumerators([("AllPointerTypes", ALL_POINTER_TYPES)])
        .uncreatable()
        .register(module);
    engine
        .define("EventPoint", &engine.qt_object(), |it| it)
        .enumerators(bits("Pressed Updated Stationary Released").chain([("Unknown", 0)]))
        .uncreatable()
        .register(module);
}

#[derive(Clone, Copy, Debug, PartialEq)]
struct DeviceValue(Device);

impl Default for DeviceValue {
    fn default() -> Self {
        Self(Device::Mouse)
    }
}

impl ValueType for DeviceValue {
    const NAME: &'static str = "pointingDevice";

    fn describe(builder: ValueTypeBuilder<Self>) -> ValueTypeBuilder<Self> {
        builder
            .readonly_member("type", |it| it.0 as i32)
            .readonly_member("pointerType", |it| pointer_type(it.0))
    }
}

/// Qt's `handlerPoint` and `eventPoint`, with the members of both.
#[derive(Clone, Debug, PartialEq)]
pub struct HandlerPoint {
    pub id: i32,
    device: DeviceValue,
    state: i32,
    pub position: [f64; 2],
    pub press_position: [f64; 2],
    last_position: [f64; 2],
    pub scene_position: [f64; 2],
    pub scene_press_position: [f64; 2],
    scene_last_position: [f64; 2],
    pub scene_grab_position: [f64; 2],
    velocity: [f64; 2],
    pressure: f64,
    time_held: f64,
    buttons: i32,
    modifiers: i32,
    is_accepted: bool,
}

impl Default for HandlerPoint {
    fn default() -> Self {
        Self {
            id: -1,
            device: DeviceValue::default(),
            state: 0,
            position: [0.0; 2],
            press_position: [0.0; 2],
            last_position: [0.0; 2],
            scene_position: [0.0; 2],
            scene_press_position: [0.0; 2],
            scene_last_position: [0.0; 2],
            scene_grab_position: [0.0; 2],
            velocity: [0.0; 2],
            pressure: 0.0,
            time_held: 0.0,
            buttons: 0,
            modifiers: 0,
            is_accepted: false,
        }
    }
}

impl HandlerPoint {
    /// A point as an item sees it.
    pub fn new(engine: &Engine, item: Option<ObjectId>, point: &EventPoint) -> Self {
        let local = |it| item.map_or(it, |item| item::map_from_scene(engine, item, it));
        Self {
            id: point.id,
            device: DeviceValue(point.device),
            state: point.state as i32,
            position: local(point.position),
            press_position: local(point.press_position),
            last_position: local(point.last_position),
            scene_position: point.position,
            scene_press_position: point.press_position,
            scene_last_position: point.last_position,
            velocity: point.velocity,
            pressure: point.pressure,
            ..Self::default()
        }
    }

    /// The mean of some points of an event, which follows `before`. There must be at least one.
    pub fn centroid(
        engine: &Engine,
        item: Option<ObjectId>,
        event: &PointerEvent,
        points: &[&EventPoint],
        before: &Self,
    ) -> Self {
        let mean = |of: fn(&EventPoint) -> f64| {
            points.iter().map(|&it| of(it)).sum::<f64>() / points.len() as f64
        };
        let mut point = points[0].clone();
        point.position = [mean(|it| it.position[0]), mean(|it| it.position[1])];
        point.last_position = [mean(|it| it.last_position[0]), mean(|it| it.last_position[1])];
        point.velocity = [mean(|it| it.velocity[0]), mean(|it| it.velocity[1])];
        point.pressure = mean(|it| it.pressure);
        let mut new = Self::new(engine, item, &point);
        new.time_held = event.time.saturating_sub(point.press_time).as_secs_f64();
        (new.buttons, new.modifiers) = (event.buttons.bits(), event.modifiers.bits());
        // The press is that of the latest point, and the item may have moved since.
        if points.iter().any(|it| it.state == PointState::Pressed) {
            (new.press_position, new.scene_press_position) = (new.position, new.scene_position);
        } else if before.id == new.id {
            new.press_position = before.press_position;
            new.scene_press_position = before.scene_press_position;
            new.scene_grab_position = before.scene_grab_position;
        }
        new
    }
}

impl ValueType for HandlerPoint {
    const NAME: &'static str = "handlerPoint";

    fn describe(builder: ValueTypeBuilder<Self>) -> ValueTypeBuilder<Self> {
        builder
            .readonly_member("id", |it| it.id)
            .readonly_member("device", |it| it.device)
            .readonly_member("state", |it| it.state)
            .readonly_member("position", |it| Point(it.position))
            .readonly_member("pressPosition", |it| Point(it.press_position))
            .readonly_member("lastPosition", |it| Point(it.last_position))
            .readonly_member("scenePosition", |it| Point(it.scene_position))
            .readonly_member("scenePressPosition", |it| Point(it.scene_press_position))
            .readonly_member("sceneLastPosition", |it| Point(it.scene_last_position))
            .readonly_member("sceneGrabPosition", |it| Point(it.scene_grab_position))
            .readonly_member("velocity", |it| Vector2d(it.velocity))
            .readonly_member("pressure", |it| it.pressure)
            .readonly_member("timeHeld", |it| it.time_held)
            .readonly_member("pressedButtons", |it| it.buttons)
            .readonly_member("modifiers", |it| it.modifiers)
            // No platform reports these two, and Qt has the same values then.
            .readonly_member("rotation", |_| 0.0)
            .readonly_member("ellipseDiameters", |_| Size([-1.0; 2]))
            .member("accepted", |it| it.is_accepted, |it, is_accepted| it.is_accepted = is_accepted)
    }
}
