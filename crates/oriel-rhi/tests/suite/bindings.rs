//! Binding sets and push constants: what reaches the shaders.

use oriel_rhi::shader::Language;

use crate::{draws::TILES, kit::*};

pub fn register(suite: &mut Suite) {
    suite.add(Profile::any, tests![layouts_ignore_resources_and_ranges]);
    suite.add(
        Profile::draws,
        tests![
            offsets_are_checked_and_followed_while_a_set_stays_bound,
            one_block_reaches_both_stages,
            every_uniform_type,
            unsigned_uniforms: IntAttributes,
            ranges_of_one_buffer,
            dynamic_offsets_go_by_binding_number,
            one_set_under_two_pipelines,
            one_set_under_shaders_that_declare_part_of_it,
            texture_with_uniforms,
            textures_at_sparse_bindings,
            one_texture_with_two_separate_samplers,
            several_sampled_textures_at_one_binding,
            several_textures_at_one_binding,
            vertex_shaders_sample: TexelFetch,
            push_constants_reach_both_stages,
            push_constants_are_packed_as_std430,
        ],
    );
}

fn layouts_ignore_resources_and_ranges(gpu: &Gpu) -> Outcome {
    let (a, b) = (gpu.uniforms(&[0u8; 512])?, gpu.uniforms(&[0u8; 32])?);
    let layout = |bindings: &[Binding]| gpu.create_binding_set(bindings).map(|set| set.layout());
    let plain = layout(&[Binding::uniform_buffer(0, &a)])?;
    assert_eq!(plain, BindingLayout::new([LayoutEntry::new(0, BindingKind::UniformBuffer)]));
    assert_eq!(plain, layout(&[Binding::uniform_buffer(0, &b)])?);
    assert_eq!(plain, layout(&[Binding::uniform_range(0, &a, 256..288)])?);
    assert_eq!(plain, layout(&[Binding::dynamic_uniform(0, &a, 32)])?);
    assert_ne!(plain, layout(&[Binding::uniform_buffer(1, &a)])?);
    assert_ne!(plain, layout(&[Binding::uniform_buffer(0, &a).stages(Stages::VERTEX)])?);
    assert_ne!(plain, layout(&[Binding::uniform_buffer(0, &a), Binding::uniform_buffer(1, &b)])?);
    assert_ne!(plain, layout(&[])?);
    let desc = shaded(pack!("tint.frag"), TargetLayout::new().color(Format::Rgba8));
    assert_eq!(plain, gpu.create_graphics_pipeline(&desc)?.binding_layout());
    Ok(())
}

fn one_block_reaches_both_stages(gpu: &Gpu) -> Outcome {
    let canvas = Canvas::new(gpu)?;
    let desc = program(&[pack!("tint.frag"), pack!("moved.vert")], canvas.layout());
    let image = canvas.draw(&desc, |pass| {
        let uniforms = gpu.uniforms(&[floats(YELLOW), [0.5, -0.25, 0.0, 0.0]])?;
        pass.bind(&[Binding::uniform_buffer(0, &uniforms)])?;
        pass.fill([0, 0, 8, 4], WHITE)
    })?;
    gpu.expect_image(&image, &picture(&[([8, 2, 8, 4], YELLOW)]))
}

/// Each word of the block holds its own index, so each channel shows which word was read.
fn every_uniform_type(gpu: &Gpu) -> Outcome {
    let is_integer = |word| (12..24).contains(&word);
    let words: Vec<u32> = (0..132)
        .map(|it| if is_integer(it) { it } else { (it as f32 / 255.0).to_bits() })
        .collect();
    let shown = [
        [0, 2, 3, 7],
        [4, 5, 6, 12],
        [8, 9, 10, 11],
        [14, 15, 18, 23],
        [24, 25, 28, 29],
        [36, 37, 38, 40],
        [52, 53, 54, 55],
        [60, 68, 76, 77],
        [84, 85, 86, 117],
        [124, 125, 126, 123],
        [128, 129, 130, 131],
    ];
    let bindings = [Binding::uniform_buffer(0, &gpu.uniforms(&words)?)];
    let image = Viewer::new(gpu, pack!("uniform_types.frag"))?.show(&bindings, [11, 1], upright)?;
    gpu.expect_image_within(&image, &Image::from_bytes([11, 1], shown.as_flattened()), 0)
}

