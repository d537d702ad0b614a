//! `Emitter`.

use std::rc::Rc;

use glam::DVec2;
use oriel_qml::{Engine, ObjectId, Type, Value, members};

pub(super) use self::emitter::SYSTEM;
use super::{MODULE, MOST_PARTICLES, Particle, Random, State, direction, map};
use crate::item;

members! {
    mod emitter extends item {
        SYSTEM: Option<ObjectId> = "system";
        GROUP: Rc<str> = "group";
        EMIT_RATE: f64 = "emitRate" => 10.0;
        LIFE_SPAN: i32 = "lifeSpan" => 1000;
        LIFE_SPAN_VARIATION: i32 = "lifeSpanVariation";
        MAXIMUM_EMITTED: i32 = "maximumEmitted" => -1;
        START_TIME: i32 = "startTime";
        SIZE: f64 = "size" => 16.0;
        END_SIZE: f64 = "endSize" => -1.0;
        SIZE_VARIATION: f64 = "sizeVariation";
        SHAPE: Option<ObjectId> = "shape";
        VELOCITY: Option<ObjectId> = "velocity";
        ACCELERATION: Option<ObjectId> = "acceleration";
        VELOCITY_FROM_MOVEMENT: f64 = "velocityFromMovement";
    }
}

/// A life of this many milliseconds or more never ends.
const INFINITE_LIFE: i32 = 600_000;

#[derive(Default)]
struct Progress {
    /// The emitter's position in the last frame.
    origin: Option<DVec2>,
    /// The fraction of a particle that the last frame left over.
    remainder: f64,
    /// Whether it has ever emitted at its rate. `startTime` applies to the first time alone.
    has_started: bool,
    pulse_left: f64,
    /// For each burst, the number of particles, and the position if one was given.
    bursts: Vec<(usize, Option<DVec2>)>,
}

pub(super) fn register(engine: &Engine, item: &Type, system: &Type, bases: &direction::Bases) {
    let builder = engine
        .define("Emitter", item, emitter::declare)
        .holds(SYSTEM, system)
        .holds(emitter::SHAPE, &bases.shape)
        .holds(emitter::VELOCITY, &bases.direction)
        .holds(emitter::ACCELERATION, &bases.direction)
        .enumerators([("InfiniteLife", INFINITE_LIFE)])
        .change_signal("extruderChanged", emitter::SHAPE)
        .change_signal("particleDurationChanged", emitter::LIFE_SPAN)
        .change_signal("particleDurationVariationChanged", emitter::LIFE_SPAN_VARIATION)
        .change_signal("particleEndSizeChanged", emitter::END_SIZE)
        .change_signal("particleSizeChanged", emitter::SIZE)
        .change_signal("particleSizeVariationChanged", emitter::SIZE_VARIATION)
        .change_signal("particlesPerSecondChanged", emitter::EMIT_RATE)
        .on_change(item::ENABLED, wake)
        .on_change(emitter::EMIT_RATE, wake)
        .method("burst", |engine, emitter, arguments| {
            let number =
                |at: usize| arguments.get(at).map(Value::to_number).filter(|it| !it.is_nan());
            let place = number(1).zip(number(2)).map(DVec2::from);
            let burst = (number(0).unwrap_or(0.0) as usize, place);
            engine.state::<Progress>(emitter).borrow_mut().bursts.push(burst);
            wake(engine, emitter);
            Ok(Value::Undefined)
        })
        .method("pulse", |engine, emitter, arguments| {
            let milliseconds =
                arguments.first().map(Value::to_number).filter(|it| !it.is_nan()).unwrap_or(0.0);
            engine.state::<Progress>(emitter).borrow_mut().pulse_left = milliseconds / 1000.0;
            wake(engine, emitter);
            Ok(Value::Undefined)
        });
    super::join_system(builder, SYSTEM, |state| &mut state.emitters).register(MODULE);
}

fn wake(engine: &Engine, emitter: ObjectId) {
    engine.get(emitter, SYSTEM).into_iter().for_each(|system| super::wake(engine, system));
}

