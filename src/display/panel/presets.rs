//! The known modules.

use super::{Mounting, Panel, PanelBuilder};
use crate::{
    display::chip::{
        ColorOrder::{Bgr, Rgb},
        Controller, Register,
        packed::packed,
    },
    panel,
};

/// Presets. The tab colours are the names that other libraries use. The tab on a new module no
/// longer tells you which it is, but [`draw_test_card`](crate::draw_test_card) does.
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
    .with_usual_registers(packed!(Register::SET_S));

    /// 0.96", Adafruit's first version: at (24, 0) in 128x160, RGB.
    pub const MINI_80X160: Self = panel!(
        Self::BLACK_TAB_128X160
            .with_size(80, 160)
            .with_offset(24, 0)
    );

    /// 0.96" "red tab": at (24, 0) in 128x160, BGR.
    pub const RED_TAB_80X160: Self = Self::MINI_80X160.with_color_order(Bgr);

    /// 96x54: at (16, 0) in 128x160, BGR.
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

/// ST7789 modules. All have a memory of 240x320 and an IPS screen; for others, turn inversion off.
impl Panel {
    /// 2.0" to 2.8" ST7789.
    pub const ST7789_240X320: Self = panel!(
        Self::builder(Controller::ST7789)
            .with_mounting(Mounting::Direct)
            .with_inversion(true)
    );

    /// 1.3" and 1.54" ST7789, at (0, 0). Those without a chip select pin need SPI mode 3.
    pub const ST7789_240X240: Self = panel!(Self::ST7789_240X320.with_size(240, 240));

    /// 1.14" ST7789, at (52, 40): T-Display, `M5StickC` Plus, Cardputer.
    pub const ST7789_135X240: Self =
        panel!(Self::ST7789_240X320.with_size(135, 240).with_offset(52, 40));

    /// 1.69" ST7789, at (0, 20).
    pub const ST7789_240X280: Self =
        panel!(Self::ST7789_240X320.with_size(240, 280).with_offset(0, 20));

    /// 1.47" ST7789, at (34, 0).
    pub const ST7789_172X320: Self =
        panel!(Self::ST7789_240X320.with_size(172, 320).with_offset(34, 0));

    /// 1.9" ST7789, at (35, 0).
    pub const ST7789_170X320: Self =
        panel!(Self::ST7789_240X320.with_size(170, 320).with_offset(35, 0));

    /// 2.25" ST7789 bar, at (82, 18), and not inverted. It rests on one other driver alone.
    pub const ST7789_76X284: Self = panel!(
        Self::ST7789_240X320
            .with_size(76, 284)
            .with_offset(82, 18)
            .with_inversion(false)
    );
}

/// Modules with other chips. All are BGR.
impl Panel {
    /// 1.28" round GC9A01, inverted.
    pub const GC9A01_240X240: Self =
        panel!(Self::bgr(Controller::GC9A01, Mounting::Direct).with_inversion(true));

    /// 0.85" GC9107, as loose modules and the `LilyGO` T-QT have it: at (2, 1) in 132x130, inverted.
    pub const GC9107_IPS_128X128: Self = panel!(
        Self::GC9107_128X128
            .with_offset(2, 1)
            .with_memory(132, 130)
            .with_inversion(true)
    );

    /// 0.85" GC9107, as on the M5 `AtomS3`: at (0, 32) in 128x160.
    pub const GC9107_128X128: Self = panel!(
        Self::bgr(Controller::GC9107, Mounting::Direct)
            .with_size(128, 128)
            .with_offset(0, 32)
            .with_memory(128, 160)
    );

    /// 0.96" GC9106, often sold as an ST7735S: at (24, 0) in 128x160. This preset inverts, though
    /// other drivers disagree on that.
    pub const GC9106_80X160: Self = panel!(
        Self::bgr(Controller::GC9106, Mounting::Direct)
            .with_size(80, 160)
            .with_offset(24, 0)
            .with_inversion(true)
    );

    /// ILI9342C, as on the `M5Stack` Core2 and `CoreS3`: landscape at `Deg0`, and inverted.
    pub const ILI9342_320X240: Self =
        panel!(Self::bgr(Controller::ILI9342C, Mounting::Direct).with_inversion(true));

    /// 3.5" to 4" ST7796S, with mirrored columns. An IPS screen needs inversion.
    pub const ST7796_320X480: Self =
        panel!(Self::bgr(Controller::ST7796S, Mounting::MirroredColumns));

    /// 3.5" ILI9488, with mirrored columns. Give the driver `with_format::<Rgb666>()`.
    pub const ILI9488_320X480: Self =
        panel!(Self::bgr(Controller::ILI9488, Mounting::MirroredColumns));

    /// 3.5" ILI9486, with mirrored columns. On Raspberry Pi boards, add
    /// [`with_parallel_bus`](Self::with_parallel_bus) and use
    /// [`SixteenBit`](crate::wiring::SixteenBit). On plain SPI, give the driver
    /// `with_format::<Rgb666>()`.
    pub const ILI9486_320X480: Self =
        panel!(Self::bgr(Controller::ILI9486, Mounting::MirroredColumns));

    const fn bgr(controller: &'static Controller, mounting: Mounting) -> PanelBuilder {
        Self::builder(controller)
            .with_color_order(Bgr)
            .with_mounting(mounting)
    }
}

macro_rules! by_name {
    ($($preset:ident),* $(,)?) => {
        &[$((stringify!($preset), Panel::$preset)),*]
    };
}

impl Panel {
    /// Every preset with its name, for programs that choose one while they run. Using this links
    /// the tables of all chips. New ones are added at the end.
    pub const PRESETS: &'static [(&'static str, Self)] = by_name![
        BLACK_TAB_128X160,
        RED_TAB_128X160,
        GREEN_TAB_128X160,
        GREEN_TAB2_128X160,
        ARDUINO_128X160,
        GREEN_TAB_128X128,
        GREEN_TAB128_128X128,
        IPS_80X160,
        MINI_80X160,
        RED_TAB_80X160,
        MINI_96X54,
        ILI9163_128X128,
        ILI9341_240X320,
        ST7789_240X320,
        ST7789_240X240,
        ST7789_135X240,
        ST7789_240X280,
        ST7789_172X320,
        ST7789_170X320,
        GC9A01_240X240,
        GC9107_128X128,
        GC9106_80X160,
        ILI9342_320X240,
        ST7796_320X480,
        ILI9488_320X480,
        GC9107_IPS_128X128,
        ILI9486_320X480,
        ST7789_76X284
    ];
}
