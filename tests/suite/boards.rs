//! The manual's table of boards, against what the makers' code and other libraries send.

use crate::support::{ROTATIONS, assert_draws_the_card};
use embedded_graphics::prelude::*;
use st7735_driver::{
    Ability, ColorOrder, Controller, Panel, St7735, panel,
    sim::{Chip, Module, Simulator},
};
use std::fs;

struct Board {
    name: &'static str,
    expression: &'static str,
    panel: Panel,
    usual: Usual,
}

/// A board in its usual rotation.
#[derive(Debug, PartialEq)]
struct Usual {
    chip: Chip,
    size: (u32, u32),
    /// Without the refresh bits.
    madctl: u8,
    first_address: (u8, u8),
    inversion: u8,
}

const INVOFF: u8 = 0x20;
const INVON: u8 = 0x21;

macro_rules! boards {
    ($($name:literal, $panel:expr => $chip:ident, $size:expr, $madctl:expr, $first:expr, $inversion:expr;)*) => {
        const BOARDS: &[Board] = &[$(Board {
            name: $name,
            expression: stringify!($panel),
            panel: $panel,
            usual: Usual { chip: Chip::$chip, size: $size, madctl: $madctl, first_address: $first, inversion: $inversion },
        }),*];
    };
}

boards! {
    "Adafruit Feather ESP32-S2 TFT, S3 TFT", Panel::ST7789_135X240 => St7789, (240, 135), 0x60, (40, 53), INVON;
    "Cheap Yellow Display (CYD, ESP32-2432S028R), one USB port", Panel::ILI9341_240X320 => Ili9341, (240, 320), 0x48, (0, 0), INVOFF;
    "Cheap Yellow Display, two USB ports", Panel::ST7789_240X320.with_inversion(false) => St7789, (240, 320), 0x00, (0, 0), INVOFF;
    "ClockworkPi PicoCalc", panel!(Panel::ILI9488_320X480.with_size(320, 320).with_inversion(true).with_controller(const { &Controller::ILI9488.with(&[Ability::Rgb565]) })) => Ili9488, (320, 320), 0x48, (0, 0), INVON;
    "Espressif ESP32-S3-BOX-3", Panel::ILI9342_320X240.with_inversion(false) => Ili9342C, (320, 240), 0xC8, (0, 0), INVOFF;
    "LilyGO TTGO T-Display", Panel::ST7789_135X240 => St7789, (135, 240), 0x00, (52, 40), INVON;
    "LilyGO T-Display-S3", Panel::ST7789_170X320 => St7789, (170, 320), 0x00, (35, 0), INVON;
    "LilyGO T-Display-S3 Pro", panel!(Panel::ST7796_320X480.with_size(222, 480).with_offset(49, 0).with_inversion(true)) => St7796S, (222, 480), 0x48, (49, 0), INVON;
    "LilyGO T-Deck", Panel::ST7789_240X320 => St7789, (320, 240), 0x60, (0, 0), INVON;
    "LilyGO T-Dongle-S3", Panel::IPS_80X160 => St7735S, (80, 160), 0xC8, (26, 1), INVON;
    "LilyGO T-QT Pro made before August 2024", Panel::GC9107_IPS_128X128 => Gc9107, (128, 128), 0x08, (2, 1), INVON;
    "LilyGO T-QT Pro made since", panel!(Panel::GC9107_128X128.with_offset(0, 0).with_color_order(ColorOrder::Rgb)) => Gc9107, (128, 128), 0x00, (0, 0), INVOFF;
    "M5Stack AtomS3, AtomS3R", Panel::GC9107_128X128 => Gc9107, (128, 128), 0x08, (0, 32), INVOFF;
    "M5Stack AtomS3R made since May 2026", Panel::GREEN_TAB_128X128.with_inversion(true) => St7735R, (128, 128), 0xC8, (2, 3), INVON;
    "M5Stack Cardputer", Panel::ST7789_135X240 => St7789, (240, 135), 0x60, (40, 53), INVON;
    "M5Stack Core (Basic)", Panel::ILI9342_320X240 => Ili9342C, (320, 240), 0x08, (0, 0), INVON;
    "M5Stack Core2", Panel::ILI9342_320X240 => Ili9342C, (320, 240), 0x08, (0, 0), INVON;
    "M5Stack CoreS3", Panel::ILI9342_320X240 => Ili9342C, (320, 240), 0x08, (0, 0), INVON;
    "M5StickC Plus, Plus2", Panel::ST7789_135X240 => St7789, (135, 240), 0x00, (52, 40), INVON;
    "Pimoroni Pico Display Pack", Panel::ST7789_135X240 => St7789, (240, 135), 0x60, (40, 53), INVON;
    "Pimoroni Pico Display Pack 2.0", Panel::ST7789_240X320 => St7789, (320, 240), 0x60, (0, 0), INVON;
    "PineTime", Panel::ST7789_240X240 => St7789, (240, 240), 0x00, (0, 0), INVON;
    "Sunton ESP32-3248S035", Panel::ST7796_320X480 => St7796S, (480, 320), 0xE8, (0, 0), INVOFF;
    r#"Waveshare RP2040-LCD-1.28, ESP32-S3 round 1.28""#, Panel::GC9A01_240X240 => Gc9a01, (240, 240), 0x08, (0, 0), INVON;
    "Waveshare ESP32-C6, ESP32-S3, RP2350 LCD-1.47", Panel::ST7789_172X320 => St7789, (172, 320), 0x00, (34, 0), INVON;
    "Waveshare Pico-ResTouch-LCD-3.5", Panel::ILI9488_320X480.with_parallel_bus().with_inversion(true) => Ili9488, (320, 480), 0x48, (0, 0), INVON;
    r#"Waveshare 3.5" RPi LCD and its copies"#, Panel::ILI9486_320X480.with_parallel_bus() => Ili9486, (320, 480), 0x48, (0, 0), INVOFF;
    "WT32-SC01", Panel::ST7796_320X480 => St7796S, (480, 320), 0xE8, (0, 0), INVOFF;
    "WT32-SC01 Plus", Panel::ST7796_320X480.with_inversion(true) => St7796S, (320, 480), 0x48, (0, 0), INVON;
    r#"Adafruit 1.8" breakout and shield"#, Panel::BLACK_TAB_128X160 => St7735R, (128, 160), 0xC0, (0, 0), INVOFF;
    "Adafruit PyBadge, PyGamer", Panel::BLACK_TAB_128X160 => St7735R, (160, 128), 0xA0, (0, 0), INVOFF;
    r#"Adafruit 1.44", WiFiBoy Mini"#, Panel::GREEN_TAB_128X128 => St7735R, (128, 128), 0xC8, (2, 3), INVOFF;
    r#"Adafruit HalloWing M0, LOLIN 1.4""#, Panel::GREEN_TAB_128X128 => St7735R, (128, 128), 0x08, (2, 1), INVOFF;
    r#"Adafruit 0.96", first version; Mini TFT FeatherWing"#, Panel::MINI_80X160 => St7735R, (80, 160), 0xC0, (24, 0), INVOFF;
    r#"Adafruit 0.96" rev B, Pimoroni 0.96", M5StickC, TTGO T-Wristband"#, Panel::IPS_80X160 => St7735S, (80, 160), 0xC8, (26, 1), INVON;
    "Arduino Robot LCD, Arduino TFT", Panel::ARDUINO_128X160 => Ili9163C, (128, 160), 0xC8, (0, 0), INVOFF;
    r#"ILI9163C 1.44", red board"#, Panel::ILI9163_128X128 => Ili9163C, (128, 128), 0xC8, (0, 0), INVOFF;
    r#"ILI9163C 1.44", black board"#, panel!(Panel::ILI9163_128X128.with_offset(0, 0).with_memory(128, 128)) => Ili9163C, (128, 128), 0x08, (0, 0), INVOFF;
    "TTGO TS", Panel::GREEN_TAB_128X160 => St7735R, (128, 160), 0xC8, (2, 1), INVOFF;
    r#"Waveshare and TinyCircuits 0.85""#, Panel::GC9107_IPS_128X128 => Gc9107, (128, 128), 0xC8, (2, 1), INVON;
    r#"Waveshare 0.96""#, Panel::IPS_80X160 => St7735S, (160, 80), 0xA8, (1, 26), INVON;
    r#"Waveshare 1.44" HAT"#, Panel::GREEN_TAB_128X128 => St7735R, (128, 128), 0x68, (1, 2), INVOFF;
    r#"Waveshare Pico 1.44""#, Panel::GREEN_TAB_128X128.with_color_order(ColorOrder::Rgb) => St7735R, (128, 128), 0x60, (1, 2), INVOFF;
    r#"Waveshare 1.8""#, Panel::GREEN_TAB2_128X160 => St7735R, (160, 128), 0x60, (1, 2), INVOFF;
}

