//! `Flickable`: its content item, and the bounds within which that scrolls.

pub(super) mod hooks;
use super::gesture;
use crate::types::quick::motion::transition;
use crate::{MODULE, Warn, input, item};
use oriel_qml::{Engine, Error, ObjectId, Property, Result, Signal, Type, Value, members};
use std::rc::Rc;

members! {
    pub(super) mod members extends item {
        CONTENT_X: f64 = "contentX";
        CONTENT_Y: f64 = "contentY";
        CONTENT_WIDTH: f64 = "contentWidth" => -1.0;
        CONTENT_HEIGHT: f64 = "contentHeight" => -1.0;
        CONTENT_ITEM: Option<ObjectId> = "contentItem";
        FLICKABLE_DATA: Rc<Vec<Value>> = "flickableData";
        FLICKABLE_CHILDREN: Rc<Vec<Value>> = "flickableChildren";
        ORIGIN_X: f64 = "originX";
        ORIGIN_Y: f64 = "originY";
        LEFT_MARGIN: f64 = "leftMargin";
        RIGHT_MARGIN: f64 = "rightMargin";
        TOP_MARGIN: f64 = "topMargin";
        BOTTOM_MARGIN: f64 = "bottomMargin";
        /// Room that a view adds before and after its content, along its direction.
        START_SLACK: f64 = "#startSlack";
        END_SLACK: f64 = "#endSlack";
        /// The axis along which a view lays itself out.
        VIEW_AXIS: i32 = "#viewAxis" => -1;
        INTERACTIVE: bool = "interactive" => true;
        DIRECTION: i32 = "flickableDirection";
        BOUNDS_BEHAVIOR: i32 = "boundsBehavior" => 3;
        BOUNDS_MOVEMENT: i32 = "boundsMovement" => 1;
        DECELERATION: f64 = "flickDeceleration" => 1500.0;
        MAXIMUM_VELOCITY: f64 = "maximumFlickVelocity" => 2500.0;
        PIXEL_ALIGNED: bool = "pixelAligned";
        SYNCHRONOUS_DRAG: bool = "synchronousDrag";
        PRESS_DELAY: i32 = "pressDelay";
        ACCEPTED_BUTTONS: i32 = "acceptedButtons" => 1;
        REBOUND: Option<ObjectId> = "rebound";
        AT_X_BEGINNING: bool = "atXBeginning" => true;
        AT_X_END: bool = "atXEnd";
        AT_Y_BEGINNING: bool = "atYBeginning" => true;
        AT_Y_END: bool = "atYEnd";
        HORIZONTAL_OVERSHOOT: f64 = "horizontalOvershoot";
        VERTICAL_OVERSHOOT: f64 = "verticalOvershoot";
        HORIZONTAL_VELOCITY: f64 = "horizontalVelocity";
        VERTICAL_VELOCITY: f64 = "verticalVelocity";
        MOVING: bool = "moving";
        MOVING_X: bool = "movingHorizontally";
        MOVING_Y: bool = "movingVertically";
        DRAGGING: bool = "dragging";
        DRAGGING_X: bool = "draggingHorizontally";
        DRAGGING_Y: bool = "draggingVertically";
        FLICKING: bool = "flicking";
        FLICKING_X: bool = "flickingHorizontally";
        FLICKING_Y: bool = "flickingVertically";
        X_POSITION: f64 = "visibleArea.xPosition";
        Y_POSITION: f64 = "visibleArea.yPosition";
        WIDTH_RATIO: f64 = "visibleArea.widthRatio";
        HEIGHT_RATIO: f64 = "visibleArea.heightRatio";
        MOVEMENT_STARTED: Signal = "movementStarted";
        MOVEMENT_ENDED: Signal = "movementEnded";
        DRAG_STARTED: Signal = "dragStarted";
        DRAG_ENDED: Signal = "dragEnded";
        FLICK_STARTED: Signal = "flickStarted";
        FLICK_ENDED: Signal = "flickEnded";
    }
}
use members::*;

/// The members for one direction.
pub(super) struct Axis {
    pub index: usize,
    pub position: Property<f64>,
    pub size: Property<f64>,
    pub offset: Property<f64>,
    pub content: Property<f64>,
    pub origin: Property<f64>,
    pub margins: [Property<f64>; 2],
    pub overshoot: Property<f64>,
    pub velocity: Property<f64>,
    /// Dragging, flicking and moving.
    pub activity: [Property<bool>; 3],
    at_ends: [Property<bool>; 2],
    visible_area: [Property<f64>; 2],
}

