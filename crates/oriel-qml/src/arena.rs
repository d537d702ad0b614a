//! Flat storage behind generational keys.

const INDEX_BITS: u32 = 27;
/// Generations wrap here.
const GENERATIONS: u32 = 1 << 25;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Key {
    pub index: u32,
    generation: u32,
}

impl Key {
    /// Never names an entry.
    pub const NONE: Self = Self { index: (1 << INDEX_BITS) - 1, generation: 0 };
}

pub(crate) struct Arena<T> {
    entries: Vec<Entry<T>>,
    free: Vec<u32>,
}

/// The generation and the value.
struct Entry<T>(u32, Option<T>);

impl<T> Default for Arena<T> {
    fn default() -> Self {
        Self { entries: Vec::new(), free: Vec::new() }
    }
}

impl<T> Arena<T> {
    pub fn len(&self) -> usize {
        self.entries.len() - self.free.len()
    }

    #[inline]
    pub fn insert(&mut self, value: T) -> Key {
        let Some(index) = self.free.pop() else {
            self.entries.push(Entry(0, Some(value)));
            return Key { index: self.entries.len() as u32 - 1, generation: 0 };
        };
        let entry = &mut self.entries[index as usize];
        entry.1 = Some(value);
        Key { index, generation: entry.0 }
    }

    pub fn remove(&mut self, key: Key) -> Option<T> {
        let entry =
            self.entries.get_mut(key.index as usize).filter(|entry| entry.0 == key.generation)?;
        let value = entry.1.take()?;
        entry.0 = (entry.0 + 1) % GENERATIONS;
        self.free.push(key.index);
        Some(value)
    }

    #[inline]
    pub fn get(&self, key: Key) -> Option<&T> {
        self.entries.get(key.index as usize).filter(|entry| entry.0 == key.generation)?.1.as_ref()
    }

    #[inline]
    pub fn get_mut(&mut self, key: Key) -> Option<&mut T> {
        self.entries
            .get_mut(key.index as usize)
            .filter(|entry| entry.0 == key.generation)?
            .1
            .as_mut()
    }

    /// The key of what is now at `index`: links that are kept exact store only the index.
    #[inline]
    pub fn key(&self, index: u32) -> Key {
        self.entries
            .get(index as usize)
            .map_or(Key::NONE, |entry| Key { index, generation: entry.0 })
    }

    #[inline]
    pub fn at(&mut self, index: u32) -> Option<&mut T> {
        self.entries.get_mut(index as usize)?.1.as_mut()
    }
}

/// The index that ends a linked list.
pub(crate) const NIL: u32 = Key::NONE.index;
