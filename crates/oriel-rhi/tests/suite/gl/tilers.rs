//! What the drivers of tile-based and of old mobile GPUs offer or lack.

use super::{
    substitute::{Script, adopt, with},
    *,
};
use crate::bandwidth::transient_canvas;

pub fn register(suite: &mut Suite) {
    suite.add(
        |it| it.name == "es32",
        tests![samples_never_leave_the_tile, es2_discards_depth, es2_needs_no_high_precision],
    );
    let unnamed = tests![es3_beats_old_opengl_unless_that_is_named]
        .map(|it| it.with_env(&[("ORIEL_BACKEND", "")]));
    suite.add(|it| it.name == "gl21", unnamed);
}

fn samples_never_leave_the_tile(gpu: &Gpu) -> Outcome {
    let host = Device::new(&gpu.desc())?;
    let script = Script::posing_as("OpenGL ES 3.0", "GL_EXT_multisampled_render_to_texture");
    let device = adopt(&host, gpu, script)?;
    let canvas = transient_canvas(&device)?;
    let image = canvas.draw(&colored(canvas.layout()), |pass| pass.flag())?;
    assert_eq!(with(|it| it.implicit_resolves.clone()), [4, 4]);
    let it = device.traffic();
    assert_eq!(
        [it.color_stored, it.depth_stored, it.copied],
        [u64::from(SIZE[0] * SIZE[1] * 4), 0, 0]
    );
    gpu.expect_image(&image, &flag(SIZE))
}

fn es2_discards_depth(gpu: &Gpu) -> Outcome {
    let host = Device::new(&gpu.desc())?;
    for (extension, discards) in [("GL_EXT_discard_framebuffer", 1), ("", 0)] {
        let extensions = format!("GL_OES_packed_depth_stencil {extension}");
        let device = adopt(&host, gpu, Script::posing_as("OpenGL ES 2.0", &extensions))?;
        Canvas::with_depth_stencil(&device)?
            .pass(clear(RED).discard_transient(true), |_| Ok(()))?;
        let both = vec![glow::DEPTH_ATTACHMENT, glow::STENCIL_ATTACHMENT];
        assert_eq!(with(|it| it.discards.clone()), vec![both; discards]);
        assert_eq!(device.traffic().depth_stored == 0, discards > 0);
    }
    Ok(())
}

fn es2_needs_no_high_precision(gpu: &Gpu) -> Outcome {
    let host = Device::new(&gpu.desc())?;
    let device = adopt(&host, gpu, Script::posing_as("OpenGL ES 2.0", ""))?;
    gpu.expect_image(&draw_flag(&device)?, &flag(SIZE))?;
    let fragment = with(|it| it.sources.pop()).expect("a shader was compiled");
    let guard = fragment.find("#ifndef GL_FRAGMENT_PRECISION_HIGH\n#define highp mediump\n");
    assert!(guard.is_some() && guard < fragment.find("highp"), "{fragment}");
    Ok(())
}

fn es3_beats_old_opengl_unless_that_is_named(gpu: &Gpu) -> Outcome {
    assert_eq!(gpu.backend(), Backend::OpenGl);
    // Vulkan is out of the running, because it lacks the extension.
    let device = Device::new(&DeviceDesc::new().vulkan_extension("VK_no_such_extension"))?;
    assert_eq!(device.backend(), Backend::Gles);
    Ok(())
}
