//! The host's SPI unit, with the two FIFOs of an RP2040's and the habits of embassy-rp.

use super::board::Board;
#[cfg(feature = "async")]
use std::vec::Vec;

const FIFO_LEN: usize = 8;

impl Board {
    /// Clocks out the oldest byte, if there is one.
    fn shift(&mut self) -> bool {
        let Some(byte) = self.unit.outgoing.pop_front() else {
            return false;
        };
        let reply = self.exchange(byte);
        if self.unit.replies.len() < FIFO_LEN {
            self.unit.replies.push_back(reply);
        }
        true
    }

    /// Lets the unit run until it has nothing left to send.
    pub(super) fn run_out(&mut self) {
        while self.shift() {}
    }

    /// Catches up with a blocking write, which returns once its last bytes are in the FIFO.
    pub(super) fn run_down_to_fifo(&mut self) {
        while self.unit.outgoing.len() > FIFO_LEN {
            self.shift();
        }
    }

    /// Waits for the unit, and discards its replies.
    pub(super) fn flush(&mut self) {
        self.run_out();
        self.unit.replies.clear();
    }
}

#[cfg(feature = "async")]
impl Board {
    /// Hands bytes to the unit as DMA does, so that the last few are still in it afterwards. With
    /// `received`, the replies are fetched as they come, starting with any stale ones.
    pub(super) fn feed(&mut self, bytes: &[u8], mut received: Option<&mut Vec<u8>>) {
        for &byte in bytes {
            while self.unit.outgoing.len() >= FIFO_LEN {
                if let Some(received) = &mut received {
                    received.extend(self.unit.replies.drain(..));
                }
                self.shift();
            }
            self.unit.outgoing.push_back(byte);
        }
    }

    /// Fetches replies until there are `len`. If some were stale, as many bytes stay in the unit.
    pub(super) fn receive(&mut self, received: &mut Vec<u8>, len: usize) {
        while received.len() < len && (!self.unit.replies.is_empty() || self.shift()) {
            received.extend(self.unit.replies.pop_front());
        }
    }
}
