//! Recording a pass, for `replay` to run when it ends.

use std::ops::Range;

use super::{GlDriver, replay};
use crate::{
    IndexFormat, PassDesc, Result, Traffic, Viewport,
    backend::{
        BindingsId, BufferId, BufferSlice, IndirectDraws, Marker, Passes, PipelineId, TargetId,
    },
};

/// Whatever would make a command larger than a draw lies in one of the recording's lists.
pub(super) enum Command {
    Pipeline(PipelineId),
    /// `offsets` is where they start among the words.
    Bindings {
        bindings: BindingsId,
        offsets: u32,
    },
    PushConstants {
        words: Range<u32>,
    },
    VertexBuffer {
        slot: u8,
        buffer: BufferId,
        offset: u32,
    },
    IndexBuffer {
        buffer: BufferId,
        offset: u32,
        format: IndexFormat,
    },
    Viewport([i32; 4]),
    DepthRange([f32; 2]),
    Scissor([i32; 4]),
    BlendConstants([f32; 4]),
    StencilReference(u8),
    Draw {
        vertices: Range<u32>,
        instances: Range<u32>,
    },
    DrawIndexed {
        indices: Range<u32>,
        base_vertex: i32,
        instances: Range<u32>,
    },
    DrawIndirect {
        index: u32,
    },
    Barrier,
    Dispatch([u32; 3]),
    DispatchIndirect {
        buffer: BufferId,
        offset: u32,
    },
    PushGroup {
        text: Range<u32>,
    },
    PopGroup,
    Note {
        text: Range<u32>,
    },
}

#[derive(Clone, Copy, Default)]
pub(super) enum Pass {
    #[default]
    None,
    /// The description's clears are taken out once they have been made.
    Render(TargetId, PassDesc),
    Compute,
}

/// The commands that have not run yet. The lists keep their memory from pass to pass.
#[derive(Default)]
pub(super) struct Recording {
    pub pass: Pass,
    /// Whether the last replay drew straight into a window.
    pub in_window: bool,
    pub commands: Vec<Command>,
    pub words: Vec<u32>,
    pub indirect: Vec<IndirectDraws>,
    pub text: String,
}

impl Recording {
    pub fn add_marker(&mut self, marker: Marker<'_>) {
        let mut keep = |text: &str| {
            let start = self.text.len() as u32;
            self.text.push_str(text);
            start..self.text.len() as u32
        };
        self.commands.push(match marker {
            Marker::Push(name) => Command::PushGroup { text: keep(name) },
            Marker::Pop => Command::PopGroup,
            Marker::Insert(text) => Command::Note { text: keep(text) },
        });
    }

    fn clear(&mut self) {
        self.commands.clear();
        self.words.clear();
        self.indirect.clear();
        self.text.clear();
        if let Pass::Render(_, desc) = &mut self.pass {
            (desc.color, desc.depth_stencil, desc.overwrite) = (None, None, false);
        }
    }
}

impl GlDriver {
    /// Runs what has been recorded of the pass, and says whether the context is current.
    pub(super) fn run_recording(&mut self) -> bool {
        let entered = self.entered();
        if entered {
            self.recording.in_window = self.enter_window_of_pass();
            let replayed = replay::run(self);
            self.note(replayed);
        }
        self.recording.clear();
        entered
    }

    fn end_pass(&mut self) {
        if self.run_recording() {
            if let Pass::Render(target, desc) = self.recording.pass {
                self.objects.targets[target].finish(&self.gl, &desc, self.recording.in_window);
            }
            self.collect_errors_if_shared();
        }
        self.recording.pass = Pass::None;
    }

    #[inline]
    fn record(&mut self, command: Command) {
        self.recording.commands.push(command);
    }
}

impl Passes for GlDriver {
    fn begin_render_pass(&mut self, target: TargetId, desc: &PassDesc) -> Result<()> {
        self.recording.pass = Pass::Render(target, *desc);
        Ok(())
    }

    fn pass_traffic(&mut self, least: Traffic) -> Traffic {
        let Pass::Render(target, desc) = &self.recording.pass else { return least };
        let target = &self.objects.targets[*target];
        let mut traffic = target.traffic(&self.gl, desc, least);
        if let Some(swapchain) = target.swapchain {
            traffic += self.swapchains[swapchain].note_pass(desc.area);
        }
        traffic
    }

    fn end_render_pass(&mut self) {
        self.end_pass();
    }

    fn begin_compute_pass(&mut self) -> Result<()> {
        self.recording.pass = Pass::Compute;
        Ok(())
    }

    fn end_compute_pass(&mut self) {
        self.end_pass();
    }

    fn set_pipeline(&mut self, pipeline: PipelineId) {
        self.record(Command::Pipeline(pipeline));
    }

    fn set_bindings(&mut self, bindings: BindingsId, offsets: &[usize]) {
        let start = self.recording.words.len() as u32;
        self.recording.words.extend(offsets.iter().map(|&offset| offset as u32));
        self.record(Command::Bindings { bindings, offsets: start });
    }

    fn set_push_constants(&mut self, data: &[u8]) {
        let words = &mut self.recording.words;
        let start = words.len() as u32;
        words.extend(data.chunks_exact(4).map(bytemuck::pod_read_unaligned::<u32>));
        let words = start..words.len() as u32;
        self.record(Command::PushConstants { words });
    }

    fn set_vertex_buffer(&mut self, slot: usize, from: BufferSlice, _stride: u32) {
        let (slot, offset) = (slot as u8, from.offset as u32);
        self.record(Command::VertexBuffer { slot, buffer: from.buffer, offset });
    }

    fn set_index_buffer(&mut self, from: BufferSlice, format: IndexFormat) {
        self.record(Command::IndexBuffer {
            buffer: from.buffer,
            offset: from.offset as u32,
            format,
        });
    }

    fn set_viewport(&mut self, viewport: &Viewport) {
        let [left, top] = viewport.origin.map(|it| it.round() as i32);
        let [right, bottom] =
            [0, 1].map(|it| (viewport.origin[it] + viewport.size[it]).round() as i32);
        self.record(Command::Viewport([left, top, right - left, bottom - top]));
        self.record(Command::DepthRange(viewport.depth));
    }

    fn set_scissor(&mut self, [left, top]: [u32; 2], [width, height]: [u32; 2]) {
        self.record(Command::Scissor([left, top, width, height].map(|it| it as i32)));
    }

    fn set_blend_constants(&mut self, color: [f32; 4]) {
        self.record(Command::BlendConstants(color));
    }

    fn set_stencil_reference(&mut self, reference: u8) {
        self.record(Command::StencilReference(reference));
    }

    /// No context reports the feature.
    fn set_shading_rate(&mut self, _rate: [u32; 2]) {}

    fn draw(&mut self, vertices: Range<u32>, instances: Range<u32>) {
        self.record(Command::Draw { vertices, instances });
    }

    fn draw_indexed(&mut self, indices: Range<u32>, base_vertex: i32, instances: Range<u32>) {
        self.record(Command::DrawIndexed { indices, base_vertex, instances });
    }

    fn draw_indirect(&mut self, draws: &IndirectDraws) {
        self.record(Command::DrawIndirect { index: self.recording.indirect.len() as u32 });
        self.recording.indirect.push(*draws);
    }

    fn compute_barrier(&mut self) {
        self.record(Command::Barrier);
    }

    fn dispatch(&mut self, groups: [u32; 3]) {
        self.record(Command::Dispatch(groups));
    }

    fn dispatch_indirect(&mut self, from: BufferSlice) {
        self.record(Command::DispatchIndirect { buffer: from.buffer, offset: from.offset as u32 });
    }
}
