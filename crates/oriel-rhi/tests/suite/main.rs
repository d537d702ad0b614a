//! The RHI's tests. Each is written once and runs on every backend; `docs/testing.md` says how.
//!
//! A topic is a module with a function `register`, and a line in each of the two lists below. A
//! backend's own tests are a folder named after it, which registers them for its profiles alone:
//!
//! ```ignore
//! pub fn register(suite: &mut Suite) {
//!     suite.add(Profile::is_gl, tests![adopts_a_context, imports: RenderbufferImport]);
//!     suite.add_windowed(|it| it.backend == Backend::Vulkan, tests![survives_a_failed_present]);
//! }
//! ```

mod kit;

mod allocations;
mod bandwidth;
mod bindings;
mod blending;
mod buffers;
mod color;
mod compute;
mod conventions;
mod depth_stencil;
mod device;
mod draws;
mod errors;
mod fallback;
mod features;
mod formats;
mod indirect;
mod interop;
mod lifetimes;
mod limits;
mod mips;
mod multisampling;
mod passes;
mod random;
mod samplers;
mod stages;
mod swapchain;
mod targets;
mod textures;
mod threads;
mod transfers;
mod vertex_input;
mod wine;

// Each backend's own tests, such as `#[cfg(gl)] mod gl;`.
#[cfg(any(d3d11, d3d12))]
mod d3d;
#[cfg(gl)]
mod gl;
#[cfg(metal)]
mod metal;
#[cfg(all(vulkan, target_os = "linux"))]
mod vulkan;

use std::process::ExitCode;

use oriel_testkit::Suite;

fn suite() -> Suite {
    let mut suite = Suite::new(concat!(env!("CARGO_TARGET_TMPDIR"), "/rhi-suite"));
    passes::register(&mut suite);
    conventions::register(&mut suite);
    draws::register(&mut suite);
    color::register(&mut suite);
    vertex_input::register(&mut suite);
    blending::register(&mut suite);
    depth_stencil::register(&mut suite);
    buffers::register(&mut suite);
    bindings::register(&mut suite);
    transfers::register(&mut suite);
    textures::register(&mut suite);
    mips::register(&mut suite);
    samplers::register(&mut suite);
    targets::register(&mut suite);
    multisampling::register(&mut suite);
    bandwidth::register(&mut suite);
    threads::register(&mut suite);
    formats::register(&mut suite);
    compute::register(&mut suite);
    stages::register(&mut suite);
    indirect::register(&mut suite);
    lifetimes::register(&mut suite);
    device::register(&mut suite);
    interop::register(&mut suite);
    allocations::register(&mut suite);
    swapchain::register(&mut suite);
    features::register(&mut suite);
    errors::register(&mut suite);
    limits::register(&mut suite);
    fallback::register(&mut suite);
    random::register(&mut suite);
    wine::register(&mut suite);

    // Each backend's own tests, such as `#[cfg(gl)] gl::register(&mut suite);`.
    #[cfg(any(d3d11, d3d12))]
    d3d::register(&mut suite);
    #[cfg(gl)]
    gl::register(&mut suite);
    #[cfg(all(vulkan, target_os = "linux"))]
    vulkan::register(&mut suite);
    #[cfg(metal)]
    metal::register(&mut suite);
    suite
}

fn main() -> ExitCode {
    suite().run()
}
