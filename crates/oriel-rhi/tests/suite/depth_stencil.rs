//! The depth and stencil tests.

use std::cmp::Ordering;

use crate::kit::*;

pub fn register(suite: &mut Suite) {
    suite.add(
        Profile::draws,
        tests![
            depth_comparisons,
            depth_is_written_only_when_asked,
            a_pass_can_leave_depth_out,
            depth_bias,
            depth_clamp: DepthClamp,
            batchable_variant_takes_its_depth_from_the_order,
            stencil_comparisons,
            stencil_operations,
            stencil_masks,
            stencil_for_each_face,
        ],
    );
}

pub const COMPARISONS: [CompareOp; 8] = {
    use CompareOp::*;
    [Never, Less, Equal, LessOrEqual, Greater, NotEqual, GreaterOrEqual, Always]
};

/// Whether a test passes when the new value compares so with the stored one.
pub fn passes(op: CompareOp, order: Ordering) -> bool {
    match op {
        CompareOp::Never => false,
        CompareOp::Less => order.is_lt(),
        CompareOp::Equal => order.is_eq(),
        CompareOp::LessOrEqual => order.is_le(),
        CompareOp::Greater => order.is_gt(),
        CompareOp::NotEqual => order.is_ne(),
        CompareOp::GreaterOrEqual => order.is_ge(),
        CompareOp::Always => true,
    }
}

/// A row for each comparison, and columns for a lesser, an equal and a greater value.
fn comparison_table() -> Image {
    let color = |x: u32, y| if passes(COMPARISONS[y as usize], x.cmp(&1)) { GREEN } else { BLACK };
    picture(&[]).with_image([0, 0], &Image::from_fn([3, 8], color))
}

fn stenciled(
    layout: TargetLayout,
    compare: CompareOp,
    pass: StencilOp,
) -> GraphicsPipelineDesc<'static> {
    colored(layout).stencil(Stencil::new(StencilFace::new(compare, pass)))
}

fn depth_comparisons(gpu: &Gpu) -> Outcome {
    let canvas = Canvas::with_depth_stencil(gpu)?;
    let image = canvas.draw(&colored(canvas.layout()).depth_write(true), |pass| {
        pass.fill_at_depth(whole(SIZE), 0.5, BLACK)?;
        for (op, row) in COMPARISONS.into_iter().zip(0..) {
            pass.use_pipeline(&colored(canvas.layout()).depth_test(op))?;
            for (depth, column) in [0.25, 0.5, 0.75].into_iter().zip(0..) {
                pass.fill_at_depth([column, row, 1, 1], depth, GREEN)?;
            }
        }
        Ok(())
    })?;
    gpu.expect_image(&image, &comparison_table())
}

fn depth_is_written_only_when_asked(gpu: &Gpu) -> Outcome {
    let canvas = Canvas::with_depth_stencil(gpu)?;
    let testing = colored(canvas.layout()).depth_test(CompareOp::Less);
    let image = canvas.draw(&testing.clone().depth_write(true), |pass| {
        pass.fill_at_depth([0, 0, 8, 16], 0.25, RED)?;
        pass.use_pipeline(&testing)?;
        pass.fill_at_depth([8, 0, 8, 16], 0.25, RED)?;
        pass.fill_at_depth([0, 0, 32, 4], 0.5, GREEN)?;
        pass.use_pipeline(&colored(canvas.layout()))?;
        pass.fill_at_depth([0, 12, 32, 4], 0.5, BLUE)
    })?;
    let expected = [([0, 0, 16, 16], RED), ([8, 0, 24, 4], GREEN), ([0, 12, 32, 4], BLUE)];
    gpu.expect_image(&image, &picture(&expected))
}

fn a_pass_can_leave_depth_out(gpu: &Gpu) -> Outcome {
    let canvas = Canvas::with_depth_stencil(gpu)?;
    let testing = colored(canvas.layout()).depth_test(CompareOp::Less).depth_write(true);
    canvas.draw(&testing, |pass| pass.fill_at_depth([0, 0, 8, 16], 0.25, RED))?;
    let paint = |pass: &mut RenderPass<'_>| {
        assert_eq!(pass.layout(), TargetLayout::new().color(Format::Rgba8));
        assert!(pass.use_pipeline(&testing).is_err());
        pass.use_pipeline(&colored(pass.layout()))?;
        pass.fill_at_depth([0, 0, 32, 4], 0.75, GREEN)
    };
    let (flat, green) = (clear(BLACK).without_depth_stencil(true), ([0, 0, 32, 4], GREEN));
    gpu.expect_image(&canvas.pass(flat, paint)?, &picture(&[green]))?;

    // That pass has not cleared the depth.
    let image = canvas.pass(PassDesc::preserve(), |pass| {
        pass.use_pipeline(&testing)?;
        pass.fill_at_depth([0, 8, 32, 4], 0.5, BLUE)
    })?;
    gpu.expect_image(&image, &picture(&[green, ([8, 8, 24, 4], BLUE)]))?;

    // It follows the target to other textures.
    let other = Canvas::new(gpu)?;
    let depth = gpu.create_texture(&TextureDesc::renderbuffer(Format::Depth16, SIZE))?;
    let depth_only = RenderTargetDesc::new().depth_stencil(&depth);
    canvas.target.recreate(&depth_only.clone().color(&other.texture))?;
    canvas.pass(flat, paint)?;
    gpu.expect_image(&other.pass(PassDesc::preserve(), |_| Ok(()))?, &picture(&[green]))?;

    canvas.target.recreate(&depth_only)?;
    let refusal = gpu.begin_offscreen_frame()?.begin_pass(&canvas.target, flat).map(drop);
    assert!(matches!(refusal, Err(Error::InvalidTarget { .. })), "{refusal:?}");
    Ok(())
}

