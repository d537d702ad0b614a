//! The way of keys, and of text from an input method, to the item that has the focus.

use oriel_qml::{Engine, ObjectId, Rect};

use super::hooks::{handlers_of, hooks_of};
use super::{FocusReason, InputMethodEvent, InputMethodQuery, Key, KeyPriority, Modifiers};
use super::{Response, devices, focus};
use crate::core::item;

/// A key that went down or came up.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct KeyEvent {
    /// The key. Tab with Shift is `Backtab`.
    pub key: Key,
    /// Whether it went down, or repeats.
    pub is_press: bool,
    /// The modifier keys that are held.
    pub modifiers: Modifiers,
}

/// Offers a key to one item and its handlers, as `Keys.forwardTo` does.
pub fn send_key_to(engine: &Engine, item: ObjectId, event: &KeyEvent) -> Response {
    let handlers = handlers_of(engine, item);
    let by_handlers = |priority| {
        handlers.iter().any(|(handler, hooks)| {
            hooks.key_priority(engine, *handler) == priority
                && hooks.key(engine, *handler, event).is_accepted()
        })
    };
    Response::accepted_if(
        by_handlers(KeyPriority::BeforeItem)
            || hooks_of(engine, item).is_some_and(|it| it.key(engine, item, event).is_accepted())
            || by_handlers(KeyPriority::AfterItem),
    )
}

pub(super) fn deliver(engine: &Engine, window: ObjectId, mut key: Key, is_press: bool) -> bool {
    let (modifiers, first) = (devices::modifiers(engine), focus::focus_item(engine, window));
    if key.is("Tab") && modifiers.contains(Modifiers::SHIFT) {
        let scan_code = key.scan_code;
        key = Key::named("Backtab").repeated(key.is_repeat());
        key.scan_code = scan_code;
    }
    let event = KeyEvent { key, is_press, modifiers };
    let Some(first) = first else { return tab(engine, window, None, &event) };
    let line: Vec<_> = [first].into_iter().chain(item::ancestors(engine, first)).collect();
    if is_press {
        line.iter().any(|&item| overrides_shortcut(engine, item, &event));
    }
    line.into_iter().any(|item| {
        send_key_to(engine, item, &event).is_accepted()
            || engine.get(item, item::ACTIVE_FOCUS_ON_TAB)
                && tab(engine, window, Some(item), &event)
    })
}

fn overrides_shortcut(engine: &Engine, item: ObjectId, event: &KeyEvent) -> bool {
    let own = hooks_of(engine, item).map(|hooks| (item, hooks));
    let mut asked = handlers_of(engine, item).into_iter().chain(own);
    asked.any(|(object, hooks)| hooks.shortcut_override(engine, object, event).is_accepted())
}

/// Moves the focus on if the key is Tab or Backtab, and says whether it has.
fn tab(engine: &Engine, window: ObjectId, from: Option<ObjectId>, event: &KeyEvent) -> bool {
    let is_forward = event.key.is("Tab");
    let is_tab = event.is_press && (is_forward || event.key.is("Backtab"));
    let next = is_tab.then(|| focus::next_in_chain(engine, window, from, is_forward)).flatten();
    let reason = if is_forward { FocusReason::Tab } else { FocusReason::Backtab };
    next.inspect(|&next| focus::force_active_focus(engine, next, reason)).is_some()
}

pub(super) fn deliver_input_method(
    engine: &Engine,
    window: ObjectId,
    event: &InputMethodEvent,
) -> bool {
    let deliver = || {
        let item = focus::focus_item(engine, window)?;
        let hooks = hooks_of(engine, item)?;
        hooks.input_method_query(engine, item)?;
        hooks.input_method(engine, item, event);
        Some(())
    };
    deliver().is_some()
}

/// What the item with the focus tells an input method, with the cursor in the window's coordinates.
pub(crate) fn input_method_query(engine: &Engine, window: ObjectId) -> Option<InputMethodQuery> {
    let item = focus::focus_item(engine, window)?;
    let query = hooks_of(engine, item)?.input_method_query(engine, item)?;
    let Rect([x, y, width, height]) = query.cursor_rectangle;
    let [left, top] = item::map_to_scene(engine, item, [x, y]);
    let [right, bottom] = item::map_to_scene(engine, item, [x + width, y + height]);
    let size = [(right - left).abs(), (bottom - top).abs()];
    let cursor_rectangle = Rect([left.min(right), top.min(bottom), size[0], size[1]]);
    Some(InputMethodQuery { cursor_rectangle, ..query })
}
