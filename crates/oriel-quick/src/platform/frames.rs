//! The main thread's loop: when time moves, and when a frame is made.

use std::time::{Duration, Instant};

use oriel_scene::Scene;
use winit::application::ApplicationHandler;
use winit::event::{StartCause, WindowEvent};
use winit::event_loop::{ActiveEventLoop, ControlFlow, EventLoopProxy};
use winit::window::WindowId;

use super::presenter::{Drawn, Job};
use super::render_thread::{Order, Painter};
use super::{Message, WindowOptions, events, native::NativeWindow};
use crate::types::quick::visual::window::{self, host};
use crate::{Error, Result, Stage};

/// Time moves on at least this often while the render thread keeps the scene.
const LONGEST_STALL: Duration = Duration::from_millis(100);

pub(super) struct Runner {
    stage: Stage,
    options: WindowOptions,
    proxy: EventLoopProxy<Message>,
    shown: Option<(NativeWindow, Painter)>,
    /// `None` while the render thread has it.
    scene: Option<Box<Scene>>,
    /// The moment that the stage's time stands for.
    clock: Instant,
    last_frame: Instant,
    /// Whether to draw though the items are as they were.
    is_frame_due: bool,
    last_background: oriel_scene::Color,
    finger: Option<u64>,
    failure: Option<Error>,
}

impl Runner {
    pub fn new(stage: Stage, options: WindowOptions, proxy: EventLoopProxy<Message>) -> Self {
        Self {
            last_background: stage.background(),
            stage,
            options,
            proxy,
            shown: None,
            scene: None,
            clock: Instant::now(),
            last_frame: Instant::now(),
            is_frame_due: true,
            finger: None,
            failure: None,
        }
    }

    pub fn outcome(self) -> Result<i32> {
        self.failure.map_or(Ok(self.stage.engine().exit_code().unwrap_or(0)), Err)
    }

    fn open(&mut self, event_loop: &ActiveEventLoop) -> Result<()> {
        let WindowOptions { title, render_loop, drawing, .. } = &self.options;
        let native = NativeWindow::open(event_loop, &self.stage, title)?;
        let (window, proxy) = (native.window.clone(), self.proxy.clone());
        self.shown = Some((native, Painter::start(*render_loop, window, drawing.clone(), proxy)?));
        (self.scene, self.clock) = (Some(Box::default()), Instant::now());
        Ok(())
    }

    fn check(&mut self, event_loop: &ActiveEventLoop, result: Result<()>) {
        if let Err(error) = result {
            self.failure.get_or_insert(error);
            event_loop.exit();
        }
    }

    /// Moves time on to now. With a `period` it moves by exactly that while frames keep pace with
    /// the display, so that motion is even though the moments of waking are not.
    fn advance(&mut self, period: Option<Duration>) -> Result<()> {
        let lag = self.clock.elapsed();
        let step = period.filter(|&period| lag < period * 2).unwrap_or(lag);
        self.clock += step;
        self.stage.advance(step)
    }

    /// Makes a frame if one is due, and says when to look again without being woken.
    fn turn(&mut self) -> Result<Option<Instant>> {
        let Some((native, _)) = &mut self.shown else { return Ok(None) };
        self.is_frame_due |= native.follow(&self.stage);
        self.is_frame_due |= self.stage.background() != self.last_background;
        let (period, is_seen, now) = (native.period, native.is_seen(), Instant::now());
        if let Some(step) = self.options.fixed_step {
            if self.scene.is_none() {
                return Ok(None);
            }
            self.draw()?;
            self.stage.advance(step)?;
            return Ok(Some(now));
        }

        let next_task = self.stage.engine().time_to_next_task();
        let next_task = next_task.and_then(|delay| self.clock.checked_add(delay));
        let is_animating = self.stage.is_animating();
        if !(is_animating || is_seen && (self.is_frame_due || self.stage.needs_sync())) {
            self.stage.polish()?;
            return Ok(next_task);
        }
        if self.scene.is_none() {
            // A compositor may hold a covered window's frame back for as long as it likes.
            if is_animating && self.clock.elapsed() >= LONGEST_STALL {
                self.advance(None)?;
            }
            return Ok(if is_animating { Some(self.clock + LONGEST_STALL) } else { next_task });
        }
        // This holds frames back only where vsync does not.
        let due = if is_animating { self.clock } else { self.last_frame } + period / 2;
        if now < due {
            return Ok(Some(due));
        }
        if is_animating {
            self.advance(Some(period))?;
        }
        match is_seen {
            true => self.draw()?,
            // Without it, news of items that come and go would pile up while nothing is seen.
            false => self.is_frame_due |= self.sync()?,
        }
        Ok(Some(now))
    }

