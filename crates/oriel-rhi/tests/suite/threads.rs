//! Work that other threads do for the one that draws: compiling pipelines and filling uploads.

use std::{sync::mpsc, thread};

use oriel_testkit::TestWindow;

use crate::kit::*;

pub fn register(suite: &mut Suite) {
    suite.add(
        Profile::draws,
        tests![
            frames_go_on_while_pipelines_are_compiled,
            a_compute_pipeline_is_compiled_aside: Compute,
        ],
    );
    suite.add(
        Profile::any,
        tests![
            pending_pipelines_can_be_dropped_or_outlive_their_device,
            a_worker_fills_a_texture,
            a_worker_fills_buffers: BufferReadback,
            uploads_are_checked_and_freed,
            dropping_the_device_waits_for_a_fill,
        ],
    );
    suite.add(Profile::is_gl, tests![a_pending_pipeline_gives_the_compilers_log]);
}

fn frames_go_on_while_pipelines_are_compiled(gpu: &Gpu) -> Outcome {
    let device = Device::new(&gpu.desc())?;
    let canvas = Canvas::new(&device)?;
    let start = |blend| device.start_graphics_pipeline(&colored(canvas.layout()).blend(blend));
    let all = [start(None)?, start(Some(Blend::PREMULTIPLIED))?, start(None)?];
    // Loading a cache must not disturb the threads that use it.
    device.load_pipeline_cache(&device.save_pipeline_cache());
    for pending in all {
        let drawn = || canvas.pass(clear(BLUE), |_| Ok(())).map(|_| pending.is_ready());
        TestWindow::wait_until("the pipeline is ready", drawn)?;
        let pipeline = pending.wait()?;
        let image = canvas.pass(clear(BLACK), |pass| {
            pass.set_pipeline(&pipeline)?;
            pass.flag()
        })?;
        gpu.expect_image(&image, &flag(SIZE))?;
    }
    refused!(
        device.start_graphics_pipeline(&program(&[], canvas.layout())),
        Error::InvalidPipeline { .. }
    );
    Ok(())
}

fn a_compute_pipeline_is_compiled_aside(gpu: &Gpu) -> Outcome {
    let pending = gpu.start_compute_pipeline(&ComputePipelineDesc::new(pack!("increment.comp")))?;
    let usage = TextureUsage::STORAGE | TextureUsage::COPY_SOURCE;
    let counts =
        gpu.create_texture_with(&TextureDesc::new(Format::R32Uint, [1, 1]).usage(usage), &[6u32])?;
    gpu.frame(|frame| {
        let mut pass = frame.begin_compute_pass()?;
        pass.set_pipeline(&pending.wait()?)?;
        pass.bind(&[Binding::storage_image(0, &counts, 0)])?;
        Ok(pass.dispatch([1; 3])?)
    })?;
    assert_eq!(gpu.read_pixels(&counts, Region::WHOLE)?.bytes, 7u32.to_ne_bytes());
    Ok(())
}

/// The validation layer reports a pipeline that is leaked.
fn pending_pipelines_can_be_dropped_or_outlive_their_device(gpu: &Gpu) -> Outcome {
    let device = Device::new(&gpu.desc())?;
    let start =
        || device.start_graphics_pipeline(&colored(TargetLayout::new().color(Format::Rgba8)));
    drop(start()?);
    device.frame(|_| Ok(()))?;
    assert_eq!(device.statistics().live_objects, 0);
    let kept = start()?;
    drop((start()?, device));
    assert!(kept.is_ready());
    refused!(kept.wait(), Error::DeviceDropped);
    Ok(())
}

fn a_pending_pipeline_gives_the_compilers_log(gpu: &Gpu) -> Outcome {
    let mut broken = pack!("color.frag").clone();
    for key in pack!("color.frag").keys().filter(|it| it.language == shader::Language::GLSL) {
        let code = str::from_utf8(broken.code(key).unwrap().bytes()).unwrap();
        broken.set_code(
            key,
            shader::Code::new(format!("{code}\nfloat f() {{ return nonsense; }}"), "main"),
        );
    }
    let started =
        gpu.start_graphics_pipeline(&shaded(&broken, TargetLayout::new().color(Format::Rgba8)));
    refused!(started.and_then(PendingPipeline::wait), Error::ShaderCompilation { log, .. } if log.contains("nonsense"));
    gpu.take_validation_messages();
    Ok(())
}

