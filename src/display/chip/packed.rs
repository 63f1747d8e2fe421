//! Packs the crate's own register tables into fewer bytes. That matters on AVR, where constants
//! take RAM.
//!
//! A packed table is one [`Register`]. For each command, its parameters hold the opcode, the number
//! of parameters, and then the parameters.

use super::{Register, registers::Kind};
use crate::common::OrBug;

/// Packs a constant table while compiling. None of its entries may be skipped or have a wait.
macro_rules! packed {
    ($table:expr) => {{
        use $crate::display::chip::packed::{pack, packed_len};
        const BYTES: [u8; packed_len($table)] = pack($table);
        const {
            &[$crate::display::chip::Register::of_kind(
                $crate::display::chip::Kind::Packed,
                0,
                &BYTES,
            )]
        }
    }};
}
pub(crate) use packed;

pub(crate) const fn packed_len(table: &[Register]) -> usize {
    match table {
        [] => 0,
        [first, rest @ ..] => 2 + first.parameters.len() + packed_len(rest),
    }
}

pub(crate) const fn pack<const LEN: usize>(mut table: &[Register]) -> [u8; LEN] {
    let mut bytes = [0; LEN];
    let mut unwritten: &mut [u8] = &mut bytes;
    while let ([register, later @ ..], [opcode, count, room @ ..]) = (table, unwritten) {
        assert!(matches!(register.kind, Kind::Sent) && register.wait_ms == 0);
        assert!(register.parameters.len() <= u8::MAX as usize);
        let (parameters, rest) = room.split_at_mut(register.parameters.len());
        *opcode = register.opcode;
        *count = parameters.len() as u8;
        parameters.copy_from_slice(register.parameters);
        table = later;
        unwritten = rest;
    }
    bytes
}

/// The entries of any table, with packed ones taken apart.
pub(crate) struct Entries {
    /// What is left of the packed entry that came last.
    packed: &'static [u8],
    later: &'static [Register],
}

impl Entries {
    pub(crate) const fn new(table: &'static [Register]) -> Self {
        Self {
            packed: &[],
            later: table,
        }
    }

    /// Goes on with another table, once this one has ended.
    pub(crate) const fn refill(&mut self, table: &'static [Register]) {
        self.later = table;
    }
}

impl Iterator for Entries {
    type Item = Register;

    fn next(&mut self) -> Option<Register> {
        loop {
            if let [opcode, count, rest @ ..] = self.packed {
                let parameters;
                (parameters, self.packed) = rest.split_at_checked((*count).into()).expected()?;
                return Some(Register::of_kind(Kind::Sent, *opcode, parameters));
            }
            let register = self.later.split_off_first()?;
            match register.kind {
                Kind::Sent => return Some(*register),
                Kind::Skipped => {}
                Kind::Packed => self.packed = register.parameters,
            }
        }
    }
}
