//! The options of fonts, and font files and texts that could come out wrong without a word.

use crate::{
    smooth_text::{advance, white},
    support::{
        canvases::{drawn_on, shares_at},
        rect,
    },
};
use embedded_graphics::{image::GetPixel, pixelcolor::Rgb565, prelude::*, text::Text};
use font_test_data::{CBDT, MATERIAL_SYMBOLS_SUBSET as SYMBOLS, NOTOSERIFTC_AUTOHINT_METRICS};
use st7735_driver::{
    FontStyle, PaintSmooth,
    assets::{FontBuilder, LoadedFont, load_font},
};
use std::{collections::BTreeSet, fs};
use swash::{
    FontRef,
    shape::ShapeContext,
    text::{Codepoint, Script},
};

const MAIL: &str = "\u{e158}";

fn inter(size: u32) -> FontBuilder<'static> {
    FontBuilder::new(ttf_inter::REGULAR, size)
}

pub fn with(builder: FontBuilder<'_>, text: &str) -> LoadedFont {
    builder.with_characters(text.chars()).load().unwrap()
}

pub fn pixels(font: &LoadedFont, text: &str) -> Vec<u8> {
    white(&font.font(), text).as_bytes().to_vec()
}

/// How much of each pixel near the pen is covered.
pub fn coverages(font: &LoadedFont, text: &str) -> Vec<f64> {
    let canvas = white(&font.font(), text);
    let points = rect(-20, -60, 200, 130).points();
    points.map(|point| shares_at(&canvas, point)[0]).collect()
}

pub fn ink(font: &LoadedFont, text: &str) -> f64 {
    coverages(font, text).iter().sum()
}

pub fn kerning(font: &LoadedFont, left: char, right: char) -> i32 {
    let width = |letters: &[char]| advance(&font.font(), &String::from_iter(letters));
    width(&[left, right]) - width(&[left]) - width(&[right])
}

#[track_caller]
pub fn assert_refused(builder: FontBuilder<'_>, expected: &str) {
    let message = builder.load().expect_err(expected).to_string();
    assert!(message.contains(expected), "{message}");
}

#[test]
fn latin_and_cyrillic_are_small() {
    let letters = (' '..='~').chain('\u{a0}'..='ÿ').chain('А'..='я');
    let builder = inter(11).with_any_of(letters.chain("Ёё–—…€".chars()));
    let bytes = |builder: FontBuilder<'_>| builder.load().unwrap().flash_bytes();
    let whole = bytes(builder.clone());
    assert!((9_000..=11_500).contains(&whole), "{whole}");
    assert!(bytes(builder.clone().with_bits(2)) <= 8_200);
    assert!(bytes(builder.with_kerning(false)) < whole - 1_000);
}

#[test]
fn every_pair_is_kerned_as_the_shaper_kerns_it() {
    // At the larger size, Inter has more classes than one byte can number.
    for (bytes, size, last) in [
        (dejavu::serif::regular(), 13, 'ſ'),
        (ttf_inter::REGULAR, 100, 'ԯ'),
    ] {
        let file = FontRef::from_index(bytes, 0).unwrap();
        let builder = FontBuilder::new(bytes, size).with_any_of(' '..=last);
        let font = builder.load().unwrap();
        let is_plain = |it: &char| it.is_alphanumeric() || it.is_ascii_punctuation();
        let letters = (' '..=last).filter(|it| is_plain(it) && it.script() != Script::Inherited);
        let letters = Vec::from_iter(letters.filter(|&it| font.font().contains(it)));
        let mut context = ShapeContext::new();
        let mut rng = fastrand::Rng::with_seed(1);
        let mut kerned = 0;
        for _ in 0..30_000 {
            let pair = [(); 2].map(|()| *rng.choice(&letters).unwrap());
            let mut scripts = Vec::from(pair.map(char::script));
            scripts.retain(|&it| it != Script::Common);
            let script = *scripts.first().unwrap_or(&Script::Latin);
            let mut shaper = (context.builder(file).size(size as f32).script(script))
                .features(["liga", "clig", "calt", "ccmp"].map(|tag| (tag, 0)))
                .build();
            shaper.add_str(&String::from_iter(pair));
            let mut advances = Vec::new();
            shaper.shape_with(|it| advances.extend(it.glyphs.iter().map(|it| it.advance)));
            let metrics = file.glyph_metrics(&[]).scale(size as f32);
            let change = advances[0] - metrics.advance_width(file.charmap().map(pair[0]));
            let is_mixed = scripts.iter().any(|&it| it != script);
            let expected = if is_mixed { 0 } else { change.round() as i32 };
            assert_eq!(kerning(&font, pair[0], pair[1]), expected, "{pair:?}");
            kerned += u32::from(expected != 0);
        }
        assert!(kerned > 100, "{kerned}");
    }
}

