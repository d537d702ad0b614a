//! How a model has changed, and where that leaves its cells.

use super::{ModelIndex, Node};

/// One change of a model, for [`notify`](super::notify).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Change {
    /// Rows were added.
    RowsInserted {
        /// The node that they lie under.
        parent: Node,
        /// The first new row.
        first: usize,
        /// How many.
        count: usize,
    },
    /// Rows were taken out, with all that lay under them.
    RowsRemoved {
        /// The node that they lay under.
        parent: Node,
        /// Where the first was.
        first: usize,
        /// How many.
        count: usize,
    },
    /// Rows were moved under one parent. A move to another parent is a removal and an insertion.
    RowsMoved {
        /// The node that they lie under.
        parent: Node,
        /// Where the first was.
        first: usize,
        /// How many.
        count: usize,
        /// Where the first is now.
        to: usize,
    },
    /// Columns were added.
    ColumnsInserted {
        /// The node whose rows have them.
        parent: Node,
        /// The first new column.
        first: usize,
        /// How many.
        count: usize,
    },
    /// Columns were taken out.
    ColumnsRemoved {
        /// The node whose rows had them.
        parent: Node,
        /// Where the first was.
        first: usize,
        /// How many.
        count: usize,
    },
    /// Columns were moved.
    ColumnsMoved {
        /// The node whose rows have them.
        parent: Node,
        /// Where the first was.
        first: usize,
        /// How many.
        count: usize,
        /// Where the first is now.
        to: usize,
    },
    /// Values have changed in a rectangle of cells under one parent.
    Data {
        /// The top left cell.
        first: ModelIndex,
        /// The bottom right cell.
        last: ModelIndex,
        /// The roles that have changed. Empty stands for all.
        roles: Vec<usize>,
    },
    /// Anything may have changed, the roles too. Views make all their delegates again.
    Reset,
}

impl Change {
    /// Where a cell is after this change. `None` if its row or column is gone, and after a reset.
    pub fn map(&self, index: ModelIndex) -> Option<ModelIndex> {
        let ModelIndex { parent: own, mut row, mut column } = index;
        match *self {
            Self::RowsInserted { parent, first, count } if parent == own => {
                row = after_insertion(row, first, count);
            }
            Self::RowsRemoved { parent, first, count } if parent == own => {
                row = after_removal(row, first, count)?;
            }
            Self::RowsMoved { parent, first, count, to } if parent == own => {
                row = after_move(row, first, count, to);
            }
            Self::ColumnsInserted { parent, first, count } if parent == own => {
                column = after_insertion(column, first, count);
            }
            Self::ColumnsRemoved { parent, first, count } if parent == own => {
                column = after_removal(column, first, count)?;
            }
            Self::ColumnsMoved { parent, first, count, to } if parent == own => {
                column = after_move(column, first, count, to);
            }
            Self::Reset => return None,
            _ => {}
        }
        Some(ModelIndex { parent: own, row, column })
    }

    /// The first and the last of the cells, in their order, that may have moved or changed.
    pub(super) fn extent(&self) -> [ModelIndex; 2] {
        let rows = |parent, first, last| {
            [(first, 0), (last, usize::MAX)].map(|(row, column)| ModelIndex { parent, row, column })
        };
        match *self {
            Self::RowsInserted { parent, first, .. } | Self::RowsRemoved { parent, first, .. } => {
                rows(parent, first, usize::MAX)
            }
            Self::RowsMoved { parent, first, count, to } => {
                rows(parent, first.min(to), first.max(to).saturating_add(count))
            }
            Self::ColumnsInserted { parent, .. }
            | Self::ColumnsRemoved { parent, .. }
            | Self::ColumnsMoved { parent, .. } => rows(parent, 0, usize::MAX),
            Self::Data { first, last, .. } => rows(first.parent, first.row, last.row),
            Self::Reset => [0.into(), rows(Node(u64::MAX), 0, usize::MAX)[1]],
        }
    }
}

fn after_insertion(at: usize, first: usize, count: usize) -> usize {
    if at < first { at } else { at.saturating_add(count) }
}

fn after_removal(at: usize, first: usize, count: usize) -> Option<usize> {
    if at < first { Some(at) } else { (at - first >= count).then(|| at - count) }
}

fn after_move(at: usize, first: usize, count: usize, to: usize) -> usize {
    match after_removal(at, first, count) {
        Some(at) => after_insertion(at, to, count),
        None => to.saturating_add(at - first),
    }
}
