//! A calibration as bytes. Users keep these in flash, so every later release must read version 1.

use super::{Calibration, CalibrationError, calibration::RANGE};
use crc::{CRC_16_IBM_3740, Crc, NoTable};

const CRC: Crc<u16, NoTable> = Crc::<u16, NoTable>::new(&CRC_16_IBM_3740);
const VERSION: u8 = 1;

impl Calibration {
    /// The 32 bytes to store. Every later release will read them.
    ///
    /// | Bytes | Content, little-endian |
    /// |---|---|
    /// | 0 | version: 1 |
    /// | 1 | 0 |
    /// | 2-5 | width and height at `Deg0`, `u16` each |
    /// | 6-17 | a, b, c as `i32`: x = (a × raw x + b × raw y + c) / 65536 at `Deg0` |
    /// | 18-29 | the same for y |
    /// | 30-31 | CRC-16/IBM-3740 (CCITT-FALSE) of bytes 0-29 |
    #[must_use]
    pub fn to_bytes(&self) -> [u8; 32] {
        let fields = [VERSION, 0]
            .into_iter()
            .chain(self.glass.iter().flat_map(|side| side.to_le_bytes()))
            .chain(
                self.terms
                    .as_flattened()
                    .iter()
                    .flat_map(|term| term.to_le_bytes()),
            );
        let mut bytes = [0; 32];
        let [body @ .., check_low, check_high] = &mut bytes;
        body.iter_mut()
            .zip(fields)
            .for_each(|(slot, byte)| *slot = byte);
        [*check_low, *check_high] = CRC.checksum(body).to_le_bytes();
        bytes
    }

    /// Reads what [`to_bytes`](Self::to_bytes) wrote. Further bytes, such as the rest of a flash
    /// page, are ignored.
    ///
    /// # Errors
    ///
    /// [`CalibrationError::Erased`], [`Damaged`](CalibrationError::Damaged) or
    /// [`UnknownVersion`](CalibrationError::UnknownVersion).
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, CalibrationError> {
        let bytes: &[u8; 32] = bytes.first_chunk().ok_or(CalibrationError::Damaged)?;
        if *bytes == [0xFF; 32] || *bytes == [0; 32] {
            return Err(CalibrationError::Erased);
        }
        let [body @ .., check_low, check_high] = bytes;
        if CRC.checksum(body).to_le_bytes() != [*check_low, *check_high] {
            return Err(CalibrationError::Damaged);
        }
        let [VERSION, _, w0, w1, h0, h1, stored_terms @ ..] = *body else {
            return Err(CalibrationError::UnknownVersion);
        };
        let glass = [[w0, w1], [h0, h1]].map(u16::from_le_bytes);
        if !glass
            .iter()
            .all(|&side| (1..=RANGE).contains(&u32::from(side)))
        {
            return Err(CalibrationError::Damaged);
        }
        let mut terms = [[0; 3]; 2];
        for (term, stored) in terms
            .as_flattened_mut()
            .iter_mut()
            .zip(stored_terms.as_chunks().0)
        {
            *term = i32::from_le_bytes(*stored);
        }
        Ok(Self { glass, terms })
    }
}
