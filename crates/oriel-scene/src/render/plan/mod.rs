//! From a view's batches to the commands of its pass.

mod clipping;
pub(crate) mod commands;
mod custom;
mod visualize;

use std::ops::Range;

use glam::{Mat3, Mat4, Vec2, Vec3, Vec4};
use oriel_rhi::{Blend, Device, TargetLayout};

use self::{
    clipping::{Clipping, StencilContents},
    commands::{Command, Commands, VertexSource},
};
use super::{
    FrameStatistics, Visualizer,
    batch::{Batches, RunId},
    gpu::{
        Detail, Gpu, QUAD_INDICES, Vertex,
        pipelines::{DepthUse, FixedState, Program, StencilUse},
    },
    tessellate::{Paint, QuadPaint},
    view::{View, roots::DEVICE},
};
use crate::{Result, Sampling, Scene, rect::Bounds, transform::Affine};

/// The `Placement` block of `quad_vertex.glsl`.
type PlacementBlock = [[f32; 4]; 10];

/// Drawing this many quads that do not show costs about as much as another draw.
const DRAW_COST: u32 = 32;

pub(crate) struct Planner<'a> {
    device: &'a Device,
    scene: &'a Scene,
    gpu: &'a mut Gpu,
    view: &'a View,
    layout: TargetLayout,
    commands: &'a mut Vec<Command>,
    /// From device pixels to clip space.
    projection: Affine,
    /// Two triangles over the whole target, in the background's colour.
    cover: Range<u32>,
    /// The latest placement block without clips, for reuse: its root and its offset.
    placement: Option<(u32, usize)>,
    region: Bounds,
    stencil: StencilContents,
    /// The frame's statistics so far, with this pass's batches added. A layer's pass discards them.
    pub counts: FrameStatistics,
}

impl<'a> Planner<'a> {
    pub fn new(
        (device, scene): (&'a Device, &'a Scene),
        gpu: &'a mut Gpu,
        view: &'a View,
        layout: TargetLayout,
        background: [u8; 4],
        commands: &'a mut Commands,
    ) -> Self {
        let size = view.render_state.target_size;
        let (region, [width, height]) = (Bounds::of_size(size), size.map(|side| side as f32));
        let projection = Affine {
            x: Vec2::X * 2.0 / width,
            y: Vec2::Y * -2.0 / height,
            origin: Vec2::new(-1.0, 1.0),
        };
        commands.0.clear();
        let counts = gpu.statistics;
        let mut planner = Self {
            device,
            scene,
            gpu,
            view,
            layout,
            commands: &mut commands.0,
            projection,
            cover: 0..0,
            placement: None,
            region,
            stencil: StencilContents::default(),
            counts,
        };
        // The cover is pushed in every frame, so that its offset stays and it is uploaded only
        // once.
        let corners = QUAD_INDICES.map(|it| region.corners()[it as usize].extend(1.0));
        planner.cover = planner.push_triangles(&corners.map(|it| vertex(it, background)));
        planner
    }

    /// Plans the view's damage. A pass that repaints everything is expected to start cleared.
    pub fn plan(&mut self, batches: &mut Batches, visualizer: Option<Visualizer>) -> Result<()> {
        let damage = &self.view.damage;
        for &region in damage.regions() {
            self.region = region;
            self.stencil.forget_clip();
            self.counts.repainted_pixels += region.area() as usize;
            if !damage.is_total() {
                self.set_scissor(region);
                self.draw_triangles(
                    Program::Flat,
                    FixedState::plain(self.layout),
                    self.cover.clone(),
                )?;
            }
            batches.collect(self.view, Some(region));
            let mut has_opaque = false;
            for (key, in_opaque_pass, runs) in batches.iter() {
                let depth = match (in_opaque_pass, has_opaque) {
                    (true, _) => DepthUse::Write,
                    (false, true) => DepthUse::Test,
                    (false, false) => DepthUse::None,
                };
                has_opaque |= in_opaque_pass;
                let fixed = FixedState { depth, ..FixedState::plain(self.layout) };
                let is_drawn = match key.paint {
                    Paint::Quads(paint) => self.quads(key.root, paint, fixed, runs)?,
                    Paint::Mesh { clip, .. } => self.meshes(key.root, clip, fixed, runs)?,
                    Paint::Painter { clip } => self.painters(key.root, clip, runs)?,
                };
                self.counts.batches += usize::from(is_drawn);
                self.counts.opaque_batches += usize::from(is_drawn && in_opaque_pass);
            }
        }
        visualizer.map_or(Ok(()), |mode| self.visualize(mode, batches))
    }

