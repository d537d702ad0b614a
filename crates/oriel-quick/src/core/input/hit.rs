//! Finding the items under a point.

use glam::DVec2;
use oriel_qml::{Engine, ObjectId};

use super::hooks::{Hooks, handlers_of, hooks_of, is_input_item};
use crate::core::item::{self, tree};
use crate::core::{window, world};

/// The items with [hooks](super::InputHooks), or with handlers, that are under a point of a window.
/// The topmost is first. Hidden, disabled and clipped items are left out.
pub fn items_at(engine: &Engine, window: ObjectId, position: [f64; 2]) -> Vec<ObjectId> {
    engine.untracked(|| items_under(engine, window, &[position]))
}

enum Step {
    /// Look at an item and its children. The offset is from the window to its parent, as long as
    /// that is a plain move.
    Enter(ObjectId, Option<DVec2>),
    /// The item's turn among its children has come.
    Report(ObjectId),
}

/// As [`items_at`], for the items under any of several points.
pub(super) fn items_under(engine: &Engine, window: ObjectId, points: &[[f64; 2]]) -> Vec<ObjectId> {
    let (world, mut found) = (world::of(engine), Vec::new());
    let root = window::content_item(engine, window);
    let mut steps = Vec::from_iter(root.map(|root| Step::Enter(root, Some(DVec2::ZERO))));
    while let Some(step) = steps.pop() {
        let (item, offset) = match step {
            Step::Enter(item, offset) => (item, offset),
            Step::Report(item) => {
                found.push(item);
                continue;
            }
        };
        let Some(has_children) = (world.tree.borrow().get(item))
            .and_then(|it| (!it.is_culled).then_some(it.first_child.is_some()))
        else {
            continue;
        };
        let takes_input = is_input_item(engine, item);
        if !(takes_input || has_children)
            || !(engine.get(item, item::VISIBLE) && engine.get(item, item::ENABLED))
        {
            continue;
        }
        let offset = offset
            .filter(|_| item::transform::only_moves(engine, item))
            .map(|it| it + DVec2::from(item::position(engine, item)));
        let mut local = points.iter().map(|&point| match offset {
            Some(offset) => (DVec2::from(point) - offset).into(),
            None => item::map_from_scene(engine, item, point),
        });
        if engine.get(item, item::CLIP) && !local.clone().any(|it| item::covers(engine, item, it)) {
            continue;
        }
        let is_hit = takes_input && local.any(|point| is_hit(engine, item, point));
        let children = tree::painting_order(engine, item);
        let (under, over) =
            children.split_at(children.partition_point(|&it| engine.get(it, item::Z) < 0.0));
        steps.extend(under.iter().map(|&child| Step::Enter(child, offset)));
        steps.extend(is_hit.then_some(Step::Report(item)));
        steps.extend(over.iter().map(|&child| Step::Enter(child, offset)));
    }
    found
}

fn is_hit(engine: &Engine, item: ObjectId, point: [f64; 2]) -> bool {
    let own = hooks_of(engine, item).map(|hooks| (item, hooks));
    let mut all = own.into_iter().chain(handlers_of(engine, item));
    all.any(|(object, hooks)| is_on_locally(engine, object, &hooks, item, point))
}

fn is_on_locally(
    engine: &Engine,
    object: ObjectId,
    hooks: &Hooks,
    item: ObjectId,
    point: [f64; 2],
) -> bool {
    hooks.contains(engine, object, point).unwrap_or_else(|| item::contains(engine, item, point))
}

/// Whether a point of the window is on `object`, which is `item` or one of its handlers.
pub(super) fn is_on(
    engine: &Engine,
    object: ObjectId,
    hooks: &Hooks,
    item: ObjectId,
    position: [f64; 2],
) -> bool {
    is_on_locally(engine, object, hooks, item, item::map_from_scene(engine, item, position))
}
