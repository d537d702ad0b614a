//! A workaround for Mesa's software rasterizer, which serves both OpenGL and Vulkan.

use std::{
    alloc::{GlobalAlloc, Layout, System},
    hint::black_box,
};

/// Makes frames up to a third cheaper on Mesa's software drivers, llvmpipe and lavapipe. It changes
/// how `malloc` behaves in the whole process, so the program must ask for it. It does nothing
/// without glibc.
///
/// Those drivers allocate megabytes for each frame and free them after it, and glibc would return
/// them to the kernel each time. After this call it keeps up to 48 MiB of free memory.
pub fn tune_allocator_for_llvmpipe() {
    if !cfg!(all(unix, target_env = "gnu")) {
        return;
    }
    // glibc keeps twice as much as the largest block that the program has ever freed.
    let block = Layout::new::<[u8; 24 << 20]>();
    // SAFETY: the block has a size, and is freed as it was allocated.
    unsafe {
        let address = black_box(System.alloc(block));
        if !address.is_null() {
            System.dealloc(address, block);
        }
    }
}
