//! Presets, offsets and orientations.

use crate::support::{
    ROTATIONS,
    calls::{Call, Format},
    cold, lit,
    modules::*,
    presets_in_each_orientation,
    rig::Blocking,
    sent, started,
};
use embedded_graphics::{
    pixelcolor::{Rgb565, Rgb666},
    prelude::*,
    primitives::{PrimitiveStyle, Rectangle},
};
use st7735_driver::{
    ColorOrder, Controller, Misuse, Mounting, Panel, Register, Rotation, panel, sim::Module,
};

/// MADCTL, CASET offset and RASET offset.
type Addressing = (u8, u32, u32);

/// Each rotation as Adafruit's library, TFT_eSPI and Arduino_GFX send it.
#[rustfmt::skip]
const AS_OTHERS_SEND: [(Known, [Addressing; 4]); 28] = [
    (BLACK_TAB,    [(0xC0, 0, 0),    (0xA0, 0, 0),    (0x00, 0, 0),  (0x60, 0, 0)]),
    (RED_TAB,      [(0xC8, 0, 0),    (0xA8, 0, 0),    (0x08, 0, 0),  (0x68, 0, 0)]),
    (ARDUINO,      [(0xC8, 0, 0),    (0xA8, 0, 0),    (0x08, 0, 0),  (0x68, 0, 0)]),
    (GREEN_TAB,    [(0xC8, 2, 1),    (0xA8, 1, 2),    (0x08, 2, 1),  (0x68, 1, 2)]),
    (GREEN_TAB2,   [(0xC0, 2, 1),    (0xA0, 1, 2),    (0x00, 2, 1),  (0x60, 1, 2)]),
    (SQUARE,       [(0xC8, 2, 3),    (0xA8, 3, 2),    (0x08, 2, 1),  (0x68, 1, 2)]),
    (IPS,          [(0xC8, 26, 1),   (0xA8, 1, 26),   (0x08, 26, 1), (0x68, 1, 26)]),
    (MINI,         [(0xC0, 24, 0),   (0xA0, 0, 24),   (0x00, 24, 0), (0x60, 0, 24)]),
    (RED_MINI,     [(0xC8, 24, 0),   (0xA8, 0, 24),   (0x08, 24, 0), (0x68, 0, 24)]),
    (SQUARE_CLONE, [(0xC8, 0, 32),   (0xA8, 32, 0),   (0x08, 0, 0),  (0x68, 0, 0)]),
    (ILI9163,      [(0xC8, 0, 0),    (0xA8, 0, 0),    (0x08, 0, 32), (0x68, 32, 0)]),
    (SHORT,        [(0xC8, 16, 106), (0xA8, 106, 16), (0x08, 16, 0), (0x68, 0, 16)]),
    (ILI9341,      [(0x48, 0, 0),    (0x28, 0, 0),    (0x88, 0, 0),  (0xE8, 0, 0)]),
    (ST7789_240X320,  [(0x00, 0, 0), (0x60, 0, 0), (0xC0, 0, 0), (0xA0, 0, 0)]),
    (ST7789_240X240,  [(0x00, 0, 0), (0x60, 0, 0), (0xC0, 0, 80), (0xA0, 80, 0)]),
    (ST7789_135X240,  [(0x00, 52, 40), (0x60, 40, 53), (0xC0, 53, 40), (0xA0, 40, 52)]),
    (ST7789_240X280,  [(0x00, 0, 20), (0x60, 20, 0), (0xC0, 0, 20), (0xA0, 20, 0)]),
    (ST7789_172X320,  [(0x00, 34, 0), (0x60, 0, 34), (0xC0, 34, 0), (0xA0, 0, 34)]),
    (ST7789_170X320,  [(0x00, 35, 0), (0x60, 0, 35), (0xC0, 35, 0), (0xA0, 0, 35)]),
    (ST7789_76X284,   [(0x00, 82, 18), (0x60, 18, 82), (0xC0, 82, 18), (0xA0, 18, 82)]),
    (GC9A01,          [(0x08, 0, 0), (0x68, 0, 0), (0xC8, 0, 0), (0xA8, 0, 0)]),
    (GC9107,          [(0x08, 0, 32), (0x68, 32, 0), (0xC8, 0, 0), (0xA8, 0, 0)]),
    (GC9107_IPS,      [(0x08, 2, 1), (0x68, 1, 2), (0xC8, 2, 1), (0xA8, 1, 2)]),
    (GC9106,          [(0x08, 24, 0), (0x68, 0, 24), (0xC8, 24, 0), (0xA8, 0, 24)]),
    (ILI9342,         [(0x08, 0, 0), (0x68, 0, 0), (0xC8, 0, 0), (0xA8, 0, 0)]),
    (ST7796,          [(0x48, 0, 0), (0x28, 0, 0), (0x88, 0, 0), (0xE8, 0, 0)]),
    (ILI9486,         [(0x48, 0, 0), (0x28, 0, 0), (0x88, 0, 0), (0xE8, 0, 0)]),
    (ILI9488,         [(0x48, 0, 0), (0x28, 0, 0), (0x88, 0, 0), (0xE8, 0, 0)]),
];

