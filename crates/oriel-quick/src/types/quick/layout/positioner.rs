//! `Row`, `Column`, `Grid` and `Flow`, which place their children once in a frame.

use super::anchors::{self, AXES};
use super::arrange::{self, Arrangement};
use super::mirroring;
use crate::types::enumeration::enumeration;
use crate::types::quick::motion::transition::{self, Mover};
use crate::{MODULE, item, polish};
use oriel_qml::{
    Connection, Engine, Error, ObjectId, Property, Signal, Type, TypeBuilder, Value, members,
    qt_object,
};
use rustc_hash::FxHashMap;

enumeration! {
    pub(crate) enum LayoutDirection { LeftToRight = 0, RightToLeft = 1 }
    enum Flow { LeftToRight = 0, TopToBottom = 1 }
    enum Alignment {
        AlignLeft = 1, AlignRight = 2, AlignHCenter = 4,
        AlignTop = 0x20, AlignBottom = 0x40, AlignVCenter = 0x80,
    }
}

members! {
    mod base extends item {
        SPACING: f64 = "spacing";
        PADDING: f64 = "padding";
        LEFT_PADDING: f64 = "leftPadding";
        TOP_PADDING: f64 = "topPadding";
        RIGHT_PADDING: f64 = "rightPadding";
        BOTTOM_PADDING: f64 = "bottomPadding";
        POPULATE: Option<ObjectId> = "populate";
        ADD: Option<ObjectId> = "add";
        MOVE: Option<ObjectId> = "move";
        POSITIONING_COMPLETE: Signal = "positioningComplete";
    }
}
members! {
    mod directed extends base {
        DIRECTION: i32 = "layoutDirection";
        EFFECTIVE_DIRECTION: i32 = "effectiveLayoutDirection";
    }
}
members! {
    mod flow extends directed { FLOW: i32 = "flow"; }
}
members! {
    mod grid extends flow {
        COLUMNS: i32 = "columns" => -1;
        ROWS: i32 = "rows" => -1;
        COLUMN_SPACING: f64 = "columnSpacing" => -1.0;
        ROW_SPACING: f64 = "rowSpacing" => -1.0;
        HORIZONTAL_ALIGNMENT: i32 = "horizontalItemAlignment" => AlignLeft;
        VERTICAL_ALIGNMENT: i32 = "verticalItemAlignment" => AlignTop;
        EFFECTIVE_ALIGNMENT: i32 = "effectiveHorizontalItemAlignment";
    }
}
members! {
    mod attached extends qt_object {
        INDEX: i32 = "index" => -1;
        IS_FIRST: bool = "isFirstItem";
        IS_LAST: bool = "isLastItem";
    }
}
use Alignment::*;
use base::*;

/// The interface by which the positioner types differ.
#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Row,
    Column,
    Flow,
    Grid,
}

impl Kind {
    /// `None` for an object that is no positioner.
    fn of(engine: &Engine, object: ObjectId) -> Option<Self> {
        engine.interface(object).map(|kind| *kind)
    }
}

const SIDES: [Property<f64>; 4] = [LEFT_PADDING, TOP_PADDING, RIGHT_PADDING, BOTTOM_PADDING];

#[derive(Default)]
struct Placement {
    /// The children that `connection` listens to.
    watched: Vec<ObjectId>,
    connection: Option<Connection>,
    placed: FxHashMap<ObjectId, Placed>,
    has_placed: bool,
    has_warned: bool,
}

#[derive(Default)]
struct Placed {
    /// The padding that was added to the child's `y` in a `Row`, or to its `x` in a `Column`.
    inset: f64,
    mover: Mover,
}

