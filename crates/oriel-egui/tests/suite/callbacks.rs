//! The program's own commands among egui's.

use std::{cell::Cell, rc::Rc};

use crate::kit::*;

pub fn register(suite: &mut Suite) {
    suite.add(Profile::draws, tests![a_callback_draws_in_its_place_and_turn]);
    suite.add(Profile::is_null, tests![a_closure_lives_as_long_as_its_shape]);
}

fn a_callback_draws_in_its_place_and_turn(gpu: &Gpu) -> Outcome {
    let mut canvas = Canvas::new(gpu)?;
    canvas.pixels_per_point = 2.0;
    let vertex = include_bytes!("../../examples/widgets/shaders/spin.vert.qsb");
    let fragment = include_bytes!("../../examples/widgets/shaders/spin.frag.qsb");
    let (vertex, fragment) = (ShaderPack::from_bytes(vertex)?, ShaderPack::from_bytes(fragment)?);
    let desc = GraphicsPipelineDesc::new(&[&vertex, &fragment], canvas.target.layout())
        .vertex_buffer(VertexLayout::packed(&[VertexFormat::Float2, VertexFormat::Float3]));
    let pipeline = gpu.create_graphics_pipeline(&desc)?;
    let corners =
        gpu.create_buffer(&BufferDesc::new(BufferKind::Static, BufferUsage::VERTEX, 60))?;

    // A green triangle covers the top right quarter of the viewport.
    let written = corners.clone();
    let callback = canvas.renderer.callback_with_prepare(
        rect([-4, 0, 16, 8]),
        move |frame, info| {
            assert_eq!((info.origin, info.size, info.pixels_per_point), ([-8, 0], [32, 16], 2.0));
            let triangle =
                [[0.0, 0.0], [3.0, 0.0], [0.0, 3.0]].map(|[x, y]| [x, y, 0.0, 1.0, 0f32]);
            frame.write_buffer(&written, 0, &triangle)
        },
        move |pass, _| {
            pass.set_pipeline(&pipeline)?;
            pass.set_push_constants(&[0f32])?;
            pass.set_vertex_buffer(0, &corners, 0)?;
            pass.draw(0..3, 0..1)?;
            pass.set_scissor([0, 0], [1, 1]);
            Ok(())
        },
    );
    let callback = ClippedPrimitive {
        clip_rect: rect([0, 1, 99, 99]),
        primitive: Primitive::Callback(callback),
    };
    let image = canvas.draw(&[fill([0, 0, 6, 8], RED), callback, fill([10, 3, 6, 5], BLUE)])?;
    let expected = [([0, 0, 12, 16], RED), ([8, 2, 16, 6], GREEN), ([20, 6, 12, 10], BLUE)];
    gpu.expect_image(&image, &picture(&expected))
}

fn a_closure_lives_as_long_as_its_shape(gpu: &Gpu) -> Outcome {
    let (mut canvas, calls) = (Canvas::new(gpu)?, Rc::new(Cell::new(0)));
    let counting = |renderer: &mut Renderer, place| {
        let calls = calls.clone();
        unclipped(Primitive::Callback(renderer.callback(rect(place), move |_, _| {
            calls.set(calls.get() + 1);
            Ok(())
        })))
    };
    let kept = [[0, 0, 4, 4], [0, 0, 0, 4]].map(|place| counting(&mut canvas.renderer, place));
    (0..1000).for_each(|_| drop(counting(&mut canvas.renderer, [0, 0, 4, 4])));
    assert!(Rc::strong_count(&calls) < 10);

    (0..2).try_for_each(|_| canvas.draw(&kept).map(drop))?;
    assert_eq!(calls.get(), 2, "the callback with no width is not called");
    drop(kept);
    canvas.draw(&[])?;
    assert_eq!(Rc::strong_count(&calls), 1);
    Ok(())
}