    /// Says whether the scene was there to be synced.
    fn sync(&mut self) -> Result<bool> {
        let Some(scene) = &mut self.scene else { return Ok(false) };
        if !self.stage.has_synced() {
            **scene = Scene::new();
        }
        self.stage.sync(scene).map(|()| true)
    }

    fn draw(&mut self) -> Result<()> {
        self.sync()?;
        let (Some((native, painter)), Some(scene)) = (&mut self.shown, self.scene.take()) else {
            return Ok(());
        };
        (self.is_frame_due, self.last_frame) = (false, Instant::now());
        native.follow_cursor(&self.stage);
        self.last_background = self.stage.background();
        let (size, background) = (native.size, self.last_background);
        let job = Job { size, pixel_ratio: native.scale as f32, background };
        if let Some((scene, drawn)) = painter.order(Order::Draw(scene, job))? {
            self.take_back(scene, drawn);
        }
        Ok(())
    }

    fn take_back(&mut self, scene: Box<Scene>, drawn: Drawn) {
        self.scene = Some(scene);
        self.is_frame_due |= drawn.needs_another;
        drawn.problems.iter().for_each(|problem| self.stage.report(problem));
        let Some(statistics) = drawn.statistics else { return };
        if let Some(root) = self.stage.window() {
            self.stage.engine().emit(root, window::window::FRAME_SWAPPED, &[]);
        }
        if let Some(after_frame) = &mut self.options.after_frame {
            after_frame(&mut self.stage, &statistics);
            self.welcome_new_stage();
        }
    }

    fn welcome_new_stage(&mut self) {
        if let Some((native, _)) = self.shown.as_mut().filter(|_| !self.stage.has_synced()) {
            native.inform(&self.stage);
            self.clock = Instant::now();
        }
    }
}

impl ApplicationHandler<Message> for Runner {
    fn resumed(&mut self, event_loop: &ActiveEventLoop) {
        if self.shown.is_none() {
            let result = self.open(event_loop);
            self.check(event_loop, result);
        }
    }

    fn new_events(&mut self, event_loop: &ActiveEventLoop, _: StartCause) {
        // Timers fire here, and an animation that an event starts begins now.
        if self.shown.is_some() && self.options.fixed_step.is_none() && !self.stage.is_animating() {
            let result = self.advance(None);
            self.check(event_loop, result);
        }
    }

    fn window_event(&mut self, event_loop: &ActiveEventLoop, _: WindowId, event: WindowEvent) {
        let Some((native, painter)) = &mut self.shown else { return };
        match event {
            WindowEvent::CloseRequested => _ = window::close(self.stage.engine()),
            WindowEvent::Destroyed => event_loop.exit(),
            WindowEvent::RedrawRequested => self.is_frame_due = true,
            WindowEvent::Moved(_) | WindowEvent::Focused(_) => native.inform(&self.stage),
            WindowEvent::Resized(size) => {
                (native.size, self.is_frame_due) = (size.into(), true);
                native.inform(&self.stage);
            }
            WindowEvent::ScaleFactorChanged { scale_factor, .. } => {
                (native.scale, self.is_frame_due) = (scale_factor, true);
                native.inform(&self.stage);
            }
            WindowEvent::Occluded(is_occluded) => {
                (native.is_occluded, self.is_frame_due) = (is_occluded, true);
                if is_occluded {
                    let result = painter.order(Order::ReleaseMemory).map(drop);
                    self.check(event_loop, result);
                }
            }
            event => {
                events::deliver(&self.stage, event, native.scale, &mut self.finger);
                native.follow_cursor(&self.stage);
            }
        }
    }

    fn user_event(&mut self, event_loop: &ActiveEventLoop, message: Message) {
        match message {
            Message::Task(task) => {
                task(&mut self.stage);
                self.welcome_new_stage();
            }
            Message::Quit => event_loop.exit(),
            Message::Drawn(scene, drawn) => self.take_back(scene, drawn),
            Message::Failed(failure) => self.check(event_loop, Err(failure.into())),
        }
    }

    fn about_to_wait(&mut self, event_loop: &ActiveEventLoop) {
        let engine = self.stage.engine();
        if engine.exit_code().is_some() || engine.get(window::host(engine), host::IS_CLOSED) {
            event_loop.exit();
        }
        if !event_loop.exiting() {
            let flow =
                |wake: Option<Instant>| wake.map_or(ControlFlow::Wait, ControlFlow::WaitUntil);
            let result = self.turn().map(|wake| event_loop.set_control_flow(flow(wake)));
            self.check(event_loop, result);
        }
    }

    fn exiting(&mut self, _: &ActiveEventLoop) {
        // The driver needs the connection to the display until it has let go of the window.
        if let Some((_window, painter)) = self.shown.take() {
            painter.stop();
        }
    }
}
