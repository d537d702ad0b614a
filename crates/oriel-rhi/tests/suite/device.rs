//! Opening a device, and what it tells about itself and its work.

use std::time::{Duration, Instant};

use oriel_rhi::shader::{Code, Language};

use crate::{kit::*, lifetimes::Scene};

pub fn register(suite: &mut Suite) {
    suite.add(Profile::is_null, tests![a_pipeline_cache_of_version_1_loads]);
    suite.add(
        Profile::any,
        tests![
            adapters_can_be_chosen,
            the_environment_names_the_backend,
            limits_meet_the_minimums,
            statistics_add_up,
            timestamps: Timestamps,
            markers_and_labels: DebugMarkers,
            pipeline_cache_serves_a_new_device: PipelineCache,
            damaged_pipeline_caches_are_ignored: PipelineCache,
        ],
    );
    suite.add(
        Profile::draws,
        tests![
            caches_can_be_released,
            devices_work_on_other_threads,
            missing_code_names_the_bake_flag,
            shaders_keep_debug_information,
        ],
    );
    suite.add(|it| it.is_gl(), tests![stages_agree_on_a_glsl_version]);
    suite
        .add(|it| it.draws() && it.backend != Backend::Vulkan, tests![broken_source_gives_the_log]);
}

fn adapters_can_be_chosen(gpu: &Gpu) -> Outcome {
    let adapters = gpu.profile.backend.adapters()?;
    assert_eq!(gpu.backend(), gpu.profile.backend);
    assert!(adapters.contains(gpu.adapter()), "{:?} is not among {adapters:?}", gpu.adapter());
    for adapter in adapters {
        assert!(!adapter.name.is_empty() && !adapter.driver.is_empty(), "{adapter:?}");
        assert_eq!(Device::new(&gpu.desc().adapter(adapter.clone()))?.adapter(), &adapter);
    }
    Ok(())
}

/// A worker's `ORIEL_BACKEND` is its profile's.
fn the_environment_names_the_backend(gpu: &Gpu) -> Outcome {
    assert_eq!(Device::new(&DeviceDesc::new())?.backend(), gpu.profile.backend);
    assert_eq!(Device::new(&DeviceDesc::new().backend(Backend::Null))?.backend(), Backend::Null);
    Ok(())
}

fn limits_meet_the_minimums(gpu: &Gpu) -> Outcome {
    let limits = gpu.limits();
    assert!(limits.max_texture_size >= 2048 && limits.max_uniform_range >= 3584, "{limits:?}");
    assert!(
        limits.max_vertex_inputs >= 8 && limits.max_vertex_outputs >= 8 && limits.max_textures >= 8
    );
    assert!(limits.max_color_attachments >= 1 && limits.max_push_constant_size >= 128);
    assert!((1..=2).contains(&limits.frames_in_flight));
    for alignment in [limits.uniform_alignment, limits.storage_alignment] {
        assert!(alignment.is_power_of_two() && alignment <= 256);
    }
    assert_eq!(limits.align_uniform(257) - limits.align_uniform(256), limits.uniform_alignment);
    for (feature, limit, least) in [
        (Feature::Compute, limits.max_work_group_invocations, 128),
        (Feature::Compute, limits.max_work_groups, 65_535),
        (Feature::Compute, limits.max_storage_buffers.min(limits.max_storage_images), 4),
        (Feature::TextureArrays, limits.max_array_layers, 64),
        (Feature::Texture3d, limits.max_texture_3d_size, 16),
        (Feature::ShadingRateMap, limits.shading_rate_tile_size, 1),
    ] {
        assert!(!gpu.supports(feature) || limit >= least, "{feature:?} with {limits:?}");
    }

    use FormatSupport as S;
    assert!(gpu.format_support(Format::Rgba8).contains(S::all() - S::STORAGE));
    assert!(gpu.format_support(Format::R8).contains(S::SAMPLED | S::FILTERED | S::UPLOAD));
    assert!(gpu.format_support(gpu.depth_stencil_format()).contains(S::RENDER_TARGET));
    let counts = gpu.sample_counts(Format::Rgba8);
    assert!(counts[0] == 1 && counts.is_sorted() && counts.contains(&gpu.best_sample_count(123)));
    assert_eq!(gpu.best_sample_count(4) == 4, gpu.supports(Feature::MultisampleRenderbuffer));
    assert_eq!((gpu.best_sample_count(0), gpu.shading_rates(1)[0]), (1, [1, 1]));
    Ok(())
}

