//! What Vulkan's GLSL promises, and the HLSL in a pack does not keep by itself.

use crate::kit::*;

pub fn register(suite: &mut Suite) {
    suite.add(
        Profile::is_d3d,
        tests![
            fragments_read_some_of_the_outputs,
            generated_inputs_follow_the_unread_outputs,
            vertex_index_includes_the_base_vertex,
            vertex_index_includes_the_first_vertex,
            stages_have_storage_of_their_own,
            one_blend_constant_at_a_time,
        ],
    );
    suite.add(|it| it.backend == Backend::D3d11, tests![storage_is_bound_only_once]);
}

fn fragments_read_some_of_the_outputs(gpu: &Gpu) -> Outcome {
    let canvas = Canvas::new(gpu)?;
    let shaders =
        [pack!("../d3d/shaders/three_outputs.vert"), pack!("../d3d/shaders/last_input.frag")];
    let desc = program(&shaders, canvas.layout());
    let image = canvas.draw(&desc, |pass| pass.fill(whole(SIZE), [10, 20, 30, 40]))?;
    let expected = Image::filled(SIZE, [0, 0, 30, 40]).with_rect([16, 0, 16, 16], [255, 0, 30, 40]);
    gpu.expect_image(&image, &expected)
}

fn generated_inputs_follow_the_unread_outputs(gpu: &Gpu) -> Outcome {
    let canvas = Canvas::new(gpu)?;
    let shaders = [pack!("../d3d/shaders/three_outputs.vert"), pack!("../d3d/shaders/facing.frag")];
    let image = canvas.draw(&program(&shaders, canvas.layout()), |pass| {
        pass.vertices(&solid([0, 0, 8, 8], BLUE))?;
        pass.vertices(&reversed(solid([8, 0, 8, 8], BLUE)))
    })?;
    gpu.expect_image(&image, &picture(&[([0, 0, 8, 8], [255, 0, 255, 255]), ([8, 0, 8, 8], BLUE)]))
}

fn storage_is_bound_only_once(gpu: &Gpu) -> Outcome {
    let buffer = gpu.static_buffer(BufferUsage::STORAGE, &[0u32; 128])?;
    let halves =
        [Binding::storage_range(0, &buffer, 0..256), Binding::storage_range(1, &buffer, 256..512)];
    refused!(gpu.create_binding_set(&halves), Error::InvalidBinding { binding: 1, .. });
    let desc = TextureDesc::new(Format::Rgba8, [4, 4]).usage(TextureUsage::STORAGE).mipmaps(true);
    let texture = gpu.create_texture(&desc)?;
    let levels = |second| {
        [Binding::storage_image(0, &texture, 0), Binding::storage_image(2, &texture, second)]
    };
    refused!(gpu.create_binding_set(&levels(0)), Error::InvalidBinding { binding: 2, .. });
    gpu.create_binding_set(&levels(1))?;
    Ok(())
}

/// Expects draws of `columns.vert`, which has the indices from 0 and from 304 bound, to fill these columns.
fn expect_columns(
    gpu: &Gpu,
    columns: &[u32],
    draw: impl FnOnce(&mut RenderPass<'_>) -> Result<()>,
) -> Outcome {
    let canvas = Canvas::new(gpu)?;
    let shaders = [pack!("../d3d/shaders/columns.vert"), pack!("color.frag")];
    let desc =
        GraphicsPipelineDesc::new(&shaders, canvas.layout()).topology(Topology::TriangleStrip);
    let indices = gpu.static_buffer(BufferUsage::INDEX, &[0u16, 1, 2, 3, 304, 305, 306, 307])?;
    let image = canvas.draw(&desc, |pass| {
        pass.set_index_buffer(&indices, 0, IndexFormat::Uint16)?;
        Ok(draw(pass)?)
    })?;
    let rects: Vec<_> = columns.iter().map(|it| ([it * 4, 0, 4, 16], RED)).collect();
    gpu.expect_image(&image, &picture(&rects))
}

fn vertex_index_includes_the_base_vertex(gpu: &Gpu) -> Outcome {
    expect_columns(gpu, &[3, 1, 0], |pass| {
        pass.draw_indexed(4..8, -300, 0..1)?;
        pass.draw_indexed(0..4, 12, 0..1)?;
        pass.draw(0..4, 0..1)
    })
}

fn vertex_index_includes_the_first_vertex(gpu: &Gpu) -> Outcome {
    let plain = gpu.static_buffer(BufferUsage::INDIRECT, &[[4u32, 1, 4, 0], [4, 1, 24, 0]])?;
    let indexed = gpu.static_buffer(BufferUsage::INDIRECT, &[4u32, 1, 0, 20, 0])?;
    expect_columns(gpu, &[2], |pass| pass.draw(8..12, 0..1))?;
    expect_columns(gpu, &[1, 6], |pass| pass.draw_indirect(Indirect::new(&plain).count(2)))?;
    expect_columns(gpu, &[5, 7], |pass| {
        pass.draw(28..32, 0..1)?;
        pass.draw_indexed_indirect(Indirect::new(&indexed))?;
        pass.draw(28..32, 0..1)
    })
}

/// Each stage's pack has its one buffer in `u0`, where the colour attachment is too.
fn stages_have_storage_of_their_own(gpu: &Gpu) -> Outcome {
    if gpu.limits().max_vertex_storage_buffers == 0 {
        return Err(Stop::NotApplicable("the vertex stage has no storage".into()));
    }
    let canvas = Canvas::new(gpu)?;
    let shaders = [pack!("storage.vert"), pack!("../d3d/shaders/second_storage.frag")];
    let color = gpu.static_buffer(BufferUsage::STORAGE, &[10u32, 20, 30])?;
    let alpha = gpu.static_buffer(BufferUsage::STORAGE, &[40u32])?;
    let image = canvas.draw(&program(&shaders, canvas.layout()), |pass| {
        pass.bind(&[Binding::storage_buffer(0, &color), Binding::storage_buffer(1, &alpha)])?;
        pass.fill(whole(SIZE), WHITE)
    })?;
    gpu.expect_image(&image, &Image::filled(SIZE, [10, 20, 30, 40]))
}

fn one_blend_constant_at_a_time(gpu: &Gpu) -> Outcome {
    let both = BlendEquation::sum(BlendFactor::ConstantColor, BlendFactor::ConstantAlpha);
    let desc = colored(TargetLayout::new().color(Format::Rgba8)).blend(Blend::new(both));
    refused!(gpu.create_graphics_pipeline(&desc), Error::InvalidPipeline { .. });
    Ok(())
}