fn unsigned_uniforms(gpu: &Gpu) -> Outcome {
    let words: Vec<u32> = (100..116).collect();
    let bindings = [Binding::uniform_buffer(0, &gpu.uniforms(&words)?)];
    let viewer = Viewer::new(gpu, pack!("uniform_unsigned.frag"))?;
    let image = viewer.show(&bindings, [2, 2], |_, _| [1.0; 4])?;
    gpu.expect_image_within(&image, &Image::filled([2, 2], [100, 103, 106, 111]), 0)
}

/// A uniform buffer with a style for each colour, and the bytes from one to the next.
fn styles(gpu: &Gpu, kind: BufferKind, colors: &[Rgba]) -> Outcome<(Buffer, usize)> {
    let stride = gpu.limits().align_uniform(32);
    let mut contents = vec![0u8; stride * (colors.len() - 1) + 32];
    for (place, &color) in contents.chunks_mut(stride).zip(colors) {
        place[..32].copy_from_slice(bytemuck::bytes_of(&style(color)));
    }
    Ok((gpu.create_buffer_with(kind, BufferUsage::UNIFORM, &contents)?, stride))
}

fn offsets_are_checked_and_followed_while_a_set_stays_bound(gpu: &Gpu) -> Outcome {
    let canvas = Canvas::new(gpu)?;
    let (buffer, stride) = styles(gpu, BufferKind::Dynamic, &TILES.map(|(_, color)| color))?;
    let set = gpu.create_binding_set(&[Binding::dynamic_uniform(0, &buffer, 32)])?;
    let other =
        gpu.create_binding_set(&[Binding::uniform_buffer(0, &gpu.uniforms(&style(WHITE))?)])?;
    let vertices = gpu.static_buffer(BufferUsage::VERTEX, &TILES.map(|it| solid(it.0, WHITE)))?;
    // Twice, so that each frame slot's copy of the dynamic buffer is read.
    for _ in 0..2 {
        let image = canvas.draw(&shaded(pack!("tint.frag"), canvas.layout()), |pass| {
            pass.set_vertex_buffer(0, &vertices, 0)?;
            for tile in 0..4 {
                if tile == 2 {
                    pass.set_bindings(&set, &[0])?;
                    pass.set_bindings(&other, &[])?;
                }
                pass.set_bindings(&set, &[tile as usize * stride])?;
                refused!(pass.set_bindings(&set, &[4 * stride]), Error::OutOfRange { .. });
                pass.draw(6 * tile..6 * tile + 6, 0..1)?;
            }
            Ok(())
        })?;
        gpu.expect_image(&image, &picture(&TILES))?;
    }
    // A buffer that shrinks under the bound set is noticed.
    gpu.render(&canvas.target, clear(BLACK), |pass| {
        refused!(pass.set_bindings(&set, &[0]), Error::PipelineNotSet);
        pass.use_pipeline(&shaded(pack!("tint.frag"), canvas.layout()))?;
        pass.set_bindings(&set, &[stride])?;
        buffer.recreate(&BufferDesc::uniform(32))?;
        refused!(pass.set_bindings(&set, &[stride]), Error::OutOfRange { .. });
        Ok(())
    })
}