fn depth_bias(gpu: &Gpu) -> Outcome {
    let canvas = Canvas::with_depth_stencil(gpu)?;
    // Flat on the left, and sloping on the right.
    let surface = |pass: &mut RenderPass<'_>, color| {
        pass.fill([0, 0, 16, 16], color)?;
        pass.vertices(&solid([16, 0, 16, 16], color).map(|mut vertex| {
            vertex[2] = 0.25 + vertex[0] / 2.0;
            vertex
        }))
    };
    let image = canvas.draw(&colored(canvas.layout()).depth_write(true), |pass| {
        surface(pass, BLACK)?;
        for ((constant, slope), top) in
            [(-64, 0.0), (64, 0.0), (0, -1.0), (0, 0.0)].into_iter().zip([0, 4, 8, 12])
        {
            let desc = colored(canvas.layout()).depth_test(CompareOp::Less);
            pass.use_pipeline(&desc.depth_bias(constant, slope))?;
            pass.set_scissor([0, top], [32, 4]);
            surface(pass, GREEN)?;
        }
        Ok(())
    })?;
    gpu.expect_image(&image, &picture(&[([0, 0, 32, 4], GREEN), ([16, 8, 16, 4], GREEN)]))
}

fn depth_clamp(gpu: &Gpu) -> Outcome {
    let canvas = Canvas::with_depth_stencil(gpu)?;
    let desc = colored(canvas.layout()).depth_test(CompareOp::LessOrEqual).depth_write(true);
    let image = canvas.draw(&desc.clone().depth_clamp(true), |pass| {
        pass.fill_at_depth([0, 0, 8, 16], -0.5, RED)?;
        pass.fill_at_depth([8, 0, 8, 16], 1.5, RED)?;
        pass.use_pipeline(&desc)?;
        pass.fill_at_depth([16, 0, 8, 16], -0.5, RED)?;
        pass.fill_at_depth([0, 0, 32, 4], 0.5, GREEN)
    })?;
    gpu.expect_image(&image, &picture(&[([0, 0, 16, 16], RED), ([8, 0, 24, 4], GREEN)]))
}

fn batchable_variant_takes_its_depth_from_the_order(gpu: &Gpu) -> Outcome {
    let canvas = Canvas::with_depth_stencil(gpu)?;
    let desc = program(&[pack!("batchable.vert"), pack!("color.frag")], canvas.layout())
        .vertex_buffer(VertexLayout::new(4).attribute(7, VertexFormat::Float, 0))
        .batchable(true)
        .depth_test(CompareOp::Less)
        .depth_write(true);
    let parts = [([0, 0, 16, 8], RED), ([8, 4, 16, 8], GREEN), ([12, 0, 2, 16], BLUE)];
    let orders = gpu.static_buffer(BufferUsage::VERTEX, &[0.6f32, 0.8, 0.2].map(|it| [it; 6]))?;
    let image = canvas.draw(&desc, |pass| {
        pass.set_vertex_buffer(1, &orders, 0)?;
        pass.vertices(parts.map(|(rect, color)| solid(rect, color)).as_flattened())
    })?;
    gpu.expect_image(&image, &picture(&[parts[1], parts[0], parts[2]]))
}

fn stencil_comparisons(gpu: &Gpu) -> Outcome {
    let image = Canvas::with_depth_stencil(gpu)?.pass(
        clear(BLACK).clear_depth_stencil(1.0, 200),
        |pass| {
            for (op, row) in COMPARISONS.into_iter().zip(0..) {
                pass.use_pipeline(&stenciled(pass.layout(), op, StencilOp::Keep))?;
                for (reference, column) in [100, 200, 201].into_iter().zip(0..) {
                    pass.set_stencil_reference(reference);
                    pass.fill([column, row, 1, 1], GREEN)?;
                }
            }
            Ok(())
        },
    )?;
    gpu.expect_image(&image, &comparison_table())
}

