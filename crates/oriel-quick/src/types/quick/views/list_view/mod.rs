//! `ListView`, which has delegates only for the rows in and near its viewport.
//!
//! Positions here run along the list, from its first row towards its last, whichever way that is
//! on the screen. The places of rows that have no delegate are estimated from the average size.

mod current;
mod delegates;
mod layout;
mod model;
mod sections;
mod seek;

use super::flickable::{self, AXES, Axis, members as scrolled};
use crate::types::enumeration::enumeration;
use crate::types::quick::layout::positioner::LayoutDirection;
use crate::types::quick::motion::transition::{self, Mover};
use crate::{MODULE, item, polish};
use oriel_qml::model::DelegatePool;
use oriel_qml::{
    Component, Connection, Engine, ObjectId, Property, Signal, Type, Value, members, qt_object,
};
use std::cell::RefCell;
use std::{collections::BTreeMap, ops::Range, rc::Rc};

enumeration! {
    enum Orientation { Vertical = 2, Horizontal = 1 }
    enum VerticalDirection { TopToBottom = 2, BottomToTop = 3 }
    enum RangeMode { NoHighlightRange = 0, ApplyRange = 1, StrictlyEnforceRange = 2 }
    enum SnapMode { NoSnap = 0, SnapToItem = 1, SnapOneItem = 2 }
    enum HeaderPositioning { InlineHeader = 0, OverlayHeader = 1, PullBackHeader = 2 }
    enum FooterPositioning { InlineFooter = 0, OverlayFooter = 1, PullBackFooter = 2 }
    enum PositionMode { Beginning = 0, Center = 1, End = 2, Visible = 3, Contain = 4, SnapPosition = 5 }
    enum SectionCriteria { FullString = 0, FirstCharacter = 1 }
    /// These are flags.
    enum LabelPositioning { InlineLabels = 1, CurrentLabelAtStart = 2, NextLabelAtEnd = 4 }
}

members! {
    mod list extends scrolled {
        MODEL: Value = "model";
        DELEGATE: Option<Component> = "delegate";
        COUNT: i32 = "count";
        ORIENTATION: i32 = "orientation" => Orientation::Vertical;
        SPACING: f64 = "spacing";
        LAYOUT_DIRECTION: i32 = "layoutDirection";
        EFFECTIVE_DIRECTION: i32 = "effectiveLayoutDirection";
        VERTICAL_DIRECTION: i32 = "verticalLayoutDirection" => VerticalDirection::TopToBottom;
        CACHE_BUFFER: i32 = "cacheBuffer" => 320;
        MARGIN_BEGINNING: i32 = "displayMarginBeginning";
        MARGIN_END: i32 = "displayMarginEnd";
        REUSE_ITEMS: bool = "reuseItems";
        HEADER: Option<Component> = "header";
        HEADER_ITEM: Option<ObjectId> = "headerItem";
        HEADER_POSITIONING: i32 = "headerPositioning";
        FOOTER: Option<Component> = "footer";
        FOOTER_ITEM: Option<ObjectId> = "footerItem";
        FOOTER_POSITIONING: i32 = "footerPositioning";
        CURRENT_INDEX: i32 = "currentIndex" => -1;
        CURRENT_ITEM: Option<ObjectId> = "currentItem";
        HIGHLIGHT: Option<Component> = "highlight";
        HIGHLIGHT_ITEM: Option<ObjectId> = "highlightItem";
        HIGHLIGHT_FOLLOWS: bool = "highlightFollowsCurrentItem" => true;
        MOVE_DURATION: i32 = "highlightMoveDuration" => -1;
        MOVE_VELOCITY: f64 = "highlightMoveVelocity" => 400.0;
        RESIZE_DURATION: i32 = "highlightResizeDuration" => -1;
        RESIZE_VELOCITY: f64 = "highlightResizeVelocity" => 400.0;
        RANGE_MODE: i32 = "highlightRangeMode";
        RANGE_BEGIN: f64 = "preferredHighlightBegin";
        RANGE_END: f64 = "preferredHighlightEnd";
        SNAP_MODE: i32 = "snapMode";
        KEY_NAVIGATION: bool = "keyNavigationEnabled" => true;
        KEYS_WRAP: bool = "keyNavigationWraps";
        SECTION_PROPERTY: Rc<str> = "section.property";
        SECTION_CRITERIA: i32 = "section.criteria";
        SECTION_DELEGATE: Option<Component> = "section.delegate";
        LABEL_POSITIONING: i32 = "section.labelPositioning" => LabelPositioning::InlineLabels;
        CURRENT_SECTION: Rc<str> = "currentSection";
        POPULATE: Option<ObjectId> = "populate";
        ADD: Option<ObjectId> = "add";
        REMOVE: Option<ObjectId> = "remove";
        MOVE: Option<ObjectId> = "move";
        DISPLACED: Option<ObjectId> = "displaced";
        ADD_DISPLACED: Option<ObjectId> = "addDisplaced";
        REMOVE_DISPLACED: Option<ObjectId> = "removeDisplaced";
        MOVE_DISPLACED: Option<ObjectId> = "moveDisplaced";
    }
}
members! {
    mod attached extends qt_object {
        VIEW: Option<ObjectId> = "view";
        IS_CURRENT: bool = "isCurrentItem";
        SECTION: Rc<str> = "section";
        PREVIOUS_SECTION: Rc<str> = "previousSection";
        NEXT_SECTION: Rc<str> = "nextSection";
        DELAY_REMOVE: bool = "delayRemove";
        ADD: Signal = "add";
        REMOVE: Signal = "remove";
        POOLED: Signal = "pooled";
        REUSED: Signal = "reused";
    }
}
members! {
    mod section extends qt_object { SECTION: Rc<str> = "section"; }
}
use list::*;

