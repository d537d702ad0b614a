//! Queries, and timing frames with them.

use std::{collections::VecDeque, ptr, thread, time::Duration};

use windows::{
    Win32::{Foundation::S_OK, Graphics::Direct3D11::*},
    core::Interface,
};

use crate::{
    Result,
    backend::dxgi::{During, FRAMES_IN_FLIGHT, created},
};

/// Some drivers give a frame's timestamps up to three frames after it has finished.
const TIMERS: usize = FRAMES_IN_FLIGHT + 4;
/// How many times an idle device's timestamps are asked for, a millisecond apart.
const IDLE_ATTEMPTS: u32 = 100;

pub(super) fn create(device: &ID3D11Device, kind: D3D11_QUERY) -> Result<ID3D11Query> {
    let desc = D3D11_QUERY_DESC { Query: kind, MiscFlags: 0 };
    // SAFETY: the description is valid.
    created("CreateQuery", |out| unsafe { device.CreateQuery(&desc, Some(out)) })
}

/// The result of a query that has been ended, if it is there yet.
pub(super) fn poll<T: Default>(
    context: &ID3D11DeviceContext,
    query: &ID3D11Query,
) -> Result<Option<T>> {
    let mut data = T::default();
    // SAFETY: the runtime refuses a size that is not the query's. The wrapper of this method would
    // hide the `S_FALSE` that means not yet.
    let result = unsafe {
        let (to, size) = (ptr::from_mut(&mut data).cast(), size_of::<T>() as u32);
        (context.vtable().GetData)(context.as_raw(), query.as_raw(), to, size, 0)
    };
    result.ok().during("ID3D11DeviceContext::GetData")?;
    Ok((result == S_OK).then_some(data))
}

/// The queries that time one frame.
struct Timer {
    clock: ID3D11Query,
    start: ID3D11Query,
    end: ID3D11Query,
}

/// Times frames without waiting for the results. A timer is used again only after it has been read,
/// so a frame that finds none free is not timed.
#[derive(Default)]
pub(super) struct Timers {
    free: Vec<Timer>,
    running: Option<Timer>,
    /// The oldest first.
    unread: VecDeque<Timer>,
    /// The time of the latest frame that has been read.
    pub latest: Option<Duration>,
}

impl Timers {
    pub fn new(device: &ID3D11Device) -> Result<Self> {
        let timer = |_| {
            Ok(Timer {
                clock: create(device, D3D11_QUERY_TIMESTAMP_DISJOINT)?,
                start: create(device, D3D11_QUERY_TIMESTAMP)?,
                end: create(device, D3D11_QUERY_TIMESTAMP)?,
            })
        };
        let free = (0..TIMERS).map(timer).collect::<Result<_>>()?;
        Ok(Self { free, unread: VecDeque::with_capacity(TIMERS), ..Self::default() })
    }

    pub fn start(&mut self, context: &ID3D11DeviceContext) -> Result<()> {
        self.read_results(context)?;
        self.running = self.free.pop();
        if let Some(timer) = &self.running {
            // SAFETY: the queries are this device's, and not running.
            unsafe {
                context.Begin(&timer.clock);
                context.End(&timer.start);
            }
        }
        Ok(())
    }

    pub fn stop(&mut self, context: &ID3D11DeviceContext) {
        if let Some(timer) = self.running.take() {
            // SAFETY: the queries are this device's, and the clock is running.
            unsafe {
                context.End(&timer.end);
                context.End(&timer.clock);
            }
            self.unread.push_back(timer);
        }
    }

    /// Reads the timers whose results have come.
    pub fn read_results(&mut self, context: &ID3D11DeviceContext) -> Result<()> {
        while let Some(timer) = self.unread.front()
            && let Some(clock) = poll::<D3D11_QUERY_DATA_TIMESTAMP_DISJOINT>(context, &timer.clock)?
            && let Some(start) = poll::<u64>(context, &timer.start)?
            && let Some(end) = poll::<u64>(context, &timer.end)?
        {
            let seconds = end.saturating_sub(start) as f64 / clock.Frequency as f64;
            let time = Duration::try_from_secs_f64(seconds).ok();
            self.latest = time.filter(|_| !clock.Disjoint.as_bool()).or(self.latest);
            self.free.extend(self.unread.pop_front());
        }
        Ok(())
    }

    /// The GPU is idle, and the program expects the time of the frame that it has waited for.
    pub fn wait_for_results(&mut self, context: &ID3D11DeviceContext) -> Result<()> {
        for _ in 0..IDLE_ATTEMPTS {
            self.read_results(context)?;
            if self.unread.is_empty() {
                break;
            }
            thread::sleep(Duration::from_millis(1));
        }
        Ok(())
    }
}