#[test]
fn each_row_of_the_table_sends_what_its_board_needs() {
    let page = fs::read_to_string("docs/boards.md").unwrap();
    let rows: Vec<&str> = page
        .lines()
        .filter(|line| line.contains("Panel::"))
        .collect();
    assert_eq!(rows.len(), BOARDS.len());
    for (row, board) in rows.into_iter().zip(BOARDS) {
        let bare = |code: &str| code.replace(['`', ' ', '\n'], "");
        let cells: Vec<&str> = row.split('|').map(str::trim).collect();
        assert_eq!(
            (cells[1], bare(cells[2])),
            (board.name, bare(board.expression))
        );
        let is_named = |rotation: &_| format!("{rotation:?}") == bare(cells[3]);
        let rotation = ROTATIONS.into_iter().find(is_named).unwrap();

        let (sim, module) = (
            Simulator::for_panel(&board.panel),
            Module::from(&board.panel),
        );
        let mut display = St7735::new(sim.spi(), sim.dc(), sim.rst(), board.panel);
        display.set_orientation(rotation).unwrap();
        display.init(&mut sim.delay()).unwrap();
        let commands = sim.take_commands();
        let last = |opcodes: &[u8]| {
            commands
                .iter()
                .rfind(|it| opcodes.contains(&it.opcode))
                .unwrap()
        };
        let sent = Usual {
            chip: module.chip,
            size: display.size().into(),
            madctl: last(&[0x36]).data[0],
            first_address: (last(&[0x2A]).data[1], last(&[0x2B]).data[1]),
            inversion: last(&[INVOFF, INVON]).opcode,
        };
        assert_eq!(sent, board.usual, "{}", board.name);
        assert_draws_the_card(&sim, &mut display, module, rotation);
    }
}