fn span(first: u32, len: u32) -> String {
    let last = first + len - 1;
    format!(
        "{:02X} {:02X} {:02X} {:02X}",
        first / 256,
        first % 256,
        last / 256,
        last % 256
    )
}

#[test]
fn every_preset_sends_the_known_madctl_and_window_in_every_rotation() {
    for (known, rotations) in AS_OTHERS_SEND {
        if known.module.quirks.lacks_rgb565 {
            sends_in_each_rotation::<Rgb666>(known, rotations);
        } else {
            sends_in_each_rotation::<Rgb565>(known, rotations);
        }
    }
}

fn sends_in_each_rotation<C: Format>(known: Known, rotations: [Addressing; 4]) {
    let Blocking::<C> {
        sim, mut display, ..
    } = Blocking::new(known);
    sim.take_commands();
    let (mut width, mut height) = (known.module.glass.0.into(), known.module.glass.1.into());
    assert_eq!(known.panel.size(), Size::new(width, height));
    for (rotation, (madctl, column, row)) in ROTATIONS.into_iter().zip(rotations) {
        display.set_orientation(rotation).unwrap();
        display.clear(C::RED).unwrap();
        let expected = format!(
            "36 {madctl:02X}, 2A {}, 2B {}, 2C",
            span(column, width),
            span(row, height)
        );
        assert_eq!(sent(&sim), expected, "{:?} at {rotation:?}", known.module);
        assert_eq!(
            (display.size(), display.orientation()),
            (Size::new(width, height), rotation.into())
        );
        (width, height) = (height, width);
    }
}

#[test]
fn every_preset_describes_its_module() {
    for known in PRESETS.into_iter().chain(RELATIVES).chain([ORIGINAL]) {
        assert_eq!(Module::from(&known.panel), known.module);
    }
    let described = |panel| {
        PRESETS
            .iter()
            .chain(&RELATIVES)
            .any(|known| known.panel == panel)
    };
    assert!(
        Panel::PRESETS.len() == 28 && Panel::PRESETS.iter().all(|&(_, panel)| described(panel))
    );
}

#[test]
fn a_border_lands_on_the_outermost_pixels_in_all_eight_orientations() {
    for (known, orientation) in presets_in_each_orientation() {
        let mut rig = Blocking::<Rgb565>::new(known);
        rig.run(&Call::Orientation(orientation));
        let border = rig
            .display
            .bounding_box()
            .into_styled(PrimitiveStyle::with_stroke(Rgb565::RED, 1));
        border.draw(&mut rig.display).unwrap();
        let glass = rig.sim.picture().bounding_box();
        let outermost: Vec<(i32, i32)> = glass
            .points()
            .filter(|&point| !glass.offset(-1).contains(point))
            .map(Into::into)
            .collect();
        assert_eq!(lit(&rig.sim.picture()), outermost);

        // A mark with no symmetry shows that it also faces the right way.
        let mark = Rectangle::new(Point::new(2, 3), Size::new(5, 9))
            .into_styled(PrimitiveStyle::with_fill(Rgb565::BLUE));
        mark.draw(&mut rig.display).unwrap();
        border.draw(&mut rig.reference).unwrap();
        mark.draw(&mut rig.reference).unwrap();
        rig.reference
            .assert_shown_by(&rig.sim, &(known.module, orientation));
        rig.reference.assert_hidden_memory_untouched(&rig.sim);
    }
}