#[test]
fn tabular_digits_have_one_width_beside_anything() {
    let widths = |builder| {
        let font = with(builder, "0123456789:.");
        let clocks = (0..100).map(|it| format!("{it:02}:{}.{}", it % 10, it / 10));
        BTreeSet::from_iter(clocks.map(|it| advance(&font.font(), &it)))
    };
    assert!(widths(inter(40)).len() > 5);
    assert_eq!(widths(inter(40).with_tabular_digits()).len(), 1);
    // Without the feature's name in the file, the narrow "1" stands in the middle of its cell.
    let mut without = ttf_inter::REGULAR.to_vec();
    while let Some(at) = without.windows(4).position(|it| it == b"tnum") {
        without[at + 3] = b'n';
    }
    let padded = FontBuilder::new(&without[..], 40).with_tabular_digits();
    assert_eq!(widths(padded.clone()).len(), 1);
    let [narrow, own, padded] =
        [inter(40), inter(40).with_tabular_digits(), padded].map(|it| with(it, "01"));
    assert!(ink(&own, "1") != ink(&narrow, "1"));
    let shift = (advance(&narrow.font(), "0") - advance(&narrow.font(), "1")) as usize / 2;
    assert!(
        shift > 1
            && coverages(&padded, "1")[shift..][..20_000] == coverages(&narrow, "1")[..20_000]
    );
}

#[test]
fn a_glyph_that_is_cut_at_any_column_keeps_its_other_pixels() {
    let area = rect(0, 0, 24, 30);
    for bits in [1, 2, 4] {
        let font = with(inter(22).with_bits(bits), "@");
        let font = font.font();
        let text = Text::new("@", Point::new(0, 21), FontStyle::new(&font, Rgb565::WHITE));
        let whole = drawn_on(area, |it| text.paint_smooth(it));
        assert!(whole.as_bytes().iter().any(|&byte| byte != 0));
        for (left, width) in (0..24).flat_map(|left| (1..=24 - left).map(move |it| (left, it))) {
            let shown = rect(left, left % 9, width as u32, 20);
            let cut = drawn_on(shown, |it| text.paint_smooth(it));
            assert!(
                shown.points().all(|it| cut.pixel(it) == whole.pixel(it)),
                "{bits} {shown:?}"
            );
        }
    }
}

#[test]
fn fewer_bits_round_each_pixel_to_fewer_shades() {
    let text = "Hamburg 42Ж";
    let at = |bits| {
        coverages(
            &with(inter(17).with_hinting(false).with_bits(bits), text),
            text,
        )
    };
    let fine = at(4);
    for (bits, shades, error) in [(2, 4, 0.22), (1, 2, 0.76)] {
        let coarse = at(bits);
        assert!(fine.iter().zip(&coarse).all(|(a, b)| (a - b).abs() < error));
        assert_eq!(
            BTreeSet::from_iter(coarse.iter().map(|it| it.to_bits())).len(),
            shades
        );
    }
    assert!(fine != coverages(&with(inter(17), text), text));
    // The bar lies between two rows, and the stems have 8 pixels each.
    assert!(ink(&with(inter(11).with_bits(1), "H"), "H") >= 2.0 * 8.0 + 4.0);
}

