//! Compiled shaders, by everything that went into them. Saved, this is the pipeline cache: each
//! request and then its bytecode, both after a little-endian 32-bit length.

use std::{
    collections::BTreeMap,
    sync::{Arc, Mutex, MutexGuard, PoisonError},
};

use crate::Result;

type Entries = BTreeMap<Vec<u8>, Arc<[u8]>>;

/// Its clones share the entries, so that worker threads can compile into it.
#[derive(Clone, Default)]
pub(crate) struct BytecodeCache(Arc<Mutex<Entries>>);

impl BytecodeCache {
    fn entries(&self) -> MutexGuard<'_, Entries> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The cache is not locked while `compile` runs.
    pub fn get_or_compile(
        &self,
        request: Vec<u8>,
        compile: impl FnOnce() -> Result<Arc<[u8]>>,
    ) -> Result<Arc<[u8]>> {
        if let Some(bytecode) = self.entries().get(&request) {
            return Ok(bytecode.clone());
        }
        let bytecode = compile()?;
        Ok(self.entries().entry(request).or_insert(bytecode).clone())
    }

    pub fn clear(&self) {
        self.entries().clear();
    }

    pub fn save(&self) -> Vec<u8> {
        let mut saved = Vec::new();
        for field in self.entries().iter().flat_map(|(request, bytecode)| [&request[..], bytecode])
        {
            saved.extend((field.len() as u32).to_le_bytes());
            saved.extend(field);
        }
        saved
    }

    /// Adds all of the saved entries, or none.
    pub fn load(&self, mut saved: &[u8]) -> bool {
        let mut entries = Vec::new();
        while !saved.is_empty() {
            let mut field = || {
                let (length, rest) = saved.split_first_chunk()?;
                let (field, rest) = rest.split_at_checked(u32::from_le_bytes(*length) as usize)?;
                saved = rest;
                Some(field)
            };
            let (Some(request), Some(bytecode)) = (field(), field()) else { return false };
            entries.push((request.to_vec(), bytecode.into()));
        }
        self.entries().extend(entries);
        true
    }
}
