//! The hooks through which items and handlers take input.

use std::rc::Rc;

use oriel_qml::{Engine, ObjectId, Rect, TypeBuilder};
use smallvec::SmallVec;

use super::{Buttons, EventPoint, FocusReason, GrabTransition, InputMethodEvent, KeyEvent};
use super::{PointerEvent, WheelEvent, ungrab};
use crate::core::{item, world};

/// How the objects of a type take input. Give it to the type with [`with_hooks`]. Each hook has a
/// default that takes nothing, and `object` is the object that it is called for.
///
/// The type is an item, or a *handler*: an object such as `TapHandler` or `Keys` that is
/// [attached](attach_handler) to an item. Hidden and disabled items, and their handlers, get no
/// pointer events.
///
/// # The way of a pointer event
///
/// A **press** visits the items under it, from the topmost down. At each item:
///
/// 1. Its ancestors that [filter](Self::filter) see the press, from the nearest outwards.
/// 2. Its handlers get it, from the last that was declared to the first.
/// 3. The item gets it, and by accepting takes the [exclusive grab](EventPoint::grab).
///
/// Once a point is accepted, only handlers get it further down.
///
/// A **move** or **release** goes to the exclusive grabber, then to the
/// [passive ones](EventPoint::grab_passively), each after the filtering ancestors. A point with no
/// exclusive grabber then goes to the handlers under it, and a mouse that moves
/// [hovers](Self::hover). The release ends all grabs.
///
/// An item gets only its own points, and a handler gets all. An item that does not
/// [accept](Accepts) touch gets one finger as if it were the left button.
///
/// # The way of a key
///
/// A key goes to the item that has the active focus, and then to its ancestors, until one accepts
/// it. At each, handlers come before or after the item, by their [priority](Self::key_priority).
///
/// ```
/// use oriel_quick::input::{self, Accepts, Button, Buttons, Event, InputHooks};
/// use oriel_quick::input::{PointState, PointerEvent, Response};
/// use oriel_quick::qml::{Engine, ObjectId, members};
/// use oriel_quick::{Stage, item};
///
/// members! {
///     mod slider extends item {
///         VALUE: f64 = "value";
///     }
/// }
///
/// struct Slider;
///
/// impl InputHooks for Slider {
///     fn accepts(&self, _: &Engine, _: ObjectId) -> Accepts {
///         Accepts::buttons(Buttons::LEFT)
///     }
///
///     fn pointer(&self, engine: &Engine, item: ObjectId, event: &PointerEvent) -> Response {
///         if event.point().state != PointState::Released {
///             let [x, _] = event.point().position_in(engine, item);
///             engine.set(item, slider::VALUE, (x / engine.get(item, item::WIDTH)).clamp(0.0, 1.0));
///         }
///         Response::Accepted
///     }
/// }
///
/// fn main() -> oriel_quick::Result<()> {
///     let mut stage = Stage::new();
///     let engine = stage.engine();
///     let builder = engine.define("Slider", &item::item_type(engine), slider::declare);
///     input::with_hooks(builder, Slider).register("Sliders");
///
///     let root = stage.load_source("import Sliders\nSlider { width: 200; height: 20 }", "a.qml")?;
///     stage.send(Event::PointerMoved([10.0, 10.0]));
///     stage.send(Event::PointerPressed(Button::Left));
///     stage.send(Event::PointerMoved([150.0, 90.0]));
///     assert_eq!(stage.engine().get(root, slider::VALUE), 0.75);
///     Ok(())
/// }
/// ```
#[allow(unused_variables)]
pub trait InputHooks: 'static {
    /// Which pointer events an item wants now. A handler gets all.
    fn accepts(&self, engine: &Engine, object: ObjectId) -> Accepts {
        Accepts::NOTHING
    }

    /// Whether a point is on the object, in the coordinates of the item or of the handler's item.
    /// `None` leaves it to that item's [shape](crate::item::contains).
    fn contains(&self, engine: &Engine, object: ObjectId, point: [f64; 2]) -> Option<bool> {
        None
    }

    /// A press, move or release. An item that accepts a press grabs its points. A handler grabs
    /// what it wants itself, and by accepting keeps the press from its item and those below.
    fn pointer(&self, engine: &Engine, object: ObjectId, event: &PointerEvent) -> Response {
        Response::Ignored
    }

    /// An event on its way to `receiver`, which is an item inside this one or a handler of such an
    /// item. It is called if the item [accepts](Accepts::filtering_children) that.
    fn filter(
        &self,
        engine: &Engine,
        object: ObjectId,
        receiver: ObjectId,
        event: &PointerEvent,
    ) -> Filter {
        Filter::Pass
    }

    /// Whether the object keeps its exclusive grab when `challenger` asks for it.
    fn keeps_grab(&self, engine: &Engine, object: ObjectId, challenger: ObjectId) -> bool {
        false
    }

    /// The object has gained or lost a grab of a point.
    fn grab_changed(
        &self,
        engine: &Engine,
        object: ObjectId,
        transition: GrabTransition,
        point: &EventPoint,
    ) {
    }

    /// The cursor is over the object, which [accepts hover](super::set_accepts_hover). It is called
    /// again when the cursor moves, or the items do.
    fn hover(&self, engine: &Engine, object: ObjectId, event: &PointerEvent) -> Hover {
        Hover::Ignored
    }

    /// The object was hovered, and no longer is.
    fn hover_ended(&self, engine: &Engine, object: ObjectId) {}

    /// The wheel has turned over the object. Accepting keeps the event from the items below.
    fn wheel(&self, engine: &Engine, object: ObjectId, event: &WheelEvent) -> Response {
        Response::Ignored
    }

    /// A key went down or came up.
    fn key(&self, engine: &Engine, object: ObjectId, event: &KeyEvent) -> Response {
        Response::Ignored
    }

    /// A key is about to go down. The item with the focus is asked first, and then its ancestors
    /// until one accepts, which claims the key ahead of any shortcut. [`key`](Self::key) follows
    /// either way.
    fn shortcut_override(&self, engine: &Engine, object: ObjectId, event: &KeyEvent) -> Response {
        Response::Ignored
    }

    /// When a handler gets keys.
    fn key_priority(&self, engine: &Engine, object: ObjectId) -> KeyPriority {
        KeyPriority::BeforeItem
    }

    /// The item has gained or lost the active focus. Its `activeFocus` changes just after.
    fn focus_changed(&self, engine: &Engine, object: ObjectId, has: bool, reason: FocusReason) {}

    /// What an input method must know of an item that edits text. While the item with the active
    /// focus gives `None`, input methods are off.
    fn input_method_query(&self, engine: &Engine, object: ObjectId) -> Option<InputMethodQuery> {
        None
    }

    /// Text from an input method.
    fn input_method(&self, engine: &Engine, object: ObjectId, event: &InputMethodEvent) {}

    /// The handler has been declared in an item. By default that attaches it.
    fn declared_in(&self, engine: &Engine, object: ObjectId, item: ObjectId) {
        attach_handler(engine, object, Some(item));
    }
}

