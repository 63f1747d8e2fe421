//! Reading the packed pixels of a glyph.

use core::slice;

/// Numbers of 1, 2 or 4 bits, from the lowest bits of each byte up. Beyond the bytes, they are 0.
pub(crate) struct Shades<'a> {
    bytes: slice::Iter<'a, u8>,
    /// What is left of the last byte, under a bit that marks its end.
    unread: u32,
    bits: u32,
    mask: u32,
}

impl<'a> Shades<'a> {
    /// It starts at the shade of index `first`.
    #[inline(always)]
    pub(crate) fn new(bytes: &'a [u8], bits: u8, first: u32) -> Self {
        let bits = u32::from(bits & 7);
        let mut shades = Self {
            bytes: bytes.iter(),
            unread: 1,
            bits,
            mask: !(u32::MAX << bits),
        };
        shades.skip(first);
        shades
    }

    pub(crate) fn read(&mut self) -> u32 {
        if self.unread == 1 {
            self.unread = marked(self.bytes.next());
        }
        let shade = self.unread & self.mask;
        self.unread >>= self.bits;
        shade
    }

    #[inline(always)]
    pub(crate) fn skip(&mut self, shades: u32) {
        let mut bits = shades.wrapping_mul(self.bits);
        while self.unread != 1 {
            if bits == 0 {
                return;
            }
            self.unread >>= self.bits;
            bits -= self.bits;
        }
        self.unread = marked(self.bytes.nth((bits / u8::BITS) as usize)) >> (bits % u8::BITS);
    }
}

fn marked(byte: Option<&u8>) -> u32 {
    1 << u8::BITS | u32::from(byte.copied().unwrap_or(0))
}
