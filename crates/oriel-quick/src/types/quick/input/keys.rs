//! `Keys` and `KeyNavigation`. Each is an input handler of the item that it is attached to.

use std::rc::Rc;

use oriel_qml::{Engine, ObjectId, Property, Signal, Type, TypeBuilder, Value, members, qt_object};

use super::standard_keys;
use crate::input::{self, FocusReason, InputHooks, KeyEvent, KeyPriority, Modifiers, Response};
use crate::{MODULE, Warn, item};

const AFTER_ITEM: i32 = 1;
/// How long a chain of `forwardTo` may be.
const MOST_FORWARDS: usize = 64;

members! {
    mod keys extends qt_object {
        ENABLED: bool = "enabled" => true;
        FORWARD_TO: Rc<Vec<Value>> = "forwardTo";
        PRIORITY: i32 = "priority";
        PRESSED: Signal = "pressed(event)";
        RELEASED: Signal = "released(event)";
        SHORTCUT_OVERRIDE: Signal = "shortcutOverride(event)";
        LEFT: Signal = "leftPressed(event)";
        RIGHT: Signal = "rightPressed(event)";
        UP: Signal = "upPressed(event)";
        DOWN: Signal = "downPressed(event)";
        TAB: Signal = "tabPressed(event)";
        BACKTAB: Signal = "backtabPressed(event)";
        ASTERISK: Signal = "asteriskPressed(event)";
        NUMBER_SIGN: Signal = "numberSignPressed(event)";
        ESCAPE: Signal = "escapePressed(event)";
        RETURN: Signal = "returnPressed(event)";
        ENTER: Signal = "enterPressed(event)";
        DELETE: Signal = "deletePressed(event)";
        SPACE: Signal = "spacePressed(event)";
        BACK: Signal = "backPressed(event)";
        MENU: Signal = "menuPressed(event)";
        BACKSPACE: Signal = "backspacePressed(event)";
        CANCEL: Signal = "cancelPressed(event)";
        SELECT: Signal = "selectPressed(event)";
        YES: Signal = "yesPressed(event)";
        NO: Signal = "noPressed(event)";
        VOLUME_UP: Signal = "volumeUpPressed(event)";
        VOLUME_DOWN: Signal = "volumeDownPressed(event)";
        DIGIT_0: Signal = "digit0Pressed(event)";
        DIGIT_1: Signal = "digit1Pressed(event)";
        DIGIT_2: Signal = "digit2Pressed(event)";
        DIGIT_3: Signal = "digit3Pressed(event)";
        DIGIT_4: Signal = "digit4Pressed(event)";
        DIGIT_5: Signal = "digit5Pressed(event)";
        DIGIT_6: Signal = "digit6Pressed(event)";
        DIGIT_7: Signal = "digit7Pressed(event)";
        DIGIT_8: Signal = "digit8Pressed(event)";
        DIGIT_9: Signal = "digit9Pressed(event)";
    }
}
members! {
    mod navigation extends qt_object {
        LEFT: Option<ObjectId> = "left";
        RIGHT: Option<ObjectId> = "right";
        UP: Option<ObjectId> = "up";
        DOWN: Option<ObjectId> = "down";
        TAB: Option<ObjectId> = "tab";
        BACKTAB: Option<ObjectId> = "backtab";
        PRIORITY: i32 = "priority" => AFTER_ITEM;
    }
}
members! {
    mod event extends qt_object {
        KEY: i32 = "key";
        TEXT: Rc<str> = "text";
        MODIFIERS: i32 = "modifiers";
        IS_AUTO_REPEAT: bool = "isAutoRepeat";
        COUNT: i32 = "count" => 1;
        NATIVE_SCAN_CODE: f64 = "nativeScanCode";
        ACCEPTED: bool = "accepted";
    }
}

