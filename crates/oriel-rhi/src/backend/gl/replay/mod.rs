//! Running a recorded pass. A replay trusts no state from before it, and leaves nothing bound
//! that could outlive its object.

mod bindings;
mod draw;
mod textures;

use std::ops::Range;

use glow::HasContext;

use self::{draw::VertexInput, textures::BoundUnits};
use super::{
    GlDriver, Scratch,
    api::Api,
    baseline,
    pass::{Command, Pass},
    pipeline::{self, Graphics},
    program::Program,
    resource::Objects,
    target::flipped,
};
use crate::{
    Result,
    backend::{Marker, PipelineId},
};

struct Replay<'a> {
    gl: &'a Api,
    objects: &'a Objects,
    scratch: &'a Scratch,
    framebuffer: Option<glow::Framebuffer>,
    size: [i32; 2],
    /// Set if the pass draws straight into a window, which is the other way up.
    window_height: Option<i32>,
    scissoring: bool,
    slot: usize,
    shared: bool,
    program: Option<&'a Program>,
    graphics: Option<&'a Graphics>,
    mode: u32,
    stencil_reference: u8,
    input: VertexInput,
    units: BoundUnits,
    wrote_storage: bool,
    outcome: Result<()>,
}

fn span(range: &Range<u32>) -> Range<usize> {
    range.start as usize..range.end as usize
}

pub(super) fn run(driver: &mut GlDriver) -> Result<()> {
    let GlDriver { gl, objects, recording, annotations, scratch, shared, timeline, .. } = driver;
    let (mut framebuffer, mut size, mut window_height) = (None, [0, 0], None);
    if let Pass::Render(target, desc) = &recording.pass {
        let target = &objects.targets[*target];
        (framebuffer, size) = ((!recording.in_window).then_some(target.framebuffer), target.size);
        window_height = recording.in_window.then_some(size[1]);
        begin_drawing(gl, scratch, *shared, framebuffer);
        baseline::set_srgb_encoding(gl, !recording.in_window);
        target.begin(gl, desc, window_height);
    }
    let mut replay = Replay {
        gl,
        objects,
        scratch,
        framebuffer,
        size,
        window_height,
        scissoring: false,
        slot: timeline.slot,
        shared: *shared,
        program: None,
        graphics: None,
        mode: glow::TRIANGLES,
        stencil_reference: 0,
        input: VertexInput::default(),
        units: BoundUnits::default(),
        wrote_storage: false,
        outcome: Ok(()),
    };
    for command in &recording.commands {
        match command {
            Command::Bindings { bindings, offsets } => {
                replay.set_bindings(*bindings, &recording.words[*offsets as usize..]);
            }
            Command::Draw { vertices, instances } => replay.draw(vertices, instances),
            Command::DrawIndexed { indices, base_vertex, instances } => {
                replay.draw_indexed(indices, *base_vertex, instances);
            }
            Command::DrawIndirect { index } => {
                replay.draw_indirect(&recording.indirect[*index as usize])
            }
            Command::PushConstants { words } => {
                replay.set_push_constants(&recording.words[span(words)])
            }
            Command::PushGroup { text } => {
                annotations.mark(gl, Marker::Push(&recording.text[span(text)]))
            }
            Command::PopGroup => annotations.mark(gl, Marker::Pop),
            Command::Note { text } => {
                annotations.mark(gl, Marker::Insert(&recording.text[span(text)]))
            }
            other => replay.run(other),
        }
    }
    replay.finish()
}

/// Binds a framebuffer and our vertex array, with all masks open.
pub(super) fn begin_drawing(
    gl: &Api,
    scratch: &Scratch,
    shared: bool,
    to: Option<glow::Framebuffer>,
) {
    // SAFETY: the objects are alive, and each call is made only where the context has it.
    unsafe {
        gl.bind_framebuffer(glow::FRAMEBUFFER, to);
        if gl.has.vertex_arrays {
            gl.bind_vertex_array(scratch.vertex_array);
        } else if shared {
            for location in 0..gl.integer(glow::MAX_VERTEX_ATTRIBS) {
                gl.disable_vertex_attrib_array(location);
                if gl.has.divisors {
                    gl.vertex_attrib_divisor(location, 0);
                }
            }
        }
    }
    if shared {
        baseline::undo_native_state(gl);
        baseline::set_conventions(gl, true);
    }
    baseline::open_all_masks(gl);
}