#[test]
fn an_orientation_set_before_init_is_stored_and_then_sent() {
    let (sim, mut display) = cold(SQUARE);
    display.set_orientation(Rotation::Deg90).unwrap();
    assert_eq!(sim.take_traffic().bytes, 0);
    display.init(&mut sim.delay()).unwrap();
    assert!(sent(&sim).ends_with("36 A8, 20, 2A 00 03 00 82, 2B 00 02 00 81, 2C, 29"));
}

#[test]
fn a_custom_offset_is_accepted() {
    let (sim, mut display) = started(Known {
        panel: Panel::IPS_80X160.with_offset(24, 1).build().unwrap(),
        ..IPS
    });
    display.set_orientation(Rotation::Deg180).unwrap();
    display.clear(Rgb565::RED).unwrap();
    assert_eq!(sent(&sim), "36 08, 2A 00 18 00 67, 2B 00 01 00 A0, 2C");
}

#[test]
fn each_mounting_shows_the_origin_at_the_top_left_of_such_glass() {
    let mountings = [
        (Mounting::Direct, false, false),
        (Mounting::MirroredColumns, true, false),
        (Mounting::MirroredRows, false, true),
        (Mounting::HalfTurn, true, true),
    ];
    for (mounting, columns, rows) in mountings {
        let mut known = Known {
            panel: TINY.panel.with_mounting(mounting),
            ..TINY
        };
        (known.module.columns_reversed, known.module.rows_reversed) = (columns, rows);
        assert_eq!(Module::from(&known.panel), known.module);
        let (sim, mut display) = started(known);
        Pixel(Point::new(1, 0), Rgb565::RED)
            .draw(&mut display)
            .unwrap();
        assert_eq!(lit(&sim.picture()), [(1, 0)]);
    }
}

#[test]
fn impossible_geometry_is_an_error() {
    let panel = Panel::BLACK_TAB_128X160;
    let outside = [
        panel.with_size(0, 160),
        panel.with_size(128, 0),
        panel.with_size(129, 160),
        panel.with_offset(1, 0),
        panel.with_offset(0, 1),
        panel.with_offset(u16::MAX, u16::MAX),
        panel.with_memory(128, 159),
    ];
    for builder in outside {
        assert_eq!(
            builder.build(),
            Err(Misuse::GlassOutsideMemory),
            "{builder:?}"
        );
    }
    let too_large = [
        panel.with_memory(133, 162),
        panel.with_memory(132, 163),
        Panel::ILI9341_240X320.with_controller(Controller::ST7735S),
    ];
    for builder in too_large {
        assert_eq!(builder.build(), Err(Misuse::MemoryTooLarge), "{builder:?}");
    }
}

#[test]
fn adjustments_chain_in_any_order() {
    const TABLE: &[Register] = &[Register::new(0xC5, &[1])];
    const START: Panel = Panel::BLACK_TAB_128X160;
    const GEOMETRY_FIRST: Panel = panel!(
        START
            .with_offset(2, 1)
            .with_memory(240, 320)
            .with_size(99, 99)
            .with_controller(Controller::ST7789)
            .with_registers(TABLE)
            .with_reset_pulse_ms(9)
            .with_mounting(Mounting::Direct)
            .with_inversion(true)
            .with_color_order(ColorOrder::Bgr)
    );
    const LOOKS: Panel = panel!(START.with_color_order(ColorOrder::Bgr).with_inversion(true));
    let geometry_last = LOOKS
        .with_mounting(Mounting::Direct)
        .with_reset_pulse_ms(9)
        .with_registers(TABLE)
        .with_controller(Controller::ST7789)
        .with_size(99, 99)
        .with_memory(240, 320)
        .with_offset(2, 1);
    assert_eq!(geometry_last.build(), Ok(GEOMETRY_FIRST));

    // A preset's table is not the user's, and goes with its controller.
    let panel = IPS
        .panel
        .with_controller(Controller::ST7735S)
        .build()
        .unwrap();
    assert_eq!(
        started(Known { panel, ..IPS }).0.register(0xC1),
        Some(vec![0xC5])
    );
}