fn statistics_add_up(gpu: &Gpu) -> Outcome {
    let before = gpu.statistics();
    let scene = Scene::new(gpu, &Image::filled([256, 256], RED))?;
    let after = gpu.statistics();
    assert_eq!(after.live_objects - before.live_objects, 6);
    let uploaded = 256 * 256 * 4 + scene.uniforms.size() + scene.vertices.size();
    assert_eq!(after.uploaded_bytes - before.uploaded_bytes, uploaded as u64);
    assert!(after.pipeline_creation_time > before.pipeline_creation_time || gpu.profile.is_null());
    assert!(after.memory.is_some() || !matches!(gpu.backend(), Backend::Vulkan | Backend::D3d12));
    if let (Some(before), Some(after)) = (before.memory, after.memory) {
        assert!(after.used_bytes >= before.used_bytes + 256 * 256 * 4, "{before:?} {after:?}");
        assert!(after.allocations > before.allocations && after.blocks > 0);
    }
    Ok(())
}

fn timestamps(gpu: &Gpu) -> Outcome {
    let device = Device::new(&gpu.desc().timestamps(true))?;
    assert_eq!(device.last_gpu_time(), None);
    let start = Instant::now();
    for device in [&device, gpu] {
        let scene = Scene::new(device, &flag(SIZE))?;
        (0..3).try_for_each(|_| scene.image(device, [128, 128]).map(drop))?;
    }
    let time = device.last_gpu_time().expect("the time of a finished frame");
    assert!(
        time <= start.elapsed() && (time > Duration::ZERO || gpu.profile.is_null()),
        "{time:?}"
    );
    assert_eq!(gpu.last_gpu_time(), None, "it was opened without timestamps");
    Ok(())
}

/// Only a debugger sees them, so this shows that validation accepts them and drawing goes on.
fn markers_and_labels(gpu: &Gpu) -> Outcome {
    let (canvas, scene) = (Canvas::new(gpu)?, Scene::new(gpu, &flag(SIZE))?);
    for text in ["plain", "", "with\0a nul", "größer ✓", &"long ".repeat(2000)] {
        canvas.target.set_label(text);
        scene.uniforms.set_label(text);
        scene.vertices.set_label(text);
        scene.texture.set_label(text);
        scene.sampler.set_label(text);
        scene.set.set_label(text);
        scene.pipeline.set_label(text);
        scene.sampler.recreate(&SamplerDesc::nearest())?;
        assert!(format!("{:?}", scene.sampler).contains(&format!("{text:?}")));
        let readback = gpu.frame(|frame| {
            frame.push_debug_group(text);
            frame.insert_debug_marker(text);
            if gpu.supports(Feature::Compute) {
                frame.begin_compute_pass()?.push_debug_group(text);
            }
            let readback = canvas.record(frame, clear(BLACK), |pass| {
                pass.push_debug_group("left open");
                pass.push_debug_group(text);
                pass.insert_debug_marker(text);
                scene.draw(pass)?;
                Ok(pass.pop_debug_group()?)
            });
            frame.pop_debug_group()?;
            frame.push_debug_group("left open");
            readback
        })?;
        if gpu.profile.draws() {
            gpu.expect_image(&readback.wait()?.into(), &flag(SIZE))?;
        }
    }
    Ok(())
}

/// Makes a pipeline, and expects it to draw.
#[track_caller]
fn expect_working(gpu: &Gpu, device: &Device) -> Outcome {
    let image = Scene::new(device, &flag(SIZE))?.image(device, SIZE)?;
    if gpu.profile.draws() { gpu.expect_image(&image, &flag(SIZE)) } else { Ok(()) }
}

fn pipeline_cache_serves_a_new_device(gpu: &Gpu) -> Outcome {
    expect_working(gpu, gpu)?;
    let saved = gpu.save_pipeline_cache();
    for device in [&Device::new(&gpu.desc())?, gpu] {
        assert!(device.load_pipeline_cache(&saved));
        expect_working(gpu, device)?;
        assert!(gpu.load_pipeline_cache(&device.save_pipeline_cache()));
    }
    Ok(())
}

/// The cache with its backend's data replaced, under a checksum that is right.
fn rewrapped(saved: &[u8], change: impl FnOnce(&mut Vec<u8>, &mut Vec<u8>)) -> Vec<u8> {
    let length = u64::from_le_bytes(saved[12..20].try_into().unwrap()) as usize;
    let (mut identity, mut data) = (saved[20..][..length].to_vec(), saved[28 + length..].to_vec());
    change(&mut identity, &mut data);
    let body =
        [identity, data].map(|it| [&(it.len() as u64).to_le_bytes(), &it[..]].concat()).concat();
    [&saved[..8], &adler2::adler32_slice(&body).to_le_bytes(), &body].concat()
}

/// Every later release must take these bytes.
fn a_pipeline_cache_of_version_1_loads(gpu: &Gpu) -> Outcome {
    let stored =
        b"ORIELPC\x01\xa0\x06\x13\x82\x15\0\0\0\0\0\0\0null 0:0 Null none 64\0\0\0\0\0\0\0\0";
    assert_eq!(gpu.load_pipeline_cache(stored), usize::BITS == 64);
    Ok(())
}

