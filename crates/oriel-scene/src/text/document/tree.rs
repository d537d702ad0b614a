//! The paragraphs of a document, in a tree whose branches keep the sums of what is under them.
//!
//! An edit, and a search by offset, line or height, visits one path from the root. So its cost
//! hardly grows with the document.

use std::cell::OnceCell;
use std::ops::{Add, Range};

use super::block::{Block, Settings};

/// The most children of a branch.
const MAX_CHILDREN: usize = 32;

/// An amount of text. Each paragraph counts with a newline at its end.
#[derive(Clone, Copy, Default)]
pub(super) struct Length {
    pub bytes: usize,
    pub utf16: usize,
    pub paragraphs: usize,
}

impl Add for Length {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            bytes: self.bytes + other.bytes,
            utf16: self.utf16 + other.utf16,
            paragraphs: self.paragraphs + other.paragraphs,
        }
    }
}

/// The size of paragraphs that are laid out one under the other.
#[derive(Clone, Copy, Default)]
pub(super) struct Extent {
    pub lines: usize,
    pub height: f64,
    pub width: f32,
    pub unwrapped_width: f32,
}

impl Add for Extent {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            lines: self.lines + other.lines,
            height: self.height + other.height,
            width: self.width.max(other.width),
            unwrapped_width: self.unwrapped_width.max(other.unwrapped_width),
        }
    }
}

enum Content {
    Leaf(Box<Block>),
    /// Empty only while it is being edited.
    Branch(Vec<Tree>),
}

pub(super) struct Tree {
    content: Content,
    pub length: Length,
    extent: OnceCell<Extent>,
}

impl Tree {
    pub fn new(blocks: Vec<Block>) -> Self {
        Self::root(blocks.into_iter().map(Self::leaf).collect())
    }

    fn leaf(block: Block) -> Self {
        Self {
            length: block.length(),
            content: Content::Leaf(block.into()),
            extent: OnceCell::new(),
        }
    }

    fn branch(children: Vec<Self>) -> Self {
        let length = children.iter().fold(Length::default(), |sum, child| sum + child.length);
        Self { content: Content::Branch(children), length, extent: OnceCell::new() }
    }

    /// Puts trees under as few branches as can hold them, in even shares.
    fn branches(trees: Vec<Self>) -> Vec<Self> {
        let count = trees.len().div_ceil(MAX_CHILDREN);
        let mut trees = trees.into_iter();
        let take_share = |branches_left| {
            let share = trees.len().div_ceil(branches_left);
            Self::branch(trees.by_ref().take(share).collect())
        };
        (1..=count).rev().map(take_share).collect()
    }

    fn root(mut trees: Vec<Self>) -> Self {
        while trees.len() > 1 {
            trees = Self::branches(trees);
        }
        trees.pop().expect("a document has a paragraph")
    }

    /// Replaces a range of paragraphs with others. Neither may be empty.
    pub fn splice(&mut self, range: Range<usize>, blocks: Vec<Block>) {
        let old = std::mem::replace(self, Self::branch(Vec::new()));
        *self = Self::root(old.spliced(range, blocks));
    }

    /// The trees of the same depth that take this one's place.
    fn spliced(self, range: Range<usize>, mut blocks: Vec<Block>) -> Vec<Self> {
        let Content::Branch(children) = self.content else {
            return blocks.into_iter().map(Self::leaf).collect();
        };
        let mut kept = Vec::with_capacity(children.len());
        let mut start = 0;
        for child in children {
            let end = start + child.length.paragraphs;
            if start < range.end && range.start < end {
                let within = range.start.saturating_sub(start)..range.end - start;
                kept.extend(child.spliced(within, std::mem::take(&mut blocks)));
            } else {
                kept.push(child);
            }
            start = end;
        }
        Self::branches(kept)
    }

    /// Changes a range of paragraphs, but not their text. `change` also gets the offset of each,
    /// counted from `start`.
    pub fn update(
        &mut self,
        range: Range<usize>,
        start: usize,
        change: &mut impl FnMut(&mut Block, usize),
    ) {
        self.extent.take();
        match &mut self.content {
            Content::Leaf(block) => change(block, start),
            Content::Branch(children) => {
                let mut before = Length::default();
                for child in children {
                    let first = before.paragraphs;
                    if first < range.end && range.start < first + child.length.paragraphs {
                        let within = range.start.saturating_sub(first)..range.end - first;
                        child.update(within, start + before.bytes, change);
                    }
                    before = before + child.length;
                }
            }
        }
    }

    /// Lays out whatever under it is not laid out yet.
    pub fn extent(&self, settings: &Settings) -> Extent {
        *self.extent.get_or_init(|| match &self.content {
            Content::Leaf(block) => block.extent(settings),
            Content::Branch(children) => {
                children.iter().fold(Extent::default(), |sum, child| sum + child.extent(settings))
            }
        })
    }

    /// The first paragraph whose end `is_past` what is looked for, or else the last paragraph,
    /// with the text before it. This lays nothing out.
    pub fn find(&self, is_past: impl Fn(Length) -> bool) -> (&Block, Length) {
        let (mut tree, mut before) = (self, Length::default());
        loop {
            let children = match &tree.content {
                Content::Leaf(block) => return (block, before),
                Content::Branch(children) => children,
            };
            for (index, child) in children.iter().enumerate() {
                tree = child;
                if is_past(before + child.length) || index + 1 == children.len() {
                    break;
                }
                before = before + child.length;
            }
        }
    }

    /// As [`find`](Self::find), and also with the extent of the paragraphs before it. This lays
    /// those out, but none that come after.
    pub fn find_laid_out(
        &self,
        settings: &Settings,
        is_past: impl Fn(Length, Extent) -> bool,
    ) -> (&Block, Length, Extent) {
        let mut before = (Length::default(), Extent::default());
        let block = self.search(settings, &is_past, &mut before, true);
        (block.expect("the last paragraph always matches"), before.0, before.1)
    }

    fn search(
        &self,
        settings: &Settings,
        is_past: &impl Fn(Length, Extent) -> bool,
        before: &mut (Length, Extent),
        is_last: bool,
    ) -> Option<&Block> {
        // A branch that is not laid out yet is entered, so that the search can stop inside it.
        if self.extent.get().is_some() || matches!(self.content, Content::Leaf(_)) {
            let end = (before.0 + self.length, before.1 + self.extent(settings));
            if !is_last && !is_past(end.0, end.1) {
                *before = end;
                return None;
            }
        }
        let children = match &self.content {
            Content::Leaf(block) => return Some(block),
            Content::Branch(children) => children,
        };
        let found = children.iter().enumerate().find_map(|(index, child)| {
            child.search(settings, is_past, before, is_last && index + 1 == children.len())
        });
        if found.is_none() {
            // All under it is laid out now. With the sum kept, the next search skips it.
            self.extent(settings);
        }
        found
    }
}
