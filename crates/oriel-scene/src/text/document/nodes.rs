//! Shows the visible part of a document in a scene.

use std::collections::hash_map::Entry;
use std::ops::Range;

use rustc_hash::FxHashMap;

use super::Document;
use crate::text::TextLayout;
use crate::{Color, Node, NodeId, Result, Scene, TextNode, Transform};

/// The nodes that draw a [`Document`]: one for each paragraph that can be seen.
///
/// An update changes only the nodes of paragraphs that have changed or moved. So the cost of a
/// frame depends on the visible part, and not on the length of the document.
#[derive(Debug)]
pub struct DocumentNodes {
    parent: NodeId,
    /// By [`TextLayout::id`] of the paragraph's layout.
    shown: FxHashMap<usize, Shown>,
    selection: Option<(Range<usize>, Color)>,
}

#[derive(Debug)]
struct Shown {
    node: NodeId,
    /// Keeps the layout alive, so that no other gets its id.
    _layout: TextLayout,
    /// The selected bytes of the paragraph, and their colour.
    selection: Option<(Range<usize>, Color)>,
    /// The layout with the selection's colour in it.
    drawn: TextLayout,
}

impl DocumentNodes {
    /// The nodes will be children of `parent`, with the document's top left corner at its origin.
    pub fn new(parent: NodeId) -> Self {
        Self { parent, shown: FxHashMap::default(), selection: None }
    }

    /// Gives a range of the text another colour, from the next update on. The background of a
    /// selection is yours to draw, from [`Document::selection_rects`].
    pub fn set_selection(&mut self, selection: Option<(Range<usize>, Color)>) {
        self.selection = selection;
    }

    /// Shows the paragraphs that reach into the heights `visible`, and removes the others.
    /// `text_node` gives a paragraph its look, as `|it| TextNode::new(it, color)` does.
    pub fn update(
        &mut self,
        scene: &mut Scene,
        document: &Document,
        visible: Range<f32>,
        text_node: impl Fn(TextLayout) -> TextNode,
    ) -> Result<()> {
        let [first, last] = [visible.start, visible.end]
            .map(|y| document.placed_block(|_, end| end.height > y.into()).before.paragraphs);
        let paragraphs: Vec<_> = (first..=last)
            .map(|index| document.placed_block(|end, _| end.paragraphs > index))
            .map(|placed| (placed.block.layout(&document.settings), placed))
            .collect();
        let mut old = std::mem::take(&mut self.shown);
        self.shown
            .extend(paragraphs.iter().filter_map(|(layout, _)| old.remove_entry(&layout.id())));
        // An edited paragraph takes over a node that is no longer needed.
        let mut spare: Vec<_> = old.into_values().map(|shown| shown.node).collect();

        for (layout, placed) in paragraphs {
            let within =
                |it: usize| it.saturating_sub(placed.before.bytes).min(placed.block.text().len());
            let selection = self
                .selection
                .as_ref()
                .map(|(it, color)| (within(it.start)..within(it.end), *color));
            let selection = selection.filter(|(range, _)| !range.is_empty());
            let shown = match self.shown.entry(layout.id()) {
                Entry::Occupied(entry) => entry.into_mut(),
                Entry::Vacant(entry) => entry.insert(Shown {
                    node: spare.pop().map_or_else(|| scene.add(self.parent, Node::new()), Ok)?,
                    _layout: layout.clone(),
                    selection: None,
                    drawn: layout.clone(),
                }),
            };
            if shown.selection != selection {
                let recolored =
                    selection.as_ref().map(|(range, color)| layout.recolored(range, *color));
                (shown.drawn, shown.selection) =
                    (recolored.unwrap_or_else(|| layout.clone()), selection);
            }
            // The scene ignores a value that a node already has.
            scene.set_content(shown.node, text_node(shown.drawn.clone()))?;
            scene.set_transform(
                shown.node,
                Transform::translation(placed.origin[0], placed.origin[1]),
            )?;
        }
        spare.into_iter().try_for_each(|node| scene.remove(node))
    }
}