pub(super) static AXES: [Axis; 2] = [
    Axis {
        index: 0,
        position: item::X,
        size: item::WIDTH,
        offset: CONTENT_X,
        content: CONTENT_WIDTH,
        origin: ORIGIN_X,
        margins: [LEFT_MARGIN, RIGHT_MARGIN],
        overshoot: HORIZONTAL_OVERSHOOT,
        velocity: HORIZONTAL_VELOCITY,
        activity: [DRAGGING_X, FLICKING_X, MOVING_X],
        at_ends: [AT_X_BEGINNING, AT_X_END],
        visible_area: [X_POSITION, WIDTH_RATIO],
    },
    Axis {
        index: 1,
        position: item::Y,
        size: item::HEIGHT,
        offset: CONTENT_Y,
        content: CONTENT_HEIGHT,
        origin: ORIGIN_Y,
        margins: [TOP_MARGIN, BOTTOM_MARGIN],
        overshoot: VERTICAL_OVERSHOOT,
        velocity: VERTICAL_VELOCITY,
        activity: [DRAGGING_Y, FLICKING_Y, MOVING_Y],
        at_ends: [AT_Y_BEGINNING, AT_Y_END],
        visible_area: [Y_POSITION, HEIGHT_RATIO],
    },
];

pub(super) fn register(engine: &Engine, item: &Type) -> Type {
    let mut builder = engine
        .define("Flickable", item, members::declare)
        .enumerators(
            [
                "AutoFlickDirection",
                "HorizontalFlick",
                "VerticalFlick",
                "HorizontalAndVerticalFlick",
            ]
            .into_iter()
            .zip(0..),
        )
        .enumerators(
            ["StopAtBounds", "DragOverBounds", "OvershootBounds", "DragAndOvershootBounds"]
                .into_iter()
                .zip(0..),
        )
        .enumerators([("AutoFlickIfNeeded", 12), ("FollowBoundsBehavior", 1)])
        .readonly(CONTENT_ITEM)
        .default_property(FLICKABLE_DATA)
        .on_append(FLICKABLE_DATA, adopt)
        .on_append(FLICKABLE_CHILDREN, adopt)
        .computed(FLICKABLE_CHILDREN, |engine, it| {
            engine.get(content_item(engine, it), item::CHILDREN)
        })
        .holds(REBOUND, &engine.declaring_type(transition::RUNNING))
        .on_create(|engine, flickable| {
            let content = engine.create_object(&item::item_type(engine), Some(flickable));
            if let Some(content) = content.or_warn(engine, flickable) {
                item::set_parent(engine, content, flickable);
                engine.set(flickable, CONTENT_ITEM, content);
            }
        })
        .on_complete(|engine, flickable| {
            for axis in &AXES {
                if !engine.is_set(axis.offset.of(flickable)) {
                    axis.scroll_to(engine, flickable, axis.bounds(engine, flickable)[0]);
                }
                axis.report(engine, flickable);
            }
        })
        .on_change(INTERACTIVE, hooks::abandon)
        .method("flick", |engine, flickable, arguments| {
            gesture::fling(engine, flickable, numbers::<2>(arguments)?.map(|speed| -speed));
            Ok(Value::Undefined)
        })
        .method("cancelFlick", |engine, flickable, _| {
            AXES.iter().for_each(|axis| gesture::halt(engine, flickable, axis));
            Ok(Value::Undefined)
        })
        .method("returnToBounds", |engine, flickable, _| {
            gesture::fling(engine, flickable, [0.0; 2]);
            Ok(Value::Undefined)
        })
        .method("resizeContent", resize_content);
    for axis in &AXES {
        let flags =
            axis.activity.into_iter().chain(axis.at_ends).chain([MOVING, DRAGGING, FLICKING]);
        builder = flags.fold(builder, |builder, it| builder.readonly(it));
        builder = [axis.origin, axis.overshoot, axis.velocity]
            .into_iter()
            .fold(builder, |builder, it| builder.readonly(it));
        builder = [axis.size, axis.content, axis.margins[0], axis.margins[1]]
            .into_iter()
            .fold(builder, |builder, it| {
                builder.on_change(it, |engine, flickable| axis.refit(engine, flickable))
            })
            .on_change(axis.offset, |engine, flickable| axis.follow_offset(engine, flickable))
            .computed(axis.visible_area[0], |engine, it| axis.visible_area(engine, it)[0])
            .computed(axis.visible_area[1], |engine, it| axis.visible_area(engine, it)[1]);
    }
    input::with_hooks(builder, hooks::FlickableHooks).register(MODULE)
}

fn adopt(engine: &Engine, flickable: ObjectId, child: ObjectId) {
    item::adopt(engine, content_item(engine, flickable), child);
}

pub(super) fn content_item(engine: &Engine, flickable: ObjectId) -> ObjectId {
    engine.get(flickable, CONTENT_ITEM).unwrap_or(flickable)
}

pub(super) fn numbers<const N: usize>(arguments: &[Value]) -> Result<[f64; N]> {
    let numbers: Vec<_> =
        arguments.iter().take(N).map(Value::to_number).filter(|it| it.is_finite()).collect();
    numbers.try_into().map_err(|_| Error::new(format!("expected {N} numbers")))
}

