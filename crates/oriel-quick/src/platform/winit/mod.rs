//! The desktop platform: X11, Wayland, Windows and macOS, through winit.

mod environment;
mod events;
mod window;

use std::panic::{self, AssertUnwindSafe};
use std::rc::{Rc, Weak};
use std::sync::{Arc, Mutex};

use ::winit::application::ApplicationHandler;
use ::winit::event::{self, StartCause};
use ::winit::event_loop::{self, ActiveEventLoop, ControlFlow};
use ::winit::window::{Window, WindowId};
use rustc_hash::FxHashMap;

use self::window::DesktopWindow;
use super::runner::{Flow, Runner};
use super::{Message, NativeWindow, Platform, Sender, WindowKey};
use crate::{Error, Result};

pub(super) struct EventLoop {
    inner: event_loop::EventLoop<Message>,
    pub sender: Sender,
}

impl EventLoop {
    pub fn new() -> Result<Self> {
        let mut builder = event_loop::EventLoop::with_user_event();
        environment::choose_display(&mut builder).map_err(window_error)?;
        // winit panics if a library is missing, or an extension of the X server.
        let built = panic::catch_unwind(AssertUnwindSafe(|| builder.build())).map_err(|panic| {
            let text = panic.downcast_ref::<String>().map(String::as_str);
            window_error(
                text.or(panic.downcast_ref().copied()).unwrap_or("the display is unusable"),
            )
        });
        let inner = built?.map_err(window_error)?;
        let proxy = Mutex::new(inner.create_proxy());
        let send = move |message| proxy.lock().is_ok_and(|it| it.send_event(message).is_ok());
        Ok(Self { inner, sender: Arc::new(send) })
    }

    pub fn run(self, runner: &mut Runner) -> Result<()> {
        self.inner
            .run_app(&mut Handler { runner, windows: Windows::default() })
            .map_err(window_error)
    }
}

/// winit starts its messages with a place in its own source.
fn window_error(error: impl ToString) -> Error {
    let text = error.to_string();
    let cause = text.strip_prefix("os error at ").and_then(|rest| rest.split_once(": "));
    Error::Window { reason: cause.map_or(&*text, |(_, cause)| cause).to_owned() }
}

type Windows = FxHashMap<WindowId, (WindowKey, Weak<DesktopWindow>)>;

struct Desktop<'a> {
    event_loop: &'a ActiveEventLoop,
    windows: &'a mut Windows,
}

impl Platform for Desktop<'_> {
    fn open_window(
        &mut self,
        key: WindowKey,
        size: [f64; 2],
        is_transparent: bool,
    ) -> Result<Box<dyn NativeWindow>> {
        let attributes = Window::default_attributes()
            .with_title("")
            .with_visible(false)
            .with_transparent(is_transparent)
            .with_inner_size(environment::size(size));
        let window = self.event_loop.create_window(attributes).map_err(window_error)?;
        let window = Rc::new(DesktopWindow::new(window));
        self.windows.retain(|_, it| it.1.strong_count() > 0);
        self.windows.insert(window.id(), (key, Rc::downgrade(&window)));
        Ok(Box::new(window))
    }

    #[cfg(all(unix, not(target_vendor = "apple"), not(target_os = "android")))]
    fn is_x11(&self) -> bool {
        ::winit::platform::x11::ActiveEventLoopExtX11::is_x11(self.event_loop)
    }
}

struct Handler<'a> {
    runner: &'a mut Runner,
    windows: Windows,
}

impl ApplicationHandler<Message> for Handler<'_> {
    fn resumed(&mut self, event_loop: &ActiveEventLoop) {
        self.runner.start(&mut Desktop { event_loop, windows: &mut self.windows });
    }

    fn new_events(&mut self, _: &ActiveEventLoop, _: StartCause) {
        self.runner.wake();
    }

    fn window_event(&mut self, _: &ActiveEventLoop, id: WindowId, event: event::WindowEvent) {
        let Some((key, window)) = self.windows.get(&id) else { return };
        let Some(window) = window.upgrade() else { return };
        if let event::WindowEvent::ScaleFactorChanged { scale_factor, .. } = event {
            window.scale.set(scale_factor);
        }
        let event = events::translate(event, window.pixel_ratio());
        event.into_iter().for_each(|event| self.runner.window_event(*key, event));
    }

    fn user_event(&mut self, _: &ActiveEventLoop, message: Message) {
        self.runner.message(message);
    }

    fn about_to_wait(&mut self, event_loop: &ActiveEventLoop) {
        match self.runner.prepare_to_sleep(&mut Desktop { event_loop, windows: &mut self.windows })
        {
            Flow::Exit => event_loop.exit(),
            Flow::Wait => event_loop.set_control_flow(ControlFlow::Wait),
            Flow::WaitUntil(time) => event_loop.set_control_flow(ControlFlow::WaitUntil(time)),
        }
    }

    fn exiting(&mut self, _: &ActiveEventLoop) {
        // The driver needs the connection to the display until it has let go of the windows.
        self.runner.stop();
    }
}
