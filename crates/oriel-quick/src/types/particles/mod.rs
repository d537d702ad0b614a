//! `QtQuick.Particles`. A particle's path is fixed at its birth, so a frame only reads the clock.

mod direction;
mod emitter;
mod painter;

use std::{rc::Rc, time::Duration};

use glam::DVec2;
use oriel_qml::{Engine, ObjectId, Property, Type, TypeBuilder, Value, members};

use crate::types::quick::visual::keep_up;
use crate::{item, world};

const MODULE: &str = "QtQuick.Particles";
/// The most particles that one system holds.
const MOST_PARTICLES: usize = 200_000;

members! {
    mod system extends item {
        RUNNING: bool = "running" => true;
        PAUSED: bool = "paused";
        EMPTY: bool = "empty" => true;
    }
}

/// A particle. Positions are in the system's coordinates, and times in seconds.
struct Particle {
    emitter: ObjectId,
    group: Rc<str>,
    born: f64,
    life: f64,
    position: DVec2,
    velocity: DVec2,
    acceleration: DVec2,
    sizes: [f64; 2],
    /// The seed of the variations that painters give it, such as those of colour.
    random: Random,
}

#[derive(Default)]
struct State {
    now: f64,
    random: Random,
    particles: Vec<Particle>,
    emitters: Vec<ObjectId>,
    painters: Vec<ObjectId>,
}

/// SplitMix64. The seed is fixed, so every run looks the same.
#[derive(Clone, Copy, Default)]
struct Random(u64);

impl Random {
    fn bits(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        mixed ^ mixed >> 31
    }

    /// From 0 to 1.
    fn unit(&mut self) -> f64 {
        (self.bits() >> 11) as f64 / (1u64 << 53) as f64
    }

    fn around(&mut self, middle: f64, variation: f64) -> f64 {
        middle + variation * (2.0 * self.unit() - 1.0)
    }
}

/// The types are built when a file first imports the module.
pub(crate) fn register(engine: &Engine, item: &Type) {
    let item = item.clone();
    engine.add_module(MODULE, move |engine| register_types(engine, &item));
}

fn register_types(engine: &Engine, item: &Type) {
    let switch = |property, on: bool| {
        move |engine: &Engine, system: ObjectId, _: &[Value]| {
            engine.set::<bool>(system, property, on);
            Ok(Value::Undefined)
        }
    };
    let builder = engine
        .define("ParticleSystem", item, system::declare)
        .readonly(system::EMPTY)
        .on_change(system::RUNNING, reset)
        .method("start", switch(system::RUNNING, true))
        .method("stop", switch(system::RUNNING, false))
        .method("pause", switch(system::PAUSED, true))
        .method("resume", switch(system::PAUSED, false))
        .method("reset", |engine, system, _| {
            reset(engine, system);
            Ok(Value::Undefined)
        })
        .method("restart", |engine, system, _| {
            engine.set(system, system::RUNNING, false);
            engine.set(system, system::RUNNING, true);
            Ok(Value::Undefined)
        });
    let system = keep_up!(builder, wake, [system::RUNNING, system::PAUSED]).register(MODULE);
    emitter::register(engine, item, &system, &direction::register(engine, item));
    painter::register(engine, item, &system);
}

/// Makes the emitters or painters of a type add themselves to a list in their `system`, which is
/// their parent by default.
fn join_system<'a>(
    builder: TypeBuilder<'a>,
    property: Property<Option<ObjectId>>,
    list: fn(&mut State) -> &mut Vec<ObjectId>,
) -> TypeBuilder<'a> {
    builder
        .on_change(property, move |engine, member| {
            let Some(system) = engine.get(member, property) else { return };
            let state = engine.state::<State>(system);
            if !list(&mut state.borrow_mut()).contains(&member) {
                list(&mut state.borrow_mut()).push(member);
            }
            wake(engine, system);
        })
        .on_complete(move |engine, member| {
            if engine.get(member, property).is_none() {
                let parent = item::parent(engine, member);
                let parent = parent.filter(|&it| engine.has(it, system::RUNNING));
                engine.set(member, property, parent);
            }
        })
}

fn wake(engine: &Engine, system: ObjectId) {
    world::tick_each_frame(engine, system, tick);
}

fn reset(engine: &Engine, system: ObjectId) {
    let state = engine.state::<State>(system);
    state.borrow_mut().particles.clear();
    state.borrow().painters.iter().for_each(|&painter| item::repaint(engine, painter));
    engine.set(system, system::EMPTY, true);
}

fn tick(engine: &Engine, system: ObjectId, elapsed: Duration) -> bool {
    if !engine.get(system, system::RUNNING) || engine.get(system, system::PAUSED) {
        return false;
    }
    let shared = engine.state::<State>(system);
    let mut state = shared.borrow_mut();
    state.now += elapsed.as_secs_f64();
    let now = state.now;
    state.particles.retain(|particle| now < particle.born + particle.life);
    state.emitters.retain(|&it| engine.get(it, emitter::SYSTEM) == Some(system));
    state.painters.retain(|&it| engine.get(it, painter::SYSTEM) == Some(system));
    let mut is_emitting = false;
    for emitter in state.emitters.clone().into_iter().take_while(|&it| engine.may_work(it)) {
        is_emitting |= emitter::emit(engine, emitter, system, &mut state, elapsed.as_secs_f64());
    }
    state.painters.iter().for_each(|&painter| item::repaint(engine, painter));
    let is_empty = state.particles.is_empty();
    drop(state);
    engine.set(system, system::EMPTY, is_empty);
    is_emitting || !is_empty
}

/// A point of one item in another's coordinates.
fn map(engine: &Engine, from: ObjectId, to: ObjectId, point: DVec2) -> DVec2 {
    item::map_from_scene(engine, to, item::map_to_scene(engine, from, point.into())).into()
}
