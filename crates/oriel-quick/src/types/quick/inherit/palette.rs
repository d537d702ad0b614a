//! The state of palettes: their own colours, what they inherit, and which group they show.

use std::rc::Rc;

use oriel_qml::{Color, Connection, Engine, ObjectId, PropertyRef};

use super::colors::{Colors, Group, ROLES, color_group, default_color};
use super::groups;
use crate::core::inherit::{Sources, nearest_ancestor};
use crate::core::{item, window, world::Warn};

/// On an item or a window: its palette, once that has been used.
#[derive(Default)]
struct Holder(Option<ObjectId>);

/// What a palette shows. Its descendants' palettes inherit all but `group`.
#[derive(Clone, Default, PartialEq)]
struct Shown {
    /// Its own colours over the inherited ones. It is shared with the parent if there are none.
    colors: Option<Rc<Colors>>,
    is_window_inactive: bool,
    group: Group,
}

impl Shown {
    fn chosen(&self, group: Group, role: usize) -> Option<Color> {
        self.colors.as_ref()?.get(group, role)
    }

    fn color(&self, group: Option<Group>, role: usize) -> Color {
        let group = group.unwrap_or(self.group);
        self.chosen(group, role).unwrap_or_else(|| default_color(group, role))
    }
}

/// On a `Palette` or a `ColorGroup`.
#[derive(Default)]
struct State {
    /// The item or window whose palette it is.
    holder: Option<ObjectId>,
    /// For one of a palette's groups, which keeps no colours itself: where they are.
    view_of: Option<Access>,
    own: Option<Box<Colors>>,
    /// The colours that were set for one group while the object was being built.
    set_by_group: Vec<(Group, usize)>,
    shown: Shown,
    group_objects: [Option<ObjectId>; 3],
    listener: Option<Connection>,
    /// Where it was copied to before its own bindings had their values.
    early_copies: Vec<Access>,
}

/// The colours that an object stands for: one group of a palette, or the whole.
#[derive(Clone, Copy)]
pub(super) struct Access {
    palette: ObjectId,
    /// With `None`, reading gives the current group and writing sets all three.
    group: Option<Group>,
}

impl Access {
    pub fn of(engine: &Engine, object: ObjectId) -> Self {
        engine
            .state::<State>(object)
            .borrow()
            .view_of
            .unwrap_or(Self { palette: object, group: None })
    }

    pub fn group(palette: ObjectId, group: Group) -> Self {
        Self { palette, group: Some(group) }
    }

    fn groups(self) -> impl Iterator<Item = Group> {
        Group::ALL.into_iter().filter(move |&it| self.group.is_none_or(|only| only == it))
    }

    pub fn read(self, engine: &Engine, role: usize) -> Color {
        engine.state::<State>(self.palette).borrow().shown.color(self.group, role)
    }

    /// Sets a role's colour, or with `None` unsets it.
    pub fn write(self, engine: &Engine, role: usize, color: Option<Color>) {
        let state = engine.state::<State>(self.palette);
        let mut state = state.borrow_mut();
        // In a declaration, `disabled.text` wins over `text` in whichever order they are written.
        let is_building = !engine.is_complete(state.holder.unwrap_or(self.palette));
        for group in self.groups() {
            if is_building && self.group.is_some() {
                state.set_by_group.push((group, role));
            } else if is_building && state.set_by_group.contains(&(group, role)) {
                continue;
            }
            state.own.get_or_insert_default().set(group, role, color);
        }
        drop(state);
        update(engine, self.palette);
    }
}

/// Replaces the colours of `target` with those that `source` has or inherits. With no source, they
/// are all unset.
pub(super) fn copy(engine: &Engine, source: Option<ObjectId>, target: Access) {
    let from = source.map(|source| Access::of(engine, source));
    let shown =
        from.map(|it| engine.state::<State>(it.palette).borrow().shown.clone()).unwrap_or_default();
    if let Some(source) = source.filter(|&it| !engine.is_complete(it)) {
        engine.state::<State>(source).borrow_mut().early_copies.push(target);
    }
    let state = engine.state::<State>(target.palette);
    for group in target.groups() {
        for role in 0..ROLES.len() {
            let color = shown.chosen(from.and_then(|it| it.group).unwrap_or(group), role);
            state.borrow_mut().own.get_or_insert_default().set(group, role, color);
        }
    }
    update(engine, target.palette);
}

/// A palette that is declared as a property's value is assigned before its bindings run. This
/// copies it again, now that they have.
pub(super) fn finish_copies(engine: &Engine, source: ObjectId) {
    let targets = std::mem::take(&mut engine.state::<State>(source).borrow_mut().early_copies);
    for target in targets.into_iter().filter(|it| engine.is_alive(it.palette)) {
        copy(engine, Some(source), target);
    }
}

fn existing_palette(engine: &Engine, holder: ObjectId) -> Option<ObjectId> {
    engine.existing_state::<Holder>(holder)?.borrow().0.filter(|&it| engine.is_alive(it))
}

