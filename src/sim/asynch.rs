//! The embedded-hal-async traits. Every call returns `Pending` at least once, and wakes itself.

use super::{
    SimBus, SimDelay, SimError, SimInput, SimSpi,
    board::{Device, midway},
    lines::byte_count,
};
use core::time::Duration;
use embassy_futures::yield_now;
use embedded_hal::spi::{self as blocking, Operation};
use embedded_hal_async::{
    delay::DelayNs,
    digital::Wait,
    spi::{SpiBus, SpiDevice},
};

/// Dropped midway, a write has sent part of its bytes and leaves chip select low.
impl SpiDevice for SimSpi {
    async fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), SimError> {
        let (limit, result) = self.board.lock().begin_call(byte_count(operations));
        yield_now().await;
        match operations {
            [Operation::Write(bytes)] if limit > 1 => {
                let (first, second) = bytes[..limit].split_at(midway(limit));
                self.clock(&mut [Operation::Write(first)], usize::MAX);
                yield_now().await;
                self.clock(&mut [Operation::Write(second)], usize::MAX);
            }
            _ => self.clock(operations, limit),
        }
        yield_now().await;
        self.board.lock().select(self.device, false);
        result
    }
}

/// Dropped midway, a write leaves part of its bytes in the SPI unit.
impl SpiBus for SimBus {
    async fn write(&mut self, words: &[u8]) -> Result<(), SimError> {
        let (limit, result) = self.0.lock().begin_call(words.len());
        let (first, second) = words[..limit].split_at(midway(limit));
        self.0.lock().check_not_empty(words.len());
        self.0.lock().enqueue(first);
        yield_now().await;
        self.0.lock().enqueue(second);
        result
    }

    async fn read(&mut self, words: &mut [u8]) -> Result<(), SimError> {
        self.transfer(words, &[]).await
    }

    async fn transfer(&mut self, read: &mut [u8], write: &[u8]) -> Result<(), SimError> {
        yield_now().await;
        blocking::SpiBus::transfer(self, read, write)
    }

    async fn transfer_in_place(&mut self, words: &mut [u8]) -> Result<(), SimError> {
        yield_now().await;
        blocking::SpiBus::transfer_in_place(self, words)
    }

    async fn flush(&mut self) -> Result<(), SimError> {
        yield_now().await;
        blocking::SpiBus::flush(self)
    }
}

/// Each poll moves the clock by a quarter of the time left, and at least a millisecond. So a wait
/// can be dropped half-served.
impl DelayNs for SimDelay {
    async fn delay_ns(&mut self, ns: u32) {
        let deadline = self.0.lock().now + Duration::from_nanos(ns.into());
        loop {
            yield_now().await;
            let mut board = self.0.lock();
            let left = deadline.saturating_sub(board.now);
            let step = (left / 4).max(Duration::from_millis(1));
            if step >= left {
                board.now += left;
                return;
            }
            board.now += step;
        }
    }
}

impl SimInput {
    /// Waiting on a TE pin that pulses moves the clock. PENIRQ changes only by a finger.
    async fn reach(&mut self, high: bool) -> Result<(), SimError> {
        self.0.lock().begin_call(1).1?;
        yield_now().await;
        while self.level() != high {
            {
                let mut board = self.0.lock();
                if self.1 == Device::Display && board.tearing_period().is_some() {
                    board.now += Duration::from_micros(100);
                }
            }
            yield_now().await;
        }
        Ok(())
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