fn ranges_of_one_buffer(gpu: &Gpu) -> Outcome {
    let canvas = Canvas::new(gpu)?;
    for kind in BUFFER_KINDS {
        let (buffer, stride) = styles(gpu, kind, &TILES.map(|(_, color)| color))?;
        let image = canvas.draw(&shaded(pack!("tint.frag"), canvas.layout()), |pass| {
            [2, 0, 3, 1].into_iter().try_for_each(|tile| {
                pass.bind(&[Binding::uniform_range(
                    0,
                    &buffer,
                    tile * stride..tile * stride + 32,
                )])?;
                pass.fill(TILES[tile].0, WHITE)
            })
        })?;
        gpu.expect_image(&image, &picture(&TILES)).map_err(|it| it.during(kind))?;
    }
    Ok(())
}

fn dynamic_offsets_go_by_binding_number(gpu: &Gpu) -> Outcome {
    let canvas = Canvas::new(gpu)?;
    let (reds, stride) =
        styles(gpu, BufferKind::Dynamic, &[0, 100, 200].map(|it| [it, 0, 0, 255]))?;
    let (blues, _) = styles(gpu, BufferKind::Static, &[0, 60, 160].map(|it| [0, 0, it, 0]))?;
    let (first, second) =
        (Binding::dynamic_uniform(0, &reds, 16), Binding::dynamic_uniform(3, &blues, 16));
    let both = gpu.create_binding_set(&[second.clone(), first])?;
    let fixed = Binding::uniform_range(0, &reds, stride..stride + 16);
    let only_second = gpu.create_binding_set(&[fixed, second])?;
    let draws = [
        (&both, &[2 * stride, stride][..], [200, 0, 60, 255]),
        (&both, &[2 * stride, 0], [200, 0, 0, 255]),
        (&both, &[0, 2 * stride], [0, 0, 160, 255]),
        (&only_second, &[2 * stride], [100, 0, 160, 255]),
    ];
    // Twice, so that each frame slot's copy of the dynamic buffer is read.
    for _ in 0..2 {
        let image = canvas.draw(&shaded(pack!("two_blocks.frag"), canvas.layout()), |pass| {
            draws.iter().zip(TILES).try_for_each(|((set, offsets, _), (rect, _))| {
                pass.set_bindings(set, offsets)?;
                pass.fill(rect, WHITE)
            })
        })?;
        gpu.expect_image(&image, &picture(&[0, 1, 2, 3].map(|it| (TILES[it].0, draws[it].2))))?;
    }
    Ok(())
}

/// On OpenGL uniforms belong to the program, so each pipeline must be given them.
fn one_set_under_two_pipelines(gpu: &Gpu) -> Outcome {
    let (canvas, uniforms) = (Canvas::new(gpu)?, gpu.uniforms(&style(BLACK))?);
    let set = gpu.create_binding_set(&[Binding::uniform_buffer(0, &uniforms)])?;
    let create = |fragment| gpu.create_graphics_pipeline(&shaded(fragment, canvas.layout()));
    let pipelines = [create(pack!("tint.frag"))?, create(pack!("tint_swapped.frag"))?];
    for colors in [[RED, BLUE], [BLUE, RED]] {
        gpu.frame(|frame| Ok(frame.write_buffer(&uniforms, 0, &style(colors[0]))?))?;
        let image = canvas.pass(clear(BLACK), |pass| {
            (0..4).try_for_each(|tile| {
                pass.set_pipeline(&pipelines[tile % 2])?;
                // The set stays bound where this is left out.
                if tile % 3 == 0 {
                    pass.set_bindings(&set, &[])?;
                }
                pass.fill(TILES[tile].0, WHITE)
            })
        })?;
        gpu.expect_image(&image, &picture(&[0, 1, 2, 3].map(|it| (TILES[it].0, colors[it % 2]))))?;
    }
    Ok(())
}

