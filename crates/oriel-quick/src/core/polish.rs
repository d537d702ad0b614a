//! Layout work that waits until just before the next frame, so that many changes cost one layout.
//!
//! A type asks for one of two kinds of work when something that it depends on has changed:
//!
//! | Kind | Job | Order |
//! | --- | --- | --- |
//! | [measure](request_measure) | work out the item's implicit size from its content | children before parents |
//! | [arrange](request_arrange) | place and size the children within the item's own size | parents before children |
//!
//! A *pass* does all the measuring and then all the arranging, and visits an item at most once for
//! each, so nested layouts cost linear time. Work that is asked for too late for one pass gets
//! another in the same frame. That is how a height follows a width: arranging gives a wrapped text
//! its width, and the next pass measures its layout again. An item that still asks for more after
//! 100 passes gets a warning, and waits for the next frame.
//!
//! ```
//! use oriel_quick::qml::{Engine, ObjectId};
//! use oriel_quick::{Stage, item, polish};
//!
//! /// Makes each child as wide as the item.
//! fn stretch(engine: &Engine, parent: ObjectId) {
//!     for child in item::children(engine, parent) {
//!         engine.set(child, item::WIDTH, engine.get(parent, item::WIDTH));
//!     }
//! }
//!
//! let mut stage = Stage::new();
//! let engine = stage.engine();
//! engine
//!     .define("Stretch", &item::item_type(engine), |it| it)
//!     .on_change(item::WIDTH, |engine, it| polish::request_arrange(engine, it, stretch))
//!     .on_complete(|engine, it| polish::request_arrange(engine, it, stretch))
//!     .register("App");
//! let source = "import QtQuick; import App; Stretch { width: 80; Item {} }";
//! let root = stage.load_source(source, "main.qml")?;
//! let child = item::children(stage.engine(), root)[0];
//! assert_eq!(stage.engine().get(child, item::WIDTH), 80.0);
//! # Ok::<(), oriel_quick::Error>(())
//! ```

use std::cell::RefCell;
use std::{cmp::Reverse, collections::BinaryHeap, rc::Rc};

use oriel_qml::{Engine, Error, ObjectId};
use rustc_hash::FxHashMap;

use crate::item;

type Job = fn(&Engine, ObjectId);

/// How many passes of one frame may visit an item. More than that is taken for a loop.
const MOST_VISITS: u32 = 100;

#[derive(Clone, Copy, PartialEq)]
enum Phase {
    Measure,
    Arrange,
}

/// What is known of an item that has asked for work since the last frame.
#[derive(Default)]
struct Record {
    jobs: Vec<(Phase, Job)>,
    /// For each phase, whether the item is in its queue.
    is_queued: [bool; 2],
    /// For each phase, the last pass that visited the item, and how many have.
    last_pass: [u32; 2],
    visits: [u32; 2],
    is_running: bool,
}

#[derive(Default)]
struct Requests {
    records: FxHashMap<ObjectId, Record>,
    /// For each phase, the items in the order of their requests.
    queues: [Vec<ObjectId>; 2],
    is_running: bool,
    /// Whether the last frame ended in a loop. One loop gets one warning.
    is_looping: bool,
}

fn requests(engine: &Engine) -> Rc<RefCell<Requests>> {
    engine.shared()
}

/// Calls `measure` once before the next frame, however often it is asked for: after the measuring
/// of the item's descendants, and before any arranging.
pub fn request_measure(engine: &Engine, item: ObjectId, measure: fn(&Engine, ObjectId)) {
    request(engine, item, Phase::Measure, measure);
}

/// Calls `arrange` once before the next frame, however often it is asked for: after all measuring,
/// and after the arranging of the item's ancestors.
///
/// A function that does both jobs may be given to both requests. One call then serves the two.
pub fn request_arrange(engine: &Engine, item: ObjectId, arrange: fn(&Engine, ObjectId)) {
    request(engine, item, Phase::Arrange, arrange);
}

fn request(engine: &Engine, item: ObjectId, phase: Phase, job: Job) {
    let requests = requests(engine);
    let requests = &mut *requests.borrow_mut();
    let record = requests.records.entry(item).or_default();
    if !record.jobs.iter().any(|it| it.0 == phase && std::ptr::fn_addr_eq(it.1, job)) {
        record.jobs.push((phase, job));
    }
    if !std::mem::replace(&mut record.is_queued[phase as usize], true) {
        requests.queues[phase as usize].push(item);
    }
}

/// Whether the item waits to be measured or arranged.
pub fn is_requested(engine: &Engine, item: ObjectId) -> bool {
    requests(engine).borrow().records.get(&item).is_some_and(|record| !record.jobs.is_empty())
}

