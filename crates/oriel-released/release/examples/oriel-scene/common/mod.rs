//! The window that the examples share. Given a file name, they draw one frame to that PNG instead.

pub mod waves;

use std::{fs::File, path::Path, process::ExitCode, rc::Rc, time::Instant};

use oriel_scene::{
    Output, Renderer,
    rhi::{
        Backend, Device, DeviceDesc, Format, Frame, Region, Swapchain, SwapchainDesc, TextureDesc,
    },
};
use winit::{
    application::ApplicationHandler,
    dpi::LogicalSize,
    event::WindowEvent,
    event_loop::{ActiveEventLoop, EventLoop},
    window::{Window, WindowId},
};

pub type Result<T = (), E = Box<dyn std::error::Error>> = std::result::Result<T, E>;

const SIZE: [u32; 2] = [640, 400];

pub trait Example: Sized {
    fn new(device: &Device, renderer: &mut Renderer) -> Result<Self>;

    fn draw(
        &mut self,
        frame: &mut Frame,
        renderer: &mut Renderer,
        output: Output,
        seconds: f32,
    ) -> Result;
}

pub fn run<E: Example>() -> ExitCode {
    let result = match std::env::args_os().nth(1) {
        Some(path) => save::<E>(path.as_ref()),
        None => show::<E>(),
    };
    result
        .inspect_err(|error| eprintln!("error: {error}"))
        .map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}

fn save<E: Example>(path: &Path) -> Result {
    let device = Device::new(&DeviceDesc::new().backend(Backend::Vulkan))?;
    let texture = device.create_texture(&TextureDesc::render_target(Format::Rgba8, SIZE))?;
    let mut renderer = Renderer::new(&device)?;
    let mut example = E::new(&device, &mut renderer)?;
    let mut frame = device.begin_offscreen_frame()?;
    example.draw(&mut frame, &mut renderer, (&texture).into(), 1.0)?;
    let pixels = frame.read_texture(&texture, Region::WHOLE)?;
    frame.end()?;
    let mut encoder = png::Encoder::new(File::create(path)?, SIZE[0], SIZE[1]);
    encoder.set_color(png::ColorType::Rgba);
    Ok(encoder.write_header()?.write_image_data(&pixels.wait()?.bytes)?)
}

fn show<E: Example>() -> Result {
    let mut app = App::<E>(Ok(None));
    EventLoop::new()?.run_app(&mut app)?;
    app.0.map(drop)
}

struct Shown<E> {
    example: E,
    renderer: Renderer,
    swapchain: Swapchain,
    device: Device,
    window: Rc<Window>,
    opened: Instant,
}

impl<E: Example> Shown<E> {
    fn open(event_loop: &ActiveEventLoop) -> Result<Self> {
        let attributes = Window::default_attributes().with_title(env!("CARGO_CRATE_NAME"));
        let window = Rc::new(
            event_loop.create_window(attributes.with_inner_size(LogicalSize::<u32>::from(SIZE)))?,
        );
        let device =
            Device::new(&DeviceDesc::new().backend(Backend::Vulkan).window(window.clone()))?;
        let desc = SwapchainDesc::new(window.inner_size().into()).depth_stencil(true);
        let swapchain = device.create_swapchain(window.clone(), &desc)?;
        let mut renderer = Renderer::new(&device)?;
        let example = E::new(&device, &mut renderer)?;
        Ok(Self { example, renderer, swapchain, device, window, opened: Instant::now() })
    }

    fn draw(&mut self) -> Result {
        let Self { example, renderer, swapchain, device, window, opened } = self;
        swapchain.resize(window.inner_size().into());
        renderer.set_options(renderer.options().device_pixel_ratio(window.scale_factor() as f32));
        window.request_redraw();
        let Some(mut frame) = device.begin_frame(swapchain)? else { return Ok(()) };
        example.draw(&mut frame, renderer, Output::BACKBUFFER, opened.elapsed().as_secs_f32())?;
        Ok(frame.end()?)
    }
}

/// The window while it is open, or why it has closed.
struct App<E>(Result<Option<Shown<E>>>);

impl<E: Example> ApplicationHandler for App<E> {
    fn resumed(&mut self, event_loop: &ActiveEventLoop) {
        self.0 = Shown::open(event_loop).map(Some);
    }

    fn window_event(&mut self, _: &ActiveEventLoop, _: WindowId, event: WindowEvent) {
        match (event, &mut self.0) {
            (WindowEvent::RedrawRequested, Ok(Some(shown))) => {
                if let Err(error) = shown.draw() {
                    self.0 = Err(error);
                }
            }
            (WindowEvent::CloseRequested, Ok(shown)) => *shown = None,
            _ => {}
        }
    }

    fn about_to_wait(&mut self, event_loop: &ActiveEventLoop) {
        if !matches!(self.0, Ok(Some(_))) {
            event_loop.exit();
        }
    }
}
