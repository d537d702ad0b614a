//! The main thread's loop, on any platform: when time moves, and when frames are made.

use std::time::{Duration, Instant};

use oriel_qml::ObjectId;
use oriel_scene::Scene;

use super::presenter::{Drawn, Job};
use super::render_thread::{DrawingThread, Order};
use super::shown::Shown;
use super::{Message, Platform, Sender, WindowEvent, WindowKey, WindowOptions};
use crate::core::window::{self, Visibility};
use crate::core::{application, frame, snapshot, world};
use crate::{Error, Result, Stage, input};

/// Time moves on at least this often while the render thread keeps a scene.
const LONGEST_STALL: Duration = Duration::from_millis(100);
/// Each native window holds a swapchain, so a script must not open them without end.
const MOST_WINDOWS: usize = 128;

/// What the event loop does next.
pub(super) enum Flow {
    Wait,
    WaitUntil(Instant),
    Exit,
}

pub(super) struct Runner {
    stage: Stage,
    options: WindowOptions,
    sender: Sender,
    /// `Some` while the loop runs.
    drawing: Option<DrawingThread>,
    /// The main window is the first.
    windows: Vec<Shown>,
    last_key: u32,
    /// Whether the platform has said that none of the windows has the keyboard.
    is_inactive: bool,
    /// The moment that the stage's time stands for.
    clock: Instant,
    last_frame: Instant,
    is_ending: bool,
    failure: Option<Error>,
}

impl Runner {
    pub fn new(stage: Stage, options: WindowOptions, sender: Sender) -> Self {
        Self {
            stage,
            options,
            sender,
            drawing: None,
            windows: Vec::new(),
            last_key: 0,
            is_inactive: false,
            clock: Instant::now(),
            last_frame: Instant::now(),
            is_ending: false,
            failure: None,
        }
    }

    pub fn outcome(self) -> Result<i32> {
        self.failure.map_or(Ok(self.stage.engine().exit_code().unwrap_or(0)), Err)
    }

    /// The platform can open windows now.
    pub fn start(&mut self, platform: &mut dyn Platform) {
        if self.drawing.is_some() {
            return;
        }
        let WindowOptions { render_loop, drawing, .. } = &mut self.options;
        let (engine, main) = (self.stage.engine(), self.stage.main_window());
        super::transparency::choose_backend(platform, drawing, engine, main);
        let result = DrawingThread::start(*render_loop, drawing.clone(), self.sender.clone());
        let result = result.and_then(|drawing| {
            self.drawing = Some(drawing);
            self.take_stage_on();
            self.open(platform, WindowKey::MAIN, self.stage.main_window())
        });
        self.clock = Instant::now();
        self.check(result);
    }

    /// The loop has woken. Timers fire here, and an animation that an event starts begins now.
    pub fn wake(&mut self) {
        let is_timed = self.options.fixed_step.is_none() && !self.stage.is_animating();
        if is_timed && !self.windows.is_empty() && !self.is_ending {
            let result = self.advance(None);
            self.check(result);
        }
    }

    pub fn window_event(&mut self, key: WindowKey, event: WindowEvent) {
        let Some(shown) = self.windows.iter_mut().find(|it| it.key == key) else { return };
        let engine = self.stage.engine();
        match event {
            WindowEvent::Input(event) => {
                let is_activation = matches!(event, input::Event::ActiveChanged(_));
                input::send(engine, shown.object, event);
                if is_activation {
                    self.is_inactive = window::active(engine).is_none();
                }
                shown.follow_input(engine);
            }
            WindowEvent::CloseRequested => _ = window::close(engine, shown.object),
            WindowEvent::Destroyed if key == WindowKey::MAIN => self.is_ending = true,
            WindowEvent::Destroyed => {
                window::set_visibility(engine, shown.object, Visibility::Hidden);
                self.close_where(|it| it.key == key);
            }
            WindowEvent::Exposed => {
                shown.is_frame_due |= shown.awaits_display_since.take().is_none()
            }
            WindowEvent::Moved => shown.inform(&self.stage),
            WindowEvent::Resized(size) => {
                (shown.size, shown.is_frame_due) = (size, true);
                shown.inform(&self.stage);
            }
            WindowEvent::Occluded(is_occluded) => {
                (shown.is_occluded, shown.is_frame_due) = (is_occluded, true);
                if is_occluded {
                    let result = self.order(Order::ReleaseMemory(key));
                    self.check(result);
                }
            }
        }
    }