/// Which pointer events an item wants.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Accepts {
    pub(super) buttons: Buttons,
    pub(super) touch: bool,
    pub(super) filters_children: bool,
}

impl Accepts {
    /// No press.
    pub const NOTHING: Self = Self::buttons(Buttons::empty());

    /// Presses of these buttons. With the left, that includes one finger.
    pub const fn buttons(buttons: Buttons) -> Self {
        Self { buttons, touch: false, filters_children: false }
    }

    /// Says whether the item also wants all fingers, as fingers.
    #[must_use]
    pub const fn touch(self, touch: bool) -> Self {
        Self { touch, ..self }
    }

    /// Says whether the item [filters](InputHooks::filter) the events of the items inside it.
    #[must_use]
    pub const fn filtering_children(self, filters_children: bool) -> Self {
        Self { filters_children, ..self }
    }
}

/// What a hook has done with an event.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Response {
    /// The event goes on.
    Ignored,
    /// The event has been used.
    Accepted,
}

impl Response {
    /// `Accepted` for true.
    pub fn accepted_if(is_accepted: bool) -> Self {
        if is_accepted { Self::Accepted } else { Self::Ignored }
    }

    /// Whether it is `Accepted`.
    pub fn is_accepted(self) -> bool {
        self == Self::Accepted
    }
}

/// What an ancestor does with an event for something inside it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Filter {
    /// The receiver gets it.
    Pass,
    /// The receiver does not get it. To get the events that follow, the ancestor grabs the point.
    Intercept,
}

