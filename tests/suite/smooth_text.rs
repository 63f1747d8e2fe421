//! Smooth text, against the rasteriser's own output and embedded-graphics' layout.

use crate::support::{
    canvases::{Sheet, drawn_on, shares_at},
    rect,
};
use embedded_graphics::{
    image::GetPixel,
    mock_display::MockDisplay,
    pixelcolor::{Gray8, Rgb565, Rgb666},
    prelude::*,
    primitives::Rectangle,
    text::{Alignment, Baseline, LineHeight, Text, TextStyleBuilder, renderer::TextRenderer},
};
use st7735_driver::{
    BlendTarget, Font, FontStyle, PaintSmooth,
    assets::{LoadedFont, load_font},
};
use std::sync::OnceLock;
use swash::{
    FontRef,
    scale::{Render, ScaleContext, Source},
};

const AREA: Rectangle = Rectangle::new(Point::new(-20, -60), Size::new(200, 130));

pub fn sans() -> &'static LoadedFont {
    static FONT: OnceLock<LoadedFont> = OnceLock::new();
    FONT.get_or_init(|| {
        load_font(
            dejavu::sans::regular(),
            16,
            (' '..='~').chain("ÿ°\u{301}".chars()),
        )
        .unwrap()
    })
}

pub fn white(font: &Font<'_>, text: &str) -> Sheet<Rgb666> {
    drawn_on(AREA, |it| {
        Text::new(text, Point::zero(), FontStyle::new(font, Rgb666::WHITE)).paint_smooth(it)
    })
}

pub fn advance(font: &Font<'_>, text: &str) -> i32 {
    FontStyle::new(font, Rgb565::RED)
        .measure_string(text, Point::zero(), Baseline::Top)
        .next_position
        .x
}

#[test]
fn each_glyph_is_what_the_rasteriser_makes_of_it() {
    let chinese = font_test_data::NOTOSERIFTC_AUTOHINT_METRICS;
    for (bytes, letters) in [
        (dejavu::sans::regular(), "Agj,1ÅЖ€→😀"),
        (ttf_inter::REGULAR, "Qfj7ß"),
        (chinese, "他你們"),
    ] {
        for size in [10, 17, 48] {
            let (loaded, file) = (
                load_font(bytes, size, letters.chars()).unwrap(),
                FontRef::from_index(bytes, 0).unwrap(),
            );
            let mut context = ScaleContext::new();
            let mut scaler = context.builder(file).size(size as f32).hint(true).build();
            for letter in letters.chars() {
                let image = Render::new(&[Source::Outline])
                    .render(&mut scaler, file.charmap().map(letter))
                    .unwrap();
                // The position is in the last row above the baseline.
                let place = image.placement;
                let area = rect(place.left, 1 - place.top, place.width, place.height);
                assert!(image.data.iter().any(|&coverage| coverage > 64), "{letter}");
                let canvas = white(&loaded.font(), &letter.to_string());
                for point in AREA.points() {
                    let Point { x, y } = point - area.top_left;
                    let expected = if area.contains(point) {
                        image.data[(y * place.width as i32 + x) as usize]
                    } else {
                        0
                    };
                    let error = shares_at(&canvas, point)[0] - f64::from(expected) / 255.0;
                    assert!(error.abs() < 0.06, "{point} of {letter} at {size}");
                }
            }
        }
    }
}

#[test]
fn pairs_are_kerned_by_the_font() {
    // Inter has only a GPOS table. In units of the em, as fontTools reads them.
    for (bytes, kerned) in [
        (dejavu::sans::regular(), -131.0 / 2048.0),
        (ttf_inter::REGULAR, -192.0 / 2816.0),
    ] {
        let loaded = load_font(bytes, 100, "AVHfi".chars()).unwrap();
        let change = |pair: &str| {
            advance(&loaded.font(), pair)
                - advance(&loaded.font(), &pair[..1])
                - advance(&loaded.font(), &pair[1..])
        };
        assert_eq!(
            [change("AV"), change("HH"), change("fi")],
            [f64::round(100.0 * kerned) as i32, 0, 0]
        );
    }
}

#[test]
fn a_missing_character_is_a_box() {
    let font = sans().font();
    assert!(
        font.contains('ÿ')
            && !font.contains('☃')
            && !font.contains('\0')
            && !font.contains('\u{1f}')
    );
    for text in ["☃", "\0", "\u{1f}", "\u{7f}"] {
        let canvas = white(&font, text);
        let lit = AREA.points().filter(|&it| shares_at(&canvas, it)[0] == 1.0);
        assert_eq!((lit.count(), advance(&font, text)), (2 * (8 + 11) - 4, 10));
    }
}

#[test]
fn with_a_background_draw_matches_paint_smooth_in_every_layout() {
    let font = sans().font();
    let style = FontStyle::new(&font, Rgb666::YELLOW).with_background(Rgb666::BLUE);
    for alignment in [Alignment::Left, Alignment::Center, Alignment::Right] {
        for baseline in [
            Baseline::Top,
            Baseline::Middle,
            Baseline::Bottom,
            Baseline::Alphabetic,
        ] {
            let layout = TextStyleBuilder::new()
                .alignment(alignment)
                .baseline(baseline)
                .line_height(LineHeight::Percent(110));
            let text = Text::with_text_style(
                "jTo, AVf\r\n\ne\u{301}_☃ 21°",
                Point::new(80, -30),
                style,
                layout.build(),
            );
            let (drawn, painted) = (
                drawn_on(AREA, |it| text.draw(it)),
                drawn_on(AREA, |it| text.paint_smooth(it)),
            );
            for point in AREA.points() {
                let [drawn, painted] = [&drawn, &painted].map(|it| shares_at(it, point));
                // Where glyphs overlap, one adds them and the other blends them.
                assert!(
                    (0..3).all(|it| (drawn[it] - painted[it]).abs() < 0.1),
                    "{point} {alignment:?} {baseline:?}"
                );
            }
            let lit = AREA
                .points()
                .filter(|&it| drawn.pixel(it) != Some(Rgb666::BLACK));
            let (least, most) = lit.fold((Point::new(999, 999), AREA.top_left), |(a, b), it| {
                (a.component_min(it), b.component_max(it))
            });
            assert_eq!(text.bounding_box(), Rectangle::with_corners(least, most));
        }
    }
}