    pub fn message(&mut self, message: Message) {
        match message {
            Message::Task(task) => {
                task(&mut self.stage);
                self.follow_stage();
            }
            Message::Wake => {}
            Message::Quit => self.is_ending = true,
            Message::Drawn(key, scene, drawn) => self.take_back(key, scene, drawn),
            Message::DeviceLost => {
                for shown in &mut self.windows {
                    (shown.is_frame_due, shown.awaits_display_since) = (true, None);
                }
            }
            Message::Failed(failure) => self.check(Err(failure.into())),
        }
    }

    /// Makes frames if any is due.
    pub fn prepare_to_sleep(&mut self, platform: &mut dyn Platform) -> Flow {
        let mut wake = None;
        if !self.has_ended() && !self.windows.is_empty() {
            self.follow_windows(platform);
            let result = self.turn().map(|time| wake = time);
            self.check(result);
        }
        if self.has_ended() { Flow::Exit } else { wake.map_or(Flow::Wait, Flow::WaitUntil) }
    }

    /// Returns once the device has let go of all windows.
    pub fn stop(&mut self) {
        self.drawing.take().into_iter().for_each(DrawingThread::stop);
        self.windows.clear();
    }

    fn has_ended(&self) -> bool {
        let engine = self.stage.engine();
        self.is_ending
            || engine.exit_code().is_some()
            || engine.get(application::of(engine), application::IS_CLOSED)
    }

    fn check(&mut self, result: Result<()>) {
        if let Err(error) = result {
            self.failure.get_or_insert(error);
            self.is_ending = true;
        }
    }

    /// Tells the stage that a platform runs it. Says whether that is news to it.
    fn take_stage_on(&self) -> bool {
        let engine = self.stage.engine();
        let is_new = !world::of(engine).windows.has_platform.replace(true);
        if is_new {
            let sender = self.sender.clone();
            engine.set_waker(move || _ = sender(Message::Wake));
            window::set_active(engine, self.stage.main_window(), !self.is_inactive);
        }
        is_new
    }

    /// A program's code may have put another stage in place, or loaded another root.
    fn follow_stage(&mut self) {
        if self.windows.is_empty() {
            return;
        }
        let (is_new, main) = (self.take_stage_on(), self.stage.main_window());
        if is_new {
            self.close_where(|it| it.key != WindowKey::MAIN);
            self.clock = Instant::now();
        }
        let shown = &mut self.windows[0];
        let is_other = std::mem::replace(&mut shown.object, main) != main;
        shown.is_frame_due |= is_new || is_other;
        if is_new {
            shown.has_old_nodes = true;
            shown.inform(&self.stage);
        }
    }

    fn open(
        &mut self,
        platform: &mut dyn Platform,
        key: WindowKey,
        window: ObjectId,
    ) -> Result<()> {
        if self.windows.len() == MOST_WINDOWS {
            let reason = format!("the scene shows more windows than the limit of {MOST_WINDOWS}");
            return Err(Error::Window { reason });
        }
        let shown = Shown::open(platform, &self.stage, (key, window), &self.options)?;
        let handles = shown.native.handles()?;
        self.windows.push(shown);
        self.order(Order::Open(key, handles))
    }

    fn close_where(&mut self, is_gone: impl Fn(&Shown) -> bool) {
        while let Some(index) = self.windows.iter().position(&is_gone) {
            let mut shown = self.windows.remove(index);
            shown.hide();
            let result = self.order(Order::Close(shown.key));
            self.check(result);
        }
    }

