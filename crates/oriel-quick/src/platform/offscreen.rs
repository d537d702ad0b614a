//! The platform with no window system. Frames go to textures, by the wall clock.

use std::sync::mpsc::{self, Receiver};
use std::{sync::Arc, time::Instant};

use oriel_scene::rhi::WindowProxy;

use super::runner::{Flow, Runner};
use super::{Message, NativeWindow, Placement, Platform, Sender, Settings, WindowEvent, WindowKey};
use crate::Result;
use crate::core::window::Visibility;
use crate::input::{Event, InputMethodQuery};

pub(super) struct EventLoop {
    messages: Receiver<Message>,
    pub sender: Sender,
}

impl EventLoop {
    pub fn new() -> Self {
        let (sender, messages) = mpsc::channel();
        Self { messages, sender: Arc::new(move |message| sender.send(message).is_ok()) }
    }

    pub fn run(self, runner: &mut Runner) {
        let (activate, activated) = mpsc::channel();
        let mut platform = Offscreen(activate);
        runner.start(&mut platform);
        loop {
            let flow = runner.prepare_to_sleep(&mut platform);
            let activated = activated.try_iter().last();
            let message = match flow {
                Flow::Exit => return runner.stop(),
                _ if activated.is_some() => None,
                Flow::Wait => self.messages.recv().ok(),
                Flow::WaitUntil(time) => {
                    self.messages.recv_timeout(time.saturating_duration_since(Instant::now())).ok()
                }
            };
            runner.wake();
            if let Some(key) = activated {
                runner.window_event(key, WindowEvent::Input(Event::ActiveChanged(true)));
            }
            message.into_iter().for_each(|message| runner.message(message));
        }
    }
}

struct Offscreen(mpsc::Sender<WindowKey>);

impl Platform for Offscreen {
    fn open_window(
        &mut self,
        key: WindowKey,
        size: [f64; 2],
        _: bool,
    ) -> Result<Box<dyn NativeWindow>> {
        let activate = self.0.clone();
        Ok(Box::new(Window { key, size: whole(size), origin: [0.0; 2], activate }))
    }
}

fn whole(size: [f64; 2]) -> [u32; 2] {
    size.map(|side| side.round() as u32)
}

struct Window {
    key: WindowKey,
    size: [u32; 2],
    origin: [f64; 2],
    activate: mpsc::Sender<WindowKey>,
}

impl NativeWindow for Window {
    fn handles(&self) -> Result<Option<WindowProxy>> {
        Ok(None)
    }

    fn size(&self) -> [u32; 2] {
        self.size
    }

    fn placement(&self) -> Placement {
        Placement { pixel_ratio: 1.0, origin: self.origin, ..Placement::default() }
    }

    fn request_size(&mut self, size: [f64; 2]) -> Option<[u32; 2]> {
        self.size = whole(size);
        Some(self.size)
    }

    fn apply(&mut self, old: &Settings, new: &Settings) {
        self.origin = new.position.map_or(self.origin, |it| it.map(f64::from));
        let is_asked = old.visibility == Visibility::Hidden
            || old.activation_requests != new.activation_requests;
        if is_asked && new.visibility != Visibility::Hidden {
            _ = self.activate.send(self.key);
        }
    }

    // With no screen there is no cursor, and no input method.
    fn set_cursor(&mut self, _: i32) {}

    fn set_input_method(&mut self, _: Option<&InputMethodQuery>) {}
}
