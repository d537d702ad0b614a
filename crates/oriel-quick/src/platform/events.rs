//! From winit's input to the stage's.

use winit::event::{KeyEvent, MouseButton, MouseScrollDelta, TouchPhase, WindowEvent};
use winit::keyboard::{self, KeyLocation, NamedKey};
use winit::platform::scancode::PhysicalKeyExtScancode;
use winit::window::CursorIcon;

use crate::Stage;
use crate::input::{Button, Event, Key, Modifiers};

/// `finger` is the touch that stands in for the mouse, while there is one.
pub(super) fn deliver(stage: &Stage, event: WindowEvent, scale: f64, finger: &mut Option<u64>) {
    let logical = |at: winit::dpi::PhysicalPosition<f64>| [at.x / scale, at.y / scale];
    stage.send(match event {
        WindowEvent::CursorMoved { position, .. } => Event::PointerMoved(logical(position)),
        WindowEvent::CursorLeft { .. } => Event::PointerLeft,
        WindowEvent::MouseInput { state, button, .. } => {
            let button = match button {
                MouseButton::Left => Button::Left,
                MouseButton::Right => Button::Right,
                MouseButton::Middle => Button::Middle,
                MouseButton::Back => Button::Back,
                MouseButton::Forward => Button::Forward,
                MouseButton::Other(_) => return,
            };
            if state.is_pressed() {
                Event::PointerPressed(button)
            } else {
                Event::PointerReleased(button)
            }
        }
        WindowEvent::MouseWheel { delta, .. } => match delta {
            MouseScrollDelta::LineDelta(x, y) => Event::Wheel([x.into(), y.into()]),
            MouseScrollDelta::PixelDelta(pixels) => Event::Scroll(logical(pixels)),
        },
        WindowEvent::Touch(touch) if finger.is_none_or(|id| id == touch.id) => {
            stage.send(Event::PointerMoved(logical(touch.location)));
            let is_down = matches!(touch.phase, TouchPhase::Started | TouchPhase::Moved);
            *finger = is_down.then_some(touch.id);
            match touch.phase {
                TouchPhase::Started => Event::PointerPressed(Button::Left),
                TouchPhase::Moved => return,
                TouchPhase::Ended => Event::PointerReleased(Button::Left),
                TouchPhase::Cancelled => Event::PointerCanceled,
            }
        }
        WindowEvent::KeyboardInput { event, is_synthetic: false, .. } => {
            let mut key = key(&event).repeated(event.repeat);
            // Qt gives the key codes of X11 and Wayland, which are 8 above the kernel's.
            let base = if cfg!(target_os = "linux") { 8 } else { 0 };
            key.scan_code = event.physical_key.to_scancode().map_or(0, |code| code + base);
            if event.state.is_pressed() { Event::KeyPressed(key) } else { Event::KeyReleased(key) }
        }
        WindowEvent::ModifiersChanged(modifiers) => {
            let (state, mut held) = (modifiers.state(), Modifiers::empty());
            held.set(Modifiers::SHIFT, state.shift_key());
            held.set(Modifiers::CONTROL, state.control_key());
            held.set(Modifiers::ALT, state.alt_key());
            held.set(Modifiers::META, state.super_key());
            Event::ModifiersChanged(held)
        }
        _ => return,
    });
}

fn key(event: &KeyEvent) -> Key {
    match &event.logical_key {
        keyboard::Key::Character(text) => Key::typing(event.text.as_deref().unwrap_or(text)),
        keyboard::Key::Named(NamedKey::Enter) if event.location != KeyLocation::Numpad => {
            Key::named("Return")
        }
        keyboard::Key::Named(NamedKey::Super) => Key::named("Meta"),
        keyboard::Key::Named(NamedKey::ContextMenu) => Key::named("Menu"),
        keyboard::Key::Named(NamedKey::PrintScreen) => Key::named("Print"),
        // The others differ from Qt's names by a prefix at most.
        keyboard::Key::Named(named) => {
            Key::named(format!("{named:?}").trim_start_matches("Arrow").trim_start_matches("Audio"))
        }
        _ => Key::named("unknown"),
    }
}

/// The icon for a value of `Qt.CursorShape`; `None` for the blank one.
pub(super) fn cursor(shape: i32) -> Option<CursorIcon> {
    Some(match shape {
        1 => CursorIcon::NResize,
        2 => CursorIcon::Crosshair,
        3 => CursorIcon::Wait,
        4 => CursorIcon::Text,
        5 => CursorIcon::NsResize,
        6 => CursorIcon::EwResize,
        7 => CursorIcon::NeswResize,
        8 => CursorIcon::NwseResize,
        9 => CursorIcon::Move,
        10 => return None,
        11 => CursorIcon::RowResize,
        12 => CursorIcon::ColResize,
        13 => CursorIcon::Pointer,
        14 => CursorIcon::NotAllowed,
        15 => CursorIcon::Help,
        16 => CursorIcon::Progress,
        17 => CursorIcon::Grab,
        18 => CursorIcon::Grabbing,
        _ => CursorIcon::Default,
    })
}
