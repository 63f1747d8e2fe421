//! The embedded-hal-async traits. Every call but `flush` returns `Pending` at least once, and wakes itself.

use super::{
    SimBus, SimDelay, SimError, SimInput, SimSpi,
    board::{Device, SharedBoard, midway},
    lines::byte_count,
};
use core::{slice, time::Duration};
use embassy_futures::yield_now;
use embedded_hal::spi::Operation;
use embedded_hal_async::{
    delay::DelayNs,
    digital::Wait,
    spi::{SpiBus, SpiDevice},
};
use std::vec::Vec;

impl SharedBoard {
    /// Clocks operations, or only their first `limit` bytes. Each can be dropped halfway, and with
    /// its last bytes in flight.
    async fn clock(&self, operations: &mut [Operation<'_, u8>], mut limit: usize) {
        for operation in operations {
            let len = byte_count(slice::from_ref(operation));
            let (read, mut bytes): (Option<&mut [u8]>, _) = match operation {
                Operation::Write(write) => (None, write.to_vec()),
                Operation::Read(read) => (Some(read), Vec::new()),
                Operation::Transfer(read, write) => (Some(read), write.to_vec()),
                Operation::TransferInPlace(both) => {
                    let write = both.to_vec();
                    (Some(both), write)
                }
                Operation::DelayNs(ns) => {
                    self.lock().pass(Duration::from_nanos((*ns).into()));
                    continue;
                }
            };
            self.lock().check_not_empty(len);
            bytes.resize(len.min(limit), 0);
            limit -= bytes.len();

            let mut received = read.is_some().then(Vec::new);
            let (first, second) = bytes.split_at(midway(bytes.len()));
            if !first.is_empty() {
                self.lock().feed(first, received.as_mut());
                yield_now().await;
            }
            self.lock().feed(second, received.as_mut());
            yield_now().await;
            match read.zip(received) {
                None => self.lock().flush(),
                Some((read, mut received)) => {
                    self.lock().receive(&mut received, bytes.len());
                    read.iter_mut()
                        .zip(received)
                        .for_each(|(slot, byte)| *slot = byte);
                }
            }
        }
    }
}

/// As embedded-hal-bus's device on a [`SimBus`]: a dropped transaction leaves chip select low.
impl SpiDevice for SimSpi {
    async fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), SimError> {
        let (limit, result) = self.board.lock().begin_call(byte_count(operations));
        yield_now().await;
        self.board.lock().select(self.device, true);
        self.board.clock(operations, limit).await;
        self.board.lock().select(self.device, false);
        result
    }
}

impl SimBus {
    async fn run(&mut self, operation: Operation<'_, u8>) -> Result<(), SimError> {
        let operations = &mut [operation];
        let (limit, result) = self.0.lock().begin_call(byte_count(operations));
        self.0.clock(operations, limit).await;
        result
    }
}

impl SpiBus for SimBus {
    async fn write(&mut self, words: &[u8]) -> Result<(), SimError> {
        self.run(Operation::Write(words)).await
    }

    async fn read(&mut self, words: &mut [u8]) -> Result<(), SimError> {
        self.run(Operation::Read(words)).await
    }

    async fn transfer(&mut self, read: &mut [u8], write: &[u8]) -> Result<(), SimError> {
        self.run(Operation::Transfer(read, write)).await
    }

    async fn transfer_in_place(&mut self, words: &mut [u8]) -> Result<(), SimError> {
        self.run(Operation::TransferInPlace(words)).await
    }

    async fn flush(&mut self) -> Result<(), SimError> {
        Ok(())
    }
}

/// Each poll moves the clock by a quarter of the time left, and by at least a millisecond. So a
/// wait can be dropped halfway.
impl DelayNs for SimDelay {
    async fn delay_ns(&mut self, ns: u32) {
        let deadline = self.0.lock().report.now + Duration::from_nanos(ns.into());
        loop {
            yield_now().await;
            let mut board = self.0.lock();
            let left = deadline.saturating_sub(board.report.now);
            let mut step = (left / 4).max(Duration::from_millis(1));
            if let Some(alarm) = board.alarm.take() {
                step = step.min(alarm.saturating_sub(board.report.now));
            }
            if step >= left {
                board.pass(left);
                return;
            }
            board.pass(step);
        }
    }
}

impl SimInput {
    /// Waiting on a TE pin that pulses moves the clock. PENIRQ changes only when the finger does.
    async fn reach(&mut self, high: bool) -> Result<(), SimError> {
        self.0.lock().begin_call(1).1?;
        loop {
            let due = {
                let mut board = self.0.lock();
                let due = board.when_tearing_is(high);
                let due = due.filter(|_| self.1 == Device::Display);
                board.alarm = due.or(board.alarm);
                due
            };
            yield_now().await;
            // As an interrupt would, this catches a pulse that ended while other tasks ran.
            if self.level() == high || due.is_some_and(|due| due <= self.0.lock().report.now) {
                return Ok(());
            }
            if due.is_some() {
                self.0.lock().pass(Duration::from_micros(100));
            }
        }
    }
}

impl Wait for SimInput {
    async fn wait_for_high(&mut self) -> Result<(), SimError> {
        self.reach(true).await
    }

    async fn wait_for_low(&mut self) -> Result<(), SimError> {
        self.reach(false).await
    }

    async fn wait_for_rising_edge(&mut self) -> Result<(), SimError> {
        self.reach(false).await?;
        self.reach(true).await
    }

    async fn wait_for_falling_edge(&mut self) -> Result<(), SimError> {
        self.reach(true).await?;
        self.reach(false).await
    }

    async fn wait_for_any_edge(&mut self) -> Result<(), SimError> {
        self.reach(!self.level()).await
    }
}
