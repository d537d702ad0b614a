//! Every way of clipping gives the same pixels, and none has a limit.

use oriel_scene::rhi::{PassDesc, RenderTargetDesc};

use crate::kit::*;

pub fn register(suite: &mut Suite) {
    suite.add(
        Profile::draws,
        tests![
            cut_shader_and_stencil_clips_agree,
            upright_clips_of_materials_take_the_scissor,
            more_stencil_clips_than_stencil_values,
            stencil_clips_nest_deeper_than_stencil_values,
            a_stencil_clip_needs_a_stencil_buffer,
        ],
    );
    // SwiftShader snaps vertices to a 16th of a pixel, the coarsest that Vulkan allows, and Mesa to
    // a 256th. The new vertices of a glyph that is cut then shift it, which changes 8 pixels by up
    // to 6 steps. Two more have their centres within 0.012 pixels of a clip's edge.
    for profile in ["swiftshader", "iphone"] {
        let test = format!("{profile}::clips::cut_shader_and_stencil_clips_agree");
        suite.expect_failure(&test, "and 9 more differ");
    }
}

const SIZE: [u32; 2] = [96, 80];

fn cut_shader_and_stencil_clips_agree(gpu: &Gpu) -> Outcome {
    let area = Rect::sized(52.0, 44.0);
    let mut tilt = Transform::translation(4.0, -9.0).to_matrix();
    tilt[1][3] = 0.004;
    let turns =
        [Transform::translation(30.0, 5.0) * Transform::rotation(23.0), Transform::matrix(tilt)];
    let mut pictures = Vec::new();
    let mut stage = Stage::new(gpu, SIZE)?;
    for (clip, batch_root, counts) in [
        (Clip::rect(area), false, (0, 0)),
        (Clip::rect(area), true, (2, 0)),
        (stencil_clip(area), false, (0, 2)),
    ] {
        stage.scene = Scene::new();
        let outer = stage.add(Node::new().transform(turns[0].clone()).clip(clip.clone()));
        let inner = stage.add_to(
            outer,
            Node::new().transform(turns[1].clone()).clip(clip).batch_root(batch_root),
        );
        let stops = Gradient::horizontal([(0.0, RED), (1.0, BLUE)]);
        stage.add_to(inner, Rectangle::new([-9.0, -9.0, 90.0, 90.0], RED).gradient(stops));
        stage.add_to(inner, ImageNode::new([25.0, 0.0, 40.0, 40.0], asset("orb")));
        stage.add_to(inner, label("Clipped", 20.0, WHITE).origin(-6.0, 20.0));
        pictures.push(stage.picture()?);
        assert_eq!(
            (stage.statistics.shader_clipped_batches, stage.statistics.stencil_clips),
            counts
        );
    }
    assert!((5000..6900).contains(&pictures[0].count([255; 4])));
    pictures[1..].iter().try_for_each(|other| expect_alike(gpu, other, &pictures[0], 3))
}

fn upright_clips_of_materials_take_the_scissor(gpu: &Gpu) -> Outcome {
    let mut stage = Stage::new(gpu, SIZE)?;
    let outer = stage.add(Node::new().clip(Rect::new(10.4, 9.6, 40.0, 30.0)));
    let inner = stage.add_to(outer, Node::new().at(30.0, 0.0).clip(Rect::sized(50.0, 20.0)));
    stage.add_to(outer, GeometryNode::new(square([0.0, 30.0, 90.0, 90.0]), SolidColor(BLUE)));
    stage.add_to(inner, GeometryNode::new(square([-90.0, -90.0, 200.0, 200.0]), SolidColor(RED)));
    stage.add(fill([60.0, 60.0, 9.0, 9.0], GREEN));
    let expected = [([30, 10, 20, 10], RED), ([10, 30, 40, 10], BLUE), ([60, 60, 9, 9], GREEN)];
    gpu.expect_image(&stage.picture()?, &picture(SIZE, &expected))?;
    assert_eq!(stage.statistics.stencil_clips, 0);
    Ok(())
}

fn more_stencil_clips_than_stencil_values(gpu: &Gpu) -> Outcome {
    let (mut stage, mut expected) = (Stage::new(gpu, SIZE)?, Vec::new());
    // An L, whose box holds what the clips before it left in the stencil buffer.
    let arms = [
        [[0.0, 0.0], [2.0, 0.0], [0.0, 2.0]],
        [[2.0, 0.0], [0.0, 2.0], [2.0, 2.0]],
        [[0.0, 0.0], [-90.0, 0.0], [0.0, 0.01]],
        [[0.0, 0.0], [0.0, -90.0], [0.01, 0.0]],
    ];
    for index in 0..600 {
        let (x, y, color) =
            (index % 30 * 3, index / 30 * 3, Color::rgba8(index as u8, (index / 3) as u8, 0, 255));
        let clip = stage.add(Node::new().at(x as f32, y as f32).clip(Clip::triangles(arms)));
        stage.add_to(clip, fill([-90.0, -90.0, 200.0, 200.0], color));
        expected.push(([x, y, 2, 2], color));
    }
    gpu.expect_image(&stage.picture()?, &picture(SIZE, &expected))?;
    assert_eq!(stage.statistics.stencil_clips, 600);
    Ok(())
}

fn stencil_clips_nest_deeper_than_stencil_values(gpu: &Gpu) -> Outcome {
    let mut stage = Stage::new(gpu, SIZE)?;
    let (mut parent, mut expected) = (stage.scene.root(), picture(SIZE, &[([0, 0, 96, 80], RED)]));
    for depth in 0..300 {
        // Each is the whole target but for one pixel, so none can be left to the scissor.
        let (x, y) = (depth % 20 * 4 + 1, depth / 20 * 4 + 1);
        let [left, top] = [x as f32, y as f32];
        let around = [
            [0.0, 0.0, 96.0, top],
            [0.0, top + 1.0, 96.0, 80.0],
            [0.0, 0.0, left, 80.0],
            [left + 1.0, 0.0, 96.0, 80.0],
        ];
        let halves = |[l, t, r, b]: [f32; 4]| [[[l, t], [r, t], [l, b]], [[l, b], [r, t], [r, b]]];
        parent = stage
            .add_to(parent, Node::new().clip(Clip::triangles(around.into_iter().flat_map(halves))));
        expected = expected.with_rect([x, y, 1, 1], [255; 4]);
    }
    stage.add_to(parent, fill(Rect::sized(96.0, 80.0), RED));
    gpu.expect_image(&stage.picture()?, &expected)
}

fn a_stencil_clip_needs_a_stencil_buffer(gpu: &Gpu) -> Outcome {
    let mut stage = Stage::new(gpu, SIZE)?;
    let target = gpu.create_render_target(&RenderTargetDesc::new().color(&stage.texture))?;
    let node =
        stage.add(fill(Rect::sized(50.0, 50.0), RED).clip(stencil_clip(Rect::sized(20.0, 10.0))));
    let mut frame = gpu.begin_offscreen_frame()?;
    let refused = stage.renderer.prepare(&mut frame, &mut stage.scene, SIZE, target.layout());
    assert!(refused.is_err_and(|error| error.to_string().contains("stencil")));

    stage.scene.set_clip(node, Clip::rect(Rect::sized(20.0, 10.0)))?;
    stage.renderer.prepare(&mut frame, &mut stage.scene, SIZE, target.layout())?;
    stage.renderer.record(&mut frame.begin_pass(&target, PassDesc::clear([1.0; 4]))?)?;
    frame.end()?;
    gpu.expect_image(&read(gpu, &stage.texture)?, &picture(SIZE, &[([0, 0, 20, 10], RED)]))
}
