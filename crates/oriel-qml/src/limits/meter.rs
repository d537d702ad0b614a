//! What a step has used of its limits.
//!
//! Time is the thread's processor time, so that a busy or sleeping machine fails no scene.

use super::memory::{Account, Memory};
use crate::{Engine, Error, ObjectId};
use cpu_time::ThreadTime;
use std::cell::{Cell, RefCell};
use std::time::{Duration, Instant};

/// What a step may take for each object, beyond the script time: far more than a slow machine needs.
const TIME_PER_OBJECT: Duration =
    Duration::from_micros(if cfg!(debug_assertions) { 1000 } else { 100 });

/// Asking the system is slow, so it is done no more often than this.
const READING_INTERVAL: Duration = Duration::from_millis(10);

/// How many small pieces of work pass between two looks at the wall clock.
const TICKS: u32 = 32;

type Watchdog = Box<dyn Fn(Option<Duration>)>;

#[derive(Default)]
pub(crate) struct Meter {
    pub is_in_script: Cell<bool>,
    ticks_left: Cell<u32>,
    /// Whether a binding, handler or script has begun since the last reading.
    has_progressed: Cell<bool>,
    compiled_objects: Cell<usize>,
    scripted_instances: Cell<usize>,
    last_reading: Cell<Option<(Instant, Duration)>>,
    step: Cell<Step>,
    pub(super) memory: Memory,
    watchdog: RefCell<Option<Watchdog>>,
}

#[derive(Clone, Copy, Default)]
struct Step {
    /// Which call into the engine it is.
    call: u64,
    time: Duration,
    /// For how long one script has run and begun nothing else.
    script_time: Duration,
    most_objects: usize,
    memory: Account,
    is_spent: bool,
}

impl Meter {
    #[inline]
    pub fn note_progress(&self) {
        self.has_progressed.set(true);
    }

    /// An object in a file earns time as a live one does.
    pub fn note_compiled_object(&self) {
        self.compiled_objects.set(self.compiled_objects.get() + 1);
    }

    pub(super) fn restart(&self) {
        self.step.take();
    }

    pub fn report(&self, time_left: Option<Duration>) {
        if let Some(watchdog) = &*self.watchdog.borrow() {
            watchdog(time_left);
        }
    }

    /// The processor time since the last reading, if another is due.
    fn read(&self) -> Option<Duration> {
        let is_due =
            self.last_reading.get().is_none_or(|last| last.0.elapsed() >= READING_INTERVAL);
        if is_due { self.read_now() } else { None }
    }

    fn read_now(&self) -> Option<Duration> {
        let used = ThreadTime::try_now().ok()?.as_duration();
        let last = self.last_reading.replace(Some((Instant::now(), used)))?;
        Some(used.saturating_sub(last.1))
    }
}

impl Engine {
    /// As [`tick`](Self::tick), at the start of a watcher or an instance.
    #[inline]
    pub(crate) fn note_work(&self) -> bool {
        self.0.meter.note_progress();
        self.tick()
    }

    /// [`measure`](Self::measure) now and then, for work that comes in small pieces.
    #[inline]
    pub(crate) fn tick(&self) -> bool {
        let ticks_left = &self.0.meter.ticks_left;
        let Some(left) = ticks_left.get().checked_sub(1) else { return self.measure() };
        ticks_left.set(left);
        true
    }

    /// Whether the step may go on. If not, the failure is recorded, with no place yet.
    pub(crate) fn measure(&self) -> bool {
        let (meter, _entry) = (&self.0.meter, self.0.stack.enter());
        let (step, call) = (meter.step.get(), self.0.stack.calls.get());
        if step.is_spent {
            return false;
        }
        meter.ticks_left.set(TICKS);
        let spent = meter.read();
        if step.call != call {
            // The time since the last reading was the host's.
            meter.step.set(Step { call, ..Step::default() });
            meter.compiled_objects.take();
            meter.scripted_instances.take();
            return true;
        }
        spent.is_none_or(|spent| self.spend(spent))
    }

    /// [`measure`](Self::measure), and look at the memory even if no reading of the time is due.
    #[cold]
    pub(super) fn settle(&self) {
        let _entry = self.0.stack.enter();
        if self.measure() {
            let mut step = self.0.meter.step.get();
            let verdict = self.charge_memory_to(&mut step);
            self.record(step, verdict);
        }
    }

    pub(crate) fn step_time(&self, objects: usize) -> Duration {
        self.0.limits.script_time.saturating_add(TIME_PER_OBJECT * objects as u32)
    }

    fn spend(&self, time: Duration) -> bool {
        let mut step = self.0.meter.step.get();
        let verdict = self.charge(&mut step, time);
        self.record(step, verdict)
    }