fn filled_by_a_worker(device: &Device, bytes: &[u8]) -> Outcome<Upload> {
    let mut upload = device.create_upload(bytes.len())?;
    thread::scope(|scope| scope.spawn(|| upload.fill(|to| to.copy_from_slice(bytes))).join())
        .unwrap()?;
    Ok(upload)
}

fn a_worker_fills_a_texture(gpu: &Gpu) -> Outcome {
    let device = Device::new(&gpu.desc())?;
    let texture = device.upload(&Image::filled(SIZE, BLACK))?;
    device.release_cached_resources()?;
    let allocations = || device.statistics().memory.map(|it| it.allocations);
    // No API takes the last stride as it is.
    for (stride, seed) in [(40, 0), (256, 1), (43, 2)] {
        let image = pattern([10, 7], seed);
        let mut bytes = vec![9; 7 * stride];
        for (to, row) in bytes.chunks_mut(stride).zip(image.bytes().chunks(40)) {
            to[..40].copy_from_slice(row);
        }
        device.release_cached_resources()?;
        let upload = filled_by_a_worker(&device, &bytes)?;
        let (before, mut frame) = (allocations(), device.begin_offscreen_frame()?);
        frame.write_texture_from(
            &texture,
            Region::WHOLE.origin([3, 2]).size([10, 7]),
            upload,
            stride,
        )?;
        if stride != 43 && device.backend() == Backend::Vulkan {
            assert_eq!(allocations(), before, "a copy would have taken staging memory");
        }
        frame.submit()?;
        let expected = Image::filled(SIZE, BLACK).with_image([3, 2], &image);
        gpu.expect_image(&device.read_image(&texture, Region::WHOLE)?, &expected)?;
    }
    Ok(())
}

fn a_worker_fills_buffers(gpu: &Gpu) -> Outcome {
    for kind in BUFFER_KINDS {
        for usage in [BufferUsage::VERTEX, BufferUsage::UNIFORM] {
            let buffer = gpu.create_buffer_with(kind, usage, &[1u32; 4])?;
            let upload = filled_by_a_worker(gpu, bytemuck::bytes_of(&[7u32, 8]))?;
            gpu.frame(|frame| Ok(frame.write_buffer_from(&buffer, 4, upload)?))?;
            assert_eq!(gpu.read_words(&buffer)?, [1, 7, 8, 1], "{kind:?} {usage:?}");
        }
    }
    Ok(())
}

fn uploads_are_checked_and_freed(gpu: &Gpu) -> Outcome {
    let device = Device::new(&gpu.desc())?;
    refused!(device.create_upload(0), Error::InvalidBuffer { .. });
    refused!(device.create_upload(usize::MAX), Error::LimitExceeded { .. });
    let texture = device.create_texture(&readable([4, 4]))?;
    let buffer = device.static_buffer(BufferUsage::VERTEX, &[0u8; 8])?;
    let allocations = || {
        device
            .release_cached_resources()
            .map(|()| device.statistics().memory.map(|it| it.allocations))
    };
    device.frame(|_| Ok(()))?;
    let before = allocations()?;
    let mut frame = device.begin_offscreen_frame()?;
    let mut write = |upload| frame.write_texture_from(&texture, Region::WHOLE, upload, 16);
    refused!(write(device.create_upload(63)?), Error::DataSize { .. });
    refused!(write(gpu.create_upload(64)?), Error::WrongDevice { .. });
    write(device.create_upload(64)?)?;
    refused!(
        frame.write_buffer_from(&buffer, 1, device.create_upload(8)?),
        Error::OutOfRange { .. }
    );
    let unused = device.create_upload(64)?;
    thread::spawn(move || drop(unused)).join().unwrap();
    frame.end()?;
    assert_eq!(allocations()?, before);
    Ok(())
}

fn dropping_the_device_waits_for_a_fill(gpu: &Gpu) -> Outcome {
    let device = Device::new(&gpu.desc())?;
    let (mut upload, (started, has_started)) = (device.create_upload(8 << 20)?, mpsc::channel());
    let worker = thread::spawn(move || {
        let filled = upload.fill(|bytes| {
            started.send(()).unwrap();
            thread::sleep(std::time::Duration::from_millis(30));
            bytes.fill(1);
        });
        filled.map(|()| upload)
    });
    has_started.recv().unwrap();
    drop(device);
    refused!(worker.join().unwrap()?.fill(|_| ()), Error::DeviceDropped);
    Ok(())
}