type TransitionProperty = Property<Option<ObjectId>>;

/// A section's label, and the object from which that reads `section`.
type Heading = (ObjectId, ObjectId);

/// A row that has a delegate.
struct Row {
    item: ObjectId,
    heading: Option<Heading>,
    /// Where it begins and ends, with its heading.
    span: [f64; 2],
    connection: Connection,
    mover: Mover,
}

#[derive(Default)]
struct State {
    rows: BTreeMap<usize, Row>,
    /// The rows that lie end to end. The current row may be apart from them.
    laid_out: Range<usize>,
    /// The row that stays where it is when others change: the first in the viewport.
    anchor: (usize, f64),
    average: f64,
    /// Where the first row begins and the last ends.
    extent: [f64; 2],
    /// Delegates that `delayRemove` keeps, each with the row before which it takes up room.
    lingering: Vec<(usize, ObjectId)>,
    /// The labels that stay at the start and at the end of the viewport.
    pinned: [Option<Heading>; 2],
    /// The delegate that is being made or reused.
    newest: Option<ObjectId>,
    /// Counts changes of the model, to notice those that scripts make during a layout.
    epoch: u64,
    /// The transitions for the next layout: for these rows, and for the rest.
    arrivals: Vec<(Range<usize>, TransitionProperty)>,
    displacement: Option<TransitionProperty>,
    /// The rows that were removed since the last layout, if a transition may ask for them.
    departures: Vec<(usize, ObjectId)>,
    /// The value of `count`, and its value at the last `countChanged`.
    count: i32,
    announced_count: i32,
    is_busy: bool,
    has_failed: bool,
    /// Whether the next layout brings the content back within its bounds.
    needs_fixup: bool,
    /// Where the header and the footer are.
    ends: [f64; 2],
    highlight: current::Highlight,
}

/// A list, with the settings that its layout reads most.
struct View<'a> {
    engine: &'a Engine,
    list: ObjectId,
    state: Rc<RefCell<State>>,
    pool: DelegatePool<'a>,
    axis: &'static Axis,
    is_reversed: bool,
    spacing: f64,
}

