//! Anchors. An item that has none pays nothing; one that has any has a single listener.

use super::mirroring;
use crate::item::{self, *};
use oriel_qml::{Connection, Engine, Error, ObjectId, Property, PropertyRef, TypeBuilder, Value};
use smallvec::SmallVec;

/// How often placing an item may change what its anchors depend on, before that counts as a loop.
const MOST_ROUNDS: usize = 8;

const START: usize = 0;
const END: usize = 1;
const CENTER: usize = 2;
const BASE: usize = 3;

/// The members for one direction. The lists go: start, end, centre, and for heights baseline.
pub(crate) struct Axis {
    pub position: Property<f64>,
    pub size: Property<f64>,
    pub anchors: &'static [Property<Value>],
    lines: &'static [Property<Value>],
    margins: &'static [Property<f64>],
    too_many: &'static str,
}

pub(crate) const AXES: [Axis; 2] = [
    Axis {
        position: X,
        size: WIDTH,
        anchors: &[ANCHOR_LEFT, ANCHOR_RIGHT, ANCHOR_HORIZONTAL_CENTER],
        lines: &[LEFT, RIGHT, HORIZONTAL_CENTER],
        margins: &[LEFT_MARGIN, RIGHT_MARGIN, HORIZONTAL_CENTER_OFFSET],
        too_many: "cannot use the left, right and horizontalCenter anchors at the same time",
    },
    Axis {
        position: Y,
        size: HEIGHT,
        anchors: &[ANCHOR_TOP, ANCHOR_BOTTOM, ANCHOR_VERTICAL_CENTER, ANCHOR_BASELINE],
        lines: &[TOP, BOTTOM, VERTICAL_CENTER, BASELINE],
        margins: &[TOP_MARGIN, BOTTOM_MARGIN, VERTICAL_CENTER_OFFSET, ANCHOR_BASELINE_OFFSET],
        too_many: "cannot use the top, bottom and verticalCenter anchors at the same time, nor baseline with any of them",
    },
];

/// A line of an item. In QML it is a list of the item and a number: the axis times 4, plus the edge.
type Line = (ObjectId, usize);

#[derive(Default)]
struct Anchored {
    /// The anchors that were accepted, by axis and edge.
    lines: [[Option<Line>; 4]; 2],
    fill: Option<ObjectId>,
    center_in: Option<ObjectId>,
    connection: Option<Connection>,
    is_solving: bool,
    is_stale: bool,
}

pub(crate) fn extend_item(builder: TypeBuilder<'_>) -> TypeBuilder<'_> {
    let mut builder = mirroring::extend_item(builder);
    for (a, axis) in AXES.iter().enumerate() {
        for edge in 0..axis.anchors.len() {
            let line = move |_: &Engine, item: ObjectId| {
                Value::list([item.into(), Value::from((a * 4 + edge) as f64)])
            };
            let margin = axis.margins[edge];
            builder = builder
                .computed(axis.lines[edge], line)
                .resettable(axis.anchors[edge])
                .on_change(axis.anchors[edge], move |engine, item| set_line(engine, item, a, edge))
                .resettable(margin)
                .on_change(margin, move |engine, item| {
                    if edge <= END && !engine.is_set(margin.of(item)) {
                        engine.set(item, margin, engine.get(item, MARGINS));
                    }
                    solve(engine, item);
                });
        }
    }
    builder
        .on_change(ANCHOR_FILL, |engine, item| set_whole(engine, item, ANCHOR_FILL))
        .on_change(ANCHOR_CENTER_IN, |engine, item| set_whole(engine, item, ANCHOR_CENTER_IN))
        .on_change(ALIGN_WHEN_CENTERED, solve)
        .on_change(MIRRORED, follow_mirroring)
        .on_change(MARGINS, |engine, item| {
            for margin in [LEFT_MARGIN, RIGHT_MARGIN, TOP_MARGIN, BOTTOM_MARGIN] {
                if !engine.is_set(margin.of(item)) {
                    engine.set(item, margin, engine.get(item, MARGINS));
                }
            }
        })
}

/// Whether the property is one such as `anchors.left`.
pub(crate) fn is_line(engine: &Engine, property: PropertyRef) -> bool {
    let item = property.object();
    AXES.iter().flat_map(|axis| axis.anchors).any(|it| it.of(item) == property)
        && is_item(engine, item)
}

/// Whether anchors decide the item's place along an axis.
pub(crate) fn holds(engine: &Engine, item: ObjectId, axis: usize) -> bool {
    engine.existing_state::<Anchored>(item).is_some_and(|state| {
        let state = state.borrow();
        state.fill.or(state.center_in).is_some() || state.lines[axis].iter().any(Option::is_some)
    })
}

fn check_target(engine: &Engine, item: ObjectId, target: ObjectId) -> Result<(), &'static str> {
    let parent = item::parent(engine, item);
    if item == target {
        Err("cannot anchor an item to itself")
    } else if !is_item(engine, target)
        || parent != Some(target) && parent != item::parent(engine, target)
    {
        Err("cannot anchor to an item that is not a parent or sibling")
    } else {
        Ok(())
    }
}

