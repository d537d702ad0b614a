//! An `App` in a real window. A process has one event loop, so each runs in a copy of this program.

use std::process::{Command, ExitCode};
use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};
use std::{
    env, fs, thread,
    time::{Duration, Instant},
};

use oriel_quick::rhi::{self, Frame};
use oriel_quick::scene::{self, Hooks, PassInfo};
use oriel_quick::{App, PipelineCache, RenderLoop, Stage, WindowOptions};
use oriel_testkit::{Gpu, Outcome, Test, tests};

const VARIABLE: &str = "ORIEL_QUICK_TEST_LOOP";

pub fn tests() -> impl IntoIterator<Item = Test> {
    tests![
        both_loops_survive_the_loss_of_their_device,
        a_minimized_window_blocks_nothing,
        pipelines_are_kept_between_runs
    ]
}

fn both_loops_survive_the_loss_of_their_device(gpu: &Gpu) -> Outcome {
    for render_loop in ["threaded", "basic"] {
        let mut command = Command::new(env::current_exe()?);
        let validate = if gpu.profile.has_validation() { "1" } else { "0" };
        let output = command.env(VARIABLE, render_loop).env("ORIEL_VALIDATE", validate).output()?;
        let said = String::from_utf8_lossy(&output.stderr);
        let is_clean = output.status.code() == Some(7) && !said.contains("oriel validation:");
        assert!(is_clean, "{render_loop}: {}\n{said}", output.status);
    }
    Ok(())
}

/// On Wayland, a present to a window that is not shown never returns.
fn a_minimized_window_blocks_nothing(_: &Gpu) -> Outcome {
    for render_loop in ["threaded", "basic"] {
        let mut child = Command::new(env::current_exe()?)
            .env(VARIABLE, render_loop)
            .env(MINIMIZE, "1")
            .spawn()?;
        let deadline = Instant::now() + Duration::from_secs(60);
        while child.try_wait()?.is_none() && Instant::now() < deadline {
            thread::sleep(Duration::from_millis(10));
        }
        child.kill()?;
        assert_eq!(child.wait()?.code(), Some(7), "{render_loop}");
    }
    Ok(())
}

const MINIMIZE: &str = "ORIEL_QUICK_TEST_MINIMIZE";

fn minimize_and_exit(render_loop: RenderLoop) -> ExitCode {
    let source = "import QtQuick
        Window { id: window; width: 64; height: 48; visible: true; property int frames
            onFrameSwapped: if (++frames == 5) { visibility = Window.Minimized; timer.start() }
            Timer { id: timer; interval: 400; onTriggered: Qt.exit(7) }
            Rectangle { width: 9; height: 9; color: 'red'
                NumberAnimation on rotation { from: 0; to: 360; loops: -1 } } }";
    let mut stage = Stage::new();
    stage.load_source(source, "minimized.qml").unwrap();
    let options = WindowOptions::new("minimized").render_loop(render_loop);
    ExitCode::from(App::new().unwrap().run(stage, options).unwrap() as u8)
}

fn pipelines_are_kept_between_runs(gpu: &Gpu) -> Outcome {
    gpu.require(rhi::Feature::PipelineCache)?;
    let folder = format!("{}/pipelines-{}", env!("CARGO_TARGET_TMPDIR"), std::process::id());
    let backend = gpu.backend();
    let run = |cache| {
        let (mut stage, app) = (Stage::new(), App::offscreen());
        let source = "import QtQuick\nItem { Rectangle { width: 9; height: 9; color: 'red' } }";
        stage.load_source(source, "red.qml").unwrap();
        let remote = app.remote();
        let options =
            WindowOptions::new("red").device(move || rhi::DeviceDesc::new().backend(backend));
        app.run(stage, options.pipeline_cache(cache).after_frame(move |_, _| remote.quit()))
            .unwrap();
        let files = fs::read_dir(&folder).into_iter().flatten();
        files.map(|file| file.unwrap().path()).collect::<Vec<_>>()
    };
    _ = fs::remove_dir_all(&folder);
    let kept = || PipelineCache::Folder(folder.as_str().into());
    let [file] = &run(kept())[..] else { panic!("there is not just one file") };
    let device = rhi::Device::new(&gpu.desc())?;
    assert!(device.load_pipeline_cache(&fs::read(file)?));

    fs::write(file, b"ORIELPC\x01damaged")?;
    run(PipelineCache::Off);
    assert!(!device.load_pipeline_cache(&fs::read(file)?));
    assert_eq!(run(kept()).len(), 1);
    assert!(device.load_pipeline_cache(&fs::read(file)?));
    // A folder that cannot be made is no error.
    assert_eq!(run(PipelineCache::Folder(file.join("below"))).len(), 1);
    Ok(fs::remove_dir_all(&folder)?)
}

static DEVICES: AtomicUsize = AtomicUsize::new(0);

/// Reports the first device as lost in its third frame.
struct Saboteur(usize);

impl Hooks for Saboteur {
    fn before_frame(&mut self, _: &mut Frame<'_>, _: &PassInfo) -> scene::Result<()> {
        self.0 += 1;
        if (self.0, DEVICES.load(SeqCst)) == (3, 1) {
            Err(rhi::Error::DeviceLost.into())
        } else {
            Ok(())
        }
    }
}

/// Plays the copy's part, if this process is one.
pub fn serve() -> Option<ExitCode> {
    let is_threaded = env::var(VARIABLE).ok()? == "threaded";
    let render_loop = if is_threaded { RenderLoop::Threaded } else { RenderLoop::Basic };
    if env::var_os(MINIMIZE).is_some() {
        return Some(minimize_and_exit(render_loop));
    }
    let mut stage = Stage::new();
    let source = "import QtQuick
        Rectangle { width: 64; height: 48; property int code; onCodeChanged: Qt.exit(code)
            Text { text: 'turn'; NumberAnimation on rotation { from: 0; to: 360; loops: -1 } } }";
    let root = stage.load_source(source, "turning.qml").unwrap();
    let (app, main) = (App::new().unwrap(), thread::current().id());
    let remote = app.remote();
    let options = WindowOptions::new("turning")
        .render_loop(render_loop)
        .hooks(move |_| {
            assert_eq!(thread::current().id() != main, is_threaded);
            DEVICES.fetch_add(1, SeqCst);
            Ok(Saboteur(0))
        })
        .after_frame(move |_, statistics| {
            if DEVICES.load(SeqCst) == 2 && statistics.batches > 0 {
                remote.post(move |stage| stage.engine().set_named(root, "code", 7).unwrap());
            }
        });
    Some(ExitCode::from(app.run(stage, options).unwrap() as u8))
}