fn one_set_under_shaders_that_declare_part_of_it(gpu: &Gpu) -> Outcome {
    let sampler = gpu.create_sampler(&SamplerDesc::nearest())?;
    let set = gpu.create_binding_set(&[
        Binding::dynamic_uniform(0, &gpu.uniforms(&style(RED))?, 32),
        Binding::sampled_texture(1, &gpu.upload(&Image::filled([1, 1], GREEN))?, &sampler)
            .stages(Stages::FRAGMENT),
        Binding::uniform_buffer(3, &gpu.uniforms(&style([0, 255, 0, 0]))?).stages(Stages::FRAGMENT),
    ])?;
    let shaders = [
        (pack!("tint.frag"), RED),
        (pack!("sample_2d.frag"), GREEN),
        (pack!("color.frag"), WHITE),
        (pack!("two_blocks.frag"), YELLOW),
    ];
    let image = Canvas::new(gpu)?.pass(clear(BLACK), |pass| {
        shaders.iter().zip(TILES).try_for_each(|((fragment, _), (rect, _))| {
            pass.use_pipeline(&shaded(fragment, pass.layout()).binding_layout(set.layout()))?;
            pass.set_bindings(&set, &[0])?;
            pass.fill(rect, WHITE)
        })
    })?;
    gpu.expect_image(&image, &picture(&[0, 1, 2, 3].map(|it| (TILES[it].0, shaders[it].1))))
}

/// Three different textures, their images, and a sampler.
fn sources(gpu: &Gpu) -> Outcome<([Texture; 3], [Image; 3], Sampler)> {
    let images = [1, 2, 3].map(|seed| pattern([4, 2], seed));
    let textures = [gpu.upload(&images[0])?, gpu.upload(&images[1])?, gpu.upload(&images[2])?];
    Ok((textures, images, gpu.create_sampler(&SamplerDesc::nearest())?))
}

/// Expects each channel to come from the image of that index.
#[track_caller]
fn expect_channels(
    gpu: &Gpu,
    fragment: &ShaderPack,
    bindings: &[Binding],
    channels: [&Image; 4],
) -> Outcome {
    let expected =
        Image::from_fn([4, 2], |x, y| std::array::from_fn(|it| channels[it].at(x, y)[it]));
    gpu.expect_image(&Viewer::new(gpu, fragment)?.show(bindings, [4, 2], upright)?, &expected)
}

fn texture_with_uniforms(gpu: &Gpu) -> Outcome {
    let ([texture, ..], [image, ..], sampler) = sources(gpu)?;
    let tint = Binding::uniform_buffer(0, &gpu.uniforms(&style(YELLOW))?);
    let bindings = [tint, Binding::sampled_texture(1, &texture, &sampler)];
    let channels = [&image, &image, &Image::filled([4, 2], BLACK), &image];
    expect_channels(gpu, pack!("sample_tinted.frag"), &bindings, channels)
}

/// Binding 21 is past the last texture slot of most APIs.
fn textures_at_sparse_bindings(gpu: &Gpu) -> Outcome {
    let (textures, [a, b, _], sampler) = sources(gpu)?;
    let bindings =
        [(2, 0), (21, 1)].map(|(at, it)| Binding::sampled_texture(at, &textures[it], &sampler));
    expect_channels(gpu, pack!("two_textures.frag"), &bindings, [&a, &a, &b, &b])
}

/// Old OpenGL keeps a sampler's state in the texture, which makes the last pair hard.
fn one_texture_with_two_separate_samplers(gpu: &Gpu) -> Outcome {
    let texture = gpu.upload(&Image::filled([2, 1], BLACK).with_rect([1, 0, 1, 1], RED))?;
    let nearest = (gpu.create_sampler(&SamplerDesc::nearest())?, [0, 0, 255, 255]);
    let linear = (gpu.create_sampler(&SamplerDesc::linear())?, [0, 64, 191, 255]);
    let viewer = Viewer::new(gpu, pack!("separate.frag"))?;
    let pairs = [[&nearest, &nearest], [&linear, &linear], [&nearest, &linear]];
    for [first, second] in pairs {
        let bindings = [
            Binding::texture(1, &texture),
            Binding::sampler(2, &first.0),
            Binding::sampler(4, &second.0),
        ];
        let expected =
            Image::from_fn([4, 1], |x, _| [first.1[x as usize], second.1[x as usize], 0, 255]);
        gpu.expect_image(&viewer.show(&bindings, [4, 1], upright)?, &expected)?;
    }
    Ok(())
}

