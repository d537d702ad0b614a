//! The window that the examples share. Any windowing library with `raw-window-handle` would do.

use std::{process::ExitCode, rc::Rc, time::Instant};

use oriel_rhi::{Device, DeviceDesc, Frame, Swapchain, SwapchainDesc};
use winit::{
    application::ApplicationHandler,
    dpi::LogicalSize,
    event::WindowEvent,
    event_loop::{ActiveEventLoop, EventLoop},
    window::{Window, WindowId},
};

pub type Result<T = ()> = std::result::Result<T, Box<dyn std::error::Error>>;

/// What an example shows.
pub trait Example: Sized {
    /// Makes its resources. It may re-create the swapchain with other settings.
    fn new(device: &Device, swapchain: &mut Swapchain) -> Result<Self>;

    /// Records one frame.
    fn draw(&mut self, frame: &mut Frame, seconds: f32) -> Result;
}

/// Shows an example until its window is closed.
pub fn run<E: Example>(title: &'static str) -> ExitCode {
    let mut app = App::<E> { title, running: None, result: Ok(()) };
    let ran = EventLoop::new().and_then(|event_loop| event_loop.run_app(&mut app));
    match app.result.and(ran.map_err(Box::from)) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

struct Running<E> {
    example: E,
    swapchain: Swapchain,
    device: Device,
    window: Rc<Window>,
    start: Instant,
}

impl<E: Example> Running<E> {
    fn new(event_loop: &ActiveEventLoop, title: &str) -> Result<Self> {
        let attributes = Window::default_attributes().with_inner_size(LogicalSize::new(640, 480));
        let window = Rc::new(event_loop.create_window(attributes)?);
        let device = Device::new(&DeviceDesc::new().window(window.clone()))?;
        window.set_title(&format!("{title} ({})", device.backend()));
        let desc = SwapchainDesc::new(window.inner_size().into());
        let mut swapchain = device.create_swapchain(window.clone(), &desc)?;
        let example = E::new(&device, &mut swapchain)?;
        Ok(Self { example, swapchain, device, window, start: Instant::now() })
    }

    fn redraw(&mut self) -> Result {
        self.swapchain.resize(self.window.inner_size().into());
        // There is no frame while the window is minimized.
        if let Some(mut frame) = self.device.begin_frame(&mut self.swapchain)? {
            self.example.draw(&mut frame, self.start.elapsed().as_secs_f32())?;
            self.window.pre_present_notify();
            frame.end()?;
        }
        self.window.request_redraw();
        Ok(())
    }
}

struct App<E> {
    title: &'static str,
    running: Option<Running<E>>,
    result: Result,
}

impl<E> App<E> {
    fn stop(&mut self, event_loop: &ActiveEventLoop, result: Result) {
        (self.running, self.result) = (None, result);
        event_loop.exit();
    }
}

impl<E: Example> ApplicationHandler for App<E> {
    fn resumed(&mut self, event_loop: &ActiveEventLoop) {
        match Running::new(event_loop, self.title) {
            Ok(running) => self.running = Some(running),
            Err(error) => self.stop(event_loop, Err(error)),
        }
    }

    fn window_event(&mut self, event_loop: &ActiveEventLoop, _: WindowId, event: WindowEvent) {
        let Some(running) = &mut self.running else { return };
        match event {
            WindowEvent::RedrawRequested => {
                if let Err(error) = running.redraw() {
                    self.stop(event_loop, Err(error));
                }
            }
            WindowEvent::CloseRequested => self.stop(event_loop, Ok(())),
            _ => {}
        }
    }

    fn exiting(&mut self, _: &ActiveEventLoop) {
        // The device must go while the display is still connected.
        self.running = None;
    }
}