pub(crate) fn register(engine: &Engine, item: &Type) {
    mirroring::register(engine);
    let attached = engine
        .define("Positioner", &engine.qt_object(), attached::declare)
        .readonly(attached::INDEX)
        .readonly(attached::IS_FIRST)
        .readonly(attached::IS_LAST)
        .on_create(|engine, attached| {
            let parent = engine.owner(attached).and_then(|child| item::parent(engine, child));
            if let Some(parent) = parent.filter(|&it| Kind::of(engine, it).is_some()) {
                let state = engine.state::<Placement>(parent);
                // A new child is numbered by the layout that it sets off.
                if engine.owner(attached).is_some_and(|it| state.borrow().placed.contains_key(&it))
                {
                    let children = state.borrow().watched.clone();
                    number(engine, &children, &shown(engine, &children));
                }
            }
        });
    let attached = attached.build();
    let base = define_base(engine, item).attached(&attached).register(MODULE);
    let directed = engine
        .define("Positioner", &base, directed::declare)
        .computed(directed::EFFECTIVE_DIRECTION, |engine, it| is_right_to_left(engine, it).into())
        .on_change(directed::DIRECTION, schedule)
        .on_change(item::MIRRORED, schedule)
        .on_change(item::WIDTH, follow_size)
        .build();
    let flow = engine
        .define("Flow", &directed, flow::declare)
        .enumerators(Flow::KEYS)
        .on_change(flow::FLOW, schedule)
        .build();
    engine.define("Row", &directed, |it| it).interface(Kind::Row).register(MODULE);
    engine.define("Column", &base, |it| it).interface(Kind::Column).register(MODULE);
    engine
        .define("Flow", &flow, |it| it)
        .interface(Kind::Flow)
        .on_change(item::HEIGHT, follow_size)
        .register(MODULE);
    let grid = engine.define("Grid", &flow, grid::declare).interface(Kind::Grid);
    let counts = [grid::COLUMNS, grid::ROWS, grid::HORIZONTAL_ALIGNMENT, grid::VERTICAL_ALIGNMENT];
    let grid = counts.into_iter().fold(grid, |grid, it| grid.on_change(it, schedule));
    [grid::COLUMN_SPACING, grid::ROW_SPACING]
        .into_iter()
        .fold(grid, |grid, it| grid.resettable(it).on_change(it, schedule))
        .computed(grid::EFFECTIVE_ALIGNMENT, |engine, it| {
            let alignment = engine.get(it, grid::HORIZONTAL_ALIGNMENT);
            let direction = engine.get(it, directed::EFFECTIVE_DIRECTION).into();
            match direction {
                LayoutDirection::RightToLeft if alignment == AlignLeft as i32 => AlignRight.into(),
                LayoutDirection::RightToLeft if alignment == AlignRight as i32 => AlignLeft.into(),
                _ => alignment,
            }
        })
        .enumerators(Alignment::KEYS)
        .change_signal("horizontalAlignmentChanged", grid::HORIZONTAL_ALIGNMENT)
        .change_signal("verticalAlignmentChanged", grid::VERTICAL_ALIGNMENT)
        .change_signal("effectiveHorizontalAlignmentChanged", grid::EFFECTIVE_ALIGNMENT)
        .register(MODULE);
}

fn define_base<'a>(engine: &'a Engine, item: &Type) -> TypeBuilder<'a> {
    let follow_padding = |engine: &Engine, positioner| {
        for side in SIDES.into_iter().filter(|side| !engine.is_set(side.of(positioner))) {
            engine.set(positioner, side, engine.get(positioner, PADDING));
        }
        schedule(engine, positioner);
    };
    let transition = transition::transition_type(engine);
    let builder = engine.define("Positioner", item, base::declare).uncreatable();
    let builder =
        [POPULATE, ADD, MOVE].into_iter().fold(builder, |it, which| it.holds(which, &transition));
    [PADDING]
        .into_iter()
        .chain(SIDES)
        .fold(builder, |it, side| it.resettable(side).on_change(side, follow_padding))
        .readonly(item::IMPLICIT_WIDTH)
        .readonly(item::IMPLICIT_HEIGHT)
        .on_change(SPACING, schedule)
        .on_change(item::CHILDREN, schedule)
        .on_complete(lay_out)
        .method("forceLayout", |engine, positioner, _| {
            engine.untracked(|| lay_out(engine, positioner));
            Ok(Value::Undefined)
        })
}