#[test]
fn axes_are_set_and_the_weight_is_400_unless_told_otherwise() {
    let symbols = || FontBuilder::new(SYMBOLS, 40);
    let inked = |builder| ink(&with(builder, MAIL), MAIL);
    let [thin, regular, bold] = [100, 400, 700].map(|it| inked(symbols().with_weight(it)));
    assert!(1.5 * thin < regular && 1.2 * regular < bold && inked(symbols()) == regular);
    assert!(inked(symbols().with_axis("FILL", 1.0)) > 1.5 * regular);

    // The same outlines, in a file that calls its default weight 100 and its boldest 400.
    let numbers = |it: [u32; 3]| it.map(|it| (it << 16).to_be_bytes()).concat();
    let mut relabelled = SYMBOLS.to_vec();
    let at = (SYMBOLS.windows(12)).position(|it| it == numbers([100, 400, 700]));
    relabelled[at.unwrap()..][..12].copy_from_slice(&numbers([100, 100, 400]));
    assert_eq!(inked(FontBuilder::new(&relabelled[..], 40)), bold);
}

#[test]
fn merged_fonts_share_a_baseline_and_the_first_to_have_a_character_wins() {
    let chinese = || FontBuilder::new(NOTOSERIFTC_AUTOHINT_METRICS, 20);
    let dejavu = || FontBuilder::new(dejavu::sans::regular(), 30);
    // Only the first asks for the Chinese letter, and the last has it.
    let merged = (inter(16).with_characters("AV你".chars()))
        .merged_with(dejavu().with_characters("ATo".chars()))
        .merged_with(chinese());
    let merged = merged.load().unwrap();
    for (alone, text) in [(inter(16), "AV"), (dejavu(), "To"), (chinese(), "你")] {
        assert!(
            pixels(&merged, text) == pixels(&with(alone, text), text),
            "{text}"
        );
    }
    assert!(kerning(&merged, 'T', 'o') < 0 && kerning(&merged, 'A', 'T') == 0);
}

#[test]
fn a_text_file_is_read_as_any_editor_saves_it() {
    let text = "Grüße\t😀\u{fe0f}\r\nЖук\u{2028}e\u{301}\n";
    let utf16 = || "\u{feff}".encode_utf16().chain(text.encode_utf16());
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("labels.txt");
    let builder = || FontBuilder::new(dejavu::sans::regular(), 12).with_characters_in(&path);
    for bytes in [
        Vec::from(text),
        format!("\u{feff}{text}").into_bytes(),
        utf16().flat_map(u16::to_le_bytes).collect(),
        utf16().flat_map(u16::to_be_bytes).collect(),
    ] {
        fs::write(&path, bytes).unwrap();
        let loaded = builder().load().unwrap();
        let shown = ('!'..='😀').filter(|&it| loaded.font().contains(it));
        let shown = shown.filter(|it| !['\u{2028}', '\u{fe0f}'].contains(it));
        assert_eq!(String::from_iter(shown), "Gerßéü\u{301}Жку😀");
    }
    for unmarked in [&b"Gr\xFC\xDFe"[..], b"G\0r\0"] {
        fs::write(&path, unmarked).unwrap();
        assert_refused(
            builder(),
            "labels.txt: it is not Unicode text: save it as UTF-8",
        );
    }
}