impl<'a> View<'a> {
    fn of(engine: &'a Engine, list: ObjectId) -> Self {
        let is_horizontal = is_horizontal(engine, list);
        let is_reversed = if is_horizontal {
            engine.get(list, EFFECTIVE_DIRECTION) == LayoutDirection::RightToLeft as i32
        } else {
            engine.get(list, VERTICAL_DIRECTION) == VerticalDirection::BottomToTop as i32
        };
        Self {
            engine,
            list,
            state: engine.state(list),
            pool: DelegatePool::of(engine, list),
            axis: &AXES[usize::from(!is_horizontal)],
            is_reversed,
            spacing: engine.get(list, SPACING),
        }
    }

    fn get<T: oriel_qml::Typed>(&self, property: Property<T>) -> T {
        self.engine.get(self.list, property)
    }

    /// A property that holds an enumerator.
    fn choice<T: From<i32>>(&self, property: Property<i32>) -> T {
        self.get(property).into()
    }

    fn count(&self) -> usize {
        self.pool.row_count().min(i32::MAX as usize)
    }

    fn size_of(&self, item: impl Into<Option<ObjectId>>) -> f64 {
        item.into()
            .map(|it| self.engine.get(it, self.axis.size))
            .filter(|it| it.is_finite())
            .unwrap_or(0.0)
    }

    /// From a position along the list to `x` or `y`, or back, for something of this size.
    fn flip(&self, position: f64, size: f64) -> f64 {
        if self.is_reversed { 0.0 - position - size } else { position }
    }

    fn viewport(&self) -> [f64; 2] {
        let size = self.size_of(self.list);
        let start = self.flip(
            Some(self.get(self.axis.offset)).filter(|it| it.is_finite()).unwrap_or(0.0),
            size,
        );
        [start, start + size]
    }

    fn scroll_to(&self, start: f64) {
        self.axis.scroll_to(self.engine, self.list, self.flip(start, self.size_of(self.list)));
    }

    /// The nearest start of the viewport that is within bounds.
    fn clamp(&self, start: f64) -> f64 {
        let size = self.size_of(self.list);
        self.flip(self.axis.clamp(self.engine, self.list, self.flip(start, size)), size)
    }

    fn item_at(&self, index: usize) -> Option<ObjectId> {
        self.state.borrow().rows.get(&index).map(|row| row.item)
    }

    fn attached(&self, item: ObjectId) -> Option<ObjectId> {
        self.engine.existing_attached(item, &self.engine.declaring_type(attached::VIEW))
    }
}

fn is_horizontal(engine: &Engine, list: ObjectId) -> bool {
    engine.get(list, ORIENTATION) == Orientation::Horizontal as i32
}

fn schedule(engine: &Engine, list: ObjectId) {
    if engine.is_complete(list) {
        polish::request_arrange(engine, list, |engine, list| View::of(engine, list).lay_out());
    }
}

/// For a change that may leave the content out of bounds.
fn reshape(engine: &Engine, list: ObjectId) {
    engine.state::<State>(list).borrow_mut().needs_fixup = true;
    schedule(engine, list);
}

/// Follows a change of orientation or of layout direction.
fn follow_orientation(engine: &Engine, list: ObjectId) {
    let view = View::of(engine, list);
    engine.set(list, scrolled::VIEW_AXIS, view.axis.index as i32);
    if !engine.is_set(scrolled::DIRECTION.of(list)) {
        engine.set(list, scrolled::DIRECTION, 1 << view.axis.index);
    }
    let across = &AXES[1 - view.axis.index];
    if engine.is_complete(list) && !engine.is_set(across.content.of(list)) {
        engine.set(list, across.origin, 0.0);
        engine.set(list, across.content, -1.0);
    }
    model::reset(engine, list);
}

fn follow_mirroring(engine: &Engine, list: ObjectId) {
    if is_horizontal(engine, list) {
        model::reset(engine, list);
    }
}

