//! Applies edits to a script's text, and maps places in the result back to the file.
//!
//! No edit adds or removes a line end, so only columns move.

use crate::error::Position;
use std::ops::Range;

pub(super) struct Edit {
    pub range: Range<usize>,
    pub text: String,
}

/// Where a piece of the result starts.
struct Anchor {
    line: u32,
    /// In the result, in bytes as QuickJS counts.
    column: u32,
    source_column: u32,
    /// Whether it is the file's text, as opposed to an edit's.
    is_copy: bool,
}

#[derive(Default)]
pub(in crate::js) struct Columns(Vec<Anchor>);

impl Columns {
    pub fn in_source(&self, at: Position) -> Position {
        let before =
            &self.0[..self.0.partition_point(|it| (it.line, it.column) <= (at.line, at.column))];
        let Some(anchor) = before.last().filter(|anchor| anchor.line == at.line) else { return at };
        let further = if anchor.is_copy { at.column - anchor.column } else { 0 };
        Position { column: anchor.source_column + further, ..at }
    }
}

struct Writer {
    text: String,
    columns: Columns,
    line_start: usize,
    /// Of the next character of the source.
    position: Position,
}

impl Writer {
    fn write(&mut self, text: &str, is_copy: bool) {
        let Position { line, column: source_column } = self.position;
        let column = (self.text.len() - self.line_start) as u32 + 1;
        self.columns.0.push(Anchor { line, column, source_column, is_copy });
        if let Some(line_end) = text.rfind('\n') {
            self.line_start = self.text.len() + line_end + 1;
        }
        self.text.push_str(text);
    }
}

/// `source` starts at `position`. Edits at one place are made in the order of the list.
pub(super) fn apply(source: &str, position: Position, mut edits: Vec<Edit>) -> (String, Columns) {
    edits.sort_by_key(|edit| edit.range.start);
    let mut writer =
        Writer { text: String::new(), columns: Columns::default(), line_start: 0, position };
    let mut done = 0;
    for Edit { range, mut text } in edits {
        let Some((kept, replaced)) = source.get(done..range.start).zip(source.get(range.clone()))
        else {
            continue;
        };
        writer.write(kept, true);
        writer.position = writer.position.after(kept);
        text.extend(replaced.matches('\n'));
        writer.write(&text, false);
        (writer.position, done) = (writer.position.after(replaced), range.end);
    }
    writer.write(&source[done..], true);
    (writer.text, writer.columns)
}
