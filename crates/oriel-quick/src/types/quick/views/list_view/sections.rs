//! The sections of a list, and their labels.

use super::{Heading, LabelPositioning, SectionCriteria, View, list::*, section};
use crate::Warn;
use crate::item::{self, tree};
use oriel_qml::ObjectId;
use std::rc::Rc;

const AT_START: i32 = LabelPositioning::CurrentLabelAtStart as i32;
const AT_END: i32 = LabelPositioning::NextLabelAtEnd as i32;

/// How many rows are searched for the section that comes next.
const MOST_LOOKAHEAD: usize = 1000;

impl View<'_> {
    pub(super) fn section_at(&self, index: Option<usize>) -> Rc<str> {
        let role = self.get(SECTION_PROPERTY);
        let index = index.filter(|&index| !role.is_empty() && index < self.count());
        let value = index.and_then(|index| self.pool.data(index, &role));
        let text = value.map(|value| value.to_string()).unwrap_or_default();
        match self.choice(SECTION_CRITERIA) {
            SectionCriteria::FullString => text.into(),
            SectionCriteria::FirstCharacter => text.chars().take(1).collect::<String>().into(),
        }
    }

    /// Gives the label for a section, which is `old` if that is for the same one.
    pub(super) fn relabel(
        &self,
        old: Option<Heading>,
        name: Option<Rc<str>>,
        owner: ObjectId,
    ) -> Option<Heading> {
        let engine = self.engine;
        if old.map(|old| engine.get(old.1, section::SECTION)) == name {
            return old;
        }
        if let Some((label, host)) = old {
            engine.delete_later(host);
            item::set_parent(engine, label, None);
        }
        let (name, component) = (name?, self.get(SECTION_DELEGATE)?);
        let host = engine.create_object(&engine.declaring_type(section::SECTION), Some(owner));
        let host = host.or_warn(engine, self.list)?;
        engine.set(host, section::SECTION, name.clone());
        let label = engine.create_within(component, host, |label| {
            if let Some(own) =
                engine.property(label, "section").ok().filter(|&it| !engine.is_set(it))
            {
                engine.assign(own, name.clone().into())?;
            }
            self.adopt(label)
        });
        let label = label.inspect_err(|_| engine.destroy(host)).or_warn(engine, self.list)?;
        self.raise(label);
        self.watch_size(label);
        Some((label, host))
    }

    pub(super) fn unpin_labels(&self) {
        let pinned = std::mem::take(&mut self.state.borrow_mut().pinned);
        pinned.into_iter().for_each(|old| _ = self.relabel(old, None, self.list));
    }

    fn pin(&self, which: usize, name: Option<Rc<str>>) -> Option<ObjectId> {
        let old = self.state.borrow_mut().pinned[which].take();
        let new = self.relabel(old, name, self.list);
        self.state.borrow_mut().pinned[which] = new;
        // Above the rows, which may be made after it.
        new.map(|it| it.0).inspect(|&label| {
            self.engine.set(label, item::Z, self.engine.get(label, item::Z).max(2.0))
        })
    }

    /// Shows the current section at the start of the viewport, and the next one at its end. The
    /// labels among the rows push these two out of the way.
    pub(super) fn pin_labels(&self) {
        let (positioning, [start, end]) = (self.get(LABEL_POSITIONING), self.viewport());
        if positioning & (AT_START | AT_END) == 0 {
            return;
        }
        let state = self.state.borrow();
        let rows = || state.rows.range(state.laid_out.clone());
        let inline: Vec<_> =
            rows().filter_map(|(_, row)| Some((row.heading?.0, row.span[0]))).collect();
        let first = rows().next().map(|_| state.anchor.0);
        let last = rows().rfind(|row| row.1.span[0] < end).map(|row| *row.0);
        drop(state);

        let current =
            first.filter(|_| positioning & AT_START != 0).map(|it| self.section_at(Some(it)));
        if let Some(label) = self.pin(0, current) {
            let next = inline.iter().map(|it| it.1).find(|&at| at > start).unwrap_or(f64::INFINITY);
            self.put(label, start.min(next - self.size_of(label)));
            let passed = inline.iter().filter(|it| it.1 < start);
            passed.for_each(|it| tree::set_culled(self.engine, it.0, true));
            let is_inline_shown = first == Some(0) && self.span_of(0)[0] >= start
                || inline.iter().any(|it| it.1 == start);
            tree::set_culled(self.engine, label, is_inline_shown);
        }
        let next = last.filter(|_| positioning & AT_END != 0).and_then(|last| {
            let (own, ahead) = (self.section_at(Some(last)), last + 1..self.count());
            ahead.take(MOST_LOOKAHEAD).map(|it| self.section_at(Some(it))).find(|it| *it != own)
        });
        if let Some(label) = self.pin(1, next) {
            let before = inline
                .iter()
                .rfind(|it| it.1 < end)
                .map_or(f64::MIN, |it| it.1 + self.size_of(it.0));
            self.put(label, before.max(end - self.size_of(label)));
        }
    }
}
