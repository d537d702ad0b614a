//! Shader stages. Whichever of tessellation and geometry comes last must keep the one convention.

use oriel_rhi::shader::{Code, Key};

use crate::kit::*;

pub fn register(suite: &mut Suite) {
    suite.add(
        Profile::draws,
        tests![
            patches_keep_their_place_and_winding: Tessellation,
            patches_are_subdivided: Tessellation + Wireframe,
            blocks_pass_between_tessellation_stages: Tessellation,
            geometry_is_multiplied: GeometryShader,
            specialisation_constants_have_their_defaults,
        ],
    );
}

/// The pack with one part of `stages.hlsl` as its HLSL.
fn with_hlsl(pack: &ShaderPack, part: &str) -> ShaderPack {
    let source = format!("#define {part}\n{}", include_str!("shaders/stages.hlsl"));
    let mut pack = pack.clone();
    pack.set_code(Key::hlsl(50), Code::new(source, "main"));
    pack
}

/// Draws a front-facing and a back-facing rectangle, and one beyond the near plane.
fn draw_through(
    gpu: &Gpu,
    stages: &[ShaderPack],
    adjust: impl FnOnce(GraphicsPipelineDesc<'_>) -> GraphicsPipelineDesc<'_>,
) -> Outcome<Image> {
    let canvas = Canvas::new(gpu)?;
    let shaders: Vec<_> =
        stages.iter().chain([pack!("plain.vert"), pack!("last_stage.frag")]).collect();
    canvas.draw(&adjust(program(&shaders, canvas.layout()).cull_mode(CullMode::Back)), |pass| {
        pass.vertices(&solid([0, 1, 12, 6], RED))?;
        pass.vertices(&reversed(solid([0, 12, 4, 4], GREEN)))?;
        pass.fill_at_depth([8, 12, 4, 4], -0.25, WHITE)
    })
}

fn tessellation([control, evaluation]: [&ShaderPack; 2]) -> [ShaderPack; 2] {
    [with_hlsl(control, "HULL"), with_hlsl(evaluation, "DOMAIN")]
}

/// The evaluation stage moves the patch to the right, and swaps red and blue.
fn expect_moved_patch(gpu: &Gpu, stages: [&ShaderPack; 2]) -> Outcome {
    assert!(gpu.limits().max_patch_size >= 32);
    let image = draw_through(gpu, &tessellation(stages), |it| it.topology(Topology::Patches(3)))?;
    gpu.expect_image(&image, &picture(&[([8, 1, 12, 6], BLUE)]))
}

fn patches_keep_their_place_and_winding(gpu: &Gpu) -> Outcome {
    expect_moved_patch(gpu, [pack!("patch.tesc"), pack!("patch.tese")])
}

fn blocks_pass_between_tessellation_stages(gpu: &Gpu) -> Outcome {
    expect_moved_patch(gpu, [pack!("patch_blocks.tesc"), pack!("patch_blocks.tese")])
}

fn patches_are_subdivided(gpu: &Gpu) -> Outcome {
    let stages = tessellation([pack!("patch.tesc"), pack!("patch.tese")]);
    let plain = Canvas::new(gpu)?;
    let outline =
        plain.draw(&colored(plain.layout()).wireframe(true), |it| it.fill([8, 1, 12, 6], BLUE))?;
    let image = draw_through(gpu, &stages, |it| it.topology(Topology::Patches(3)).wireframe(true))?;
    gpu.expect_of_image(
        &image,
        image.count(BLUE) > outline.count(BLUE) + 8,
        "it should have inner edges",
    )
}

fn geometry_is_multiplied(gpu: &Gpu) -> Outcome {
    let image = draw_through(gpu, &[with_hlsl(pack!("twice.geom"), "GEOMETRY")], |it| it)?;
    gpu.expect_image(&image, &picture(&[([0, 1, 12, 6], RED), ([8, 7, 12, 6], BLUE)]))
}

fn specialisation_constants_have_their_defaults(gpu: &Gpu) -> Outcome {
    let canvas = Canvas::new(gpu)?;
    let desc = shaded(pack!("../metal/shaders/constant.frag"), canvas.layout());
    let image = canvas.draw(&desc, |pass| pass.fill(whole(SIZE), RED))?;
    gpu.expect_image(&image, &Image::filled(SIZE, YELLOW))
}
