//! The known modules.

use super::{Mounting, Panel};
use crate::{
    chip::{
        ColorOrder::{Bgr, Rgb},
        Controller, Register,
    },
    panel,
};

/// Presets. The tab colours are the names that other libraries use; the tab on a new module no
/// longer tells which it is. [`draw_test_card`](crate::draw_test_card) does.
impl Panel {
    /// 1.8" "black tab": no offset, RGB. Adafruit's 1.8" boards, `PyBadge` and `PyGamer`.
    pub const BLACK_TAB_128X160: Self = panel!(
        Self::builder(Controller::ST7735R)
            .with_size(128, 160)
            .with_memory(128, 160)
    );

    /// 1.8" "red tab": no offset, BGR.
    pub const RED_TAB_128X160: Self = Self::BLACK_TAB_128X160.with_color_order(Bgr);

    /// 1.8" "green tab": at (2, 1) in 132x162, BGR.
    pub const GREEN_TAB_128X160: Self = panel!(
        Self::RED_TAB_128X160
            .with_offset(2, 1)
            .with_memory(132, 162)
    );

    /// 1.8" "green tab 2": at (2, 1) in 132x162, RGB. Waveshare's 1.8" module.
    pub const GREEN_TAB2_128X160: Self = Self::GREEN_TAB_128X160.with_color_order(Rgb);

    /// The 1.8" Arduino Robot LCD and Arduino TFT: no offset, BGR, and registers of their own.
    /// The other presets' registers give stripes on them.
    pub const ARDUINO_128X160: Self =
        panel!(Self::RED_TAB_128X160.with_controller(Controller::ARDUINO));

    /// 1.44" "green tab": at (2, 1) in 132x132, BGR. Adafruit's and Waveshare's 1.44" boards.
    pub const GREEN_TAB_128X128: Self = panel!(
        Self::GREEN_TAB_128X160
            .with_size(128, 128)
            .with_memory(132, 132)
    );

    /// 1.44" clones, `TFT_eSPI`'s `GREENTAB128`: at (0, 0) in 128x160, BGR.
    pub const GREEN_TAB128_128X128: Self = panel!(Self::RED_TAB_128X160.with_size(128, 128));

    /// 0.96" IPS: at (26, 1) in 132x162, BGR, inverted. Most 0.96" modules sold today.
    pub const IPS_80X160: Self = panel!(
        Self::builder(Controller::ST7735S)
            .with_size(80, 160)
            .with_offset(26, 1)
    )
    .with_color_order(Bgr)
    .with_inversion(true)
    .with_registers(Register::SET_S);

    /// 0.96", Adafruit's first version: at (24, 0) in 128x160, RGB.
    pub const MINI_80X160: Self = panel!(
        Self::BLACK_TAB_128X160
            .with_size(80, 160)
            .with_offset(24, 0)
    );

    /// 0.96" "red tab": at (24, 0) in 128x160, BGR.
    pub const RED_TAB_80X160: Self = Self::MINI_80X160.with_color_order(Bgr);

    /// 96x54 glass: at (16, 0) in 128x160, BGR.
    pub const MINI_96X54: Self = panel!(Self::RED_TAB_128X160.with_size(96, 54).with_offset(16, 0));

    /// 1.44" ILI9163C on a red board: at (0, 32) in 128x160, BGR.
    pub const ILI9163_128X128: Self = panel!(
        Self::builder(Controller::ILI9163C)
            .with_size(128, 128)
            .with_offset(0, 32)
            .with_memory(128, 160)
    )
    .with_color_order(Bgr);

    /// 2.2" to 3.2" ILI9341: BGR, with mirrored columns.
    pub const ILI9341_240X320: Self = panel!(Self::builder(Controller::ILI9341))
        .with_color_order(Bgr)
        .with_mounting(Mounting::MirroredColumns);
}