/// The keys that have a signal of their own.
const SIGNALLED: [(&str, Property<Signal>); 32] = [
    ("Left", keys::LEFT),
    ("Right", keys::RIGHT),
    ("Up", keys::UP),
    ("Down", keys::DOWN),
    ("Tab", keys::TAB),
    ("Backtab", keys::BACKTAB),
    ("Asterisk", keys::ASTERISK),
    ("NumberSign", keys::NUMBER_SIGN),
    ("Escape", keys::ESCAPE),
    ("Return", keys::RETURN),
    ("Enter", keys::ENTER),
    ("Delete", keys::DELETE),
    ("Space", keys::SPACE),
    ("Back", keys::BACK),
    ("Menu", keys::MENU),
    ("Backspace", keys::BACKSPACE),
    ("Cancel", keys::CANCEL),
    ("Select", keys::SELECT),
    ("Yes", keys::YES),
    ("No", keys::NO),
    ("VolumeUp", keys::VOLUME_UP),
    ("VolumeDown", keys::VOLUME_DOWN),
    ("0", keys::DIGIT_0),
    ("1", keys::DIGIT_1),
    ("2", keys::DIGIT_2),
    ("3", keys::DIGIT_3),
    ("4", keys::DIGIT_4),
    ("5", keys::DIGIT_5),
    ("6", keys::DIGIT_6),
    ("7", keys::DIGIT_7),
    ("8", keys::DIGIT_8),
    ("9", keys::DIGIT_9),
];

/// In pairs of opposites.
const DIRECTIONS: [(&str, Property<Option<ObjectId>>); 6] = [
    ("Left", navigation::LEFT),
    ("Right", navigation::RIGHT),
    ("Up", navigation::UP),
    ("Down", navigation::DOWN),
    ("Tab", navigation::TAB),
    ("Backtab", navigation::BACKTAB),
];

pub(super) fn register(engine: &Engine, item: &Type) {
    let object = engine.qt_object();
    let event = engine.define("KeyEvent", &object, event::declare);
    let event = event.method("matches", |engine, it, arguments| {
        let command = arguments.first().map_or(0.0, Value::to_number) as i32;
        let held = Modifiers::from_bits_truncate(engine.get(it, event::MODIFIERS));
        Ok(standard_keys::matches(command, engine.get(it, event::KEY), held).into())
    });
    drop(event.build());
    let keys = engine.define("Keys", &object, keys::declare).holds(keys::FORWARD_TO, item);
    let mut navigation = engine.define("KeyNavigation", &object, navigation::declare);
    for (index, (_, direction)) in DIRECTIONS.into_iter().enumerate() {
        let back = DIRECTIONS[index ^ 1].1;
        navigation = navigation.holds(direction, item).on_change(direction, move |engine, from| {
            let to = engine.get(from, direction).filter(|_| engine.is_set(direction.of(from)));
            let to = to.and_then(|to| engine.attached(to, &engine.declaring_type(back)).ok());
            if let Some(to) = to.filter(|&to| !engine.is_set(back.of(to))) {
                engine.set(to, back, engine.owner(from));
            }
        });
    }
    register_attached(engine, "Keys", input::with_hooks(keys, KeysHooks));
    register_attached(engine, "KeyNavigation", input::with_hooks(navigation, NavigationHooks));
}

fn register_attached(engine: &Engine, name: &str, attached: TypeBuilder<'_>) {
    let attach = |engine: &Engine, it| input::attach_handler(engine, it, engine.owner(it));
    engine
        .define(name, &engine.qt_object(), |it| it)
        .attached(&attached.on_create(attach).build())
        .enumerators([("BeforeItem", 0), ("AfterItem", AFTER_ITEM)])
        .uncreatable()
        .register(MODULE);
}

fn priority(number: i32) -> KeyPriority {
    if number == AFTER_ITEM { KeyPriority::AfterItem } else { KeyPriority::BeforeItem }
}

/// The `Keys` objects that are forwarding a key now, which must not get it again.
#[derive(Default)]
struct Forwarding(std::cell::RefCell<Vec<ObjectId>>);

struct KeysHooks;

impl InputHooks for KeysHooks {
    fn contains(&self, _: &Engine, _: ObjectId, _: [f64; 2]) -> Option<bool> {
        Some(false)
    }

    fn key_priority(&self, engine: &Engine, keys: ObjectId) -> KeyPriority {
        priority(engine.get(keys, keys::PRIORITY))
    }

