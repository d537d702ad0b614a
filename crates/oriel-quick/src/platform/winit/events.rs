//! From winit's events to ours.

use ::winit::event::{Ime, KeyEvent, MouseButton, MouseScrollDelta, TouchPhase, WindowEvent};
use ::winit::keyboard::{self, KeyLocation, NamedKey};
use ::winit::platform::scancode::PhysicalKeyExtScancode;

use crate::input::{Button, Event, InputMethodEvent, Key, Modifiers, PointState, TouchPoint};
use crate::platform::WindowEvent as Ours;

pub(super) fn translate(event: WindowEvent, pixel_ratio: f64) -> Option<Ours> {
    Some(match event {
        WindowEvent::CloseRequested => Ours::CloseRequested,
        WindowEvent::Destroyed => Ours::Destroyed,
        WindowEvent::RedrawRequested => Ours::Exposed,
        WindowEvent::Moved(_) | WindowEvent::ScaleFactorChanged { .. } => Ours::Moved,
        WindowEvent::Resized(size) => Ours::Resized(size.into()),
        WindowEvent::Occluded(is_occluded) => Ours::Occluded(is_occluded),
        event => Ours::Input(input(event, pixel_ratio)?),
    })
}

fn input(event: WindowEvent, pixel_ratio: f64) -> Option<Event> {
    let logical =
        |at: ::winit::dpi::PhysicalPosition<f64>| at.to_logical::<f64>(pixel_ratio).into();
    Some(match event {
        WindowEvent::Focused(is_active) => Event::ActiveChanged(is_active),
        WindowEvent::CursorMoved { position, .. } => Event::PointerMoved(logical(position)),
        WindowEvent::CursorLeft { .. } => Event::PointerLeft,
        WindowEvent::MouseInput { state, button, .. } => {
            let button = match button {
                MouseButton::Left => Button::Left,
                MouseButton::Right => Button::Right,
                MouseButton::Middle => Button::Middle,
                MouseButton::Back => Button::Back,
                MouseButton::Forward => Button::Forward,
                MouseButton::Other(_) => return None,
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
        WindowEvent::Touch(touch) => {
            let state = match touch.phase {
                TouchPhase::Started => PointState::Pressed,
                TouchPhase::Moved => PointState::Updated,
                TouchPhase::Ended => PointState::Released,
                TouchPhase::Cancelled => return Some(Event::TouchCanceled),
            };
            let mut point = TouchPoint::new(touch.id as i32, state, logical(touch.location));
            point.pressure = touch.force.map_or(1.0, |force| force.normalized());
            Event::Touch(vec![point])
        }
        WindowEvent::Ime(Ime::Preedit(text, cursor)) => {
            let cursor = cursor.map(|(start, end)| start..end);
            Event::InputMethod(InputMethodEvent::preedit(text, cursor))
        }
        WindowEvent::Ime(Ime::Commit(text)) => Event::InputMethod(InputMethodEvent::commit(text)),
        WindowEvent::Ime(Ime::Disabled) => Event::InputMethod(InputMethodEvent::default()),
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
        _ => return None,
    })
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