    fn set_scissor(&mut self, pixels: Bounds) -> ([i32; 2], [u32; 2]) {
        let ([left, top, ..], size) = (pixels.edges(), pixels.size());
        let (origin, size) = ([left as i32, top as i32], [size.x as u32, size.y as u32]);
        self.commands.push(Command::Scissor(origin, size));
        (origin, size)
    }

    fn push_triangles(&mut self, vertices: &[Vertex]) -> Range<u32> {
        let Range { start, end } = self.gpu.triangles.push(vertices);
        start as u32..end as u32
    }

    fn draw_triangles(
        &mut self,
        program: Program,
        fixed: FixedState,
        vertices: Range<u32>,
    ) -> Result<()> {
        let placement = self.placement(DEVICE, &[]);
        self.bind(program, fixed, &QuadPaint::OPAQUE, placement)?;
        self.commands
            .extend([Command::Vertices(0, VertexSource::Triangles, 0), Command::Draw(vertices)]);
        Ok(())
    }

    fn push_uniforms(&mut self, block: &[[f32; 4]]) -> usize {
        self.gpu.uniforms.push(block).start * size_of::<[f32; 4]>()
    }

    /// From a root's space to clip space.
    fn to_clip(&self, root: u32) -> Affine {
        self.projection * self.view.roots[root as usize].pose.matrix
    }

    /// The offset of a block that places a root, within some edges that are given in clip space.
    fn placement(&mut self, root: u32, clips: &[[Vec3; 4]]) -> usize {
        if let Some((_, offset)) = self.placement.filter(|it| it.0 == root && clips.is_empty()) {
            return offset;
        }
        let Affine { x, y, origin } = self.to_clip(root);
        let mut block = PlacementBlock::default();
        (block[0], block[1]) = ([x.x, y.x, origin.x, 0.0], [x.y, y.y, origin.y, 0.0]);
        for (columns, edges) in block[2..].chunks_mut(4).zip(clips.iter().cycle()) {
            let [a, b, c, d] = edges.map(|edge| Vec4::from((edge, 0.0)));
            columns.copy_from_slice(&Mat4::from_cols(a, b, c, d).transpose().to_cols_array_2d());
        }
        let offset = self.push_uniforms(&block);
        self.placement = Some((root, offset)).filter(|_| clips.is_empty());
        offset
    }

    fn bind(
        &mut self,
        program: Program,
        fixed: FixedState,
        paint: &QuadPaint,
        placement: usize,
    ) -> Result<()> {
        let pipeline = self.gpu.pipelines.builtin(self.device, program, fixed)?;
        let set = self.gpu.binding_set(
            self.device,
            Some((0, size_of::<PlacementBlock>())),
            |textures| {
                let glyphs = paint.glyphs.and_then(|page| textures.glyphs.texture(page));
                let image = paint.image.and_then(|it| textures.resolve(it));
                [(1, image), (2, glyphs.map(|it| (it, Sampling::LINEAR)))].into_iter()
            },
        )?;
        self.commands
            .extend([Command::Pipeline(pipeline), Command::Bindings(set, Some(placement))]);
        Ok(())
    }

