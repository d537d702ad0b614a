//! Times one of the workloads that `peers/draws/README.md` describes.
//!
//!     cargo run --release -p oriel-rhi --example draws -- BACKEND WORKLOAD [FRAMES [IMAGE]]
//!
//! It prints the median frame's cost as JSON, and writes the last frame's pixels to `IMAGE`.
//! `scripts/bench rhi` runs it beside the same on other libraries.

mod workloads;

use std::{env, error::Error, fs, process::ExitCode};

use cpu_time::{ProcessTime, ThreadTime};
use oriel_rhi::{
    Adapter, Backend, Device, DeviceDesc, Format, Region, RenderTargetDesc, TextureDesc,
};
use workloads::{SIDE, Workload};

const WARM_UP_FRAMES: usize = 4;

fn main() -> ExitCode {
    let mut arguments = env::args().skip(1);
    let backend = arguments.next().and_then(|name| name.parse().ok());
    let workload = arguments.next().and_then(|name| workloads::named(&name));
    let frames = arguments.next().map_or(Some(21), |it| it.parse().ok().filter(|&it| it > 0));
    let (Some(backend), Some(workload), Some(frames)) = (backend, workload, frames) else {
        eprintln!(
            "usage: draws vulkan|opengl|gles|d3d11|d3d12|metal|null \
             draws|textures|uploads|churn [FRAMES [IMAGE]]"
        );
        return ExitCode::from(2);
    };
    if let Err(error) = run(backend, workload, frames, arguments.next()) {
        eprintln!("draws: {error}");
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}

fn run(
    backend: Backend,
    workload: Workload,
    frames: usize,
    path: Option<String>,
) -> Result<(), Box<dyn Error>> {
    let device = Device::new(&DeviceDesc::new().backend(backend))?;
    let image = device.create_texture(&TextureDesc::render_target(Format::Rgba8, [SIDE; 2]))?;
    let target = device.create_render_target(&RenderTargetDesc::new().color(&image))?;
    let record = workload(&device, &target)?;

    let (mut thread, mut process) = (Vec::new(), Vec::new());
    for number in 0..WARM_UP_FRAMES + frames {
        let start = (ProcessTime::now(), ThreadTime::now());
        let mut frame = device.begin_offscreen_frame()?;
        record(&mut frame, number)?;
        frame.end()?;
        thread.push(start.1.elapsed());
        process.push(start.0.elapsed());
    }

    if let Some(path) = path {
        let mut frame = device.begin_offscreen_frame()?;
        let readback = frame.read_texture(&image, Region::WHOLE)?;
        frame.end()?;
        fs::write(path, readback.wait()?.bytes)?;
    }
    let [thread, process] = [thread, process].map(|mut times| {
        times[WARM_UP_FRAMES..].sort();
        times[WARM_UP_FRAMES + frames / 2].as_nanos()
    });
    let Adapter { name, driver, .. } = device.adapter();
    let times = format!(r#""thread_ns":{thread},"process_ns":{process}"#);
    println!(r#"{{{times},"adapter":{name:?},"version":{driver:?}}}"#);
    Ok(())
}
