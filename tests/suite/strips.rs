//! Strips, and sending only the tiles that changed.

use crate::support::{
    Display, assert_refused,
    calls::{Call, Draw, Format, Via},
    in_each_format,
    modules::*,
    rect,
    reference::Reference,
    rig::Blocking,
    started,
};
use dashboard::draw_dashboard;
use embedded_graphics::{
    pixelcolor::{Rgb565, Rgb888},
    prelude::*,
};
use st7735_driver::{
    Canvas, Misuse, Rotation, St7735, Strips, Tiles, draw_test_card,
    sim::{Fault, Simulator},
    tile_count,
};

#[path = "../../examples/support/dashboard.rs"]
mod dashboard;

#[test]
fn strips_of_any_height_equal_the_full_frame_and_write_each_pixel_once() {
    for (known, bytes) in [
        (BLACK_TAB, 256),
        (GREEN_TAB, 2048),
        (IPS, 1000),
        (ILI9341, 4096),
    ] {
        let (sim, mut display) = started(known);
        // The card lays itself out by the bounding box.
        display
            .render(Strips::new(&mut vec![0xAA; bytes]), draw_test_card)
            .unwrap();
        let mut reference = Reference::<Rgb565>::new(known.module);
        draw_test_card(&mut reference).unwrap();
        reference.assert_shown_by(&sim, &bytes);
        let (traffic, size) = (sim.take_traffic(), display.size());
        assert_eq!(
            (traffic.pixel_bytes as u32, traffic.overdrawn_pixels),
            (2 * size.width * size.height, 0)
        );
        assert_eq!(
            traffic.windows as u32,
            size.height.div_ceil(bytes as u32 / (2 * size.width))
        );
    }
}

#[test]
fn less_than_a_row_or_too_few_tiles_is_refused() {
    let (sim, mut display) = started(BLACK_TAB);
    assert_refused(
        &sim,
        display.render(Strips::new(&mut [0; 255]), |_| Ok(())),
        Misuse::BufferTooSmall,
    );
    let (mut strip, mut too_few) = ([0; 2048], Tiles::<19>::new());
    assert_refused(
        &sim,
        display.render(Strips::new(&mut strip).only_changed(&mut too_few), |_| {
            Ok(())
        }),
        Misuse::TooFewTiles,
    );
    let mut canvas = Canvas::new(&mut strip, rect(0, 0, 2, 2)).unwrap();
    assert_refused(
        &sim,
        display.flush_changed(&mut canvas, &mut Tiles::<0>::new()),
        Misuse::TooFewTiles,
    );
}

const SCREEN: Size = Size::new(128, 160);

/// A dashboard that is redrawn whole for each frame.
struct Redrawn {
    sim: Simulator,
    display: Display,
    strip: [u8; 2048],
    tiles: Tiles<{ tile_count(SCREEN) }>,
}

impl Redrawn {
    fn new() -> Self {
        let (sim, display) = started(BLACK_TAB);
        Self {
            sim,
            display,
            strip: [0; 2048],
            tiles: Tiles::default(),
        }
    }

    /// The bytes that the frame costs.
    fn frame(&mut self, value: u32) -> usize {
        self.sim.take_traffic();
        let strips = Strips::new(&mut self.strip).only_changed(&mut self.tiles);
        self.display
            .render(strips, |canvas| draw_dashboard(canvas, value))
            .unwrap();
        self.sim.take_traffic().bytes
    }
}

#[test]
fn one_changing_number_costs_under_5_percent_of_a_frame_in_4_kb() {
    assert!(size_of::<Redrawn>() <= 4096, "{}", size_of::<Redrawn>());
    let mut redrawn = Redrawn::new();
    assert!(redrawn.frame(95) > 40_960);
    assert_eq!(redrawn.frame(95), 0);
    for value in 96..=111 {
        let bytes = redrawn.frame(value);
        assert!((1..2048).contains(&bytes), "{bytes} bytes for {value}");
        let mut reference = Reference::<Rgb565>::new(BLACK_TAB.module);
        draw_dashboard(&mut reference.translated(Point::zero()), value).unwrap();
        reference.assert_shown_by(&redrawn.sim, &value);
    }
}

