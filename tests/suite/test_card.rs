//! The test card, and its pictures in `docs/troubleshooting.md`.
//!
//! Run with `UPDATE_PICTURES=1` to write the pictures anew.

use crate::support::{modules::*, orientations, rect, started};
use embedded_graphics::{
    mock_display::MockDisplay,
    pixelcolor::{Rgb565, Rgb888},
    prelude::*,
};
use st7735_driver::{
    Canvas, ColorOrder, Controller, Mounting, Panel, Rotation, draw_test_card,
    sim::{Picture, Simulator},
};
use std::{fs, path::Path};

fn card(module: Known, panel: Panel, rotation: Rotation) -> Picture {
    let (sim, mut display) = started(Known { panel, ..module });
    display.set_orientation(rotation).unwrap();
    draw_test_card(&mut display).unwrap();
    sim.picture()
}

fn gallery() -> Vec<(&'static str, Picture)> {
    let right = GREEN_TAB.panel;
    let upright = |module, panel| card(module, panel, Rotation::Deg0);
    vec![
        ("right", upright(GREEN_TAB, right)),
        ("offset-small", upright(GREEN_TAB, Panel::RED_TAB_128X160)),
        (
            "offset-large",
            upright(
                SQUARE_CLONE,
                Panel::ILI9163_128X128
                    .with_controller(Controller::ST7735R)
                    .build()
                    .unwrap(),
            ),
        ),
        (
            "offset-mini",
            upright(
                RED_MINI,
                Panel::RED_TAB_80X160.with_offset(0, 0).build().unwrap(),
            ),
        ),
        (
            "color-order",
            upright(GREEN_TAB, right.with_color_order(ColorOrder::Rgb)),
        ),
        ("inversion", upright(GREEN_TAB, right.with_inversion(true))),
        (
            "color-order-and-inversion",
            upright(
                GREEN_TAB,
                right.with_color_order(ColorOrder::Rgb).with_inversion(true),
            ),
        ),
        ("rotation", card(GREEN_TAB, right, Rotation::Deg180)),
        (
            "mirrored",
            upright(GREEN_TAB, right.with_mounting(Mounting::MirroredRows)),
        ),
        ("white", Simulator::new(GREEN_TAB.module).unwrap().picture()),
    ]
}

#[test]
fn the_pictures_in_the_docs_are_current() {
    let docs = Path::new(env!("CARGO_MANIFEST_DIR")).join("docs");
    let page = fs::read_to_string(docs.join("troubleshooting.md")).unwrap();
    for (name, picture) in gallery() {
        let (file, picture) = (format!("images/card-{name}.png"), picture.scaled(2));
        picture.assert_snapshot(docs.join(&file));
        assert!(page.contains(&file), "{file} is not on the page");
    }
}

#[test]
fn each_mistake_and_each_orientation_gives_another_picture() {
    let turned = orientations().skip(1).map(|orientation| {
        let (sim, mut display) = started(SQUARE);
        display.set_orientation(orientation).unwrap();
        draw_test_card(&mut display).unwrap();
        sim.picture()
    });
    let pictures: Vec<Picture> = gallery()
        .into_iter()
        .map(|(_, picture)| picture)
        .chain(turned)
        .collect();
    for (index, picture) in pictures.iter().enumerate() {
        assert!(!pictures[..index].contains(picture), "picture {index}");
    }
}

#[test]
fn the_first_visible_step_tells_how_many_pixels_are_lost() {
    // This glass lies further into the memory than the driver thinks, by `lost` on both axes.
    for lost in 0..=32 {
        let mut known = Known {
            panel: Panel::BLACK_TAB_128X160.with_size(90, 90).build().unwrap(),
            ..BLACK_TAB
        };
        (known.module.glass, known.module.offset) = ((90, 90), (lost, lost));
        let picture = card(known, known.panel, Rotation::Deg180).viewed_at(Rotation::Deg180);
        let tooth = Some(if lost / 5 % 2 == 0 {
            Rgb888::YELLOW
        } else {
            Rgb888::CYAN
        });
        let along_top = (0..50)
            .filter(|&x| picture.pixel(Point::new(x + 10 - i32::from(lost), 0)) == tooth)
            .count();
        let along_left = (0..50)
            .filter(|&y| picture.pixel(Point::new(0, y + 10 - i32::from(lost))) == tooth)
            .count();
        assert_eq!(
            [along_top, along_left],
            [10 - 2 * usize::from(lost % 5); 2],
            "{lost}"
        );
    }
}

#[test]
fn it_fills_any_target_and_stays_inside_it() {
    let mut mock = MockDisplay::<Rgb888>::new();
    mock.set_allow_overdraw(true);
    draw_test_card(&mut mock).unwrap();
    assert_eq!(mock.affected_area(), rect(0, 0, 64, 64));
    for area in [
        rect(5, 5, 0, 0),
        rect(-9, 3, 1, 1),
        rect(0, 0, 7, 2),
        rect(i32::MAX, 0, 9, 1),
    ] {
        let mut buffer = [0; 28];
        let mut canvas = Canvas::<Rgb565>::new(&mut buffer, area).unwrap();
        draw_test_card(&mut canvas).unwrap();
        assert!(
            area.is_zero_sized() || canvas.as_bytes()[..2] != [0, 0],
            "{area:?}"
        );
    }
}

#[test]
fn a_target_without_pixels_gets_none() {
    for area in [rect(5, 5, 0, 9), rect(5, 5, 9, 0)] {
        // Cropping moves the origin and does not clip.
        let mut mock = MockDisplay::<Rgb888>::new();
        draw_test_card(&mut mock.cropped(&area)).unwrap();
        assert_eq!(mock, MockDisplay::new());
    }
}