/// Adds the particles of the last `elapsed` seconds, and says whether more will follow.
pub(super) fn emit(
    engine: &Engine,
    emitter: ObjectId,
    system: ObjectId,
    state: &mut State,
    mut elapsed: f64,
) -> bool {
    let progress = engine.state::<Progress>(emitter);
    let progress = &mut *progress.borrow_mut();
    let seconds = |property| f64::from(engine.get::<i32>(emitter, property)) / 1000.0;
    let origin = map(engine, emitter, system, DVec2::ZERO);
    let moved = origin - progress.origin.replace(origin).unwrap_or(origin);

    let mut room = MOST_PARTICLES - state.particles.len();
    if let Ok(most) = usize::try_from(engine.get(emitter, emitter::MAXIMUM_EMITTED)) {
        let alive = state.particles.iter().filter(|particle| particle.emitter == emitter).count();
        room = room.min(most.saturating_sub(alive));
    }
    let rate = engine.get(emitter, emitter::EMIT_RATE).min(1e9);
    let is_on = rate > 0.0 && (engine.get(emitter, item::ENABLED) || progress.pulse_left > 0.0);
    progress.pulse_left -= elapsed;
    if is_on && !std::mem::replace(&mut progress.has_started, true) {
        elapsed += seconds(emitter::START_TIME).max(0.0);
    }
    let speed = if elapsed > 0.0 { moved / elapsed } else { DVec2::ZERO };

    // The age of each new particle, and its offset from the emitter's position.
    let mut births = Vec::new();
    for (count, place) in progress.bursts.drain(..) {
        let shift =
            place.map_or(DVec2::ZERO, |it| it - DVec2::from(item::position(engine, emitter)));
        births.extend(std::iter::repeat_n((0.0, shift), count.min(room - births.len())));
    }
    if is_on {
        let longest = seconds(emitter::LIFE_SPAN) + seconds(emitter::LIFE_SPAN_VARIATION).abs();
        let due = progress.remainder + elapsed.min(longest.max(0.0)) * rate;
        progress.remainder = due.fract();
        let count = (due as usize).min(room - births.len());
        let ages = (0..count).rev().map(|later| (later as f64 + due.fract()) / rate);
        births.extend(ages.map(|age| (age, -speed * age)));
    }
    for (age, shift) in births {
        let mut particle = make(engine, emitter, system, &mut state.random);
        particle.born = state.now - age;
        particle.position += shift;
        // As in Qt, the factor applies to the distance moved in this frame, not in a second.
        particle.velocity += moved * engine.get(emitter, emitter::VELOCITY_FROM_MOVEMENT);
        state.particles.push(particle);
    }
    is_on
}

fn make(engine: &Engine, emitter: ObjectId, system: ObjectId, random: &mut Random) -> Particle {
    let place = direction::place(engine, engine.get(emitter, emitter::SHAPE), random);
    let place = place * DVec2::from(item::size(engine, emitter));
    let [velocity, acceleration] = [emitter::VELOCITY, emitter::ACCELERATION]
        .map(|it| direction::sample(engine, engine.get(emitter, it), (emitter, place), random));
    let [span, variation] =
        [emitter::LIFE_SPAN, emitter::LIFE_SPAN_VARIATION].map(|it| engine.get(emitter, it));
    let life = random.around(span.into(), variation.into()) / 1000.0;
    let [start, end] = [emitter::SIZE, emitter::END_SIZE].map(|it| engine.get(emitter, it));
    let change = random.around(0.0, engine.get(emitter, emitter::SIZE_VARIATION));
    Particle {
        emitter,
        group: engine.get(emitter, emitter::GROUP),
        born: 0.0,
        life: if span >= INFINITE_LIFE { f64::INFINITY } else { life },
        position: map(engine, emitter, system, place),
        velocity,
        acceleration,
        sizes: [start, if end < 0.0 { start } else { end }].map(|size| (size + change).max(0.0)),
        random: Random(random.bits()),
    }
}