#[test]
fn anything_that_may_change_the_glass_forces_a_whole_frame() {
    let disturbances: [fn(&mut Redrawn); 9] = [
        |it| it.tiles.invalidate(),
        |it| it.display.init(&mut it.sim.delay()).unwrap(),
        |it| it.display.attach().unwrap(),
        |it| it.display.set_orientation(Rotation::Deg180).unwrap(),
        |it| it.display.set_color_table(&[0; 128]).unwrap(),
        |it| it.display.send_command(0x2C, &[0xFF; 2]).unwrap(),
        |it| {
            Pixel(Point::zero(), Rgb565::RED)
                .draw(&mut it.display)
                .unwrap()
        },
        |it| {
            it.sim.inject_fault(0, Fault::Before);
            it.display
                .render(
                    Strips::new(&mut it.strip).only_changed(&mut it.tiles),
                    |canvas| draw_dashboard(canvas, 2),
                )
                .unwrap_err();
        },
        |it| {
            it.display = St7735::new(it.sim.spi(), it.sim.dc(), it.sim.rst(), BLACK_TAB.panel);
            it.display.init(&mut it.sim.delay()).unwrap();
            let mut others = Tiles::<160>::new();
            it.display
                .render(Strips::new(&mut it.strip).only_changed(&mut others), |_| {
                    Ok(())
                })
                .unwrap();
        },
    ];
    for (index, disturb) in disturbances.into_iter().enumerate() {
        let mut redrawn = Redrawn::new();
        redrawn.frame(1);
        disturb(&mut redrawn);
        assert!(redrawn.frame(1) > 40_960, "disturbance {index}");
        assert_eq!(redrawn.frame(1), 0);
    }
}

#[test]
fn scrolling_sleep_and_inversion_leave_the_tiles_valid() {
    let mut redrawn = Redrawn::new();
    redrawn.frame(1);
    redrawn.display.set_scroll_offset(9).unwrap();
    redrawn.display.set_inverted(true).unwrap();
    redrawn.display.set_orientation(Rotation::Deg0).unwrap();
    redrawn.display.sleep(&mut redrawn.sim.delay()).unwrap();
    assert_eq!(redrawn.frame(1), 0);
}

#[test]
fn a_cleared_and_redrawn_canvas_sends_only_its_changed_tiles() {
    let (sim, mut display) = started(BLACK_TAB);
    let (mut buffer, mut tiles) = (vec![0; 40_960], Tiles::<160>::new());
    let mut canvas = Canvas::new(&mut buffer, display.bounding_box()).unwrap();
    // Nothing, one tile, that tile and its neighbour, those two and the last of the screen.
    let frames = [
        (rect(0, 0, 0, 0), 20, 160),
        (rect(20, 9, 1, 1), 1, 1),
        (rect(31, 15, 2, 1), 1, 2),
        (rect(127, 159, 1, 1), 2, 3),
    ];
    for (mark, windows, tiles_sent) in frames {
        canvas.clear(Rgb565::BLUE).unwrap();
        canvas.fill_solid(&mark, Rgb565::RED).unwrap();
        display.flush_changed(&mut canvas, &mut tiles).unwrap();
        display.flush(&mut canvas).unwrap();
        let traffic = sim.take_traffic();
        assert_eq!(
            (traffic.windows, traffic.pixel_bytes),
            (windows, tiles_sent * 256)
        );
    }
}

#[test]
fn tile_count_rounds_up() {
    assert_eq!(
        [SCREEN, Size::new(17, 9), Size::new(240, 320)].map(tile_count),
        [160, 4, 600]
    );
}

fn the_smallest_change_is_sent<C: Format>() {
    // Rows of 13 pixels, so that RGB444 tiles start on both halves of a byte.
    let mut rig = Blocking::<C>::new(TINY);
    let area = rig.display.bounding_box();
    for point in area.points() {
        for color in [Rgb888::RED, Rgb888::BLACK, Rgb888::BLUE, Rgb888::BLACK] {
            let scene = vec![Draw::Pixels(vec![Pixel(point, color)])];
            rig.run(&Call::Frame {
                area,
                scene,
                via: Via::Canvas,
                only_changed: true,
            });
            rig.reference.assert_shown_by(&rig.sim, &(point, color));
        }
    }
}

#[test]
fn a_change_in_one_channel_of_any_pixel_is_sent() {
    in_each_format!(the_smallest_change_is_sent());
}