impl Replay<'_> {
    /// Runs a command that needs none of the recording's lists.
    fn run(&mut self, command: &Command) {
        let gl = self.gl;
        // SAFETY: the front end has checked each value, and that the context has the feature.
        unsafe {
            match *command {
                Command::Pipeline(pipeline) => self.set_pipeline(pipeline),
                Command::VertexBuffer { slot, buffer, offset } => {
                    self.set_vertex_buffer(slot.into(), buffer, offset);
                }
                Command::IndexBuffer { buffer, offset, format } => {
                    self.set_index_buffer(buffer, offset, format);
                }
                Command::Viewport(rectangle) => {
                    let [left, top, width, height] = flipped(rectangle, self.window_height);
                    gl.viewport(left, top, width, height)
                }
                Command::DepthRange([near, far]) if gl.profile.es => gl.depth_range_f32(near, far),
                Command::DepthRange([near, far]) => gl.depth_range_f64(near.into(), far.into()),
                Command::Scissor(rectangle) => self.set_scissor(rectangle),
                Command::BlendConstants([red, green, blue, alpha]) => {
                    gl.blend_color(red, green, blue, alpha)
                }
                Command::StencilReference(reference) => {
                    self.stencil_reference = reference;
                    if let Some(stencil) = self.graphics.and_then(|it| it.state.stencil.as_ref()) {
                        pipeline::set_stencil_test(gl, stencil, reference);
                    }
                }
                Command::Barrier => gl.memory_barrier(glow::ALL_BARRIER_BITS),
                Command::Dispatch([x, y, z]) => gl.dispatch_compute(x, y, z),
                Command::DispatchIndirect { buffer, offset } => {
                    let buffer = self.objects.buffers[buffer].name(self.slot);
                    gl.bind_buffer(glow::DISPATCH_INDIRECT_BUFFER, buffer);
                    gl.dispatch_compute_indirect(offset as i32);
                }
                _ => unreachable!("the loop runs the commands that have lists"),
            }
        }
    }

    /// A test that cuts nothing off still costs a software renderer time for each triangle.
    fn set_scissor(&mut self, rectangle: [i32; 4]) {
        let [left, top, width, height] = flipped(rectangle, self.window_height);
        let cuts = [width, height] != self.size;
        if std::mem::replace(&mut self.scissoring, cuts) != cuts {
            self.gl.switch(glow::SCISSOR_TEST, cuts);
        }
        if cuts {
            // SAFETY: the call only sets state.
            unsafe { self.gl.scissor(left, top, width, height) }
        }
    }

    fn set_pipeline(&mut self, pipeline: PipelineId) {
        let pipeline = &self.objects.pipelines[pipeline];
        let program = &*pipeline.program;
        if self.program.replace(program).is_none_or(|previous| previous.name != program.name) {
            // SAFETY: the program is linked.
            unsafe { self.gl.use_program(Some(program.name)) };
            program.set_window_height(self.gl, self.window_height);
        }
        if let Some(graphics) = &pipeline.graphics {
            graphics.apply(
                self.gl,
                self.graphics.replace(graphics),
                self.stencil_reference,
                self.window_height.is_some(),
            );
            self.mode = graphics.mode;
            self.input.enable(self.gl, graphics.locations);
        }
    }

    fn finish(mut self) -> Result<()> {
        self.input.release(self.gl);
        self.units.release(self.gl, self.shared);
        // SAFETY: storage exists only where barriers do.
        unsafe {
            if self.wrote_storage {
                self.gl.memory_barrier(glow::ALL_BARRIER_BITS);
            }
        }
        self.outcome
    }
}
