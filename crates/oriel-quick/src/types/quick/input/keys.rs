//! `Keys` and `KeyNavigation`, and the way of a key from the focused item up through its parents.

use super::{Key, Modifiers, focus, modifiers, standard_keys};
use crate::types::quick::layout::mirroring;
use crate::types::quick::views::list_view;
use crate::{MODULE, Warn, item, world};
use oriel_qml::{Engine, ObjectId, Property, Signal, Type, Value, members, qt_object};
use std::rc::Rc;

const AFTER_ITEM: i32 = 1;

members! {
    mod keys extends qt_object {
        ENABLED: bool = "enabled" => true;
        FORWARD_TO: Rc<Vec<Value>> = "forwardTo";
        PRIORITY: i32 = "priority";
        PRESSED: Signal = "pressed(event)";
        RELEASED: Signal = "released(event)";
        /// There are no shortcuts, so it is never emitted.
        SHORTCUT_OVERRIDE: Signal = "shortcutOverride(event)";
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

/// The keys that have a signal of their own. These follow the members of `keys`.
const SIGNALLED: [&str; 32] = [
    "Left",
    "Right",
    "Up",
    "Down",
    "Tab",
    "Backtab",
    "Asterisk",
    "NumberSign",
    "Escape",
    "Return",
    "Enter",
    "Delete",
    "Space",
    "Back",
    "Menu",
    "Backspace",
    "Cancel",
    "Select",
    "Yes",
    "No",
    "VolumeUp",
    "VolumeDown",
    "0",
    "1",
    "2",
    "3",
    "4",
    "5",
    "6",
    "7",
    "8",
    "9",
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

fn own_signal(index: usize) -> Property<Signal> {
    Property::at(keys::MEMBER_COUNT + index as u16)
}

pub(crate) fn register(engine: &Engine, item: &Type) {
    let object = engine.qt_object();
    let event = engine.define("KeyEvent", &object, event::declare);
    let event = event.method("matches", |engine, it, arguments| {
        let command = arguments.first().and_then(Value::as_number).unwrap_or(0.0) as i32;
        let held = Modifiers::from_bits_truncate(engine.get(it, event::MODIFIERS));
        Ok(standard_keys::matches(command, engine.get(it, event::KEY), held).into())
    });
    world::remember(engine, "KeyEvent", event.build());
    let mut keys = engine.define("Keys", &object, keys::declare).holds(keys::FORWARD_TO, item);
    for (index, name) in SIGNALLED.into_iter().enumerate() {
        let digit = if name.len() == 1 { "digit" } else { "" };
        let name = format!("{digit}{}{}Pressed(event)", name[..1].to_lowercase(), &name[1..]);
        keys = keys.member(own_signal(index), &name);
    }
    let mut navigation = engine.define("KeyNavigation", &object, navigation::declare);
    for (index, (_, direction)) in DIRECTIONS.into_iter().enumerate() {
        let back = DIRECTIONS[index ^ 1].1;
        navigation = navigation.holds(direction, item).on_change(direction, move |engine, from| {
            let to = engine.get(from, direction).filter(|_| engine.is_set(direction.of(from)));
            let to = to.and_then(|to| {
                engine.attached(to, &world::type_named(engine, "KeyNavigation")).ok()
            });
            if let Some(to) = to.filter(|&to| !engine.is_set(back.of(to))) {
                engine.set(to, back, engine.owner(from));
            }
        });
    }
    for (name, attached) in [("Keys", keys), ("KeyNavigation", navigation)] {
        engine
            .define(name, &object, |it| it)
            .attached(&world::remember(engine, name, attached.build()))
            .enumerators([("BeforeItem", 0), ("AfterItem", AFTER_ITEM)])
            .uncreatable()
            .register(MODULE);
    }
}

struct Delivery<'a> {
    engine: &'a Engine,
    key: Key,
    is_press: bool,
    event: ObjectId,
    /// The items that are forwarding it now, which must not get it again.
    forwarding: Vec<ObjectId>,
}

pub(crate) fn deliver(engine: &Engine, mut key: Key, is_press: bool) -> bool {
    let (held, first) = (modifiers(engine), focus::active_item(engine));
    if key.is("Tab") && held.contains(Modifiers::SHIFT) {
        key = Key { scan_code: key.scan_code, ..Key::named("Backtab").repeated(key.is_repeat) };
    }
    let Some(window) = world::of(engine).content_item.get() else { return false };
    let event = engine.create_object(&world::type_named(engine, "KeyEvent"), None);
    let Some(event) = event.or_warn(engine, window) else { return false };
    engine.set(event, event::KEY, key.code);
    engine.set(event, event::TEXT, key.text.as_str());
    engine.set(event, event::MODIFIERS, held.bits());
    engine.set(event, event::IS_AUTO_REPEAT, key.is_repeat);
    engine.set(event, event::NATIVE_SCAN_CODE, key.scan_code);
    let line: Vec<_> = first
        .into_iter()
        .flat_map(|it| [it].into_iter().chain(focus::ancestors(engine, it)))
        .collect();
    let mut delivery = Delivery { engine, key, is_press, event, forwarding: Vec::new() };
    let is_taken = line.into_iter().any(|item| {
        delivery.offer(item)
            || engine.get(item, item::ACTIVE_FOCUS_ON_TAB) && delivery.tab(Some(item))
    }) || first.is_none() && delivery.tab(None);
    engine.destroy(event);
    is_taken
}

impl Delivery<'_> {
    fn offer(&mut self, item: ObjectId) -> bool {
        self.filter(item, 0)
            || self.is_press && list_view::navigate(self.engine, item, &self.key)
            || self.filter(item, AFTER_ITEM)
    }

    fn filter(&mut self, item: ObjectId, priority: i32) -> bool {
        let engine = self.engine;
        let attached = |name, property| {
            let attached = engine.existing_attached(item, &world::type_named(engine, name));
            attached.filter(|&it| engine.get(it, property) == priority)
        };
        attached("Keys", keys::PRIORITY).is_some_and(|keys| self.signal(item, keys))
            || self.is_press
                && attached("KeyNavigation", navigation::PRIORITY).is_some()
                && self.navigate(item)
    }

    fn signal(&mut self, item: ObjectId, keys: ObjectId) -> bool {
        let engine = self.engine;
        if !engine.get(keys, keys::ENABLED)
            || self.forwarding.contains(&item)
            || self.forwarding.len() > 64
        {
            return false;
        }
        self.forwarding.push(item);
        let targets = engine.get(keys, keys::FORWARD_TO);
        let is_taken = targets
            .iter()
            .filter_map(Value::as_object)
            .any(|it| engine.get(it, item::VISIBLE) && self.offer(it));
        self.forwarding.pop();
        let emit = |signal, is_accepted: bool| {
            engine.set(self.event, event::ACCEPTED, is_accepted);
            engine.emit(keys, signal, &[self.event.into()]);
            engine.get(self.event, event::ACCEPTED)
        };
        let own =
            SIGNALLED.iter().position(|name| self.is_press && self.key.is(name)).map(own_signal);
        is_taken
            || own.is_some_and(|signal| engine.is_connected(signal.of(keys)) && emit(signal, true))
            || emit(if self.is_press { keys::PRESSED } else { keys::RELEASED }, false)
    }

    /// Hidden and disabled items are stepped over.
    fn navigate(&self, item: ObjectId) -> bool {
        let (engine, of_type) = (self.engine, world::type_named(self.engine, "KeyNavigation"));
        let Some(index) = DIRECTIONS.iter().position(|it| self.key.is(it.0)) else {
            return false;
        };
        let is_swapped = index < 2 && mirroring::is_mirrored(engine, item);
        let direction = DIRECTIONS[index ^ usize::from(is_swapped)].1;
        let next = |&it: &ObjectId| engine.get(engine.existing_attached(it, &of_type)?, direction);
        let mut line = std::iter::successors(next(&item), next).take(engine.object_count());
        if let Some(to) =
            line.find(|&it| engine.get(it, item::VISIBLE) && engine.get(it, item::ENABLED))
        {
            focus::force(engine, to);
        }
        next(&item).is_some()
    }

    fn tab(&self, from: Option<ObjectId>) -> bool {
        let (engine, is_forward) = (self.engine, self.key.is("Tab"));
        let is_tab = self.is_press && (is_forward || self.key.is("Backtab"));
        let next = is_tab.then(|| focus::next_in_chain(engine, from, is_forward)).flatten();
        next.inspect(|&next| focus::force(engine, next)).is_some()
    }
}
