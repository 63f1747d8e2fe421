//! Three ways to await a transaction: so that it cannot be dropped, while doing other work, and
//! taking turns with other tasks.

use core::{
    future::poll_fn,
    pin::{Pin, pin},
};
use embassy_futures::yield_now;

/// Polls `future` many times before it yields, so that a short one cannot be dropped. It does
/// yield in the end, since it may be waiting for a bus that another task holds.
pub(crate) async fn hurried<F: Future>(future: F) -> F::Output {
    /// Enough for two bytes at 2 MHz, if a poll takes 32 ns or more.
    const POLLS: usize = 256;
    let mut future = pin!(future);
    poll_fn(|context| {
        let mut polls = 1..POLLS;
        loop {
            let poll = future.as_mut().poll(context);
            if poll.is_ready() || polls.next().is_none() {
                return poll;
            }
        }
    })
    .await
}

/// Does `work` after the first poll of `future`, which starts its DMA. embassy-futures' `join`
/// would link a panic.
pub(crate) fn alongside<F: Future>(
    mut future: Pin<&mut F>,
    work: impl FnOnce(),
) -> impl Future<Output = F::Output> {
    let mut work = Some(work);
    poll_fn(move |context| {
        let poll = future.as_mut().poll(context);
        if let Some(work) = work.take() {
            work();
        }
        poll
    })
}

/// How long the display has used the bus since other tasks had a chance to take it.
///
/// embassy's mutex is not fair: a task that unlocks it and locks it again keeps it, unless it
/// yields in between.
#[derive(Debug)]
pub(crate) struct Turn {
    bytes: u16,
}

impl Turn {
    pub(crate) const NEW: Self = Self { bytes: 0 };
    /// 6.6 ms at 10 MHz.
    const MOST_BYTES: u16 = 8192;
    /// Starting a transaction takes about as long as so many bytes do at that clock.
    const BYTES_A_TRANSACTION: usize = 32;

    /// Counts a transaction of `len` bytes, and returns whether the turn is over.
    pub(crate) fn spend(&mut self, len: usize) -> bool {
        let cost = len.saturating_add(Self::BYTES_A_TRANSACTION);
        let cost = u16::try_from(cost).unwrap_or(u16::MAX);
        self.bytes = self.bytes.saturating_add(cost);
        self.bytes >= Self::MOST_BYTES
    }

    /// Lets a task that waits for the bus run. Yielding once is not enough, since embassy's
    /// executor first polls the task that was woken last.
    pub(crate) async fn end(&mut self) {
        self.bytes = 0;
        yield_now().await;
        yield_now().await;
    }
}