fn several_sampled_textures_at_one_binding(gpu: &Gpu) -> Outcome {
    let (textures, [a, b, c], sampler) = sources(gpu)?;
    let bindings = [
        Binding::sampled_textures(1, &[2, 0, 1].map(|it| (&textures[it], &sampler))),
        Binding::sampled_texture(2, &textures[0], &sampler),
    ];
    expect_channels(gpu, pack!("sampler_list.frag"), &bindings, [&c, &a, &b, &a])
}

fn several_textures_at_one_binding(gpu: &Gpu) -> Outcome {
    let (textures, [a, b, _], sampler) = sources(gpu)?;
    let bindings =
        [Binding::textures(1, &[&textures[0], &textures[1]]), Binding::sampler(2, &sampler)];
    expect_channels(gpu, pack!("texture_list.frag"), &bindings, [&a, &a, &b, &b])
}

fn vertex_shaders_sample(gpu: &Gpu) -> Outcome {
    let (canvas, ([texture, ..], [image, ..], sampler)) = (Canvas::new(gpu)?, sources(gpu)?);
    let desc = program(&[pack!("textured.vert"), pack!("color.frag")], canvas.layout());
    let drawn = canvas.draw(&desc, |pass| {
        pass.bind(&[Binding::sampled_texture(1, &texture, &sampler)])?;
        pass.cover(|_, _| [0.9, 0.2, 0.0, 0.0])
    })?;
    gpu.expect_image(&drawn, &Image::filled(SIZE, image.at(3, 0)))
}

fn push_constants_reach_both_stages(gpu: &Gpu) -> Outcome {
    let canvas = Canvas::new(gpu)?;
    let constants = |([left, top, ..], color): (Rect, Rgba)| {
        [&floats(color)[..], &[left as f32 / 16.0, top as f32 / -8.0]].concat()
    };
    let image = canvas.draw(
        &program(&[pack!("push.vert"), pack!("push.frag")], canvas.layout()),
        |pass| {
            for tile in &TILES[..3] {
                pass.set_push_constants(&constants(*tile))?;
                pass.fill(TILES[0].0, WHITE)?;
            }
            // Beside a uniform block, which must not lose its slot to them.
            pass.use_pipeline(&program(
                &[pack!("push.vert"), pack!("tint.frag")],
                canvas.layout(),
            ))?;
            pass.set_push_constants(&constants((TILES[3].0, BLACK)))?;
            pass.bind(&[Binding::uniform_buffer(0, &gpu.uniforms(&style(TILES[3].1))?)])?;
            pass.fill(TILES[0].0, WHITE)
        },
    )?;
    gpu.expect_image(&image, &picture(&TILES))
}

fn push_constants_are_packed_as_std430(gpu: &Gpu) -> Outcome {
    let (canvas, fragment) = (Canvas::new(gpu)?, pack!("push_packed.frag"));
    let desc = shaded(fragment, canvas.layout());
    // A constant buffer cannot hold an array with a stride of 4, so the baker writes no HLSL.
    if is_direct3d(gpu) {
        assert!(fragment.keys().all(|key| key.language != Language::HLSL));
        refused!(gpu.create_graphics_pipeline(&desc), Error::MissingShaderCode { .. });
        return Ok(());
    }
    let image = canvas.draw(&desc, |pass| {
        pass.set_push_constants(&std::array::from_fn::<_, 12, _>(|it| it as f32 * 20.0 / 255.0))?;
        pass.fill(whole(SIZE), WHITE)
    })?;
    gpu.expect_image(&image, &Image::filled(SIZE, [20, 100, 200, 220]))
}
