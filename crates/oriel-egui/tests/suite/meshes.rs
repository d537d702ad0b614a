//! Places, clips, colours and buffers.

use crate::kit::*;

pub fn register(suite: &mut Suite) {
    suite.add(
        Profile::draws,
        tests![
            points_and_clips_are_scaled_to_pixels,
            colors_blend_as_encoded_values,
            an_srgb_target_shows_the_same_colors,
            a_mesh_may_be_too_large_for_short_indices: Index32,
            a_frame_may_prepare_twice,
            what_fails_is_named_and_the_rest_is_drawn,
        ],
    );
    suite.add(Profile::is_null, tests![steady_frames_make_no_resources]);
}

fn points_and_clips_are_scaled_to_pixels(gpu: &Gpu) -> Outcome {
    let mut canvas = Canvas::new(gpu)?;
    canvas.pixels_per_point = 2.0;
    let clipped = |clip_rect, tint| ClippedPrimitive { clip_rect, ..fill([0, 0, 16, 8], tint) };
    let image = canvas.draw(&[
        fill([1, 0, 3, 2], RED),
        clipped(rect([10, 5, 100, 100]), GREEN),
        clipped(rect([-9, 6, 11, 1]), BLUE),
        clipped(Rect::NOTHING, WHITE),
        clipped(Rect::NAN, WHITE),
        clipped(rect([40, 0, 5, 5]), WHITE),
        unclipped(Primitive::Mesh(Mesh::default())),
    ])?;
    let expected = [([2, 0, 6, 4], RED), ([20, 10, 12, 6], GREEN), ([0, 12, 4, 2], BLUE)];
    gpu.expect_image(&image, &picture(&expected))
}

fn colors_blend_as_encoded_values(gpu: &Gpu) -> Outcome {
    let (half_red, additive_green) = ([128, 0, 0, 128], [0, 100, 0, 0]);
    let primitives = [
        fill([0, 0, 8, 8], BLUE),
        fill([0, 0, 4, 8], half_red),
        fill([4, 0, 4, 8], additive_green),
    ];
    let expected = [([0, 0, 4, 8], [128, 0, 127, 255]), ([4, 0, 4, 8], [0, 100, 255, 255])];
    gpu.expect_image(&Canvas::new(gpu)?.draw(&primitives)?, &picture(&expected))
}

fn an_srgb_target_shows_the_same_colors(gpu: &Gpu) -> Outcome {
    let needed = FormatSupport::RENDER_TARGET | FormatSupport::READBACK;
    if !gpu.format_support(Format::Rgba8Srgb).contains(needed) {
        return Err(Stop::NotApplicable("the device cannot draw to sRGB".into()));
    }
    let (brown, half_white, additive) = ([150, 80, 6, 255], [128; 4], [0, 100, 0, 0]);
    let primitives =
        [fill([0, 0, 4, 4], brown), fill([4, 0, 4, 4], half_white), fill([8, 0, 4, 4], additive)];
    let image = Canvas::of(gpu, Format::Rgba8Srgb, SIZE)?.draw(&primitives)?;
    // Such a target blends in linear light, where half of white is encoded as 188.
    let expected = [
        ([0, 0, 4, 4], brown),
        ([4, 0, 4, 4], [188, 188, 188, 255]),
        ([8, 0, 4, 4], [0, 100, 0, 255]),
    ];
    gpu.expect_image(&image, &picture(&expected))
}

/// It also outgrows the buffer that the mesh before it is in.
fn a_mesh_may_be_too_large_for_short_indices(gpu: &Gpu) -> Outcome {
    let mut mesh = Mesh { vertices: vec![Default::default(); 65_534], ..Default::default() };
    mesh.add_colored_rect(rect([8, 0, 4, 4]), color(GREEN));
    let primitives =
        [fill([0, 0, 4, 4], RED), unclipped(Primitive::Mesh(mesh)), fill([16, 0, 4, 4], BLUE)];
    let expected = picture(&[([0, 0, 4, 4], RED), ([8, 0, 4, 4], GREEN), ([16, 0, 4, 4], BLUE)]);
    let mut canvas = Canvas::new(gpu)?;
    (0..2).try_for_each(|_| gpu.expect_image(&canvas.draw(&primitives)?, &expected))
}

fn a_frame_may_prepare_twice(gpu: &Gpu) -> Outcome {
    let (mut canvas, mut frame) = (Canvas::new(gpu)?, gpu.begin_offscreen_frame()?);
    canvas.record(&mut frame, &[fill([0, 0, 4, 4], RED)])?;
    let first = frame.read_texture(&canvas.texture, Region::WHOLE)?;
    canvas.record(&mut frame, &[fill([8, 8, 4, 4], GREEN)])?;
    let second = frame.read_texture(&canvas.texture, Region::WHOLE)?;
    frame.end()?;
    gpu.expect_image(&first.wait()?.into(), &picture(&[([0, 0, 4, 4], RED)]))?;
    gpu.expect_image(&second.wait()?.into(), &picture(&[([8, 8, 4, 4], GREEN)]))
}

fn what_fails_is_named_and_the_rest_is_drawn(gpu: &Gpu) -> Outcome {
    let wild = Mesh { indices: vec![0, 1, 2], ..Default::default() };
    let foreign = Renderer::new().callback(rect([0, 0, 9, 9]), |_, _| unreachable!());
    let mut canvas = Canvas::new(gpu)?;
    let failing = canvas.renderer.callback(rect([0, 0, 9, 9]), |pass, _| pass.pop_debug_group());
    for (bad, error) in [
        (showing([0, 0, 9, 9], TextureId::User(7)), Error::UnknownTexture(TextureId::User(7))),
        (unclipped(Primitive::Mesh(wild)), Error::InvalidMesh),
        (unclipped(Primitive::Callback(foreign)), Error::UnknownCallback),
        (unclipped(Primitive::Callback(failing)), Error::Rhi(rhi::Error::NoDebugGroup)),
    ] {
        let (image, given) = canvas.try_draw(&[bad, fill([20, 0, 4, 4], RED)])?;
        assert_eq!(given, Some(error));
        gpu.expect_image(&image, &picture(&[([20, 0, 4, 4], RED)]))?;
    }
    Ok(())
}

fn steady_frames_make_no_resources(gpu: &Gpu) -> Outcome {
    let (mut canvas, primitives) = (Canvas::new(gpu)?, vec![fill([0, 0, 4, 4], RED); 2000]);
    // Each new resource takes the next id.
    let next_id = || gpu.create_sampler(&SamplerDesc::nearest()).map(|it| it.id());
    (0..3).try_for_each(|_| canvas.draw(&primitives).map(drop))?;
    let before = next_id()?;
    (0..10).try_for_each(|_| canvas.draw(&primitives).map(drop))?;
    assert_eq!(next_id()?, before + 1);
    Ok(())
}
