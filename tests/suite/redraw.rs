//! What `redraw` sends, skips and notices.

use crate::support::{
    Display, assert_refused,
    calls::{Draw, Pattern},
    cold,
    modules::*,
    rect,
    reference::Reference,
    rig::{Async, finish},
    started,
};
use embedded_graphics::{
    mono_font::{MonoTextStyle, ascii::FONT_6X10},
    pixelcolor::Rgb565,
    prelude::*,
    text::Text,
};
use st7735_driver::{
    Misuse, RedrawTarget, Renderer, Rgb444, Rotation, draw_test_card,
    sim::{Fault, Simulator},
};
use std::{cell::Cell, convert::Infallible, sync::Mutex};

const FRAME_BYTES: usize = 40_960;

struct Screen {
    sim: Simulator,
    display: Display,
    renderer: Renderer<4096>,
}

impl Screen {
    fn new() -> Self {
        let (sim, display) = started(BLACK_TAB);
        Self {
            sim,
            display,
            renderer: Renderer::default(),
        }
    }

    /// The bytes of pixels that the frame takes, and how often its code runs.
    fn frame(
        &mut self,
        mut draw: impl FnMut(&mut RedrawTarget<'_>) -> Result<(), Infallible>,
    ) -> (usize, usize) {
        self.sim.take_traffic();
        let mut runs = 0;
        let counted = |target: &mut RedrawTarget<'_>| {
            runs += 1;
            draw(target)
        };
        self.display.redraw(&mut self.renderer, counted).unwrap();
        (self.sim.take_traffic().pixel_bytes, runs)
    }

    fn card(&mut self) -> usize {
        self.frame(|target| draw_test_card(target)).0
    }
}

#[test]
fn a_renderer_fits_its_bytes_and_a_static_and_takes_any_drawing_function() {
    static RENDERER: Mutex<Renderer<4096>> = Mutex::new(Renderer::new());
    assert!(size_of::<Renderer<4096>>() <= 4096 + 64);
    let renderer = &mut RENDERER.lock().unwrap();
    for known in PRESETS {
        let (sim, mut display) = started(known);
        let text = Text::new(
            "Hi",
            Point::new(3, 9),
            MonoTextStyle::new(&FONT_6X10, Rgb565::RED),
        );
        display
            .redraw(renderer, |target| text.draw(target))
            .unwrap();
        display.redraw(renderer, draw_test_card).unwrap();
        let mut reference = Reference::<Rgb565>::new(known.module);
        draw_test_card(&mut reference).unwrap();
        reference.assert_shown_by(&sim, &known.module);
    }
}

#[test]
fn it_is_refused_before_init_and_with_less_than_two_rows() {
    let (sim, mut display) = cold(BLACK_TAB);
    assert_refused(
        &sim,
        display.redraw(&mut Renderer::<512>::new(), draw_test_card),
        Misuse::NotInitialized,
    );
    let (sim, mut display) = started(BLACK_TAB);
    assert_refused(
        &sim,
        display.redraw(&mut Renderer::<511>::new(), draw_test_card),
        Misuse::RendererTooSmall,
    );
    display
        .redraw(&mut Renderer::<512>::new(), draw_test_card)
        .unwrap();
}

#[test]
fn only_the_tiles_that_differ_are_sent() {
    let mut screen = Screen::new();
    let mut bar = |width| {
        screen.frame(|target| {
            target.clear(Rgb565::BLUE)?;
            target.fill_solid(&rect(0, 8, width, 5), Rgb565::RED)
        })
    };
    assert_eq!(bar(70).0, FRAME_BYTES);
    assert_eq!(bar(70), (0, 1), "nothing changed");
    assert_eq!(bar(71), (256, 2), "the tile at the end of the bar");
    assert_eq!(bar(81), (512, 2));
    assert_eq!(
        screen.frame(|_| Ok(())).0,
        FRAME_BYTES,
        "the screen starts black"
    );
}

#[test]
fn what_a_fill_hides_is_no_change() {
    let mut screen = Screen::new();
    let mut covered = |color| {
        screen.frame(|target| {
            Pixel(Point::new(20, 9), color).draw(target)?;
            target.fill_solid(&rect(10, 5, 30, 15), Rgb565::BLUE)
        })
    };
    covered(Rgb565::RED);
    assert_eq!(covered(Rgb565::GREEN).0, 0);
}

#[test]
fn fewer_colours_take_fewer_passes() {
    // About 3,300 bytes hold 160 rows at 1 bit, 96 at 2, 48 at 4, and 12 in wire format.
    for (colors, passes) in [(2, 1), (3, 2), (4, 2), (5, 4), (16, 4), (17, 14)] {
        let (_, runs) = Screen::new().frame(|target| {
            (1..colors).try_for_each(|x| {
                target.fill_solid(&rect(x, 0, 1, 160), Rgb565::new(x as u8, 0, 0))
            })
        });
        assert_eq!(runs, 1 + passes, "{colors} colours");
    }
}