    fn quads(
        &mut self,
        root: u32,
        paint: QuadPaint,
        fixed: FixedState,
        runs: impl Iterator<Item = RunId>,
    ) -> Result<bool> {
        let Some(Clipping { edges, stencil, .. }) =
            self.clip(self.view.roots[root as usize].clip, true)?
        else {
            return Ok(false);
        };
        let program = match (paint.image.is_some(), paint.glyphs.is_some(), paint.shapes) {
            _ if !edges.is_empty() => Program::Clipped,
            (false, false, false) => Program::Flat,
            (true, false, false) => Program::Images,
            (false, true, false) => Program::Glyphs,
            (false, false, true) => Program::Shapes,
            _ => Program::Mixed,
        };
        let blend = paint.blended.then_some(Blend::PREMULTIPLIED);
        let (placement, start) = (self.placement(root, &edges), self.commands.len());
        self.bind(program, FixedState { blend, stencil, ..fixed }, &paint, placement)?;
        let base = usize::from(paint.page) * self.gpu.capabilities.quads_in_page() as usize;
        self.commands.push(Command::Indices(0, self.gpu.capabilities.index_format));
        self.commands.push(Command::Vertices(
            0,
            VertexSource::Quads,
            base * size_of::<[Vertex; 4]>(),
        ));
        if program.reads_details() {
            self.gpu.details.reserve(self.gpu.quads.end())?;
            self.commands.push(Command::Vertices(
                1,
                VertexSource::Details,
                base * size_of::<[Detail; 4]>(),
            ));
        }

        // In a partial repaint, the elements outside the region are left out where that pays.
        let to_root = Affine::IDENTITY.relative_to(&self.view.roots[root as usize].pose.matrix);
        let region = to_root.filter(|_| !self.view.damage.is_total());
        let region = region.map(|it| it.map_bounds(self.region.inflated(Vec2::ONE)));
        for RunId { chunk, run } in runs {
            let chunk = &self.view.list.chunks[chunk as usize];
            let run = &chunk.runs[run];
            let Some(first) = run.first_index else { continue };
            let mut skipped = 0;
            let Some(region) = region.filter(|it| !it.contains(run.bounds)) else {
                self.draw_quads(first, run.quads, 0);
                continue;
            };
            let mut at = first;
            for member in &chunk.members[run.members.clone()] {
                if region.overlaps(chunk.bounds[usize::from(member.slot)]) {
                    self.draw_quads(at, member.quads, std::mem::take(&mut skipped));
                } else {
                    skipped += member.quads;
                }
                at += member.quads * QUAD_INDICES.len() as u32;
            }
        }
        let is_drawn = matches!(self.commands.last(), Some(Command::DrawIndexed(_)));
        if !is_drawn {
            self.commands.truncate(start);
        }
        self.counts.shader_clipped_batches += usize::from(is_drawn && !edges.is_empty());
        Ok(is_drawn)
    }

    /// Extends the last draw if it ends where these quads start, or if a few `skipped` ones of
    /// the same run lie between.
    fn draw_quads(&mut self, first: u32, quads: u32, skipped: u32) {
        let indices = QUAD_INDICES.len() as u32;
        let end = first + quads * indices;
        match self.commands.last_mut() {
            Some(Command::DrawIndexed(last))
                if last.end + skipped * indices == first && skipped <= DRAW_COST =>
            {
                last.end = end;
            }
            _ => self.commands.push(Command::DrawIndexed(first..end)),
        }
    }

    fn stencil_writer(&self, stencil: StencilUse) -> FixedState {
        FixedState { stencil, ..FixedState::plain(self.layout) }
    }

    /// From the plane of something in a root to device pixels.
    fn to_device(&self, root: u32, world: &crate::Transform) -> Mat3 {
        (&crate::Transform::flat(self.view.roots[root as usize].pose.matrix) * world).to_plane()
    }
}

/// A vertex from X, Y and W.
fn vertex(place: Vec3, color: [u8; 4]) -> Vertex {
    Vertex { position: [place.x, place.y, 0.5, place.z], color }
}