pub(super) fn register(engine: &Engine, flickable: &Type) {
    let object = engine.qt_object();
    engine.define("ListSection", &object, section::declare).build();
    engine
        .define("ViewSection", &object, |it| it)
        .enumerators(SectionCriteria::KEYS)
        .enumerators(LabelPositioning::KEYS)
        .uncreatable()
        .register(MODULE);
    let attached =
        engine.define("ListView", &object, attached::declare).on_create(delegates::fill_attached);
    let attached = attached.build();
    let mut builder = engine
        .define("ListView", flickable, list::declare)
        .attached(&attached)
        .interface(flickable::hooks::ViewInput { snap: seek::snap, key: current::navigate })
        .on_change(item::MIRRORED, follow_mirroring)
        .default_property(item::DATA)
        .initial(item::IS_FOCUS_SCOPE, true)
        .initial(scrolled::VIEW_AXIS, 1)
        .initial(scrolled::DIRECTION, 2)
        .computed(COUNT, |engine, list| engine.state::<State>(list).borrow().count)
        .readonly(CURRENT_SECTION)
        .computed(EFFECTIVE_DIRECTION, |engine, list| {
            engine.get(list, LAYOUT_DIRECTION) ^ i32::from(engine.get(list, item::MIRRORED))
        })
        .enumerators(Orientation::KEYS)
        .enumerators(LayoutDirection::KEYS)
        .enumerators(VerticalDirection::KEYS)
        .enumerators([
            ("VerticalTopToBottom", VerticalDirection::TopToBottom.into()),
            ("VerticalBottomToTop", VerticalDirection::BottomToTop.into()),
        ])
        .enumerators(RangeMode::KEYS)
        .enumerators(SnapMode::KEYS)
        .enumerators(HeaderPositioning::KEYS)
        .enumerators(FooterPositioning::KEYS)
        .enumerators(PositionMode::KEYS)
        .on_complete(|engine, list| View::of(engine, list).start())
        .on_change(MODEL, model::replace)
        .on_change(DELEGATE, model::rebuild)
        .on_change(SECTION_DELEGATE, model::rebuild)
        .on_change(SECTION_PROPERTY, model::rebuild)
        .on_change(LABEL_POSITIONING, model::rebuild)
        .on_change(SECTION_CRITERIA, model::rebuild)
        .on_change(CURRENT_INDEX, current::follow_index);
    for (component, made) in delegates::PARTS {
        builder = builder.readonly(made).on_change(component, move |engine, list| {
            if engine.is_complete(list) {
                View::of(engine, list).make_part(component, made);
                reshape(engine, list);
            }
        });
    }
    for (name, it) in [
        ("populate", POPULATE),
        ("add", ADD),
        ("remove", REMOVE),
        ("move", MOVE),
        ("displaced", DISPLACED),
        ("addDisplaced", ADD_DISPLACED),
        ("removeDisplaced", REMOVE_DISPLACED),
        ("moveDisplaced", MOVE_DISPLACED),
    ] {
        builder = builder.change_signal(&format!("{name}TransitionChanged"), it);
        builder = builder.holds(it, &transition::transition_type(engine));
    }
    for it in [ORIENTATION, LAYOUT_DIRECTION, VERTICAL_DIRECTION] {
        builder = builder.on_change(it, follow_orientation);
    }
    for it in [
        CACHE_BUFFER,
        MARGIN_BEGINNING,
        MARGIN_END,
        HEADER_POSITIONING,
        FOOTER_POSITIONING,
        RANGE_MODE,
    ] {
        builder = builder.on_change(it, schedule);
    }
    for it in AXES.iter().flat_map(|axis| [axis.size, axis.margins[0], axis.margins[1]]).chain([
        SPACING,
        RANGE_BEGIN,
        RANGE_END,
    ]) {
        builder = builder.on_change(it, reshape);
    }
    for axis in &AXES {
        builder = builder.on_change(axis.offset, |engine, list| {
            if engine.is_complete(list) && axis.is_view(engine, list) {
                View::of(engine, list).follow_scroll(flickable::is_scrolling_itself(engine, list));
            }
        });
    }
    seek::add_methods(builder).register(MODULE);
}
