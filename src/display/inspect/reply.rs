//! Reads of ID and status: the bytes to clock, and what the reply means.

use crate::{
    common::{Error, Misuse, OrBug},
    display::chip::{Status, opcode},
};

/// One read: a command and the bytes that are clocked in after it, in a single transaction.
pub(crate) struct Read {
    opcode: u8,
    raw: [u8; 5],
    len: usize,
}

impl Read {
    pub(crate) const ID: Self = Self::new(opcode::RDDID, 3);
    pub(crate) const STATUS: Self = Self::new(opcode::RDDST, 4);

    const fn new(opcode: u8, len: usize) -> Self {
        Self {
            opcode,
            raw: [0; 5],
            len,
        }
    }

    /// The command, and a buffer with a byte to spare for the dummy clock.
    pub(crate) fn buffers(&mut self, max_transfer: usize) -> Result<(u8, &mut [u8]), Misuse> {
        if max_transfer < self.len + 2 {
            return Err(Misuse::MaxTransferTooSmall);
        }
        Ok((self.opcode, self.raw.get_mut(..=self.len).or_bug()))
    }

    /// The reply without the dummy clock before it.
    pub(crate) fn reply(&self) -> Reply {
        let [a, b, c, d, e] = self.raw;
        let bits = (u32::from_be_bytes([a, b, c, d]) << 1) | u32::from(e >> 7);
        let mask = u32::MAX << (8 * (4 - self.len));
        match bits & mask {
            0 => Reply::Level(0x00),
            ones if ones == mask => Reply::Level(0xFF),
            bits => Reply::Bytes(bits.to_be_bytes()),
        }
    }
}

/// What came back. A line that nothing drives gives all zeros or all ones.
#[derive(Clone, Copy)]
pub(crate) enum Reply {
    Bytes([u8; 4]),
    /// This byte throughout.
    Level(u8),
}

impl Reply {
    pub(crate) fn status(self) -> Option<Status> {
        self.bytes::<(), (), ()>().ok().map(Status::from_reply)
    }

    pub(crate) fn bytes<SPI, DC, RST>(self) -> Result<[u8; 4], Error<SPI, DC, RST>> {
        match self {
            Self::Bytes(bytes) => Ok(bytes),
            Self::Level(_) => Err(Error::NoReply),
        }
    }
}
