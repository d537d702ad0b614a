//! `AnimatedImage`.

use std::{rc::Rc, sync::Arc, time::Duration};

use oriel_qml::{Engine, ObjectId, Signal, Type, members};
use rustc_hash::FxHashMap;

use super::image::{self, base};
use super::warn;
use crate::MODULE;
use crate::types::quick::assets::{Animation, Assets, Frames, LoadedImage, Refusal};

members! {
    mod animated extends image::image {
        PLAYING: bool = "playing" => true;
        PAUSED: bool = "paused";
        SPEED: f64 = "speed" => 1.0;
        FRAME_CHANGED: Signal = "frameChanged";
    }
}

/// With `cache`, the frames of an animation up to this size are decoded only once.
const MOST_CACHED_BYTES: usize = 64 << 20;

struct Player {
    animation: Arc<Animation>,
    frames: Frames,
    cached: FxHashMap<u32, (Rc<LoadedImage>, Duration)>,
    /// The frame that is shown, and how long it stays.
    shown: Option<(u32, Duration)>,
    finished_plays: u32,
    /// When the next frame is due. `None` while it stands still.
    due: Option<Duration>,
}

pub(super) fn register(engine: &Engine, image: &Type) {
    engine
        .define("AnimatedImage", image, animated::declare)
        .interface(image::PlaysFrames)
        .computed(base::FRAME_COUNT, |engine, item| {
            engine.read(base::LOADED.of(item));
            let loaded = image::loaded(engine, item).filter(|it| it.animation.is_some());
            loaded.map_or(0, |it| it.frame_count as i32)
        })
        .filtered(base::CURRENT_FRAME, |engine, item, frame| {
            let is_known = with_player(engine, item, |it| {
                (0..it.animation.frame_count as i32).contains(&frame)
            });
            if is_known == Some(false) { engine.get(item, base::CURRENT_FRAME) } else { frame }
        })
        .on_change(base::LOADED, follow_source)
        .on_change(base::CURRENT_FRAME, show_current_frame)
        .on_change(animated::PLAYING, |engine, item| {
            if engine.get(item, animated::PLAYING)
                && with_player(engine, item, |it| it.finished_plays = 0).is_some()
            {
                engine.set(item, base::CURRENT_FRAME, 0);
            }
            schedule(engine, item, engine.now());
        })
        .on_change(animated::PAUSED, |engine, item| schedule(engine, item, engine.now()))
        .on_change(animated::SPEED, |engine, item| {
            // A speed that changes in every frame must not put the next picture off for ever.
            if with_player(engine, item, |it| it.due.is_none()) == Some(true)
                || engine.get(item, animated::SPEED) <= 0.0
            {
                schedule(engine, item, engine.now());
            }
        })
        .register(MODULE);
}

fn with_player<R>(
    engine: &Engine,
    item: ObjectId,
    work: impl FnOnce(&mut Player) -> R,
) -> Option<R> {
    engine.existing_state::<Option<Player>>(item)?.borrow_mut().as_mut().map(work)
}

/// Starts again when the item has loaded another file.
fn follow_source(engine: &Engine, item: ObjectId) {
    let animation = image::loaded(engine, item).and_then(|loaded| loaded.animation.clone());
    let is_same =
        |it: &mut Player| animation.as_ref().is_some_and(|new| Arc::ptr_eq(new, &it.animation));
    if with_player(engine, item, is_same) == Some(true) {
        return;
    }
    let wanted = engine.get(item, base::CURRENT_FRAME);
    let has_wanted =
        animation.as_ref().is_none_or(|it| (0..it.frame_count as i32).contains(&wanted));
    let player = animation.map(|animation| Player {
        frames: animation.frames(),
        animation,
        cached: FxHashMap::default(),
        shown: None,
        finished_plays: 0,
        due: None,
    });
    // A frame that was chosen before the first file arrived is kept.
    if engine.state::<Option<Player>>(item).replace(player).is_some() || !has_wanted {
        engine.set(item, base::CURRENT_FRAME, 0);
    }
    show_current_frame(engine, item);
}

fn show_current_frame(engine: &Engine, item: ObjectId) {
    let (frame, is_cached) =
        (engine.get(item, base::CURRENT_FRAME) as u32, engine.get(item, base::CACHE));
    let (Some(old), Some(request)) = (image::loaded(engine, item), image::request(engine, item))
    else {
        return;
    };
    let decode = |player: &mut Player| {
        if player.shown.is_some_and(|shown| shown.0 == frame) {
            return None;
        }
        let decoded: Result<_, Refusal> =
            player.cached.get(&frame).cloned().map(Ok).unwrap_or_else(|| {
                let (picture, delay) = player.frames.seek(frame)?;
                Ok((Assets::of(engine).count(engine, old.with_frame(picture, &request)?), delay))
            });
        Some(decoded.map(|(loaded, delay)| {
            if is_cached && old.bytes() * player.animation.frame_count as usize <= MOST_CACHED_BYTES
            {
                player.cached.insert(frame, (loaded.clone(), delay));
            }
            player.shown = Some((frame, delay));
            (loaded, player.due.filter(|&due| due <= engine.now()))
        }))
    };
    match with_player(engine, item, decode).flatten() {
        None => {}
        Some(Ok((loaded, was_due))) => {
            schedule(engine, item, was_due.unwrap_or(engine.now()));
            image::replace_picture(engine, item, loaded);
            engine.emit(item, animated::FRAME_CHANGED, &[]);
        }
        Some(Err(Refusal { reason, .. })) => {
            let url = oriel_qml::Url::new(&request.url);
            warn(engine, item, format!("cannot read frame {frame} of {}: {reason}", url.display()));
            engine.set(item, animated::PLAYING, false);
        }
    }
}

/// Sets the time of the next frame, for a current one that began at `start`.
fn schedule(engine: &Engine, item: ObjectId, start: Duration) {
    let (speed, now) = (engine.get(item, animated::SPEED), engine.now());
    let is_running = engine.get(item, animated::PLAYING) && !engine.get(item, animated::PAUSED);
    let due = with_player(engine, item, |player| {
        let delay = player.shown.filter(|_| is_running && speed > 0.0).map(|shown| shown.1);
        let delay = delay.and_then(|it| Duration::try_from_secs_f64(it.as_secs_f64() / speed).ok());
        // An animation that is late does not hurry to catch up.
        player.due = delay.map(|it| start.saturating_add(it).max(now + Duration::from_millis(1)));
        player.due
    });
    if let Some(due) = due.flatten() {
        engine.defer_by(due - now, item, advance);
    }
}

fn advance(engine: &Engine, item: ObjectId) {
    let next = with_player(engine, item, |player| {
        // A task cannot be taken back, so this may be one whose time has been changed.
        player.due.filter(|&due| due <= engine.now())?;
        let next = (player.shown?.0 + 1) % player.animation.frame_count;
        player.finished_plays += u32::from(next == 0);
        let has_ended = player.animation.plays.is_some_and(|plays| player.finished_plays >= plays);
        Some((next, has_ended))
    });
    match next.flatten() {
        Some((_, true)) => engine.set(item, animated::PLAYING, false),
        Some((next, false)) => engine.set(item, base::CURRENT_FRAME, next as i32),
        None => {}
    }
}
