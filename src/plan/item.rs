//! Everything that a control call can do, numbered in the order in which it is done.

/// While this is stale, only a call with a delay can heal the chip.
pub(super) const PAUSE: u8 = 0;
pub(super) const RESET_LOW: u8 = 1;
pub(super) const RESET_HIGH: u8 = 2;
pub(super) const SOFT_RESET: u8 = 3;
pub(super) const EARLY_TABLE: u8 = 4;
/// SLPIN or SLPOUT.
pub(super) const POWER: u8 = 5;
pub(super) const POWER_SET: u8 = 6;
pub(super) const TABLE: u8 = 7;
pub(super) const GAMMA_CURVE: u8 = 8;
pub(super) const GAMMA_ENABLE: u8 = 9;
pub(super) const POSITIVE_GAMMA: u8 = 10;
pub(super) const NEGATIVE_GAMMA: u8 = 11;
pub(super) const FRAME_RATE: u8 = 12;
pub(super) const COLOR_TABLE: u8 = 13;
// Partial mode ends before, and starts after, the commands that it may bar.
pub(super) const NORMAL_MODE: u8 = 14;
pub(super) const FORMAT: u8 = 15;
pub(super) const MADCTL: u8 = 16;
pub(super) const INVERSION: u8 = 17;
pub(super) const IDLE: u8 = 18;
pub(super) const TEARING: u8 = 19;
pub(super) const LINE_AREA: u8 = 20;
pub(super) const LINE_START: u8 = 21;
pub(super) const CLEAR: u8 = 22;
pub(super) const DISPLAY: u8 = 23;
pub(super) const READY: u8 = 24;

/// A set of items, one bit each.
pub(super) type Items = u32;

macro_rules! items {
    ($($item:ident),+) => { $((1 << $crate::plan::item::$item))|+ };
}
pub(super) use items;

/// The items that write a setting and need no wait, so that any call can re-send them.
pub(super) const REGISTERS: Items = (items![CLEAR] - items![GAMMA_CURVE]) | items![DISPLAY];
/// The items that override the panel's table.
pub(super) const OVERRIDES: Items = (items![COLOR_TABLE] - items![GAMMA_CURVE]) | items![TEARING];
pub(super) const LINE_MODE: Items = items![NORMAL_MODE, LINE_AREA, LINE_START];
/// What a failed transfer or a raw command may have changed, besides the window.
pub(super) const DOUBTFUL: Items = items![FORMAT, MADCTL];
/// The settings that have a known value even if they were never made.
pub(super) const MODES: Items =
    DOUBTFUL | LINE_MODE | items![GAMMA_CURVE, INVERSION, IDLE, TEARING, DISPLAY];
