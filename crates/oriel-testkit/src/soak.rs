//! Drawing for a long time, and checking that nothing piles up.

use oriel_rhi::{AdapterKind, Device};

use crate::{Outcome, Stop, effort};

/// Work that goes on for ever, and must not grow.
pub trait Soak {
    /// Draws one frame. What is on show repeats its shape every [`SOAK_PERIOD`] frames.
    fn frame(&mut self, number: u32) -> Outcome;

    /// Empties the caches that can be emptied.
    fn release_caches(&mut self) -> Outcome;
}

/// After this many frames a [`Soak`] shows as many things as before, and of the same sizes.
pub const SOAK_PERIOD: u32 = 60;

/// For [`Test::with_env`](crate::Test::with_env). With threads to draw, lavapipe keeps the memory
/// of as many passes as happened to be under way, and its heap differs from run to run.
pub const SOAK_ENV: &[(&str, &str)] = &[("LP_NUM_THREADS", "0")];

#[derive(Clone, Copy, Debug, Default)]
struct Usage {
    objects: u64,
    gpu_bytes: u64,
    heap_bytes: u64,
}

/// What a leak must exceed with the caches empty, and with them full. A buffer keeps the size of
/// its busiest frame, and an atlas that evicts is not equally full each time.
const EMPTY_SLACK: Usage = Usage { objects: 0, gpu_bytes: 32 << 10, heap_bytes: 256 << 10 };
const FULL_SLACK: Usage = Usage { objects: 2, gpu_bytes: 1 << 20, heap_bytes: 2 << 20 };

impl Usage {
    fn now(device: &Device) -> Self {
        let statistics = device.statistics();
        Self {
            objects: statistics.live_objects as u64,
            gpu_bytes: statistics.memory.map_or(0, |it| it.used_bytes),
            heap_bytes: heap_bytes(),
        }
    }

    fn max(self, other: Self) -> Self {
        Self {
            objects: self.objects.max(other.objects),
            gpu_bytes: self.gpu_bytes.max(other.gpu_bytes),
            heap_bytes: self.heap_bytes.max(other.heap_bytes),
        }
    }

    fn stays_within(self, earlier: Self, slack: Self) -> bool {
        self.objects <= earlier.objects + slack.objects
            && self.gpu_bytes <= earlier.gpu_bytes + slack.gpu_bytes
            && self.heap_bytes <= earlier.heap_bytes + slack.heap_bytes
    }
}

/// All that `malloc` has handed out: to Rust, to JavaScript and to the driver.
#[cfg(all(target_os = "linux", target_env = "gnu"))]
fn heap_bytes() -> u64 {
    // SAFETY: the call has no arguments.
    let heap = unsafe { libc::mallinfo2() };
    (heap.uordblks + heap.hblkhd) as u64
}

#[cfg(not(all(target_os = "linux", target_env = "gnu")))]
fn heap_bytes() -> u64 {
    0
}

/// Runs `usual` frames, or as many as `ORIEL_SOAK_FRAMES` says, in four equal parts.
///
/// With the caches emptied, the end must use no more than the end of the first part. With them
/// filled again by the second part, the fourth must peak no higher than the two before it.
pub fn soak(device: &Device, usual: u32, work: &mut dyn Soak) -> Outcome {
    let part = effort::soak_frames(usual).div_ceil(4).next_multiple_of(SOAK_PERIOD);
    let run = |work: &mut dyn Soak, parts: std::ops::Range<u32>| {
        let mut peak = Usage::default();
        for number in parts.start * part..parts.end * part {
            work.frame(number).map_err(|it| it.during(number))?;
            // Measuring walks the heap. This step meets every phase of the period in turn.
            if number % 7 == 0 {
                peak = peak.max(Usage::now(device));
            }
        }
        Outcome::Ok(peak)
    };
    let emptied = |work: &mut dyn Soak| {
        work.release_caches()?;
        device.release_cached_resources()?;
        // A software driver's blocks lie on the heap, and the allocator keeps an empty one.
        let mut usage = Usage::now(device);
        let memory =
            device.statistics().memory.filter(|_| device.adapter().kind == AdapterKind::Cpu);
        usage.heap_bytes = usage.heap_bytes.saturating_sub(memory.map_or(0, |it| it.unused_bytes));
        Outcome::Ok(usage)
    };
    run(work, 0..1)?;
    let start = emptied(work)?;
    let (middle, last) = (run(work, 1..3)?, run(work, 3..4)?);
    let end = emptied(work)?;
    let report = format!(
        "{} frames\n  caches empty: {start:?}, then {end:?}\n  peaks: {middle:?}, then {last:?}",
        4 * part
    );
    println!("{report}");
    let is_flat = end.stays_within(start, EMPTY_SLACK) && last.stays_within(middle, FULL_SLACK);
    if is_flat { Ok(()) } else { Err(Stop::failed("its use of memory or objects grew")) }
}

#[cfg(test)]
mod tests {
    use oriel_rhi::{Backend, Buffer, BufferDesc, DeviceDesc};

    use super::*;

    struct Hoarder<'a>(&'a Device, Vec<Buffer>, bool);

    impl Soak for Hoarder<'_> {
        fn frame(&mut self, _: u32) -> Outcome {
            self.1.push(self.0.create_buffer(&BufferDesc::uniform(16))?);
            Ok(())
        }

        fn release_caches(&mut self) -> Outcome {
            self.1.retain(|_| !self.2);
            Ok(())
        }
    }

    #[test]
    fn a_leak_fails_and_so_does_a_cache_without_a_bound() {
        let device = Device::new(&DeviceDesc::new().backend(Backend::Null)).unwrap();
        for is_cache in [false, true] {
            assert!(soak(&device, 240, &mut Hoarder(&device, Vec::new(), is_cache)).is_err());
        }
    }
}
