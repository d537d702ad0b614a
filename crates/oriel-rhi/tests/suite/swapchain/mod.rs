//! Swapchains on real windows. Each image is read back, and under X11 seen in a screenshot too.

mod damage;
mod flags;
mod frames;
mod sizes;

use oriel_testkit::TestWindow;

use crate::kit::*;

pub fn register(suite: &mut Suite) {
    frames::register(suite);
    damage::register(suite);
    flags::register(suite);
    sizes::register(suite);
}

/// Wide enough for Windows, which has a least width.
const WINDOW_SIZE: [u32; 2] = [160, 96];

/// A window with a device and a swapchain of its own.
pub struct Screen<'a> {
    gpu: &'a Gpu,
    pub swapchain: Swapchain,
    pub device: Device,
    window: TestWindow,
}

impl<'a> Screen<'a> {
    /// `adjust` starts from a description with readback.
    pub fn new(gpu: &'a Gpu, adjust: impl FnOnce(SwapchainDesc) -> SwapchainDesc) -> Outcome<Self> {
        Self::on(gpu, gpu.window(WINDOW_SIZE)?, adjust)
    }

    fn on(
        gpu: &'a Gpu,
        window: TestWindow,
        adjust: impl FnOnce(SwapchainDesc) -> SwapchainDesc,
    ) -> Outcome<Self> {
        Self::opened(gpu, gpu.desc(), window, adjust)
    }

    /// The same on a device that takes a GPU's path.
    fn like_a_gpu(
        gpu: &'a Gpu,
        adjust: impl FnOnce(SwapchainDesc) -> SwapchainDesc,
    ) -> Outcome<Self> {
        Self::opened(gpu, gpu.desc().treat_as_gpu(true), gpu.window(WINDOW_SIZE)?, adjust)
    }

    fn opened(
        gpu: &'a Gpu,
        desc: DeviceDesc,
        window: TestWindow,
        adjust: impl FnOnce(SwapchainDesc) -> SwapchainDesc,
    ) -> Outcome<Self> {
        let device = Device::new(&desc.window(window.clone()))?;
        let desc = adjust(SwapchainDesc::new(window.size()).readback(true));
        Ok(Self { gpu, swapchain: device.create_swapchain(window.clone(), &desc)?, device, window })
    }

    /// Resizes the window, and tells the swapchain as an event handler would.
    fn resize(&mut self, size: [u32; 2]) -> Outcome {
        self.window.resize(size)?;
        self.swapchain.resize(size);
        Ok(())
    }

    /// Presents one pass, and expects an image in the backbuffer and on screen.
    #[track_caller]
    fn expect(
        &mut self,
        desc: PassDesc,
        draw: impl FnOnce(&mut RenderPass<'_>) -> Outcome,
        expected: &Image,
    ) -> Outcome {
        let readback = present(&self.device, &mut self.swapchain, desc, draw)?;
        assert_eq!(self.swapchain.size(), expected.size());
        expect_shown(self.gpu, &self.window, readback, expected)
    }

    #[track_caller]
    fn expect_flag(&mut self) -> Outcome {
        self.expect(clear(BLACK), draw_flag, &flag(self.window.size()))
    }
}

fn draw_flag(pass: &mut RenderPass<'_>) -> Outcome {
    pass.use_pipeline(&colored(pass.layout()))?;
    pass.flag()
}

/// Draws and presents a frame, and reads its backbuffer if that is allowed.
fn present(
    device: &Device,
    swapchain: &mut Swapchain,
    desc: PassDesc,
    draw: impl FnOnce(&mut RenderPass<'_>) -> Outcome,
) -> Outcome<Option<Readback<Pixels>>> {
    let readable = swapchain.desc().readback;
    let mut frame = device.begin_frame(swapchain)?.ok_or(Stop::failed("the frame was skipped"))?;
    draw(&mut frame.begin_pass(Target::Backbuffer, desc)?)?;
    let readback = readable.then(|| frame.read_backbuffer(Region::WHOLE)).transpose()?;
    frame.end()?;
    Ok(readback)
}

#[track_caller]
fn expect_shown(
    gpu: &Gpu,
    window: &TestWindow,
    readback: Option<Readback<Pixels>>,
    expected: &Image,
) -> Outcome {
    if let Some(readback) = readback {
        let image = Image::from(readback.wait()?);
        assert_eq!(image.size(), expected.size());
        if gpu.profile.draws() {
            gpu.expect_image(&image, expected).map_err(|it| it.during("the readback"))?;
        }
    }
    if gpu.profile.is_null() {
        return Ok(());
    }
    let opaque = Image::from_fn(expected.size(), |x, y| {
        let [red, green, blue, _] = expected.at(x, y);
        [red, green, blue, 255]
    });
    // A present reaches the screen in its own time.
    let mut screenshot = None;
    let waited = TestWindow::wait_until("the screen shows the frame", || {
        screenshot = window.screenshot()?;
        Ok(screenshot.as_ref().is_none_or(|it| it.difference(&opaque, 1).is_none()))
    });
    match screenshot {
        Some(image) => gpu.expect_image(&image, &opaque).map_err(|it| it.during("the screenshot")),
        None => waited,
    }
}