    /// Keeps the step's figures, and ends the step if it has passed a limit.
    fn record(&self, mut step: Step, verdict: Result<(), String>) -> bool {
        if let Err(cause) = verdict {
            step.is_spent = true;
            self.0.meter.ticks_left.set(0);
            self.abort(Error::new(cause));
        }
        self.0.meter.step.set(step);
        !step.is_spent
    }

    fn charge(&self, step: &mut Step, spent: Duration) -> Result<(), String> {
        let (meter, limits) = (&self.0.meter, &self.0.limits);
        let is_one_script = !meter.has_progressed.take() && meter.is_in_script.get();
        step.script_time = if is_one_script { step.script_time + spent } else { Duration::ZERO };
        step.time += spent;
        let objects = self.object_count() + meter.compiled_objects.get();
        step.most_objects = step.most_objects.max(objects);

        let most = limits.script_time;
        let script_left = most
            .checked_sub(step.script_time)
            .ok_or_else(|| format!("a script ran past the time limit of {most:?}"))?;
        let most = self.step_time(step.most_objects);
        let step_left = most.checked_sub(step.time).ok_or_else(|| {
            format!(
                "scripts and bindings ran past the time limit of {most:.1?} for a load or frame"
            )
        })?;
        self.charge_memory_to(step)?;
        meter.report(Some(if is_one_script { script_left.min(step_left) } else { step_left }));
        Ok(())
    }

    fn charge_memory_to(&self, step: &mut Step) -> Result<(), String> {
        if self.check_memory(&mut step.memory, step.time) {
            return Ok(());
        }
        let most = self.0.limits.step_memory >> 20;
        Err(format!("the scene needs more memory than the limit of {most} MiB"))
    }

    /// Scripts make objects so slowly that an endless loop would take long to reach the full limit.
    pub(crate) fn note_scripted_instance(&self) -> crate::Result<()> {
        let (count, most) = (&self.0.meter.scripted_instances, self.0.limits.objects / 8);
        if count.replace(count.get() + 1) >= most {
            let cause = format!("scripts create more objects than the limit of {most} at a time");
            return Err(self.abort(Error::new(cause)));
        }
        Ok(())
    }

    /// Whether `object` may begin native work that can be long, such as laying out a text. If not,
    /// the step has hit a [limit](crate::Limits), whose error gets the place of `object`.
    pub fn may_work(&self, object: ObjectId) -> bool {
        self.0.meter.note_progress();
        let may = self.measure();
        if !may {
            self.place_failure(|failure| self.locate(object, failure));
        }
        may
    }

    /// Runs work whose time does not count towards the [limits](crate::Limits). It is for work that
    /// no scene can ask for without end, such as reading a file for the first time.
    pub fn untimed<R>(&self, work: impl FnOnce() -> R) -> R {
        let _entry = self.0.stack.enter();
        self.measure();
        self.0.meter.report(None);
        let result = work();
        // Its memory does count.
        self.0.meter.read();
        self.spend(Duration::ZERO);
        result
    }

    /// Runs `work` as if no script were running, from a native method that a script has called.
    ///
    /// It lets a method such as QtTest's `wait` run frames, timers and events while its caller
    /// waits. Each call into the engine inside `work` is a step with [limits](crate::Limits) of its
    /// own, and none of it counts for the waiting script.
    pub fn while_script_waits<R>(&self, work: impl FnOnce() -> R) -> R {
        let (inner, meter) = (&*self.0, &self.0.meter);
        let _entry = inner.stack.enter();
        if self.measure() {
            self.spend(meter.read_now().unwrap_or_default());
        }
        meter.report(None);
        let step = meter.step.get();
        let counts = (meter.compiled_objects.take(), meter.scripted_instances.take());
        let (was_in_script, creation_depth) =
            (meter.is_in_script.take(), inner.creation_depth.take());
        let postponed = (inner.postpone_below.take(), inner.postponed.take());

        let result = inner.stack.between_steps(|| self.untracked(work));

        inner.postpone_below.set(postponed.0);
        inner.postponed.replace(postponed.1);
        inner.creation_depth.set(creation_depth);
        meter.is_in_script.set(was_in_script);
        meter.compiled_objects.set(counts.0);
        meter.scripted_instances.set(counts.1);
        meter.read_now();
        // A limit that `work` has hit and not taken stops the waiting script too.
        if !meter.step.get().is_spent {
            meter.step.set(Step {
                call: inner.stack.calls.get(),
                memory: Account::default(),
                ..step
            });
            self.spend(Duration::ZERO);
        }
        result
    }

    /// Calls `watchdog` now and then during a long step, with the time that the step has left, or
    /// with `None` while time does not count. A program can then end itself from another thread
    /// when something that cannot be interrupted overruns.
    pub fn set_watchdog(&self, watchdog: impl Fn(Option<Duration>) + 'static) {
        self.0.meter.watchdog.replace(Some(Box::new(watchdog)));
    }
}