#[test]
fn iterators_that_miss_the_changes_are_not_run_however_many_there_are() {
    for calls in [100, 1280, 12_800] {
        let (mut screen, pulled) = (Screen::new(), Cell::new(0));
        for color in [Rgb565::RED, Rgb565::GREEN] {
            pulled.set(0);
            screen.frame(|target| {
                for call in 0..calls {
                    let pixel = Pixel(
                        Point::new(call % 128, call * 160 / calls),
                        if call == 50 { color } else { Rgb565::BLUE },
                    );
                    target.draw_iter(
                        [pixel]
                            .into_iter()
                            .inspect(|_| pulled.set(pulled.get() + 1)),
                    )?;
                }
                let colors =
                    std::iter::repeat(Rgb565::RED).inspect(|_| pulled.set(pulled.get() + 1));
                target.fill_contiguous(&rect(0, 159, 10, 1), colors)
            });
        }
        let in_the_pass = pulled.get() - calls - 10;
        assert!(
            (1..=calls / 10).contains(&in_the_pass),
            "{in_the_pass} of {calls}"
        );
    }
}

#[test]
fn work_that_is_not_wanted_can_be_left_out() {
    let (top, bottom) = (rect(0, 0, 128, 30), rect(0, 100, 128, 60));
    let style = MonoTextStyle::new(&FONT_6X10, Rgb565::WHITE);
    let (mut screen, mut drawn) = (Screen::new(), 0);
    for text in ["first", "second"] {
        drawn = 0;
        screen.frame(|target| {
            assert!(!target.wants(&rect(128, 0, 9, 9)));
            if target.wants(&top) {
                drawn += 1;
                Text::new("costly", Point::new(0, 10), style).draw(target)?;
            }
            // These calls must not be taken for the ones that were left out.
            Text::new(text, bottom.center(), style)
                .draw(target)
                .map(drop)
        });
        let mut reference = Reference::<Rgb565>::new(BLACK_TAB.module);
        Text::new("costly", Point::new(0, 10), style)
            .draw(&mut reference)
            .unwrap();
        Text::new(text, bottom.center(), style)
            .draw(&mut reference)
            .unwrap();
        reference.assert_shown_by(&screen.sim, &text);
    }
    assert_eq!(drawn, 1, "only to see whether it changed");
}

#[test]
fn anything_that_may_change_the_glass_forces_a_whole_frame() {
    let disturbances: [fn(&mut Screen); 8] = [
        |it| it.renderer.invalidate(),
        |it| it.display.init(&mut it.sim.delay()).unwrap(),
        |it| it.display.set_orientation(Rotation::Deg90).unwrap(),
        |it| it.display.send_command(0x2C, &[0xFF; 2]).unwrap(),
        |it| {
            Pixel(Point::zero(), Rgb565::RED)
                .draw(&mut it.display)
                .unwrap()
        },
        |it| {
            it.display
                .redraw(&mut Renderer::<512>::new(), |_| Ok(()))
                .unwrap()
        },
        |it| {
            started(TINY)
                .1
                .with_format::<Rgb444>()
                .redraw(&mut it.renderer, |_| Ok(()))
                .unwrap()
        },
        |it| {
            it.sim.inject_fault(9, Fault::Midway);
            it.display.redraw(&mut it.renderer, |_| Ok(())).unwrap_err();
        },
    ];
    for (index, disturb) in disturbances.into_iter().enumerate() {
        let mut screen = Screen::new();
        screen.card();
        disturb(&mut screen);
        assert_eq!(
            [screen.card(), screen.card()],
            [FRAME_BYTES, 0],
            "disturbance {index}"
        );
    }
}

/// For each pass, the bytes of pixels that were out when it was drawn.
fn progress<const BYTES: usize>() -> Vec<(usize, usize)> {
    let Async::<Rgb565> {
        sim, mut display, ..
    } = Async::new(BLACK_TAB);
    sim.take_traffic();
    let mut progress = Vec::new();
    finish(display.redraw(&mut Renderer::<BYTES>::new(), |target| {
        let traffic = sim.take_traffic();
        progress.push((traffic.windows, traffic.pixel_bytes));
        Draw::Contiguous(rect(0, 0, 128, 160), Pattern::endless(1)).on(target)
    }))
    .unwrap();
    progress
}

#[test]
fn with_enough_ram_a_pass_is_drawn_while_the_last_is_under_way() {
    // The survey, the first pass, and the second once the first one's window is open.
    assert_eq!(progress::<4096>()[..3], [(0, 0), (0, 0), (1, 0)]);
    // Halves of so little would not pay.
    assert_eq!(progress::<2048>()[..3], [(0, 0), (0, 0), (1, 6 * 256)]);
}

#[test]
fn the_async_frame_can_move_to_another_thread() {
    fn sendable(_: impl Send) {}
    let mut rig = Async::<Rgb565>::new(TINY);
    sendable(
        rig.display
            .redraw(&mut Renderer::<256>::new(), draw_test_card),
    );
}
