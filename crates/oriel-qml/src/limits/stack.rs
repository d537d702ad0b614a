//! How much of the thread's stack the engine has used.

use crate::{Result, error::fail};
use std::cell::Cell;

/// Measures stack use from the outermost call into the engine.
#[derive(Default)]
pub(crate) struct Stack {
    base: Cell<usize>,
    size: usize,
    is_in_step: Cell<bool>,
    /// Counts the steps.
    pub calls: Cell<u64>,
}

/// Ends the step that it has begun, if any, and restores the base from before that.
pub(crate) struct StackEntry<'a>(Option<(&'a Stack, usize)>);

impl Drop for StackEntry<'_> {
    #[inline]
    fn drop(&mut self) {
        if let Some((stack, base)) = self.0 {
            stack.base.set(base);
            stack.is_in_step.set(false);
        }
    }
}

#[inline]
fn stack_address() -> usize {
    let marker = 0u8;
    (&raw const marker).addr()
}

impl Stack {
    pub fn new(size: usize) -> Self {
        Self { size, ..Self::default() }
    }

    #[inline]
    pub fn enter(&self) -> StackEntry<'_> {
        if self.is_in_step.replace(true) {
            return StackEntry(None);
        }
        // A step inside a waiting script shares the stack with that script.
        let outer = self.base.get();
        if outer == 0 {
            self.base.set(stack_address());
        }
        self.calls.set(self.calls.get() + 1);
        StackEntry(Some((self, outer)))
    }

    /// Runs `work` with each call into the engine beginning a step.
    pub fn between_steps<R>(&self, work: impl FnOnce() -> R) -> R {
        let was_in_step = self.is_in_step.replace(false);
        let result = work();
        self.is_in_step.set(was_in_step);
        result
    }

    #[inline]
    pub fn left(&self) -> usize {
        self.size.saturating_sub(self.base.get().saturating_sub(stack_address()))
    }

    #[inline]
    pub fn is_half_used(&self) -> bool {
        self.left() < self.size / 2
    }

    pub fn check(&self) -> Result<()> {
        if self.left() == 0 {
            fail!(
                "nesting or recursion is deeper than the stack limit of {} KiB allows",
                self.size >> 10
            );
        }
        Ok(())
    }
}
