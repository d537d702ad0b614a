//! The triangle in raw OpenGL. Its objects go with Oriel's context.

use std::num::NonZero;

use glow::HasContext;
use oriel_rhi::{
    ShaderPack,
    native::{GlContext, NativeBuffer},
    shader::Key,
};

use super::{COLOR_OFFSET, Result, STRIDE};

pub struct Triangle {
    gl: Box<glow::Context>,
    program: glow::Program,
    /// OpenGL 3 needs one, and OpenGL 2 has none.
    vertex_array: Option<glow::VertexArray>,
}

impl Triangle {
    pub fn new(context: &GlContext, shaders: [&ShaderPack; 2]) -> Result<Self> {
        if !context.make_current() {
            return Err("the OpenGL context is gone".into());
        }
        // SAFETY: the context is current, and each call gets objects that were just made in it.
        unsafe {
            let gl = glow::Context::from_loader_function_cstr(|name| context.proc_address(name));
            let version = gl.version();
            let (key, vertex_array) = match (version.is_embedded, (version.major, version.minor)) {
                (true, _) => (Key::glsl_es(100), None),
                (false, (..=2, _) | (3, 0)) => (Key::glsl(120), None),
                (false, _) => (Key::glsl(150), Some(gl.create_vertex_array()?)),
            };
            let program = gl.create_program()?;
            for (pack, stage) in shaders.iter().zip([glow::VERTEX_SHADER, glow::FRAGMENT_SHADER]) {
                let code = pack.code(key).ok_or("the pack lacks this version of GLSL")?;
                let shader = gl.create_shader(stage)?;
                gl.shader_source(shader, str::from_utf8(code.bytes())?);
                gl.compile_shader(shader);
                gl.attach_shader(program, shader);
                gl.delete_shader(shader);
            }
            gl.bind_attrib_location(program, 0, "position");
            gl.bind_attrib_location(program, 1, "color");
            gl.link_program(program);
            if !gl.get_program_link_status(program) {
                return Err(gl.get_program_info_log(program).into());
            }
            Ok(Self { gl: Box::new(gl), program, vertex_array })
        }
    }

    /// # Safety
    ///
    /// It is called within `RenderPass::external`, and `corners` holds three vertices.
    pub unsafe fn draw(&self, corners: NativeBuffer) {
        let (gl, start) = (&self.gl, corners.offset as u32);
        let buffer = NonZero::new(corners.handle as u32).map(glow::NativeBuffer);
        // SAFETY: Oriel has made the context current, and restores its own state afterwards.
        unsafe {
            gl.use_program(Some(self.program));
            if self.vertex_array.is_some() {
                gl.bind_vertex_array(self.vertex_array);
            }
            gl.bind_buffer(glow::ARRAY_BUFFER, buffer);
            for (location, floats, offset) in [(0, 2, start), (1, 3, start + COLOR_OFFSET)] {
                let (stride, offset) = (STRIDE as i32, offset as i32);
                gl.enable_vertex_attrib_array(location);
                gl.vertex_attrib_pointer_f32(location, floats, glow::FLOAT, false, stride, offset);
            }
            gl.draw_arrays(glow::TRIANGLES, 0, 3);
        }
    }
}
