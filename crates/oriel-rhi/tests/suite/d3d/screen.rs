//! What a presented frame looks like on the desktop.

use oriel_testkit::TestWindow;
use windows::Win32::Graphics::Gdi::*;
use winit::{dpi::PhysicalPosition, window::WindowLevel};

use crate::kit::*;

pub fn register(suite: &mut Suite) {
    suite.add_windowed(
        Profile::is_d3d,
        tests![presented_frames_reach_the_screen, buffers_keep_their_pictures],
    );
}

fn screenshot([left, top]: [i32; 2], size: [u32; 2]) -> Outcome<Image> {
    let [width, height] = size.map(|side| side as i32);
    let mut texels = vec![[0u8; 4]; (width * height) as usize];
    // SAFETY: the objects are used between their making and their end, and the texels fit.
    unsafe {
        let screen = GetDC(None);
        let (copy, bitmap) =
            (CreateCompatibleDC(Some(screen)), CreateCompatibleBitmap(screen, width, height));
        SelectObject(copy, bitmap.into());
        let copied = BitBlt(copy, 0, 0, width, height, Some(screen), left, top, SRCCOPY);
        GetBitmapBits(bitmap, width * height * 4, texels.as_mut_ptr().cast());
        let _ = (DeleteDC(copy), DeleteObject(bitmap.into()), ReleaseDC(None, screen));
        copied?;
    }
    Ok(Image::from_fn(size, |x, y| {
        let [blue, green, red, _] = texels[(y * size[0] + x) as usize];
        [red, green, blue, 255]
    }))
}

fn presented_frames_reach_the_screen(gpu: &Gpu) -> Outcome {
    // Away from the windows of other tests, which run at the same time.
    let corner = [800, if gpu.backend() == Backend::D3d11 { 100 } else { 400 }];
    let position = PhysicalPosition::new(corner[0], corner[1]);
    let window = TestWindow::open([160, 96], |it| {
        it.with_position(position).with_window_level(WindowLevel::AlwaysOnTop)
    })?;
    let mut swapchain = gpu.create_swapchain(window.clone(), &SwapchainDesc::new(window.size()))?;
    for (size, vsync) in [([160, 96], true), ([192, 128], true), ([192, 128], false)] {
        window.resize(size)?;
        swapchain.recreate(&SwapchainDesc::new(size).vsync(vsync))?;
        let background = if vsync { BLACK } else { WHITE };
        let pipeline = gpu.create_graphics_pipeline(&colored(swapchain.layout()))?;
        let expected = Canvas::sized(gpu, size)?.pass(clear(background), |pass| {
            pass.use_pipeline(&colored(pass.layout()))?;
            pass.flag()
        })?;
        let shown = TestWindow::wait_until("the screen shows the frame", || {
            if let Some(mut frame) = gpu.begin_frame(&mut swapchain)? {
                let mut pass = frame.begin_pass(Target::Backbuffer, clear(background))?;
                pass.set_pipeline(&pipeline)?;
                pass.flag()?;
                pass.end();
                frame.end()?;
            }
            Ok(screenshot(corner, size)?.difference(&expected, 1).is_none())
        });
        if shown.is_err() {
            return gpu.expect_image(&screenshot(corner, size)?, &expected).and(shown);
        }
    }
    Ok(())
}

/// Each frame adds a column, and draws only those that its buffer lacks.
fn buffers_keep_their_pictures(gpu: &Gpu) -> Outcome {
    let window = gpu.window([160, 96])?;
    let desc = SwapchainDesc::new(window.size()).partial_updates(true).readback(true).vsync(false);
    let mut swapchain = gpu.create_swapchain(window.clone(), &desc)?;
    for (size, buffers) in [([160, 96], 3), ([192, 128], 3), ([192, 128], 2)] {
        window.resize(size)?;
        if buffers == 2 {
            swapchain.recreate(&desc.clone().minimal_buffering(true))?;
        }
        for step in 0..8 {
            let mut frame = gpu.begin_frame(&mut swapchain)?.expect("the window has a size");
            let stale = frame.stale_areas().map(Vec::from_iter);
            assert_eq!(
                stale.as_ref().map(Vec::len),
                (step >= buffers).then_some(buffers as usize - 1)
            );
            let column = Area::new([step * 8, 0], [8, 16]);
            let (pass, areas) = match stale {
                Some(stale) => (PassDesc::preserve(), [stale, vec![column]].concat()),
                None => (clear(BLACK), vec![Area::new([0, 0], [step * 8 + 8, 16])]),
            };
            let mut pass = frame.begin_pass(Target::Backbuffer, pass)?;
            pass.use_pipeline(&colored(pass.layout()))?;
            for Area { origin: [left, top], size: [width, height] } in areas {
                pass.fill([left, top, width, height], RED)?;
            }
            pass.end();
            frame.set_damage([column])?;
            let readback = frame.read_backbuffer(Region::WHOLE)?;
            frame.end()?;
            let expected = Image::filled(size, BLACK).with_rect([0, 0, step * 8 + 8, 16], RED);
            gpu.expect_image(&readback.wait()?.into(), &expected)
                .map_err(|it| it.during((buffers, step)))?;
        }
    }
    Ok(())
}