/// Does now the work that an item and its descendants wait for, as `Item.ensurePolished()` does.
pub fn ensure_polished(engine: &Engine, item: ObjectId) {
    let requests = requests(engine);
    for _ in 0..MOST_VISITS {
        if requests.borrow().records.is_empty() {
            return;
        }
        let (mut subtree, mut next) = (vec![item], 0);
        while let Some(&parent) = subtree.get(next) {
            subtree.extend(item::children(engine, parent));
            next += 1;
        }
        let measuring = subtree.iter().rev().map(|&it| (it, Phase::Measure));
        let arranging = subtree.iter().map(|&it| (it, Phase::Arrange));
        let mut has_worked = false;
        for (item, phase) in measuring.chain(arranging) {
            has_worked |= visit(engine, &requests, item, phase);
        }
        if !has_worked {
            return;
        }
    }
}

/// Whether [`run`] has anything to do.
pub(crate) fn is_pending(engine: &Engine) -> bool {
    requests(engine).borrow().queues.iter().any(|queue| !queue.is_empty())
}

/// Does all the work that waits, in every window.
pub(crate) fn run(engine: &Engine) {
    let requests = requests(engine);
    if !is_pending(engine) || std::mem::replace(&mut requests.borrow_mut().is_running, true) {
        return;
    }
    let mut depths = Depths::default();
    for pass in 1.. {
        let has_worked = [Phase::Measure, Phase::Arrange]
            .map(|phase| sweep(engine, &requests, phase, pass, &mut depths));
        if has_worked == [false; 2] {
            break;
        }
    }
    let mut left = requests.borrow_mut();
    left.is_running = false;
    left.records.retain(|_, record| {
        (record.last_pass, record.visits) = Default::default();
        record.is_queued != [false; 2]
    });
    let looping = left.queues.iter().flatten().next().copied();
    let was_looping = std::mem::replace(&mut left.is_looping, looping.is_some());
    drop(left);
    if let Some(item) = looping.filter(|_| !was_looping) {
        engine.warn(item, Error::new("the layout of this item loops"));
    }
}

/// One phase of one pass. Items that ask meanwhile join it, unless it has visited them already.
/// Returns whether it visited any.
fn sweep(
    engine: &Engine,
    requests: &RefCell<Requests>,
    phase: Phase,
    pass: u32,
    depths: &mut Depths,
) -> bool {
    let (which, mut serial) = (phase as usize, 0_usize);
    let (mut ready, mut too_late) = (BinaryHeap::new(), Vec::new());
    loop {
        let mut guard = requests.borrow_mut();
        let Requests { records, queues, .. } = &mut *guard;
        for item in queues[which].drain(..) {
            let record = records.entry(item).or_default();
            if record.last_pass[which] == pass || record.visits[which] == MOST_VISITS {
                too_late.push(item);
                continue;
            }
            let depth = depths.of(engine, item);
            serial += 1;
            let priority = if phase == Phase::Measure { depth } else { -depth };
            ready.push((priority, Reverse(serial), item));
        }
        let Some((.., item)) = ready.pop() else {
            queues[which] = too_late;
            return serial > 0;
        };
        let record = records.entry(item).or_default();
        (record.is_queued[which], record.last_pass[which]) = (false, pass);
        record.visits[which] += 1;
        drop(guard);
        visit(engine, requests, item, phase);
    }
}

/// Runs an item's jobs of one phase. Returns whether it had any.
fn visit(engine: &Engine, requests: &RefCell<Requests>, item: ObjectId, phase: Phase) -> bool {
    let mut guard = requests.borrow_mut();
    let Some(record) = guard.records.get_mut(&item).filter(|it| !it.is_running) else {
        return false;
    };
    let due: Vec<_> = record.jobs.iter().filter(|it| it.0 == phase).map(|it| it.1).collect();
    record.jobs.retain(|it| !due.iter().any(|&job| std::ptr::fn_addr_eq(it.1, job)));
    record.is_running = true;
    drop(guard);
    for job in due.iter().filter(|_| engine.is_alive(item)) {
        engine.untracked(|| job(engine, item));
    }
    requests.borrow_mut().records.entry(item).or_default().is_running = false;
    !due.is_empty()
}

/// How many ancestors items have. It is kept for a frame, so that a deep tree is climbed once. An
/// item that moves in that time may be visited out of order, which costs one more pass.
#[derive(Default)]
struct Depths(FxHashMap<ObjectId, isize>);

impl Depths {
    fn of(&mut self, engine: &Engine, item: ObjectId) -> isize {
        let (mut unknown, mut depth) = (Vec::new(), -1);
        for ancestor in std::iter::successors(Some(item), |&it| item::parent(engine, it)) {
            if let Some(&known) = self.0.get(&ancestor) {
                depth = known;
                break;
            }
            unknown.push(ancestor);
        }
        for ancestor in unknown.into_iter().rev() {
            depth += 1;
            self.0.insert(ancestor, depth);
        }
        depth
    }
}