/// A positioner's size follows from where it puts its children, so one function does both jobs.
fn schedule(engine: &Engine, positioner: ObjectId) {
    if engine.is_complete(positioner) {
        polish::request_measure(engine, positioner, lay_out);
    }
}

fn is_right_to_left(engine: &Engine, positioner: ObjectId) -> bool {
    let direction = LayoutDirection::from(engine.get(positioner, directed::DIRECTION));
    (direction == LayoutDirection::RightToLeft) != engine.get(positioner, item::MIRRORED)
}

/// A positioner's own size matters only if it is set: to a `Flow`, and to a right-to-left layout.
fn follow_size(engine: &Engine, positioner: ObjectId) {
    let is_given =
        [item::WIDTH, item::HEIGHT].iter().any(|side| engine.is_set(side.of(positioner)));
    if is_given
        && engine.is_complete(positioner)
        && (Kind::of(engine, positioner) == Some(Kind::Flow)
            || is_right_to_left(engine, positioner))
    {
        polish::request_arrange(engine, positioner, lay_out);
    }
}

fn shown(engine: &Engine, children: &[ObjectId]) -> Vec<ObjectId> {
    let takes_room = |child: &ObjectId| {
        item::tree::is_shown(engine, *child) && !item::size(engine, *child).contains(&0.0)
    };
    engine.untracked(|| children.iter().copied().filter(takes_room).collect())
}

fn lay_out(engine: &Engine, positioner: ObjectId) {
    let Some(kind) = Kind::of(engine, positioner) else { return };
    let state = engine.state::<Placement>(positioner);
    let children = item::children(engine, positioner);
    state.borrow_mut().watch(engine, positioner, &children);
    let shown = shown(engine, &children);
    let is_placed = [kind != Kind::Column, kind != Kind::Row];
    if shown
        .iter()
        .any(|&child| (0..2).any(|axis| is_placed[axis] && anchors::holds(engine, child, axis)))
    {
        if !std::mem::replace(&mut state.borrow_mut().has_warned, true) {
            let name = engine.type_name(positioner);
            let message = format!(
                "a child has anchors in a direction that {name} controls, so {name} does nothing"
            );
            engine.warn(positioner, Error::new(message));
        }
        return;
    }

    let [left, top, right, bottom] = SIDES.map(|side| engine.get(positioner, side));
    let sizes: Vec<_> = shown.iter().map(|&child| item::size(engine, child)).collect();
    let room =
        [(item::WIDTH, left + right), (item::HEIGHT, top + bottom)].map(|(side, padding)| {
            engine.is_set(side.of(positioner)).then(|| engine.get(positioner, side) - padding)
        });
    let Arrangement { positions, size } = arrange(engine, positioner, kind, &sizes, room);
    let is_mirrored = kind != Kind::Column && is_right_to_left(engine, positioner);
    let is_first = !std::mem::replace(&mut state.borrow_mut().has_placed, true);
    let mut old = std::mem::take(&mut state.borrow_mut().placed);
    for cause in [POPULATE, ADD, MOVE] {
        let is_new = |it: &(usize, ObjectId)| old.get(&it.1).is_none_or(|it| !it.mover.has_goal());
        let added = || shown.iter().copied().enumerate().filter(is_new).collect();
        transition::set_targets(engine, engine.get(positioner, cause), added);
    }
    let mut new = FxHashMap::with_capacity_and_hasher(shown.len(), Default::default());
    for ((&child, [x, y]), [width, _]) in shown.iter().zip(positions).zip(sizes) {
        let x = if is_mirrored { room[0].unwrap_or(size[0]) - x - width } else { x };
        let mut placed = old.remove(&child).unwrap_or_default();
        let mut goal = [left + x, top + y];
        if let Some(across) = is_placed.iter().position(|it| !it) {
            let inset = [left, top][across];
            goal[across] = engine.get(child, AXES[across].position) + inset - placed.inset;
            placed.inset = inset;
        }
        let cause = if is_first {
            POPULATE
        } else if placed.mover.has_goal() {
            MOVE
        } else {
            ADD
        };
        placed.mover.send(engine, (child, new.len()), goal, engine.get(positioner, cause));
        new.insert(child, placed);
    }
    old.retain(|&child, _| item::parent(engine, child) == Some(positioner));
    new.extend(
        old.into_iter().map(|(child, it)| (child, Placed { inset: it.inset, ..Placed::default() })),
    );
    state.borrow_mut().placed = new;
    number(engine, &children, &shown);
    item::set_implicit_size(engine, positioner, [left + size[0] + right, top + size[1] + bottom]);
    engine.emit(positioner, POSITIONING_COMPLETE, &[]);
}

