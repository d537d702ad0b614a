//! The clips that the GPU applies: by scissor, in the shader, or through the stencil buffer.

use glam::{Vec2, Vec3};
use oriel_rhi::Format;

use super::{Command, Planner, vertex};
use crate::{
    Error, Result, Transform,
    error::ensure,
    rect::Bounds,
    render::{
        gpu::{
            QUAD_INDICES,
            pipelines::{Program, StencilUse},
        },
        view::clips::ClipState,
    },
};

/// How many turned rectangles `Program::Clipped` takes.
const SHADER_CLIPS: usize = 2;
/// The highest stencil value that a clip can take. Its bitwise inverse is 1.
const HIGHEST: u8 = 254;

/// What a batch must do to stay within its clips, once the scissor is set.
pub(super) struct Clipping {
    pub scissor: ([i32; 2], [u32; 2]),
    /// The edges of turned rectangles, in clip space.
    pub edges: Vec<[Vec3; 4]>,
    pub stencil: StencilUse,
}

/// A pass cannot clear its stencil buffer, so each clip takes values above all those before.
#[derive(Default)]
pub(super) struct StencilContents {
    /// The highest value, which marks the inside of `clip`.
    pub reference: u8,
    clip: Option<u32>,
}

impl StencilContents {
    pub fn forget_clip(&mut self) {
        self.clip = None;
    }
}

impl Planner<'_> {
    /// Sets up a chain of clips. `None` if it lets nothing through.
    pub(super) fn clip(&mut self, clip: u32, has_builtin_shader: bool) -> Result<Option<Clipping>> {
        let view = self.view;
        let (mut pixels, mut others) = (self.region, Vec::new());
        for state in view.clip_chain(clip) {
            let bounds = view.roots[state.root as usize].pose.matrix.map_bounds(state.bounds);
            if view.suits_scissor(state) {
                // The pixels whose centres are inside, as for any other edge.
                let [left, top, right, bottom] = bounds.edges().map(|edge| (edge - 0.5).ceil());
                pixels = pixels.intersection(Bounds::new(left, top, right, bottom));
            } else {
                pixels = pixels.intersection(bounds.rounded_out());
                others.push(state);
            }
        }
        if pixels.is_empty() {
            return Ok(None);
        }

        // A shader cannot clip single samples.
        let suits_shader = has_builtin_shader
            && self.layout.samples == 1
            && others.len() <= SHADER_CLIPS
            && others.iter().all(|state| state.clip.shape().is_none());
        let (mut edges, mut stencil) = (Vec::new(), StencilUse::None);
        if suits_shader {
            edges.extend(others.iter().map(|state| {
                let to_clip = Transform::flat(self.to_clip(state.root)).to_plane();
                state.edges.map(|edge| to_clip.inverse().transpose() * edge)
            }));
        } else if !others.is_empty() {
            if self.stencil.clip.replace(clip) != Some(clip) {
                self.write_stencil(&others, pixels)?;
            }
            stencil = StencilUse::Test;
        }
        let scissor = self.set_scissor(pixels);
        if stencil == StencilUse::Test {
            self.commands.push(Command::StencilReference(self.stencil.reference));
        }
        Ok(Some(Clipping { scissor, edges, stencil }))
    }

    fn write_stencil(&mut self, clips: &[&ClipState], pixels: Bounds) -> Result<()> {
        let reason = "a clip needs the stencil buffer, and the target has none";
        ensure!(
            self.layout.depth_stencil.is_some_and(Format::has_stencil),
            Error::InvalidTarget { reason }
        );
        for (nth, state) in clips.iter().enumerate() {
            if self.stencil.reference == HIGHEST {
                self.set_scissor(self.region);
                self.commands.push(Command::StencilReference(HIGHEST));
                let fixed = self.stencil_writer(StencilUse::Restart);
                self.draw_triangles(Program::Flat, fixed, self.cover.clone())?;
                self.stencil.reference = 1;
            }
            self.set_scissor(pixels);
            self.commands
                .push(Command::StencilReference(self.stencil.reference + u8::from(nth == 0)));
            self.stencil.reference += 1;
            let vertices: Vec<_> = self.outline(state).map(|place| vertex(place, [0; 4])).collect();
            let vertices = self.push_triangles(&vertices);
            let fixed = self.stencil_writer(if nth == 0 {
                StencilUse::Replace
            } else {
                StencilUse::Increment
            });
            self.draw_triangles(Program::Flat, fixed, vertices)?;
            self.counts.stencil_clips += 1;
        }
        Ok(())
    }

    /// The corners of a clip's triangles, as X, Y and W in device pixels.
    pub(super) fn outline<'c>(&self, state: &'c ClipState) -> impl Iterator<Item = Vec3> + use<'c> {
        let to_device = self.to_device(state.root, &state.world);
        let (shape, bounds) = (state.clip.shape(), state.clip.bounds());
        let rectangle = QUAD_INDICES.map(|it| bounds.corners()[it as usize]);
        let rectangle =
            (shape.is_none() && !bounds.is_empty()).then_some(rectangle).into_iter().flatten();
        let shape = shape.into_iter().flatten().flatten().map(|&point| Vec2::from(point));
        rectangle.chain(shape).map(move |point| to_device * point.extend(1.0))
    }
}
