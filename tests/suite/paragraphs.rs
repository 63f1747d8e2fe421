//! Paragraphs, against `Text` whose lines are written out.

use crate::support::{canvases::drawn_on, rect};
use embedded_graphics::{
    pixelcolor::Rgb565,
    prelude::*,
    text::{Alignment, Baseline, LineHeight, Text, renderer::TextRenderer},
};
use st7735_driver::{
    Font, FontStyle, PaintSmooth, Paragraph,
    assets::{FontBuilder, LoadedFont},
};

const CELL: u32 = 6;
const PITCH: u32 = 15;

/// Each character is a [`CELL`] wide, and so is the box for one that it lacks.
fn mono(more: &str) -> LoadedFont {
    let builder = FontBuilder::new(dejavu::sans_mono::regular(), 9);
    let boxes = FontBuilder::new(dejavu::sans_mono::regular(), 10);
    let letters = boxes.with_characters((' '..='~').chain(more.chars()));
    builder.merged_with(letters).load().unwrap()
}

#[track_caller]
fn assert_breaks(font: &Font<'_>, text: &str, columns: u32, rows: u32, lines: &[&str]) {
    let style = FontStyle::new(font, Rgb565::WHITE);
    let area = rect(
        3,
        2,
        columns * CELL,
        (rows - 1) * PITCH + style.line_height(),
    );
    let screen = rect(0, 0, 120, 120);
    for (halves, alignment) in (0..).zip([Alignment::Left, Alignment::Center, Alignment::Right]) {
        let paragraph =
            Paragraph::new(text, area, style).with_line_height(LineHeight::Pixels(PITCH));
        let found = drawn_on(screen, |it| {
            paragraph.with_alignment(alignment).paint_smooth(it)
        });
        let expected = drawn_on(screen, |target| {
            (0..).zip(lines).try_for_each(|(row, line)| {
                let spare = area.size.width as i32 - font.width_of(line) as i32;
                let corner = area.top_left + Point::new(spare * halves / 2, row * PITCH as i32);
                Text::with_baseline(line, corner, style, Baseline::Top).paint_smooth(target)
            })
        });
        assert!(
            found.as_bytes() == expected.as_bytes(),
            "{text:?} {alignment:?}"
        );
        if (lines.len() as u32) < rows {
            let height = (lines.len() as u32)
                .checked_sub(1)
                .map_or(0, |it| it * PITCH + style.line_height());
            assert_eq!(paragraph.height(), height, "{text:?}");
        }
    }
}

#[test]
fn lines_break_at_spaces_line_ends_and_inside_long_words() {
    let loaded = mono("é\u{301}\u{a0}");
    let font = loaded.font();
    assert_eq!(
        ["", "abc", "a\nab☃\r\nb"].map(|it| font.width_of(it)),
        [0, 3 * CELL, 3 * CELL]
    );
    for (text, lines) in [
        ("", &[][..]),
        ("one two three four", &["one two", "three", "four"]),
        ("one\ttwo    three  ", &["one two", "three"]),
        ("one\r\n\n  two\n", &["one", "", "  two"]),
        ("seven77 \nup", &["seven77", "up"]),
        (
            "a abcdefghijklmnopq r",
            &["a", "abcdefg", "hijklmn", "opq r"],
        ),
        ("abc 10\u{a0}km", &["abc", "10 km"]),
        ("abcdefe\u{301}é", &["abcdefe\u{301}", "é"]),
        ("ab 你好世界你好世界", &["ab 你好世界", "你好世界"]),
        ("你好世界你好世。界", &["你好世界你好", "世。界"]),
        ("你好世界你好「世」", &["你好世界你好", "「世」"]),
        ("你好世界你 word", &["你好世界你", "word"]),
    ] {
        assert_breaks(&font, text, 7, 7, lines);
    }
    assert_breaks(&font, "ab c", 0, 7, &["a", "b", "c"]);
}

#[test]
fn text_that_does_not_fit_ends_in_dots() {
    let with_ellipsis = mono("…");
    let without = mono("");
    for (text, one, three) in [
        ("one two three four", "three…", "thre..."),
        ("one two abc def ghi", "abc de…", "abc..."),
        ("one two a\nb", "a…", "a..."),
        ("one two three \n ", "three", "three"),
    ] {
        assert_breaks(&with_ellipsis.font(), text, 7, 2, &["one two", one]);
        assert_breaks(&without.font(), text, 7, 2, &["one two", three]);
    }
    let font = without.font();
    let style = FontStyle::new(&font, Rgb565::WHITE);
    let low = Paragraph::new("a b", rect(0, 0, CELL, style.line_height() - 1), style);
    let canvas = drawn_on(rect(0, 0, 20, 20), |it| low.paint_smooth(it));
    assert!(canvas.as_bytes().iter().all(|&it| it == 0));
    assert_eq!(low.height(), 2 * style.line_height());
}
