//! egui in a window, with input from `egui-winit`. `ORIEL_BACKEND=opengl` picks a backend.

mod demo;

use std::{error::Error, rc::Rc, time::Instant};

use demo::Demo;
use oriel_egui::{
    Renderer,
    egui::{self, ViewportId},
    rhi::{Device, DeviceDesc, PassDesc, Swapchain, SwapchainDesc, Target},
};
use winit::{
    application::ApplicationHandler,
    dpi::LogicalSize,
    event::{StartCause, WindowEvent},
    event_loop::{ActiveEventLoop, ControlFlow, EventLoop},
    window::{Window, WindowId},
};

type Result<T = ()> = std::result::Result<T, Box<dyn Error>>;

struct Running {
    demo: Demo,
    renderer: Renderer,
    input: egui_winit::State,
    swapchain: Swapchain,
    device: Device,
    window: Rc<Window>,
}

impl Running {
    fn new(event_loop: &ActiveEventLoop) -> Result<Self> {
        let attributes = Window::default_attributes().with_inner_size(LogicalSize::new(320, 240));
        let window = Rc::new(event_loop.create_window(attributes.with_title("egui on Oriel"))?);
        let device = Device::new(&DeviceDesc::new().window(window.clone()))?;
        let desc = SwapchainDesc::new(window.inner_size().into());
        let swapchain = device.create_swapchain(window.clone(), &desc)?;
        let input = egui_winit::State::new(
            egui::Context::default(),
            ViewportId::ROOT,
            &window,
            Some(window.scale_factor() as f32),
            window.theme(),
            Some(device.limits().max_texture_size as usize),
        );
        let mut renderer = Renderer::new();
        let demo = Demo::new(&device, swapchain.layout(), &mut renderer)?;
        Ok(Self { demo, renderer, input, swapchain, device, window })
    }

    /// Draws a frame, and says when egui wants the next one.
    fn redraw(&mut self) -> Result<Option<Instant>> {
        self.swapchain.resize(self.window.inner_size().into());
        // egui runs only when there is a frame, so none of its texture updates is lost.
        let Some(mut frame) = self.device.begin_frame(&mut self.swapchain)? else {
            return Ok(None);
        };
        let context = self.input.egui_ctx().clone();
        let input = self.input.take_egui_input(&self.window);
        let output = context.run(input, |context| self.demo.show(context, &mut self.renderer));
        self.input.handle_platform_output(&self.window, output.platform_output);

        let scale = output.pixels_per_point;
        let primitives = context.tessellate(output.shapes, scale);
        self.renderer.prepare(&mut frame, &primitives, &output.textures_delta, scale)?;
        let mut pass =
            frame.begin_pass(Target::Backbuffer, PassDesc::clear([0.0, 0.0, 0.0, 1.0]))?;
        self.renderer.draw(&mut pass)?;
        pass.end();
        self.window.pre_present_notify();
        frame.end()?;
        Ok(Instant::now().checked_add(output.viewport_output[&ViewportId::ROOT].repaint_delay))
    }
}

struct App {
    running: Option<Running>,
    result: Result,
}

impl App {
    fn stop(&mut self, event_loop: &ActiveEventLoop, result: Result) {
        (self.running, self.result) = (None, result);
        event_loop.exit();
    }
}

impl ApplicationHandler for App {
    fn resumed(&mut self, event_loop: &ActiveEventLoop) {
        match Running::new(event_loop) {
            Ok(running) => self.running = Some(running),
            Err(error) => self.stop(event_loop, Err(error)),
        }
    }

    fn new_events(&mut self, event_loop: &ActiveEventLoop, cause: StartCause) {
        if let (StartCause::ResumeTimeReached { .. }, Some(running)) = (cause, &self.running) {
            event_loop.set_control_flow(ControlFlow::Wait);
            running.window.request_redraw();
        }
    }

    fn window_event(&mut self, event_loop: &ActiveEventLoop, _: WindowId, event: WindowEvent) {
        let Some(running) = &mut self.running else { return };
        match event {
            WindowEvent::CloseRequested => self.stop(event_loop, Ok(())),
            WindowEvent::RedrawRequested => match running.redraw() {
                Ok(Some(next)) => event_loop.set_control_flow(ControlFlow::WaitUntil(next)),
                Ok(None) => event_loop.set_control_flow(ControlFlow::Wait),
                Err(error) => self.stop(event_loop, Err(error)),
            },
            _ if running.input.on_window_event(&running.window, &event).repaint => {
                running.window.request_redraw();
            }
            _ => {}
        }
    }

    fn exiting(&mut self, _: &ActiveEventLoop) {
        // The device must go while the display is still connected.
        self.running = None;
    }
}

fn main() -> Result {
    let mut app = App { running: None, result: Ok(()) };
    EventLoop::new()?.run_app(&mut app)?;
    app.result
}
