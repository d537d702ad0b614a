//! The batches of geometry nodes and render nodes.

use glam::{Mat4, Vec4};
use oriel_rhi::Error::{DeviceLost, OutOfMemory};

use super::{Command, Planner, VertexSource};
use crate::{
    Error, PaintState, RenderState, Result, Transform,
    render::{
        batch::RunId,
        gpu::pipelines::{FixedState, StencilUse},
        tessellate::mesh::{Mesh, MeshBuffers},
        view::{View, element::Element},
    },
};

const WORD: usize = size_of::<u32>();

fn elements(view: &View, RunId { chunk, run }: RunId) -> impl Iterator<Item = &Element> {
    let chunk = &view.list.chunks[chunk as usize];
    let members = &chunk.members[chunk.runs[run].members.clone()];
    members.iter().map(|member| &chunk.elements[usize::from(member.slot)])
}

impl Planner<'_> {
    /// A state whose matrix puts all that it transforms at one depth.
    fn state(&self, root: u32, world: &Transform, opacity: f32, depth: f32) -> RenderState {
        let matrix = self.to_clip(root).to_mat4() * world.to_mat4();
        let flatten =
            Mat4::from_cols(Vec4::X, Vec4::Y, Vec4::ZERO, Vec4::new(0.0, 0.0, depth, 1.0));
        RenderState {
            matrix: (flatten * matrix).to_cols_array_2d(),
            opacity,
            ..self.view.render_state
        }
    }

    pub(super) fn meshes(
        &mut self,
        root: u32,
        clip: u32,
        fixed: FixedState,
        runs: impl Iterator<Item = RunId>,
    ) -> Result<bool> {
        let (view, mut runs) = (self.view, runs.peekable());
        let first = runs.peek().and_then(|&run| elements(view, run).next());
        let Some((node, first)) = first.and_then(|it| Some((it.node, it.mesh()?))) else {
            return Ok(false);
        };
        let Some(clipping) = self.clip(clip, false)? else { return Ok(false) };

        let shader = first.material.shader();
        let fixed = FixedState { blend: first.state.blend, stencil: clipping.stencil, ..fixed };
        let made = self.gpu.pipelines.custom(self.device, shader, &first.kind, fixed).and_then(
            |pipeline| {
                let Some(pipeline) = pipeline else { return Ok(None) };
                let set = self.gpu.binding_set(self.device, shader.0.block, |textures| {
                    first.images.iter().map(|&(binding, image)| {
                        (binding, image.and_then(|it| textures.resolve(it)))
                    })
                })?;
                Ok(Some((pipeline, set)))
            },
        );
        let (pipeline, set) = match made {
            Ok(Some(made)) => made,
            Ok(None) => return Ok(false),
            Err(fatal @ Error::Device(DeviceLost | OutOfMemory)) => return Err(fatal),
            Err(error) => {
                self.gpu.report(self.scene.id_at(node), error);
                return Ok(false);
            }
        };
        self.commands.extend([
            Command::Pipeline(pipeline),
            Command::BlendConstants(first.state.blend_constants),
        ]);

        let mut block = vec![[0.0; 4]; shader.block_size() / size_of::<[f32; 4]>()];
        let mut bind = |planner: &mut Self, mesh: &Mesh, world: &Transform, depth: f32| {
            block.fill([0.0; 4]);
            let state = planner.state(root, world, mesh.opacity, depth);
            mesh.material.write_uniforms(&state, bytemuck::cast_slice_mut(&mut block));
            let offset = shader.0.block.map(|_| planner.push_uniforms(&block));
            planner.commands.push(Command::Bindings(set.clone(), offset));
        };
        if first.kind.merged {
            bind(self, first, &Transform::IDENTITY, 0.5);
            for RunId { chunk, run } in runs {
                let stored = &view.list.chunks[chunk as usize].runs[run].stored;
                let depths = (stored.vertices.start + stored.depths) as usize * WORD;
                if stored.count > 0 {
                    self.commands.push(Command::Vertices(1, VertexSource::Meshes, depths));
                }
                self.draw_stored(stored);
            }
            return Ok(true);
        }
        for element in runs.flat_map(|run| elements(view, run)) {
            if let Some(mesh) = element.mesh().filter(|_| self.touches_region(root, element)) {
                bind(self, mesh, &mesh.world, element.depth());
                self.draw_stored(&mesh.stored);
            }
        }
        self.counts.unmerged_batches += 1;
        Ok(true)
    }

    fn touches_region(&self, root: u32, element: &Element) -> bool {
        self.view.element_of(element.node).is_some_and(|(chunk, slot)| {
            let bounds = self.view.list.chunks[chunk as usize].bounds[slot];
            self.view.roots[root as usize].pose.map(bounds).overlaps(self.region)
        })
    }

    fn draw_stored(&mut self, stored: &MeshBuffers) {
        if stored.count == 0 {
            return;
        }
        self.commands.push(Command::Vertices(
            0,
            VertexSource::Meshes,
            stored.vertices.start as usize * WORD,
        ));
        match stored.format {
            Some(format) => {
                let indices = Command::Indices(stored.indices.start as usize * WORD, format);
                self.commands.extend([indices, Command::DrawIndexed(0..stored.count)]);
            }
            None => self.commands.push(Command::Draw(0..stored.count)),
        }
    }

    pub(super) fn painters(
        &mut self,
        root: u32,
        clip: u32,
        runs: impl Iterator<Item = RunId>,
    ) -> Result<bool> {
        let view = self.view;
        let Some(clipping) = self.clip(clip, false)? else { return Ok(false) };
        for painted in runs.flat_map(|run| elements(view, run)).filter_map(Element::painted) {
            let state = PaintState {
                render: self.state(root, &painted.world, painted.opacity, 0.5),
                layout: self.layout,
                stencil: (clipping.stencil == StencilUse::Test).then_some(PaintState::STENCIL_TEST),
                scissor: clipping.scissor,
                stencil_reference: self.stencil.reference,
            };
            self.commands.push(Command::Paint(painted.painter.clone(), Box::new(state)));
        }
        Ok(true)
    }
}
