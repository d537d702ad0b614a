//! The preview in a window, which follows its files. The window is a Qt Quick one with no items.

use std::path::PathBuf;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Instant;

use anyhow::{Context, Result};
use oriel_quick::scene::{self, Hooks, PassInfo};
use oriel_quick::{App, Remote, RenderLoop, Stage, WindowOptions};
use oriel_rhi::{Device, Frame, RenderPass, TargetLayout};

use super::{Args, DEFAULT_SIZE, Effect, Renderer};
use crate::watch;

pub fn show(args: Args, effect: Effect, files: Vec<PathBuf>) -> Result<()> {
    let app = App::new()
        .context("there is no display to open a window on; `--out FILE.png` needs none")?;
    let mut stage = Stage::new();
    stage.load_source(include_str!("live.qml"), "preview.qml")?;
    stage.resize(args.size.unwrap_or(DEFAULT_SIZE).map(f64::from));
    let file_name = args.shader.file_name().unwrap_or_default();
    let title = format!("{} - oriel preview", file_name.display());
    let (backend, shared) = (args.backend, Shared::new(effect));
    // A pipe can be read only once.
    if files.iter().all(|file| file.is_file()) {
        follow(args, files, shared.clone(), app.remote());
    }

    let (drawn, paced, remote) = (shared.clone(), shared.clone(), app.remote());
    backend.tune_allocator();
    let options = WindowOptions::new(title)
        // With one thread, `after_frame` sees what the frame itself has left.
        .render_loop(RenderLoop::Basic)
        .device(move || backend.device_desc())
        .hooks(move |_| {
            Ok(Underlay { shared: drawn.clone(), remote: remote.clone(), renderer: None })
        })
        .after_frame(move |stage, _| {
            let is_animated = paced.lock().is_animated;
            want_frames(stage, is_animated);
        });
    app.run(stage, options)?;
    shared.lock().failure.take().map_or(Ok(()), Err)
}

fn want_frames(stage: &Stage, wanted: bool) {
    let set = stage.root().map(|root| stage.engine().set_named(root, "wantsFrames", wanted));
    assert!(matches!(set, Some(Ok(()))), "live.qml has this property");
}

fn follow(args: Args, files: Vec<PathBuf>, shared: Shared, remote: Remote) {
    watch::spawn(files, move || {
        let mut files = Vec::new();
        let loaded = Effect::load(&args, &mut files);
        shared.lock().receive(loaded);
        remote.post(|stage| want_frames(stage, true)).then_some(files)
    });
}

/// What outlasts a device.
struct Live {
    /// The last one that worked.
    effect: Effect,
    /// One that has loaded, and that no device has tried yet.
    next: Option<Effect>,
    /// What has been wrong since, so that it is printed once.
    error: Option<String>,
    /// What ends the command.
    failure: Option<anyhow::Error>,
    is_animated: bool,
    start: Instant,
}

#[derive(Clone)]
struct Shared(Arc<Mutex<Live>>);

impl Shared {
    fn new(effect: Effect) -> Self {
        let start = Instant::now();
        let live =
            Live { effect, next: None, error: None, failure: None, is_animated: false, start };
        Self(Arc::new(Mutex::new(live)))
    }

    fn lock(&self) -> MutexGuard<'_, Live> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Live {
    fn receive(&mut self, loaded: Result<Effect>) {
        self.next = None;
        match loaded {
            Ok(effect) if effect == self.effect && self.error.is_none() => {}
            Ok(effect) => self.next = Some(effect),
            Err(error) => self.complain(&error),
        }
    }

    fn complain(&mut self, error: &anyhow::Error) {
        let error = format!("{error:#}");
        if self.error.as_ref() != Some(&error) {
            eprintln!("error: {error}\nkeeping the last good shader");
        }
        self.error = Some(error);
    }

    /// Moves on to the next effect, if there is one and the device takes it.
    fn try_next(&mut self, device: &Device, layout: TargetLayout) -> Option<Renderer> {
        let effect = self.next.take()?;
        let renderer = Renderer::new(device, layout, &effect);
        let renderer = renderer.inspect_err(|error| self.complain(error)).ok()?;
        effect.mismatches.iter().for_each(|mismatch| eprintln!("warning: {mismatch}"));
        effect.notes.iter().for_each(|note| eprintln!("{note}"));
        eprintln!("reloaded {}", effect.name);
        (self.effect, self.error) = (effect, None);
        Some(renderer)
    }
}

/// Draws the effect on one device.
struct Underlay {
    shared: Shared,
    remote: Remote,
    renderer: Option<Renderer>,
}

impl Hooks for Underlay {
    fn before_frame(&mut self, frame: &mut Frame<'_>, pass: &PassInfo) -> scene::Result<()> {
        let (live, device) = (&mut *self.shared.lock(), frame.device());
        let kept = self.renderer.take().filter(|renderer| renderer.layout() == pass.layout);
        let renderer = live.try_next(device, pass.layout).or(kept);
        match renderer.map_or_else(|| Renderer::new(device, pass.layout, &live.effect), Ok) {
            Ok(renderer) => {
                let renderer = self.renderer.insert(renderer);
                live.is_animated =
                    renderer.prepare(frame, pass.size, live.start.elapsed().as_secs_f64())?;
            }
            Err(_) if device.is_lost() => return Err(oriel_rhi::Error::DeviceLost.into()),
            Err(error) => {
                live.failure = Some(error);
                self.remote.quit();
            }
        }
        Ok(())
    }

    fn under_scene(&mut self, pass: &mut RenderPass<'_>) -> scene::Result<()> {
        Ok(self.renderer.as_ref().map_or(Ok(()), |renderer| renderer.draw(pass))?)
    }
}