/// Who else is hovered when an object is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Hover {
    /// The object is not hovered after all.
    Ignored,
    /// Anything below it may be hovered too.
    Shared,
    /// Only its ancestors may be hovered too.
    Accepted,
    /// No other item below it is hovered, not even an ancestor.
    Blocking,
}

/// When a handler gets keys, as `Keys.priority` says.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum KeyPriority {
    /// Before its item.
    BeforeItem,
    /// Only if its item has ignored them.
    AfterItem,
}

/// What an item that edits text tells an input method.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct InputMethodQuery {
    /// The text cursor in the item's coordinates, so that a list of candidates opens beside it.
    pub cursor_rectangle: Rect,
    /// Whether the text is a secret, such as a password.
    pub is_sensitive: bool,
}

impl InputMethodQuery {
    /// For ordinary text.
    pub fn new(cursor_rectangle: Rect) -> Self {
        Self { cursor_rectangle, is_sensitive: false }
    }
}

pub(super) struct Hooks(Box<dyn InputHooks>);

impl std::ops::Deref for Hooks {
    type Target = dyn InputHooks;

    fn deref(&self) -> &Self::Target {
        &*self.0
    }
}

/// Gives a type its input hooks, in place of any that its base has.
pub fn with_hooks(builder: TypeBuilder<'_>, hooks: impl InputHooks) -> TypeBuilder<'_> {
    builder.interface(Hooks(Box::new(hooks)))
}

pub(super) fn hooks_of(engine: &Engine, object: ObjectId) -> Option<Rc<Hooks>> {
    engine.interface(object)
}

/// Whether an item or any of its handlers has hooks.
pub(super) fn is_input_item(engine: &Engine, item: ObjectId) -> bool {
    has_handlers(engine, item) || hooks_of(engine, item).is_some()
}

/// Asked before an item's list of handlers is, because that list is seldom in the CPU's cache.
fn has_handlers(engine: &Engine, item: ObjectId) -> bool {
    world::of(engine).tree.borrow().get(item).is_some_and(|entry| entry.has_handlers)
}

/// On an item: its handlers, oldest first.
#[derive(Default)]
struct Handlers(Vec<ObjectId>);

/// On a handler: its item.
#[derive(Default)]
struct Attachment(Option<ObjectId>);

/// Has a handler get the events of an item, in place of those that it got. It loses its grabs.
pub fn attach_handler(engine: &Engine, handler: ObjectId, item: Option<ObjectId>) {
    let item = item.filter(|&it| item::is_item(engine, it));
    let old = engine.state::<Attachment>(handler).replace(Attachment(item)).0;
    if old == item {
        return;
    }
    if let Some(old) = old {
        engine.state::<Handlers>(old).borrow_mut().0.retain(|&it| it != handler);
        ungrab(engine, handler);
    }
    if let Some(item) = item {
        let handlers = engine.state::<Handlers>(item);
        handlers.borrow_mut().0.retain(|&it| engine.is_alive(it));
        handlers.borrow_mut().0.push(handler);
        world::of(engine).tree.borrow_mut().edit(item, |entry| entry.has_handlers = true);
    }
}

/// Tells an object that is no item, if it is a handler, which item it is declared in.
pub(crate) fn adopt_handler(engine: &Engine, item: ObjectId, object: ObjectId) {
    if let Some(hooks) = hooks_of(engine, object) {
        hooks.declared_in(engine, object, item);
    }
}

/// An item's handlers, in the order of delivery.
pub(super) fn handlers_of(engine: &Engine, item: ObjectId) -> SmallVec<[(ObjectId, Rc<Hooks>); 2]> {
    let handlers = has_handlers(engine, item).then(|| engine.existing_state::<Handlers>(item));
    let Some(handlers) = handlers.flatten() else { return SmallVec::new() };
    let handlers = &handlers.borrow().0;
    handlers.iter().rev().filter_map(|&it| Some((it, hooks_of(engine, it)?))).collect()
}

/// The object itself if it is an item, or else the item that it is attached to.
pub fn item_of(engine: &Engine, object: ObjectId) -> Option<ObjectId> {
    if item::is_item(engine, object) {
        return Some(object);
    }
    engine.existing_state::<Attachment>(object)?.borrow().0
}