fn set_line(engine: &Engine, item: ObjectId, axis: usize, edge: usize) {
    let state = engine.state::<Anchored>(item);
    let mut lines = state.borrow().lines[axis];
    lines[edge] = None;
    let others = lines.iter().flatten().count();
    let line = match engine.to_plain(&engine.get(item, AXES[axis].anchors[edge])) {
        Value::Undefined | Value::Null => Ok(None),
        Value::List(parts) => match parts[..] {
            [Value::Object(_), Value::Number(code)] if code as usize / 4 != axis => {
                Err("cannot anchor a horizontal edge to a vertical one")
            }
            _ if others == 2 || others > 0 && (edge == BASE || lines[BASE].is_some()) => {
                Err(AXES[axis].too_many)
            }
            [Value::Object(target), Value::Number(code)] => {
                check_target(engine, item, target).map(|()| Some((target, code as usize % 4)))
            }
            _ => Err("an anchor must be a line of an item, such as parent.left"),
        },
        _ => Err("an anchor must be a line of an item, such as parent.left"),
    };
    state.borrow_mut().lines[axis][edge] = line.unwrap_or_default();
    line.err().into_iter().for_each(|message| engine.warn(item, Error::new(message)));
    reconnect(engine, item);
}

fn set_whole(engine: &Engine, item: ObjectId, property: Property<Option<ObjectId>>) {
    let target = engine.get(item, property).filter(|&target| {
        check_target(engine, item, target)
            .map_err(|message| engine.warn(item, Error::new(message)))
            .is_ok()
    });
    let state = engine.state::<Anchored>(item);
    if property.of(item) == ANCHOR_FILL.of(item) {
        state.borrow_mut().fill = target;
    } else {
        state.borrow_mut().center_in = target;
    }
    reconnect(engine, item);
}

fn follow_mirroring(engine: &Engine, item: ObjectId) {
    if engine.existing_state::<Anchored>(item).is_some() {
        reconnect(engine, item);
    }
}

/// The edge across from this one.
fn opposite(edge: usize) -> usize {
    if edge <= END { END - edge } else { edge }
}

/// Listens to the item's own geometry, and to all that its place depends on.
fn reconnect(engine: &Engine, item: ObjectId) {
    let state = engine.state::<Anchored>(item);
    let mut state = state.borrow_mut();
    state.connection.take().into_iter().for_each(|old| engine.disconnect(old));
    let mut sources = SmallVec::<[PropertyRef; 16]>::new();
    let (parent, is_mirrored) = (item::parent(engine, item), engine.get(item, MIRRORED));
    for (axis, lines) in AXES.iter().zip(state.lines) {
        let whole = state.fill.or(state.center_in).map(|target| (target, END));
        for (target, edge) in lines.into_iter().flatten().chain(whole) {
            sources.extend([axis.position.of(item), axis.size.of(item)]);
            sources.extend((Some(target) != parent).then(|| axis.position.of(target)));
            sources.extend(
                (edge != START || is_mirrored)
                    .then(|| if edge == BASE { BASELINE_OFFSET } else { axis.size }.of(target)),
            );
        }
    }
    if !sources.is_empty() {
        sources.extend(state.lines[1][BASE].map(|_| BASELINE_OFFSET.of(item)));
        sources.push(PARENT.of(item));
        state.connection = Some(engine.connect_all(sources, item, move |engine, _| {
            if item::parent(engine, item) == parent {
                solve(engine, item)
            } else {
                reconnect(engine, item)
            }
        }));
    }
    drop(state);
    solve(engine, item);
}

fn solve(engine: &Engine, item: ObjectId) {
    let Some(state) = engine.existing_state::<Anchored>(item) else { return };
    state.borrow_mut().is_stale = true;
    if std::mem::replace(&mut state.borrow_mut().is_solving, true) {
        return;
    }
    for round in 0.. {
        if !std::mem::take(&mut state.borrow_mut().is_stale) {
            break;
        }
        if round == MOST_ROUNDS {
            engine.warn(item, Error::new("the anchors of this item loop"));
            break;
        }
        for (a, axis) in AXES.iter().enumerate() {
            let lines = match *state.borrow() {
                Anchored { fill: Some(it), .. } => [Some((it, START)), Some((it, END)), None, None],
                Anchored { center_in: Some(it), .. } => [None, None, Some((it, CENTER)), None],
                Anchored { lines, .. } => lines[a],
            };
            axis.solve(engine, item, lines, a == 0 && engine.get(item, MIRRORED));
        }
    }
    state.borrow_mut().is_solving = false;
}

impl Axis {
    /// How far a line is from the start of its item.
    fn inset(&self, engine: &Engine, (item, edge): Line) -> f64 {
        let size = engine.get(item, self.size);
        match edge {
            START => 0.0,
            END => size,
            BASE => engine.get(item, BASELINE_OFFSET),
            _ if engine.get(item, ALIGN_WHEN_CENTERED) => (size / 2.0).round(),
            _ => size / 2.0,
        }
    }

    fn solve(&self, engine: &Engine, item: ObjectId, lines: [Option<Line>; 4], is_mirrored: bool) {
        let parent = item::parent(engine, item);
        let places: [Option<f64>; 4] = std::array::from_fn(|edge| {
            let written = |edge| if is_mirrored { opposite(edge) } else { edge };
            let line =
                lines[written(edge)].filter(|it| check_target(engine, item, it.0).is_ok())?;
            let line = (line.0, written(line.1));
            let start =
                if Some(line.0) == parent { 0.0 } else { engine.get(line.0, self.position) };
            let margin = engine.get(item, self.margins[written(edge)]);
            let is_backward = edge == END || is_mirrored && edge == CENTER;
            Some(start + self.inset(engine, line) + if is_backward { -margin } else { margin })
        });
        let size = match places {
            [Some(start), Some(end), ..] => Some(end - start),
            [Some(start), _, Some(center), _] => Some(2.0 * (center - start)),
            [_, Some(end), Some(center), _] => Some(2.0 * (end - center)),
            _ => None,
        };
        if let Some(size) = size {
            engine.drive_real(self.size.of(item), size);
        }
        if let Some((edge, place)) = (0..4).find_map(|edge| Some((edge, places[edge]?))) {
            engine.drive_real(self.position.of(item), place - self.inset(engine, (item, edge)));
        }
    }
}