impl Placement {
    fn watch(&mut self, engine: &Engine, positioner: ObjectId, children: &[ObjectId]) {
        if self.watched == children {
            return;
        }
        self.watched = children.into();
        let sources = children
            .iter()
            .flat_map(|&it| [item::WIDTH.of(it), item::HEIGHT.of(it), item::VISIBLE.of(it)]);
        let new =
            engine.connect_all(sources, positioner, move |engine, _| schedule(engine, positioner));
        self.connection.replace(new).into_iter().for_each(|old| engine.disconnect(old));
    }
}

fn arrange(
    engine: &Engine,
    positioner: ObjectId,
    kind: Kind,
    sizes: &[[f64; 2]],
    room: [Option<f64>; 2],
) -> Arrangement {
    let spacing = engine.get(positioner, SPACING);
    if matches!(kind, Kind::Row | Kind::Column) {
        let axis = usize::from(kind == Kind::Column);
        let mut line = arrange::flow(sizes, axis, spacing, f64::INFINITY);
        // With a negative spacing, an earlier child may reach past the last.
        line.size[axis] =
            line.positions.last().zip(sizes.last()).map_or(0.0, |(at, size)| at[axis] + size[axis]);
        return line;
    }
    let axis = usize::from(Flow::from(engine.get(positioner, flow::FLOW)) == Flow::TopToBottom);
    if kind == Kind::Flow {
        return arrange::flow(sizes, axis, spacing, room[axis].unwrap_or(f64::INFINITY));
    }
    let own_or_common = |own: Property<f64>| {
        if engine.is_set(own.of(positioner)) { engine.get(positioner, own) } else { spacing }
    };
    let share = |alignment| match Alignment::from(engine.get::<i32>(positioner, alignment)) {
        AlignRight | AlignBottom => 1.0,
        AlignHCenter | AlignVCenter => 0.5,
        AlignLeft | AlignTop => 0.0,
    };
    let grid = arrange::Grid {
        counts: [grid::COLUMNS, grid::ROWS].map(|count| engine.get(positioner, count)),
        axis,
        spacing: [grid::COLUMN_SPACING, grid::ROW_SPACING].map(own_or_common),
        alignment: [grid::HORIZONTAL_ALIGNMENT, grid::VERTICAL_ALIGNMENT].map(share),
    };
    let arranged = grid.arrange(sizes);
    if arranged.positions.len() < sizes.len() {
        engine
            .warn(positioner, Error::new("Grid has more visible children than rows times columns"));
    }
    arranged
}

/// Updates the `Positioner` attached objects. `shown` is a subsequence of `children`.
fn number(engine: &Engine, children: &[ObjectId], shown: &[ObjectId]) {
    let (of_type, mut next) = (engine.declaring_type(attached::INDEX), 0);
    for child in children {
        let index = (shown.get(next) == Some(child)).then_some(next);
        next += usize::from(index.is_some());
        if let Some(attached) = engine.existing_attached(*child, &of_type) {
            engine.set(attached, attached::INDEX, index.map_or(-1, |index| index as i32));
            engine.set(attached, attached::IS_FIRST, index == Some(0));
            engine.set(attached, attached::IS_LAST, index.is_some() && next == shown.len());
        }
    }
}