    /// As in Qt, `enabled` does not stop it.
    fn shortcut_override(&self, engine: &Engine, keys: ObjectId, event: &KeyEvent) -> Response {
        Response::accepted_if(emit(engine, keys, keys::SHORTCUT_OVERRIDE, event, false))
    }

    fn key(&self, engine: &Engine, keys: ObjectId, event: &KeyEvent) -> Response {
        let forwarding = &engine.shared::<Forwarding>().0;
        if !engine.get(keys, keys::ENABLED)
            || forwarding.borrow().contains(&keys)
            || forwarding.borrow().len() > MOST_FORWARDS
        {
            return Response::Ignored;
        }
        forwarding.borrow_mut().push(keys);
        let targets = engine.get(keys, keys::FORWARD_TO);
        let is_taken = targets.iter().filter_map(Value::as_object).any(|it| {
            engine.get(it, item::VISIBLE) && input::send_key_to(engine, it, event).is_accepted()
        });
        forwarding.borrow_mut().pop();
        let own = SIGNALLED.iter().find(|it| event.is_press && event.key.is(it.0)).map(|it| it.1);
        let general = if event.is_press { keys::PRESSED } else { keys::RELEASED };
        Response::accepted_if(
            is_taken
                || own.is_some_and(|signal| emit(engine, keys, signal, event, true))
                || emit(engine, keys, general, event, false),
        )
    }
}

/// Emits a signal with a new event object, and says whether a handler has left that accepted.
fn emit(
    engine: &Engine,
    keys: ObjectId,
    signal: Property<Signal>,
    event: &KeyEvent,
    starts_accepted: bool,
) -> bool {
    if !engine.is_connected(signal.of(keys)) {
        return false;
    }
    let object = engine.create_object(&engine.declaring_type(event::KEY), None);
    let Some(object) = object.or_warn(engine, keys) else { return false };
    engine.set(object, event::KEY, event.key.code());
    engine.set(object, event::TEXT, event.key.text());
    engine.set(object, event::MODIFIERS, event.modifiers.bits());
    engine.set(object, event::IS_AUTO_REPEAT, event.key.is_repeat());
    engine.set(object, event::NATIVE_SCAN_CODE, event.key.scan_code);
    engine.set(object, event::ACCEPTED, starts_accepted);
    engine.emit(keys, signal, &[object.into()]);
    let is_accepted = engine.get(object, event::ACCEPTED);
    engine.destroy(object);
    is_accepted
}

struct NavigationHooks;

impl InputHooks for NavigationHooks {
    fn contains(&self, _: &Engine, _: ObjectId, _: [f64; 2]) -> Option<bool> {
        Some(false)
    }

    fn key_priority(&self, engine: &Engine, navigation: ObjectId) -> KeyPriority {
        priority(engine.get(navigation, navigation::PRIORITY))
    }

    /// Hidden and disabled items are stepped over.
    fn key(&self, engine: &Engine, navigation: ObjectId, event: &KeyEvent) -> Response {
        let index = DIRECTIONS.iter().position(|it| event.is_press && event.key.is(it.0));
        let (Some(index), Some(item)) = (index, engine.owner(navigation)) else {
            return Response::Ignored;
        };
        let is_swapped = index < 2 && engine.get(item, item::MIRRORED);
        let direction = DIRECTIONS[index ^ usize::from(is_swapped)].1;
        let of_type = engine.declaring_type(direction);
        let next = |&it: &ObjectId| engine.get(engine.existing_attached(it, &of_type)?, direction);
        let mut line = std::iter::successors(next(&item), next).take(engine.object_count());
        if let Some(to) =
            line.find(|&it| engine.get(it, item::VISIBLE) && engine.get(it, item::ENABLED))
        {
            let reason = if ["Left", "Up", "Backtab"].contains(&DIRECTIONS[index].0) {
                FocusReason::Backtab
            } else {
                FocusReason::Tab
            };
            input::force_active_focus(engine, to, reason);
        }
        Response::accepted_if(next(&item).is_some())
    }
}