#[test]
fn text_from_a_phone_has_no_boxes() {
    let plain = with(inter(20), "AV e1");
    let listed = with(inter(20), "\u{feff}AV e1\u{fe0f}\u{200d}\u{ad}\u{3000}");
    for font in [&plain, &listed] {
        let text = "\u{feff}A\u{fe0f}\u{200d}\u{ad}V\u{202f}e\u{301}\u{2066}\t1\u{20e3}🏽";
        assert!(pixels(font, text) == pixels(&plain, "AV e 1"));
    }
    let digits = with(inter(20), "1");
    assert!(pixels(&digits, "1 1\u{a0}1") == pixels(&plain, "1 1 1"));
    let greek = load_font(ttf_inter::REGULAR, 20, 'Α'..='Ω').unwrap();
    assert!(greek.font().contains('Σ') && !greek.font().contains('\u{3a2}'));
}

#[test]
fn a_combining_mark_lies_over_its_letter_and_moves_nothing() {
    for (bytes, marked) in [
        (dejavu::sans::regular(), "и\u{483}"),
        (dejavu::sans::regular(), "ж\u{486}"),
        (dejavu::sans_mono::regular(), "e\u{301}"),
    ] {
        let font = with(FontBuilder::new(bytes, 30), marked);
        let base = &marked[..marked.len() - 2];
        assert_eq!(
            advance(&font.font(), marked),
            advance(&font.font(), base),
            "{marked}"
        );
        assert!(ink(&font, marked) > ink(&font, base));
        let canvas = white(&font.font(), marked);
        let mut beyond = rect(advance(&font.font(), base) + 3, -40, 40, 60).points();
        assert!(
            beyond.all(|it| shares_at(&canvas, it)[0] == 0.0),
            "{marked}"
        );
    }
}

#[test]
fn scripts_that_need_more_than_a_glyph_for_each_letter_get_a_warning() {
    let warnings = |text| with(FontBuilder::new(dejavu::sans::regular(), 12), text).warnings();
    assert_eq!(warnings("Aé\u{301}ΩЖՖა1€→"), [""; 0]);
    for (text, script) in [("שלום", "Hebrew"), ("مرحبا", "Arabic"), ("ລາວ", "Lao")] {
        assert!(matches!(&warnings(text)[..], [one] if one.starts_with(script)));
    }
}

#[test]
fn each_refusal_names_the_cause_and_the_remedy() {
    let symbols = || FontBuilder::new(SYMBOLS, 20);
    let emoji = || FontBuilder::new(CBDT, 20);
    for (builder, expected) in [
        (
            emoji().with_characters(['😀']),
            "colour font, and has no outline for '😀'",
        ),
        (emoji().with_any_of(' '..='😀'), "use a font of one colour"),
        (
            inter(20).with_any_of('ぁ'..='ん'),
            "it lacks 83 of the characters",
        ),
        (
            inter(20).with_characters(['🫠']),
            "(U+1FAE0): leave them out, or merge",
        ),
        (inter(20).with_bits(3), "1, 2 or 4 bits"),
        (inter(20).with_face(1), "no face 1: choose from 0 to 0"),
        (
            inter(20).with_weight(700),
            "only the weight 400: use the file for 700",
        ),
        (symbols().with_weight(900), "wght goes from 100 to 700"),
        (
            symbols().with_axis("fill", 1.0),
            "no axis \"fill\": choose from [\"FILL\"",
        ),
        (symbols().with_axis("FILL", f32::NAN), "and not NaN"),
        (
            inter(20).with_characters_in("gone.txt"),
            "gone.txt: it cannot be read",
        ),
    ] {
        assert_refused(builder, expected);
    }
}

#[test]
fn a_sheet_holds_every_glyph_whole() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("sheet.png");
    let text = "jfW_\u{301}0123456789ABCDEFG";
    let font = with(inter(14), text);
    font.save_sheet(&path).unwrap();
    let sheet = image::open(&path).unwrap().into_luma8();
    let found = sheet.iter().map(|&it| f64::from(it) / 255.0).sum::<f64>();
    let expected: f64 = text.chars().map(|it| ink(&font, &it.to_string())).sum();
    assert!((found / expected - 1.0).abs() < 0.01, "{found} {expected}");
}