fn resize_content(engine: &Engine, flickable: ObjectId, arguments: &[Value]) -> Result<Value> {
    let sizes = numbers::<2>(arguments)?;
    let Some(Value::Geometry(_, center)) = arguments.get(2) else {
        return Err(Error::new("the third argument of resizeContent must be a point"));
    };
    for (axis, center) in AXES.iter().zip(center.iter()) {
        let (old, offset) =
            (engine.get(flickable, axis.content), engine.get(flickable, axis.offset));
        engine.set(flickable, axis.content, sizes[axis.index]);
        let shift = if old > 0.0 { center * sizes[axis.index] / old - center } else { 0.0 };
        axis.scroll_to(engine, flickable, offset + shift);
    }
    Ok(Value::Undefined)
}

/// Whether a flickable is moving its own content, as against a script or an animation doing so.
#[derive(Default)]
struct OwnWrite(bool);

pub(super) fn is_scrolling_itself(engine: &Engine, flickable: ObjectId) -> bool {
    engine.state::<OwnWrite>(flickable).borrow().0
}

impl Axis {
    fn content_size(&self, engine: &Engine, flickable: ObjectId) -> f64 {
        match engine.get(flickable, self.content) {
            size if size >= 0.0 => size,
            _ => self.margins.iter().fold(engine.get(flickable, self.size), |room, &it| {
                room - engine.get(flickable, it)
            }),
        }
    }

    /// The least and the greatest offset at rest.
    pub fn bounds(&self, engine: &Engine, flickable: ObjectId) -> [f64; 2] {
        let get = |property| engine.get(flickable, property);
        let slack = if self.is_view(engine, flickable) {
            [START_SLACK, END_SLACK].map(get)
        } else {
            [0.0; 2]
        };
        let low = get(self.origin) - get(self.margins[0]) - slack[0];
        let end = get(self.origin)
            + self.content_size(engine, flickable)
            + get(self.margins[1])
            + slack[1];
        [low + 0.0, (end - get(self.size)).max(low)]
    }

    pub fn clamp(&self, engine: &Engine, flickable: ObjectId, offset: f64) -> f64 {
        let [low, high] = self.bounds(engine, flickable);
        offset.min(high).max(low)
    }

    pub fn is_view(&self, engine: &Engine, flickable: ObjectId) -> bool {
        engine.get(flickable, VIEW_AXIS) == self.index as i32
    }

    pub fn can_flick(&self, engine: &Engine, flickable: ObjectId) -> bool {
        let spare = self.content_size(engine, flickable) - engine.get(flickable, self.size)
            + engine.get(flickable, self.margins[0])
            + engine.get(flickable, self.margins[1]);
        match engine.get(flickable, DIRECTION) {
            0 => spare.abs() >= 1.0,
            12 => spare > 0.0,
            directions => directions & (1 << self.index) != 0,
        }
    }

    pub fn scroll_to(&self, engine: &Engine, flickable: ObjectId, offset: f64) {
        let own = engine.state::<OwnWrite>(flickable);
        let outer = own.replace(OwnWrite(true));
        engine.set(
            flickable,
            self.offset,
            if engine.get(flickable, PIXEL_ALIGNED) { offset.round() } else { offset },
        );
        own.replace(outer);
    }

    fn follow_offset(&self, engine: &Engine, flickable: ObjectId) {
        engine.set(
            content_item(engine, flickable),
            self.position,
            0.0 - engine.get(flickable, self.offset),
        );
        if !is_scrolling_itself(engine, flickable) {
            gesture::halt(engine, flickable, self);
        }
        if !self.is_view(engine, flickable) {
            self.report(engine, flickable);
        }
    }

    /// A view keeps within its bounds when it lays itself out.
    fn refit(&self, engine: &Engine, flickable: ObjectId) {
        engine.set(
            content_item(engine, flickable),
            self.size,
            self.content_size(engine, flickable),
        );
        if engine.is_complete(flickable) && !self.is_view(engine, flickable) {
            if gesture::is_at_rest(engine, flickable) {
                self.scroll_to(
                    engine,
                    flickable,
                    self.clamp(engine, flickable, engine.get(flickable, self.offset)),
                );
            }
            self.report(engine, flickable);
        }
    }

    /// Brings `atYEnd` and the like up to date.
    pub fn report(&self, engine: &Engine, flickable: ObjectId) {
        if engine.is_complete(flickable) {
            let ([low, high], offset) =
                (self.bounds(engine, flickable), engine.get(flickable, self.offset));
            engine.set(flickable, self.at_ends[0], offset <= low + 1e-6);
            engine.set(flickable, self.at_ends[1], offset >= high - 1e-6);
            if engine.get(flickable, BOUNDS_MOVEMENT) != 0 {
                engine.set(flickable, self.overshoot, offset - offset.min(high).max(low));
            }
        }
    }

    fn visible_area(&self, engine: &Engine, flickable: ObjectId) -> [f64; 2] {
        let ([low, high], size) =
            (self.bounds(engine, flickable), engine.get(flickable, self.size));
        let whole = high - low + size;
        if whole > 0.0 {
            [(engine.get(flickable, self.offset) - low) / whole, size / whole]
        } else {
            [0.0; 2]
        }
    }
}