/// The palette of an item or a window. It is made on first use.
pub(super) fn of_holder(engine: &Engine, holder: ObjectId) -> Option<ObjectId> {
    existing_palette(engine, holder).or_else(|| {
        engine.untracked(|| {
            let made = engine.create_object(&engine.declaring_type(groups::ACTIVE), Some(holder));
            let palette = made.or_warn(engine, holder)?;
            engine.state::<Holder>(holder).borrow_mut().0 = Some(palette);
            engine.state::<State>(palette).borrow_mut().holder = Some(holder);
            // Nothing has read it yet, so nothing needs to be told.
            resolve(engine, palette);
            Some(palette)
        })
    })
}

/// The object for one group of a palette. It is made on first use.
pub(super) fn group_object(engine: &Engine, palette: ObjectId, group: Group) -> Option<ObjectId> {
    let state = engine.state::<State>(palette);
    let existing = state.borrow().group_objects[group as usize].filter(|&it| engine.is_alive(it));
    existing.or_else(|| {
        let made =
            engine.create_object(&engine.declaring_type(color_group::CHANGED), Some(palette));
        let object = made.or_warn(engine, palette)?;
        engine.state::<State>(object).borrow_mut().view_of = Some(Access::group(palette, group));
        state.borrow_mut().group_objects[group as usize] = Some(object);
        Some(object)
    })
}

fn palette_property(engine: &Engine, holder: ObjectId) -> PropertyRef {
    if window::is_window(engine, holder) {
        window::PALETTE.of(holder)
    } else {
        item::PALETTE.of(holder)
    }
}

/// What an item or a window inherits, and which group it shows. Adds what that depends on to
/// `sources`.
fn inherit(engine: &Engine, holder: ObjectId, sources: &mut Sources) -> Shown {
    let of_window = |window, sources: &mut Sources| {
        sources.push(window::ACTIVE.of(window));
        Shown { is_window_inactive: !engine.get(window, window::ACTIVE), ..Shown::default() }
    };
    let mut is_enabled = true;
    let inherited = if window::is_window(engine, holder) {
        of_window(holder, sources)
    } else {
        sources.push(item::ENABLED.of(holder));
        is_enabled = engine.get(holder, item::ENABLED);
        let found = nearest_ancestor(engine, holder, sources, |ancestor, sources| {
            // An ancestor with no palette may get one. It then announces its first colour here.
            sources.push(palette_property(engine, ancestor));
            match existing_palette(engine, ancestor) {
                Some(palette) => Some(engine.state::<State>(palette).borrow().shown.clone()),
                None => window::is_window(engine, ancestor).then(|| of_window(ancestor, sources)),
            }
        });
        found.unwrap_or_default()
    };
    let group = match (is_enabled, inherited.is_window_inactive) {
        (false, _) => Group::Disabled,
        (true, true) => Group::Inactive,
        (true, false) => Group::Active,
    };
    Shown { group, ..inherited }
}

/// Works out what a palette shows, and listens for what could change that. Returns what it showed
/// before.
fn resolve(engine: &Engine, palette: ObjectId) -> Shown {
    let state = engine.state::<State>(palette);
    let (holder, mut shown) = (state.borrow().holder, Shown::default());
    if let Some(holder) = holder {
        let mut sources = Sources::new();
        shown = inherit(engine, holder, &mut sources);
        let listener =
            engine.connect_all(sources, palette, move |engine, _| update(engine, palette));
        if let Some(old) = state.borrow_mut().listener.replace(listener) {
            engine.disconnect(old);
        }
    }
    let state = &mut *state.borrow_mut();
    if let Some(own) = state.own.as_deref().filter(|own| **own != Colors::default()) {
        shown.colors = Some(Rc::new(shown.colors.map_or_else(|| own.clone(), |it| own.over(&it))));
    }
    std::mem::replace(&mut state.shown, shown)
}

/// Resolves a palette, and announces what has changed.
fn update(engine: &Engine, palette: ObjectId) {
    let old = resolve(engine, palette);
    let state = engine.state::<State>(palette);
    let (new, holder, group_objects) = {
        let state = state.borrow();
        (state.shown.clone(), state.holder, state.group_objects)
    };
    if new == old {
        return;
    }
    let groups = group_objects.into_iter().zip(Group::ALL.map(Some));
    for (object, group) in groups.chain([(Some(palette), None)]) {
        let Some(object) = object else { continue };
        let changed =
            (0..ROLES.len()).filter(|&role| old.color(group, role) != new.color(group, role));
        let count = changed.map(|role| engine.notify(ROLES[role].of(object))).count();
        if count > 0 || group.is_none() {
            engine.emit(object, color_group::CHANGED, &[]);
        }
    }
    if let Some(holder) = holder.filter(|&it| engine.is_alive(it)) {
        engine.notify(palette_property(engine, holder));
    }
}