fn damaged_pipeline_caches_are_ignored(gpu: &Gpu) -> Outcome {
    expect_working(gpu, gpu)?;
    let (saved, device) = (gpu.save_pipeline_cache(), Device::new(&gpu.desc())?);
    assert_eq!(rewrapped(&saved, |_, _| ()), saved);
    for at in (0..saved.len()).step_by(saved.len().div_ceil(64)) {
        let mut flipped = saved.clone();
        flipped[at] ^= 0x10;
        assert!(
            !device.load_pipeline_cache(&flipped) && !device.load_pipeline_cache(&saved[..at]),
            "at {at}"
        );
    }
    assert!(!device.load_pipeline_cache(&[&saved[..], &[0]].concat()));
    assert!(
        !device.load_pipeline_cache(&rewrapped(&saved, |driver, _| driver.extend(b", but newer")))
    );
    // A driver that changed without saying so may refuse its data only when it is used.
    device.load_pipeline_cache(&rewrapped(&saved, |_, data| *data = vec![0x5a; 100]));
    expect_working(gpu, &device)
}

fn caches_can_be_released(gpu: &Gpu) -> Outcome {
    let scene = Scene::new(gpu, &flag(SIZE))?;
    scene.image(gpu, SIZE)?;
    gpu.release_cached_resources()?;
    gpu.expect_image(&scene.image(gpu, SIZE)?, &flag(SIZE))?;
    expect_working(gpu, gpu)
}

fn devices_work_on_other_threads(gpu: &Gpu) -> Outcome {
    let draw = |seed| {
        let describe = gpu.describer();
        std::thread::spawn(move || {
            let device = Device::new(&describe())?;
            Scene::new(&device, &pattern(SIZE, seed))?.image(&device, SIZE)
        })
    };
    for (thread, seed) in [1, 2].map(|seed| (draw(seed), seed)) {
        gpu.expect_image(&thread.join().unwrap()?, &pattern(SIZE, seed))?;
    }
    Ok(())
}

fn language_of(backend: Backend) -> (Language, &'static str) {
    match backend {
        Backend::Vulkan => (Language::SPIRV, "oriel bake"),
        Backend::OpenGl | Backend::Gles => (Language::GLSL, "--glsl"),
        Backend::D3d11 | Backend::D3d12 => (Language::HLSL, "--hlsl"),
        _ => (Language::MSL, "--msl"),
    }
}

fn missing_code_names_the_bake_flag(gpu: &Gpu) -> Outcome {
    let (language, flag) = language_of(gpu.backend());
    let mut fragment = pack!("color.frag").clone();
    fragment.retain(|key| key.language != language);
    let desc = shaded(&fragment, TargetLayout::new().color(Format::Rgba8));
    let error = gpu.create_graphics_pipeline(&desc).unwrap_err();
    assert!(
        matches!(error, Error::MissingShaderCode { stage: shader::Stage::Fragment, .. }),
        "{error}"
    );
    for part in fragment.keys().map(|key| key.to_string()).chain([flag.to_owned()]) {
        assert!(error.to_string().contains(&part), "`{part}` is not in: {error}");
    }
    Ok(())
}

fn shaders_keep_debug_information(gpu: &Gpu) -> Outcome {
    let canvas = Canvas::new(gpu)?;
    let image =
        canvas.draw(&colored(canvas.layout()).shader_debug_info(true), |pass| pass.flag())?;
    gpu.expect_image(&image, &flag(SIZE))
}

/// Qt's packs stop at GLSL 100 es, 120 and 150, while ours go on.
fn stages_agree_on_a_glsl_version(gpu: &Gpu) -> Outcome {
    let older = |pack: &ShaderPack| {
        let mut pack = pack.clone();
        pack.retain(|key| key.version <= 150);
        pack
    };
    let (vertex, fragment, canvas) = (pack!("plain.vert"), pack!("color.frag"), Canvas::new(gpu)?);
    for shaders in [[&older(vertex), fragment], [vertex, &older(fragment)]] {
        gpu.expect_image(
            &canvas.draw(&program(&shaders, canvas.layout()), |pass| pass.flag())?,
            &flag(SIZE),
        )?;
    }
    Ok(())
}

fn broken_source_gives_the_log(gpu: &Gpu) -> Outcome {
    let (mut fragment, (language, _)) = (pack!("color.frag").clone(), language_of(gpu.backend()));
    for key in pack!("color.frag").keys().filter(|key| key.language == language) {
        let code = pack!("color.frag").code(key).unwrap();
        let source = [code.bytes(), b"\nfloat broken() { return no_such_name; }\n"].concat();
        fragment.set_code(key, Code::new(source, code.entry_point()));
    }
    let desc = shaded(&fragment, TargetLayout::new().color(Format::Rgba8));
    refused!(gpu.create_graphics_pipeline(&desc), Error::ShaderCompilation { log, .. } if log.contains("no_such_name"));
    // OpenGL's debug output repeats the log.
    gpu.take_validation_messages();
    expect_working(gpu, gpu)
}
