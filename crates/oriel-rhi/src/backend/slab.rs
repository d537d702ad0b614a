//! The ids by which the front end names native objects, and the tables that hold those.

use std::{
    marker::PhantomData,
    ops::{Index, IndexMut},
};

pub(crate) trait Id: Copy {
    fn from_index(index: usize) -> Self;
    fn index(self) -> usize;
}

macro_rules! ids {
    ($($id:ident $(=> $object:ident)?),+) => {
        $(
            #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
            pub(crate) struct $id(u32);

            impl Id for $id {
                #[inline]
                fn from_index(index: usize) -> Self {
                    Self(index as u32)
                }

                #[inline]
                fn index(self) -> usize {
                    self.0 as usize
                }
            }

            $(impl From<$id> for Object {
                fn from(id: $id) -> Self {
                    Self::$object(id)
                }
            })?
        )+

        /// Anything that is labelled, and destroyed once the GPU has finished with it.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum Object { $($($object($id),)?)+ }
    };
}

ids!(
    BufferId => Buffer,
    TextureId => Texture,
    SamplerId => Sampler,
    TargetId => Target,
    BindingsId => Bindings,
    PipelineId => Pipeline,
    SwapchainId,
    ReadbackId,
    CompilationId,
    UploadId
);

/// Objects by id. An id is used again once removed, so a backend that caches what is bound must
/// forget it then.
pub(crate) struct Slab<I, T> {
    items: Vec<Option<T>>,
    vacant: Vec<usize>,
    id: PhantomData<I>,
}

impl<I, T> Default for Slab<I, T> {
    fn default() -> Self {
        Self { items: Vec::new(), vacant: Vec::new(), id: PhantomData }
    }
}

const DESTROYED: &str = "the front end never names a destroyed object";

impl<I: Id, T> Slab<I, T> {
    pub fn insert(&mut self, item: T) -> I {
        let index = self.vacant.pop().unwrap_or_else(|| {
            self.items.push(None);
            self.items.len() - 1
        });
        self.items[index] = Some(item);
        I::from_index(index)
    }

    pub fn remove(&mut self, id: I) -> T {
        let item = self.items[id.index()].take().expect(DESTROYED);
        self.vacant.push(id.index());
        item
    }

    pub fn get(&self, id: I) -> Option<&T> {
        self.items[id.index()].as_ref()
    }

    pub fn count(&self) -> usize {
        self.items.len() - self.vacant.len()
    }

    pub fn ids(&self) -> Vec<I> {
        let live = self.items.iter().enumerate().filter(|(_, item)| item.is_some());
        live.map(|(index, _)| I::from_index(index)).collect()
    }
}

impl<I: Id, T> Index<I> for Slab<I, T> {
    type Output = T;

    #[inline]
    fn index(&self, id: I) -> &T {
        self.items[id.index()].as_ref().expect(DESTROYED)
    }
}

impl<I: Id, T> IndexMut<I> for Slab<I, T> {
    #[inline]
    fn index_mut(&mut self, id: I) -> &mut T {
        self.items[id.index()].as_mut().expect(DESTROYED)
    }
}
