//! What a view knows about each node that it shows.

use std::ops::{Index, IndexMut};

use crate::{Transform, prefetch::prefetch_item};

pub(super) struct NodeState {
    /// From its coordinates to its batch root's space.
    pub world: Transform,
    /// Its opacity, multiplied by that of each ancestor.
    pub opacity: f32,
    /// The innermost clip, which may be its own.
    pub clip: u32,
    pub root: u32,
    /// Where its element is, if it has content.
    pub chunk: u32,
    pub slot: u16,
    /// The index of its quad, if its content is one unclipped quad under any transform.
    pub whole_quad: u32,
    pub owns_clip: bool,
    pub owns_root: bool,
    /// The update in which it was last placed.
    pub placed_in: u64,
}

const PAGE: usize = 64;

type Page = [Option<NodeState>; PAGE];

/// By the node's index. It is paged, because a layer shows only a few of a large scene's nodes.
#[derive(Default)]
pub(super) struct NodeStates {
    pages: Vec<Option<Box<Page>>>,
    len: usize,
}

impl NodeStates {
    pub fn len(&self) -> usize {
        self.len
    }

    #[inline]
    pub fn get(&self, index: u32) -> Option<&NodeState> {
        self.pages.get(index as usize / PAGE)?.as_ref()?[index as usize % PAGE].as_ref()
    }

    #[inline]
    pub fn prefetch(&self, index: u32) {
        if let Some(Some(page)) = self.pages.get(index as usize / PAGE) {
            prefetch_item(&page[..], index as usize % PAGE);
        }
    }

    #[inline]
    pub fn contains(&self, index: u32) -> bool {
        self.get(index).is_some()
    }

    #[inline]
    fn entry(&mut self, index: u32) -> Option<&mut Option<NodeState>> {
        Some(&mut self.pages.get_mut(index as usize / PAGE)?.as_mut()?[index as usize % PAGE])
    }

    pub fn insert(&mut self, index: u32, state: NodeState) {
        let page = index as usize / PAGE;
        if self.pages.len() <= page {
            self.pages.resize_with(page + 1, || None);
        }
        let page = self.pages[page].get_or_insert_with(|| Box::new([const { None }; PAGE]));
        self.len += usize::from(page[index as usize % PAGE].replace(state).is_none());
    }

    pub fn remove(&mut self, index: u32) -> Option<NodeState> {
        self.entry(index)?.take().inspect(|_| self.len -= 1)
    }
}

impl Index<u32> for NodeStates {
    type Output = NodeState;

    #[inline]
    fn index(&self, index: u32) -> &NodeState {
        self.get(index).expect("the node is in this view")
    }
}

impl IndexMut<u32> for NodeStates {
    #[inline]
    fn index_mut(&mut self, index: u32) -> &mut NodeState {
        self.entry(index).and_then(Option::as_mut).expect("the node is in this view")
    }
}
