//! Moving a picture between a swapchain's image and its window, the right way up.
//!
//! A blit would do for some images, but ES 2.0 has none, ES 3 decodes sRGB in it, and it cannot
//! make a window opaque.

use glow::HasContext;
use oriel_shader::Stage;

use super::{api::Api, baseline, glsl::Translation, program, texture::GlTexture};
use crate::{AlphaMode, Area, Result};

const VERTEX: &str = "
attribute vec2 corner;
varying vec2 place;
void main() {
    place = vec2(0.5, -0.5) * corner + 0.5;
    gl_Position = vec4(corner, 0.0, 1.0);
}";

const FRAGMENT: &str = "
#if defined(GL_ES) && defined(GL_FRAGMENT_PRECISION_HIGH)
precision highp float;
#elif defined(GL_ES)
precision mediump float;
#endif
uniform sampler2D image;
varying vec2 place;
void main() {
    vec4 texel = texture2D(image, place);
#ifdef ENCODE
    vec3 curve = 1.055 * pow(texel.rgb, vec3(1.0 / 2.4)) - 0.055;
    texel.rgb = mix(12.92 * texel.rgb, curve, step(0.0031308, texel.rgb));
#endif
#if defined(OPAQUE)
    texel.a = 1.0;
#elif defined(STRAIGHT)
    texel.rgb *= texel.a;
#endif
    COLOR = texel;
}";

/// A context that was first current with no surface may draw nowhere, and read from nowhere. This
/// binds the window, and selects its back buffer.
pub(super) fn select_back_buffer(gl: &Api) {
    // SAFETY: these calls only set state, and each is made only where it exists.
    unsafe {
        gl.bind_framebuffer(glow::FRAMEBUFFER, None);
        match (gl.profile.es, gl.profile.is_legacy()) {
            (false, _) => gl.draw_buffer(glow::BACK),
            (true, false) => gl.draw_buffers(&[glow::BACK]),
            (true, true) => return,
        }
        gl.read_buffer(glow::BACK);
    }
}

/// Sets the alpha of a part of the bound window to 1. Its rows count from the bottom.
pub(super) fn make_opaque(gl: &Api, Area { origin, size }: Area) {
    gl.switch(glow::SCISSOR_TEST, true);
    // SAFETY: these calls touch none of our memory.
    unsafe {
        gl.scissor(origin[0] as i32, origin[1] as i32, size[0] as i32, size[1] as i32);
        gl.color_mask(false, false, false, true);
        gl.clear_color(0.0, 0.0, 0.0, 1.0);
        gl.clear(glow::COLOR_BUFFER_BIT);
    }
    baseline::open_all_masks(gl);
}

/// Copies the bound window to an image of its size. Row by row is the one way to turn it over
/// that every version has.
pub(super) fn fetch(gl: &Api, image: &GlTexture) {
    let [width, height] = image.desc.size.map(|side| side as i32);
    baseline::set_srgb_encoding(gl, false);
    image.bind(gl);
    for row in 0..height {
        // SAFETY: the call touches none of our memory.
        unsafe { gl.copy_tex_sub_image_2d(image.target, 0, 0, row, 0, height - 1 - row, width, 1) };
    }
}

/// One triangle that covers the window.
const CORNERS: [f32; 6] = [-1.0, -1.0, 3.0, -1.0, -1.0, 3.0];

pub(super) struct Presenter {
    program: glow::Program,
    corners: glow::Buffer,
}

fn code(gl: &Api, srgb: bool, alpha: AlphaMode) -> Translation {
    let old = gl.profile.es || gl.profile.version < 31;
    let version = if gl.profile.es {
        100
    } else if old {
        120
    } else {
        gl.profile.glsl_version().min(150)
    };
    let (vertex, fragment) = if old {
        ("", "#define COLOR gl_FragColor\n")
    } else {
        (
            "#define attribute in\n#define varying out\n",
            "#define varying in\n#define texture2D texture\nout vec4 COLOR;\n",
        )
    };
    let encode = if srgb { "#define ENCODE\n" } else { "" };
    let alpha = format!("{alpha:?}").to_uppercase();
    Translation {
        shaders: vec![
            (Stage::Vertex, format!("#version {version}\n{vertex}{VERTEX}")),
            (
                Stage::Fragment,
                format!("#version {version}\n#define {alpha}\n{encode}{fragment}{FRAGMENT}"),
            ),
        ],
        attributes: vec![(0, "corner".to_owned())],
        ..Translation::default()
    }
}

impl Presenter {
    /// With `srgb`, sampling decodes the image, so the shader encodes it again.
    pub fn new(gl: &Api, srgb: bool, alpha: AlphaMode) -> Result<Self> {
        // SAFETY: the objects are ours, and the data goes with its length.
        unsafe {
            let program = gl.named(gl.create_program())?;
            let corners =
                gl.named(gl.create_buffer()).inspect_err(|_| gl.delete_program(program))?;
            let presenter = Self { program, corners };
            gl.bind_buffer(glow::ARRAY_BUFFER, Some(corners));
            gl.buffer_data_u8_slice(
                glow::ARRAY_BUFFER,
                bytemuck::cast_slice(&CORNERS),
                glow::STATIC_DRAW,
            );
            program::link(gl, program, &code(gl, srgb, alpha))
                .inspect_err(|_| presenter.destroy(gl))?;
            Ok(presenter)
        }
    }

    /// The window's framebuffer and our vertex array are bound.
    pub fn draw(&self, gl: &Api, image: &GlTexture) {
        let [width, height] = image.desc.size.map(|side| side as i32);
        baseline::reset_pipeline_state(gl);
        baseline::set_srgb_encoding(gl, false);
        // SAFETY: the one attribute that is enabled has a buffer with all three vertices.
        unsafe {
            gl.viewport(0, 0, width, height);
            gl.use_program(Some(self.program));
            gl.active_texture(glow::TEXTURE0);
            image.bind(gl);
            if gl.has.samplers {
                gl.bind_sampler(0, None);
            }
            gl.bind_buffer(glow::ARRAY_BUFFER, Some(self.corners));
            gl.vertex_attrib_pointer_f32(0, 2, glow::FLOAT, false, 0, 0);
            gl.enable_vertex_attrib_array(0);
            gl.draw_arrays(glow::TRIANGLES, 0, 3);
            gl.disable_vertex_attrib_array(0);
        }
    }

    pub fn destroy(&self, gl: &Api) {
        // SAFETY: the objects are ours.
        unsafe {
            gl.delete_program(self.program);
            gl.delete_buffer(self.corners);
        }
    }
}
