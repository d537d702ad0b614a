//! From the two packs of a `ShaderEffect` to a shader that the scene graph takes.

use std::{rc::Rc, sync::Arc};

use oriel_scene::Shader;
use oriel_shader::{Member, ShaderPack, Type};

use super::unused;

/// The bytes at the start of the uniform block from which the default vertex shader reads.
const MATRIX_SIZE: u32 = 64;

#[derive(Clone)]
pub(crate) struct EffectShader {
    pub shader: Shader,
    /// The name of each uniform that is a matrix, with its columns and rows.
    matrices: Rc<[(String, [usize; 2])]>,
}

impl EffectShader {
    /// `None` stands for the default shader of its stage.
    pub fn new(vertex: Option<ShaderPack>, fragment: Option<ShaderPack>) -> Result<Self, String> {
        let vertex = vertex.map(unused::drop_resources);
        let fragment = fragment.map(unused::drop_resources);
        let fragment = fragment.map(|pack| unused::drop_inputs(pack, vertex.as_ref()));
        if let (None, Some(fragment)) = (&vertex, &fragment) {
            check_room_for_matrix(fragment)?;
        }
        let matrix = |member: &Member| {
            let shape = member.ty.shape().filter(|shape| shape.columns > 1)?;
            Some((member.name.clone(), [shape.columns, shape.rows].map(|it| it as usize)))
        };
        let matrices =
            vertex.iter().chain(&fragment).flat_map(members).filter_map(matrix).collect();
        let shader = Shader::for_effect(vertex.map(Arc::new), fragment.map(Arc::new));
        Ok(Self { shader: shader.map_err(|error| error.to_string())?, matrices })
    }

    /// How many columns and rows of a `matrix4x4` a uniform takes.
    pub fn matrix_shape(&self, uniform: &str) -> [usize; 2] {
        self.matrices.iter().find(|it| it.0 == uniform).map_or([4; 2], |it| it.1)
    }
}

fn members(pack: &ShaderPack) -> impl Iterator<Item = &Member> {
    pack.reflection().uniform_blocks.iter().flat_map(|block| &block.members)
}

/// Any other member in the matrix's place would read a part of it, or move the item.
fn check_room_for_matrix(fragment: &ShaderPack) -> Result<(), String> {
    let is_in_the_way = |member: &&Member| match member.offset.unwrap_or(0) {
        0 => member.ty != Type::MAT4,
        offset => offset < MATRIX_SIZE,
    };
    members(fragment).find(is_in_the_way).map_or(Ok(()), |member| {
        Err(format!(
            "the fragment shader's uniform block must begin with `mat4 qt_Matrix`, which the \
             default vertex shader reads; it has `{}` there",
            member.name
        ))
    })
}

/// Refuses a shader's text where its URL should be.
pub(super) fn check_is_no_source(url: &str) -> Result<(), String> {
    let has_any = |parts: [&str; 2]| parts.iter().any(|part| url.contains(part));
    if !url.starts_with("data:") && url.contains("main") && has_any(["{", "%7B"]) {
        return Err("inline GLSL is Qt 5's way: put the shader in a .frag or .vert file, \
                    as `#version 440` with a uniform block, and name that file or its .qsb"
            .into());
    }
    Ok(())
}
