//! The known modules as physical facts, written out apart from the presets under test.

use st7735_driver::{
    Controller, Panel, panel,
    sim::{Chip, Module},
};

#[derive(Clone, Copy, Debug)]
pub struct Known {
    pub panel: Panel,
    pub module: Module,
}

type Pair = (u16, u16);

const fn known(
    panel: Panel,
    chip: Chip,
    glass: Pair,
    memory: Pair,
    offset: Pair,
    bgr: bool,
) -> Known {
    let mut module = Module::new(chip, memory);
    (module.glass, module.offset, module.bgr) = (glass, offset, bgr);
    Known { panel, module }
}

const fn inverted(mut known: Known) -> Known {
    known.module.inverted = true;
    known
}

const fn st7789(panel: Panel, glass: Pair, offset: Pair) -> Known {
    inverted(known(panel, Chip::St7789, glass, (240, 320), offset, false))
}

const R: Chip = Chip::St7735R;

pub const BLACK_TAB: Known = known(
    Panel::BLACK_TAB_128X160,
    R,
    (128, 160),
    (128, 160),
    (0, 0),
    false,
);
pub const RED_TAB: Known = known(
    Panel::RED_TAB_128X160,
    R,
    (128, 160),
    (128, 160),
    (0, 0),
    true,
);
pub const GREEN_TAB: Known = known(
    Panel::GREEN_TAB_128X160,
    R,
    (128, 160),
    (132, 162),
    (2, 1),
    true,
);
pub const GREEN_TAB2: Known = known(
    Panel::GREEN_TAB2_128X160,
    R,
    (128, 160),
    (132, 162),
    (2, 1),
    false,
);
pub const SQUARE: Known = known(
    Panel::GREEN_TAB_128X128,
    R,
    (128, 128),
    (132, 132),
    (2, 1),
    true,
);
pub const IPS: Known = inverted(known(
    Panel::IPS_80X160,
    Chip::St7735S,
    (80, 160),
    (132, 162),
    (26, 1),
    true,
));
pub const MINI: Known = known(Panel::MINI_80X160, R, (80, 160), (128, 160), (24, 0), false);
pub const RED_MINI: Known = known(
    Panel::RED_TAB_80X160,
    R,
    (80, 160),
    (128, 160),
    (24, 0),
    true,
);
pub const SQUARE_CLONE: Known = known(
    Panel::GREEN_TAB128_128X128,
    R,
    (128, 128),
    (128, 160),
    (0, 0),
    true,
);
pub const ILI9163: Known = known(
    Panel::ILI9163_128X128,
    Chip::Ili9163C,
    (128, 128),
    (128, 160),
    (0, 32),
    true,
);
pub const SHORT: Known = known(Panel::MINI_96X54, R, (96, 54), (128, 160), (16, 0), true);
pub const ILI9341: Known = known(
    Panel::ILI9341_240X320,
    Chip::Ili9341,
    (240, 320),
    (240, 320),
    (0, 0),
    true,
);

pub const ARDUINO: Known = known(
    Panel::ARDUINO_128X160,
    Chip::Ili9163C,
    (128, 160),
    (128, 160),
    (0, 0),
    true,
);

pub const PRESETS: [Known; 13] = [
    BLACK_TAB,
    RED_TAB,
    GREEN_TAB,
    GREEN_TAB2,
    SQUARE,
    IPS,
    MINI,
    RED_MINI,
    SQUARE_CLONE,
    ILI9163,
    SHORT,
    ILI9341,
    ARDUINO,
];

pub const ST7789_240X320: Known = st7789(Panel::ST7789_240X320, (240, 320), (0, 0));
pub const ST7789_240X240: Known = st7789(Panel::ST7789_240X240, (240, 240), (0, 0));
pub const ST7789_135X240: Known = st7789(Panel::ST7789_135X240, (135, 240), (52, 40));
pub const ST7789_240X280: Known = st7789(Panel::ST7789_240X280, (240, 280), (0, 20));
pub const ST7789_172X320: Known = st7789(Panel::ST7789_172X320, (172, 320), (34, 0));
pub const ST7789_170X320: Known = st7789(Panel::ST7789_170X320, (170, 320), (35, 0));
pub const ST7789_76X284: Known = {
    let mut known = st7789(Panel::ST7789_76X284, (76, 284), (82, 18));
    known.module.inverted = false;
    known
};
pub const GC9A01: Known = inverted(known(
    Panel::GC9A01_240X240,
    Chip::Gc9a01,
    (240, 240),
    (240, 240),
    (0, 0),
    true,
));
pub const GC9107: Known = known(
    Panel::GC9107_128X128,
    Chip::Gc9107,
    (128, 128),
    (128, 160),
    (0, 32),
    true,
);
pub const GC9106: Known = inverted(known(
    Panel::GC9106_80X160,
    Chip::Gc9106,
    (80, 160),
    (128, 160),
    (24, 0),
    true,
));
pub const ILI9342: Known = inverted(known(
    Panel::ILI9342_320X240,
    Chip::Ili9342C,
    (320, 240),
    (320, 240),
    (0, 0),
    true,
));
pub const ST7796: Known = known(
    Panel::ST7796_320X480,
    Chip::St7796S,
    (320, 480),
    (320, 480),
    (0, 0),
    true,
);
pub const ILI9488: Known = known(
    Panel::ILI9488_320X480,
    Chip::Ili9488,
    (320, 480),
    (320, 480),
    (0, 0),
    true,
);

pub const ILI9486: Known = known(
    Panel::ILI9486_320X480,
    Chip::Ili9486,
    (320, 480),
    (320, 480),
    (0, 0),
    true,
);
pub const GC9107_IPS: Known = inverted(known(
    Panel::GC9107_IPS_128X128,
    Chip::Gc9107,
    (128, 128),
    (132, 130),
    (2, 1),
    true,
));

/// The presets whose chips lack some of the ST7735's calls, or are large.
pub const RELATIVES: [Known; 15] = [
    ST7789_240X320,
    ST7789_240X240,
    ST7789_135X240,
    ST7789_240X280,
    ST7789_172X320,
    ST7789_170X320,
    GC9A01,
    GC9107,
    GC9106,
    ILI9342,
    ST7796,
    ILI9488,
    ILI9486,
    GC9107_IPS,
    ST7789_76X284,
];

impl Known {
    /// The same chip behind smaller glass, on which tests are quick.
    pub fn shrunk(mut self, width: u16, height: u16) -> Self {
        self.panel = self.panel.with_size(width, height).build().unwrap();
        self.module.glass = (width, height);
        self
    }
}

/// The original chip, which has no preset.
pub const ORIGINAL: Known = known(
    panel!(Panel::BLACK_TAB_128X160.with_controller(Controller::ST7735)),
    Chip::St7735,
    (128, 160),
    (128, 160),
    (0, 0),
    false,
);

/// Odd sides, off centre, and small enough to fail or drop each call at every point.
pub const TINY: Known = known(
    panel!(
        Panel::builder(Controller::ST7735S)
            .with_size(13, 19)
            .with_offset(2, 5)
            .with_memory(20, 26)
    ),
    Chip::St7735S,
    (13, 19),
    (20, 26),
    (2, 5),
    false,
);