#[test]
fn draw_writes_each_pixel_once_on_a_target_of_any_colour() {
    let (font, mut display) = (sans().font(), MockDisplay::new());
    let style = FontStyle::new(&font, Gray8::WHITE).with_background(Gray8::BLACK);
    let end = Text::new("fjAV", Point::new(4, 20), style)
        .draw(&mut display)
        .unwrap();
    assert_eq!(end, Point::new(4 + advance(&font, "fjAV"), 20));
    let greys: std::collections::BTreeSet<_> = display
        .affected_area()
        .points()
        .map(|it| display.get_pixel(it).unwrap())
        .collect();
    assert!(greys.len() > 12);
}

#[test]
fn without_a_background_draw_lights_the_pixels_that_are_mostly_covered() {
    let font = sans().font();
    let drawn = drawn_on(AREA, |it| {
        Text::new("Hog 5", Point::zero(), FontStyle::new(&font, Rgb666::WHITE)).draw(it)
    });
    let smooth = white(&font, "Hog 5");
    assert!(
        AREA.points()
            .all(|it| shares_at(&drawn, it)[0] == shares_at(&smooth, it)[0].round())
    );
}

#[test]
fn embedded_text_wraps_it() {
    let font = sans().font();
    let style = FontStyle::new(&font, Rgb565::WHITE).with_background(Rgb565::BLACK);
    let wrapped = drawn_on(AREA, |it| {
        embedded_text::TextBox::new("One more line", rect(0, 0, 90, 60), style).draw(it)
    });
    let lines = drawn_on(AREA, |it| {
        Text::with_baseline("One more\nline", Point::zero(), style, Baseline::Top).draw(it)
    });
    assert!(wrapped.as_bytes() == lines.as_bytes() && lines.as_bytes().contains(&0xFF));
}

#[test]
fn embedded_text_is_blended_over_a_picture_through_inked() {
    let font = sans().font();
    let grey = FontStyle::new(&font, Gray8::WHITE).with_background(Gray8::BLACK);
    let wrapped = drawn_on(AREA, |it| {
        it.clear(Rgb666::BLUE)?;
        let text = embedded_text::TextBox::new("One more line", rect(0, 0, 90, 60), grey);
        text.draw(&mut it.inked(Rgb666::YELLOW))
    });
    let lines = drawn_on(AREA, |it| {
        it.clear(Rgb666::BLUE)?;
        let style = FontStyle::new(&font, Rgb666::YELLOW);
        Text::with_baseline("One more\nline", Point::zero(), style, Baseline::Top).paint_smooth(it)
    });
    for point in AREA.points() {
        let [found, expected] = [&wrapped, &lines].map(|it| shares_at(it, point)[2]);
        assert!((found - expected).abs() < 0.05, "{point}");
    }
}

#[test]
fn text_far_away_or_very_long_does_not_overflow() {
    let (font, long) = (sans().font(), "W".repeat(3000) + &"\n".repeat(3000));
    let style = FontStyle::new(&font, Rgb565::WHITE).with_background(Rgb565::RED);
    let layout = TextStyleBuilder::new()
        .alignment(Alignment::Right)
        .line_height(LineHeight::Pixels(u32::MAX));
    for at in [i32::MIN, 0, i32::MAX].map(Point::new_equal) {
        let canvas = drawn_on(AREA, |it| {
            Text::with_text_style(&long, at, style, layout.build()).paint_smooth(it)?;
            style.draw_string("Wj", at, Baseline::Bottom, it)
        });
        assert_eq!(canvas.as_bytes().contains(&0xFF), at.x == 0);
    }
}

#[test]
fn another_crates_smooth_font_is_inked_over_any_background() {
    let font = rusttype::Font::try_from_bytes(dejavu::sans::regular()).unwrap();
    let style = embedded_ttf::FontTextStyleBuilder::new(font)
        .font_size(30)
        .text_color(Gray8::WHITE);
    let text = Text::new(
        "Sag",
        Point::zero(),
        style.anti_aliasing_color(Gray8::BLACK).build(),
    );
    let mut greys = MockDisplay::new();
    greys.set_allow_overdraw(true);
    text.draw(&mut greys).unwrap();
    let canvas = drawn_on(AREA, |it| {
        it.clear(Rgb666::BLUE)?;
        text.draw(&mut it.inked(Rgb666::RED))
    });
    let mut soft_pixels = 0;
    for point in rect(0, 0, 64, 64).points() {
        let cover = greys
            .get_pixel(point)
            .map_or(0.0, |it| f64::from(it.luma()) / 255.0);
        let [red, _, blue] = shares_at(&canvas, point);
        assert!(
            (red - cover).abs() < 0.03 && (red + blue - 1.0).abs() < 0.03,
            "{point}"
        );
        soft_pixels += u32::from(cover > 0.1 && cover < 0.9);
    }
    assert!(soft_pixels > 100);
}
