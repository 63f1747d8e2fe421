//! Random calls against the naive reference.

use crate::support::{
    calls::{Call, Format},
    in_each_format,
    modules::{PRESETS, TINY},
    random::Random,
    rig::{Blocking, Setup},
};
use embedded_graphics::prelude::*;
use st7735_driver::sim::{Chip, OddPixel};

/// Any module, cap and reading of odd pixels that suits the format.
pub fn random_setup<C: Format>(random: &mut Random) -> Setup {
    let preset = random.pick(&PRESETS);
    let mut known = random.pick(&[preset, TINY]);
    if C::MAX_R == 15 && known.module.chip == Chip::Ili9341 {
        known = TINY;
    }
    known.module.odd_pixel = random.pick(&[OddPixel::Stored, OddPixel::Dropped]);
    // A clone that needs them for every reason.
    let exact_windows = C::MAX_R != 15 && random.rng.u8(..4) == 0;
    let quirks = &mut known.module.quirks;
    [
        quirks.needs_both_axes,
        quirks.needs_full_windows,
        quirks.ignores_short_windows,
        quirks.does_not_wrap,
    ] = [exact_windows; 4];
    Setup {
        exact_windows,
        known,
        max_transfer: random.pick(&[6, 7, 64, 255, 4096, usize::MAX]),
        short_windows: random.rng.bool(),
    }
}

type Generator = fn(&mut Random, Size, u16) -> Call;

fn matches_reference<C: Format, const STAGING: usize>(seed: u64, next: Generator) {
    let mut random = Random::new(seed);
    let setup = random_setup::<C>(&mut random);
    let mut rig = Blocking::<C, STAGING>::new(setup);
    rig.run(&random.orientation());
    for step in 0..24 {
        let call = next(
            &mut random,
            rig.reference.size(),
            setup.known.module.glass.1,
        );
        rig.run(&call);
        assert_eq!(rig.display.size(), rig.reference.size());
        rig.reference.assert_shown_by(&rig.sim, &(seed, step, call));
    }
    rig.reference.assert_hidden_memory_untouched(&rig.sim);
}

fn with_each_staging<C: Format>(first_seed: u64, next: Generator) {
    for seed in (first_seed..)
        .step_by(3)
        .take(16)
        .map(|seed| seed + 100 * u64::from(C::MAX_R))
    {
        matches_reference::<C, 8>(seed, next);
        // Up to 64 bytes, loose pixels take another path.
        matches_reference::<C, 67>(seed + 1, next);
        matches_reference::<C, 512>(seed + 2, next);
    }
}

#[test]
fn random_drawing_equals_the_reference() {
    in_each_format!(with_each_staging(0, |random, screen, _| random.write(screen)));
}

#[test]
fn random_frames_equal_the_reference() {
    in_each_format!(with_each_staging(10_000, |random, screen, _| random.frame(screen)));
}

#[test]
fn random_drawing_frames_and_settings_equal_the_reference() {
    in_each_format!(with_each_staging(20_000, Random::call));
}
