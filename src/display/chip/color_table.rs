//! The colour tables that leave colours as they are.

/// The 6-bit level of each value: red in bytes 0 to 31, green in 32 to 95, blue in 96 to 127.
pub(crate) type ColorTable = [u8; 128];

pub(crate) const NEUTRAL_565: ColorTable = ramp([5, 6, 5]);
pub(crate) const NEUTRAL_444: ColorTable = ramp([4, 4, 4]);

/// Widens each channel by repeating its top bits, as the original ST7735's reset values do.
// It runs only while compiling, so a bad index cannot panic in a program.
#[allow(clippy::indexing_slicing)]
const fn ramp(channel_bits: [u32; 3]) -> ColorTable {
    let mut table = [0; 128];
    let mut index = 0;
    while index < 128 {
        let (value, bits) = match index {
            0..32 => (index, channel_bits[0]),
            32..96 => (index - 32, channel_bits[1]),
            _ => (index - 96, channel_bits[2]),
        };
        let top = (value << (6 - bits)) & 63;
        table[index] = (top | top >> bits) as u8;
        index += 1;
    }
    table
}
