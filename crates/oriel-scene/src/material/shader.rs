//! A material's pair of packs.

use std::{fmt, sync::Arc};

use oriel_rhi::{
    ShaderPack,
    shader::{Stage, Type, Variant},
};

use super::uniforms::Uniform;
use crate::{Error, Result, error::ensure, image::unique_id, packs};

/// A vertex and a fragment shader, for a [`Material`](crate::Material). Make it once and clone it:
/// pipelines are cached, and batches formed, by its identity.
///
/// The two may share one uniform block, and have any number of `sampler2D`s.
#[derive(Clone)]
pub struct Shader(pub(crate) Arc<ShaderData>);

pub(crate) struct ShaderData {
    pub id: u64,
    pub vertex: Arc<ShaderPack>,
    pub fragment: Arc<ShaderPack>,
    /// The uniform block's binding and size.
    pub block: Option<(u32, usize)>,
    pub uniforms: Vec<Uniform>,
    /// Names and bindings.
    pub samplers: Vec<(String, u32)>,
    /// The location of the input from which the batchable variant takes its depth.
    pub order_location: Option<u32>,
    pub has_own_vertex_stage: bool,
}

fn invalid(reason: impl Into<String>) -> Error {
    Error::InvalidShader { reason: reason.into() }
}

impl Shader {
    /// A shader of two packs.
    pub fn new(
        vertex: impl Into<Arc<ShaderPack>>,
        fragment: impl Into<Arc<ShaderPack>>,
    ) -> Result<Self> {
        Self::for_effect(Some(vertex.into()), Some(fragment.into()))
    }

    /// A shader with the defaults of Qt Quick's `ShaderEffect` for the stages that are left out.
    ///
    /// The default vertex shader takes `qt_Matrix` from the start of the block at binding 0, and
    /// passes `qt_TexCoord0` on. The default fragment shader shows `source` times `qt_Opacity`.
    pub fn for_effect(
        vertex: Option<Arc<ShaderPack>>,
        fragment: Option<Arc<ShaderPack>>,
    ) -> Result<Self> {
        let has_own_vertex_stage = vertex.is_some();
        let vertex = vertex.unwrap_or_else(|| packs::EFFECT_VERT.clone());
        let fragment = fragment.unwrap_or_else(|| packs::EFFECT_FRAG.clone());
        let is_batchable = vertex.keys().any(|key| key.variant == Variant::BATCHABLE);
        let order = vertex.reflection().inputs.iter().find(|input| input.name == "_qt_order");
        let mut data = ShaderData {
            id: unique_id(),
            order_location: order.and_then(|input| input.location).filter(|_| is_batchable),
            vertex: vertex.clone(),
            fragment: fragment.clone(),
            block: None,
            uniforms: Vec::new(),
            samplers: Vec::new(),
            has_own_vertex_stage,
        };
        data.declare(&vertex, Stage::Vertex)?;
        data.declare(&fragment, Stage::Fragment)?;
        Ok(Self(Arc::new(data)))
    }

    /// The name of each uniform that an [`Effect`](crate::Effect) can set, and how many numbers it
    /// holds. The members of structs are named as in GLSL: `lights[1].color`.
    pub fn uniforms(&self) -> impl Iterator<Item = (&str, usize)> {
        let all = &self.0.uniforms;
        let is_first = |at: usize| all[..at].iter().all(|other| other.name != all[at].name);
        let firsts = (0..all.len()).filter(move |&at| is_first(at)).map(|at| &all[at]);
        firsts.map(|uniform| (uniform.name.as_str(), uniform.len()))
    }

    /// The name and binding of each sampler.
    pub fn samplers(&self) -> impl Iterator<Item = (&str, u32)> {
        self.0.samplers.iter().map(|(name, binding)| (name.as_str(), *binding))
    }

    pub(crate) fn block_size(&self) -> usize {
        self.0.block.map_or(0, |(_, size)| size)
    }
}

impl ShaderData {
    fn declare(&mut self, pack: &ShaderPack, stage: Stage) -> Result<()> {
        /// An upper limit: no device can bind more than this.
        const MAX_BLOCK_SIZE: usize = 1 << 16;
        let (given, reflection) = (pack.stage(), pack.reflection());
        ensure!(
            given == stage,
            invalid(format!("a {given} shader was given as the {stage} shader"))
        );
        let others = [
            (reflection.push_constant_blocks.len(), "push constants"),
            (reflection.storage_blocks.len(), "a storage buffer"),
            (reflection.storage_images.len(), "a storage image"),
            (reflection.separate_images.len(), "a texture without a sampler"),
            (reflection.separate_samplers.len(), "a sampler without a texture"),
        ];
        if let Some((_, what)) = others.iter().find(|(count, _)| *count > 0) {
            return Err(invalid(format!(
                "the {stage} shader has {what}, but a material gives only uniforms and `sampler2D`s"
            )));
        }
        for block in &reflection.uniform_blocks {
            let (binding, size) = (block.binding.unwrap_or(0), block.size as usize);
            let (first, largest) = self.block.get_or_insert((binding, size));
            ensure!(
                *first == binding,
                invalid(format!("a material has one uniform block, not at {first} and {binding}"))
            );
            ensure!(size <= MAX_BLOCK_SIZE, invalid(format!("its uniform block has {size} bytes")));
            *largest = size.max(*largest).next_multiple_of(16);
            Uniform::list(&block.members, size, &mut self.uniforms);
        }
        for sampler in &reflection.combined_samplers {
            let entry = (sampler.name.clone(), sampler.binding.unwrap_or(0));
            ensure!(
                sampler.ty == Type::SAMPLER_2D && sampler.array_dims.is_empty(),
                invalid(format!("`{}` is not a single `sampler2D`", sampler.name))
            );
            if !self.samplers.contains(&entry) {
                self.samplers.push(entry);
            }
        }
        Ok(())
    }
}

impl fmt::Debug for Shader {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_tuple("Shader").field(&self.0.id).finish()
    }
}