    /// Gives each `Window` a native one while it is shown. The main one always has it.
    fn follow_windows(&mut self, platform: &mut dyn Platform) {
        let (engine, main) = (self.stage.engine(), self.windows[0].object);
        let mut wanted = window::all(engine);
        wanted.retain(|&it| it != main && window::is_shown(engine, it));
        for shown in self.windows[1..].iter().filter(|it| !wanted.contains(&it.object)) {
            window::forget_surface(engine, shown.object);
        }
        self.close_where(|it| it.key != WindowKey::MAIN && !wanted.contains(&it.object));
        wanted.retain(|&it| self.windows.iter().all(|shown| shown.object != it));
        for window in wanted {
            self.last_key += 1;
            if let Err(error) = self.open(platform, WindowKey(self.last_key), window) {
                let engine = self.stage.engine();
                engine.warn(window, oriel_qml::Error::new(error.to_string()));
                window::set_visibility(engine, window, Visibility::Hidden);
            }
        }
        self.windows.iter_mut().for_each(|shown| shown.follow(self.stage.engine()));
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
        let (engine, now) = (self.stage.engine(), Instant::now());
        let is_drawing = self.windows.iter().any(|it| it.scene.is_none());
        if let Some(step) = self.options.fixed_step {
            if is_drawing {
                return Ok(None);
            }
            self.draw_all()?;
            self.stage.advance(step)?;
            return Ok(Some(now));
        }

        let next_task = engine.time_to_next_task().and_then(|delay| self.clock.checked_add(delay));
        let is_animating = self.stage.is_animating();
        let is_due =
            |it: &Shown| it.is_seen() && (it.is_frame_due || frame::needs_sync(engine, it.object));
        if !(is_animating || self.windows.iter().any(is_due)) {
            self.stage.polish()?;
            return Ok(next_task);
        }
        if is_drawing {
            // A compositor may hold a covered window's frame back for as long as it likes.
            if is_animating && self.clock.elapsed() >= LONGEST_STALL {
                self.advance(None)?;
            }
            return Ok(if is_animating { Some(self.clock + LONGEST_STALL) } else { next_task });
        }
        // The display sets the pace of a window that it shows. One that it hides stops nothing.
        let awaited = self.windows.iter().filter_map(|it| it.awaits_display_since).max();
        if let Some(end) = awaited.map(|since| since + LONGEST_STALL).filter(|&end| now < end) {
            return Ok(Some(end));
        }
        // This holds frames back only where vsync does not.
        let pacing = self.windows.iter().find(|it| it.is_seen()).unwrap_or(&self.windows[0]);
        let period = pacing.refresh_period;
        let due = if is_animating { self.clock } else { self.last_frame } + period / 2;
        if now < due {
            return Ok(Some(due));
        }
        if is_animating {
            self.advance(Some(period))?;
        }
        self.draw_all()?;
        Ok(Some(now))
    }

    fn draw_all(&mut self) -> Result<()> {
        self.last_frame = Instant::now();
        let keys: Vec<_> = self.windows.iter().map(|it| it.key).collect();
        keys.into_iter().try_for_each(|key| self.draw(key))
    }

    fn draw(&mut self, key: WindowKey) -> Result<()> {
        let (engine, is_alone) = (self.stage.engine(), self.windows.len() == 1);
        let Some(shown) = self.windows.iter_mut().find(|it| it.key == key) else { return Ok(()) };
        let Some(scene) = &mut shown.scene else { return Ok(()) };
        if std::mem::take(&mut shown.has_old_nodes) {
            **scene = Scene::new();
        }
        // A window that is not seen is synced too, or the items that come and go would pile up.
        frame::sync(engine, shown.object, scene)?;
        shown.is_frame_due |= is_alone || scene.has_changes();
        let is_seen = shown.is_seen() || self.options.fixed_step.is_some();
        let snapshots =
            if is_seen { snapshot::take_orders(engine, shown.object) } else { Vec::new() };
        let is_due = is_seen && (shown.is_frame_due || !snapshots.is_empty());
        let Some(scene) = shown.scene.take_if(|_| is_due) else { return Ok(()) };
        shown.follow_input(engine);
        let awaits = self.options.fixed_step.is_none() && shown.native.await_display();
        shown.awaits_display_since = awaits.then(Instant::now);
        (shown.is_frame_due, shown.last_background) =
            (false, window::background(engine, shown.object));
        let (size, background) = (shown.size, shown.last_background);
        let (pixel_ratio, is_transparent) = (shown.pixel_ratio as f32, shown.is_transparent);
        let job = Job { key, size, pixel_ratio, background, is_transparent, snapshots };
        self.order(Order::Draw(scene, job))
    }

    fn order(&mut self, order: Order) -> Result<()> {
        let Some(drawing) = &mut self.drawing else { return Ok(()) };
        drawing.order(order)?.into_iter().for_each(|answer| self.message(answer));
        Ok(())
    }

    fn take_back(&mut self, key: WindowKey, scene: Box<Scene>, drawn: Drawn) {
        let Some(shown) = self.windows.iter_mut().find(|it| it.key == key) else { return };
        let engine = self.stage.engine();
        shown.scene = Some(scene);
        shown.is_frame_due |= drawn.needs_another;
        // The display says nothing about a frame that was skipped.
        shown.awaits_display_since.take_if(|_| drawn.statistics.is_none());
        if shown.has_old_nodes {
            // The frame was of the stage before this one.
            return;
        }
        drawn.problems.iter().for_each(|problem| self.stage.report(problem));
        drawn.snapshots.into_iter().for_each(|(id, pixels)| snapshot::finish(engine, id, pixels));
        let Some(statistics) = drawn.statistics else { return };
        engine.emit(shown.object, window::FRAME_SWAPPED, &[]);
        if let Some(after_frame) =
            self.options.after_frame.as_mut().filter(|_| key == WindowKey::MAIN)
        {
            after_frame(&mut self.stage, &statistics);
            self.follow_stage();
        }
    }
}
