//! Prefetching memory. A large scene does not fit in the processor's caches, and
//! a pass over its changes would otherwise wait for each node in turn.

use prefetch_index::prefetch_index;

const CACHE_LINE: usize = 64;

/// How many items ahead of a loop to prefetch.
pub(crate) const AHEAD: usize = 12;

/// Prefetches every cache line of an item, if there is one.
#[inline(always)]
pub(crate) fn prefetch_item<T>(items: &[T], at: usize) {
    let Some(item) = items.get(at..=at) else { return };
    // A hint may lie outside its slice, so any address is an index into an empty one.
    let start: &[u8] = &[];
    let offset = item.as_ptr().addr().wrapping_sub(start.as_ptr().addr());
    for line in 0..=size_of::<T>().div_ceil(CACHE_LINE) {
        let within = (line * CACHE_LINE).min(size_of::<T>() - 1);
        prefetch_index(start, offset.wrapping_add(within));
    }
}
