//! Font files that no crate holds. `.ci/run` installs them from Debian, and runs these tests.

use crate::{
    font_builder::{assert_refused, coverages, ink, kerning, pixels, with},
    smooth_text::advance,
};
use st7735_driver::assets::FontBuilder;

fn font(path: &str, size: u32) -> FontBuilder<'static> {
    FontBuilder::new(format!("/usr/share/fonts/{path}"), size)
}

#[test]
#[ignore = "needs fonts-ipafont-gothic"]
fn a_dense_kanji_is_no_blob_and_a_simple_one_keeps_its_hints() {
    let gothic = || font("opentype/ipafont-gothic/ipag.ttf", 11);
    let hinted = with(gothic(), "書日");
    let unhinted = with(gothic().with_hinting(false), "書日");
    assert!(pixels(&hinted, "書") == pixels(&unhinted, "書"));
    assert!(pixels(&hinted, "日") != pixels(&unhinted, "日"));
}

#[test]
#[ignore = "needs fonts-open-sans"]
fn an_empty_gpos_table_does_not_hide_the_old_kerning() {
    let sans = with(font("truetype/open-sans/OpenSans-Regular.ttf", 100), "AVTo");
    // fontTools reads -82 and -143 of 2,048 units.
    assert_eq!(
        [kerning(&sans, 'A', 'V'), kerning(&sans, 'T', 'o')],
        [-4, -7]
    );
}

#[test]
#[ignore = "needs fonts-liberation2"]
fn tabular_digits_are_not_kerned() {
    let sans = || font("truetype/liberation2/LiberationSans-Regular.ttf", 40);
    assert!(kerning(&with(sans(), "1"), '1', '1') < 0);
    assert_eq!(
        kerning(&with(sans().with_tabular_digits(), "1"), '1', '1'),
        0
    );
}

#[test]
#[ignore = "needs fonts-terminus-otb"]
fn a_bitmap_font_works_at_its_own_sizes() {
    let terminus = |size| font("opentype/terminus/terminus-normal.otb", size);
    let loaded = with(terminus(16), "L Ж");
    // Its cells are 8x16, and its "L" is 10 high and 6 wide.
    assert_eq!(advance(&loaded.font(), "L Ж"), 24);
    assert_eq!(ink(&loaded, "L"), 15.0);
    assert!(
        coverages(&loaded, "Ж")
            .iter()
            .all(|&it| it == 0.0 || it == 1.0)
    );
    assert_refused(
        terminus(13).with_any_of(' '..='~'),
        "only at the sizes [12, 14, 16,",
    );
}

#[test]
#[ignore = "needs fonts-wqy-microhei"]
fn each_face_of_a_collection_can_be_chosen() {
    let widths = |face| {
        let loaded = with(
            font("truetype/wqy/wqy-microhei.ttc", 20).with_face(face),
            "im",
        );
        ["i", "m"].map(|it| advance(&loaded.font(), it))
    };
    let [narrow, wide] = widths(0);
    let [mono, also_mono] = widths(1);
    assert!(narrow < wide && mono == also_mono);
}

#[test]
#[ignore = "needs fonts-material-design-icons-iconfont"]
fn an_icon_must_be_asked_for_by_its_code_point() {
    let icons = || {
        font(
            "truetype/material-design-icons-iconfont/MaterialIcons-Regular.ttf",
            24,
        )
    };
    assert_refused(
        icons().with_characters("wifi".chars()),
        "ask for the icon by its code point",
    );
    let all = icons().with_any_of('\0'..=char::MAX).load().unwrap();
    assert!(ink(&all, "\u{e63e}") > 50.0 && !all.font().contains('w'));
}