fn apply(op: StencilOp, stored: u8, reference: u8) -> u8 {
    match op {
        StencilOp::Keep => stored,
        StencilOp::Zero => 0,
        StencilOp::Replace => reference,
        StencilOp::IncrementAndClamp => stored.saturating_add(1),
        StencilOp::DecrementAndClamp => stored.saturating_sub(1),
        StencilOp::Invert => !stored,
        StencilOp::IncrementAndWrap => stored.wrapping_add(1),
        StencilOp::DecrementAndWrap => stored.wrapping_sub(1),
    }
}

/// Draws green in each rectangle that holds its stencil value.
fn probe(pass: &mut RenderPass<'_>, expected: &[(Rect, u8)]) -> Outcome {
    pass.use_pipeline(&stenciled(pass.layout(), CompareOp::Equal, StencilOp::Keep))?;
    expected.iter().try_for_each(|&(rect, value)| {
        pass.set_stencil_reference(value);
        pass.fill(rect, GREEN)
    })
}

/// Each row has other operations. Its columns meet each of the three outcomes with each of three
/// stored values.
fn stencil_operations(gpu: &Gpu) -> Outcome {
    use StencilOp::*;
    let all = [
        Keep,
        Zero,
        Replace,
        IncrementAndClamp,
        DecrementAndClamp,
        Invert,
        IncrementAndWrap,
        DecrementAndWrap,
    ];
    let stored = [0, 5, 255];
    let image = Canvas::with_depth_stencil(gpu)?.pass(
        clear(BLACK).clear_depth_stencil(0.5, 0),
        |pass| {
            pass.use_pipeline(&stenciled(pass.layout(), CompareOp::Always, Replace))?;
            for (value, left) in stored.into_iter().zip([0, 3, 6]) {
                pass.set_stencil_reference(value);
                pass.fill([left, 0, 3, 8], BLACK)?;
            }
            let mut expected = Vec::new();
            for row in 0..8 {
                let ops @ [fail, depth_fail, both_pass] = [0, 1, 2].map(|it| all[(row + it) % 8]);
                let face =
                    StencilFace { compare: CompareOp::Equal, fail, depth_fail, pass: both_pass };
                let desc = colored(pass.layout()).depth_test(CompareOp::Less);
                pass.use_pipeline(&desc.stencil(Stencil::new(face).read_mask(1)))?;
                for column in 0..9 {
                    let (value, outcome) = (stored[column / 3], column % 3);
                    let reference = 8 | (value & 1) ^ u8::from(outcome == 0);
                    let cell = [column as u32, row as u32, 1, 1];
                    pass.set_stencil_reference(reference);
                    pass.fill_at_depth(cell, if outcome == 1 { 0.75 } else { 0.25 }, BLACK)?;
                    expected.push((cell, apply(ops[outcome], value, reference)));
                }
            }
            probe(pass, &expected)
        },
    )?;
    gpu.expect_image(&image, &picture(&[([0, 0, 9, 8], GREEN)]))
}

fn stencil_masks(gpu: &Gpu) -> Outcome {
    let replace_if_equal = Stencil::new(StencilFace::new(CompareOp::Equal, StencilOp::Replace));
    let image = Canvas::with_depth_stencil(gpu)?.pass(
        clear(BLACK).clear_depth_stencil(1.0, 0xa5),
        |pass| {
            pass.use_pipeline(
                &colored(pass.layout()).stencil(replace_if_equal.read_mask(0x0f).write_mask(0x30)),
            )?;
            for (reference, left) in [(0x55, 0), (0x56, 8)] {
                pass.set_stencil_reference(reference);
                pass.fill([left, 0, 8, 4], RED)?;
            }
            probe(pass, &[([0, 0, 8, 4], 0x95), ([8, 0, 8, 4], 0xa5)])
        },
    )?;
    gpu.expect_image(&image, &picture(&[([0, 0, 16, 4], GREEN)]))
}

fn stencil_for_each_face(gpu: &Gpu) -> Outcome {
    let canvas = Canvas::with_depth_stencil(gpu)?;
    let stencil = Stencil::new(StencilFace::new(CompareOp::Always, StencilOp::IncrementAndWrap))
        .back(StencilFace::new(CompareOp::Equal, StencilOp::DecrementAndWrap));
    let (left, right) = ([0, 0, 8, 4], [8, 0, 8, 4]);
    for (front, values) in
        [(FrontFace::CounterClockwise, [2, 255]), (FrontFace::Clockwise, [255, 2])]
    {
        let image =
            canvas.draw(&colored(canvas.layout()).stencil(stencil).front_face(front), |pass| {
                pass.vertices(
                    [[solid(left, RED), reversed(solid(right, RED))]; 2]
                        .as_flattened()
                        .as_flattened(),
                )?;
                probe(pass, &[(left, values[0]), (right, values[1])])
            })?;
        gpu.expect_image(&image, &picture(&[([0, 0, 16, 4], GREEN)]))
            .map_err(|it| it.during(front))?;
    }
    Ok(())
}
