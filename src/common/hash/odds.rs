//! Measures how often the hash misses a change within a few neighbouring pixels of one ink.

extern crate std;

use super::{Hash, Series};
use embedded_graphics_core::pixelcolor::{Rgb565, raw::RawU16};
use std::{println, vec::Vec};

/// The eight ways to ink three pixels make 28 changes. They follow two pixels that `background` gives.
type Hashes = fn(u16, u32) -> [u32; 8];

#[inline(always)]
fn pictures(ink: u16, hash: impl Fn([u16; 3]) -> Hash) -> [u32; 8] {
    core::array::from_fn(|inked| hash([1, 2, 4].map(|bit| ink * u16::from(inked & bit != 0))).0)
}

#[inline(always)]
fn in_a_row(ink: u16, background: u32) -> [u32; 8] {
    pictures(ink, |[a, b, c]| {
        let row = [background as u16, (background >> 16) as u16, a, b, c];
        let colors = row.map(|bits| Rgb565::from(RawU16::new(bits)));
        Hash::START.with_series(Series::new(0).with_colors(&colors))
    })
}

#[inline(always)]
fn loose(ink: u16, background: u32) -> [u32; 8] {
    pictures(ink, |inks| {
        let take = |hash: Hash, (x, ink): (u32, u16)| hash.with(Hash::spread(ink.into()) ^ x);
        (0..).zip(inks).fold(Hash(background), take)
    })
}

#[inline(always)]
fn misses(hashes: Hashes, ink: u16, backgrounds: core::ops::Range<u32>) -> u32 {
    let equal_pairs = |background: u32| {
        let [a, b, c, d, e, f, g, h] = hashes(ink, background.wrapping_mul(0x2545_F491));
        let count = |one, others: &[u32]| others.iter().filter(|&&it| it == one).count() as u32;
        count(a, &[b, c, d, e, f, g, h])
            + count(b, &[c, d, e, f, g, h])
            + count(c, &[d, e, f, g, h])
            + count(d, &[e, f, g, h])
            + count(e, &[f, g, h])
            + count(f, &[g, h])
            + count(g, &[h])
    };
    backgrounds.map(equal_pairs).sum()
}

/// 29 million changes for each ink give 0.007 misses by chance. A multiplication alone fails on
/// the first, and squaring alone on the second.
#[test]
fn no_ink_that_defeats_a_simpler_hash_is_missed() {
    for ink in [0xAA0B, 0x8000, 0xFFFF, 0x0001] {
        for hashes in [in_a_row, loose] {
            assert_eq!(misses(hashes, ink, 0..1 << 20), 0, "{ink:#06X}");
        }
    }
}

/// A weak hash misses as much in all, but keeps to a few inks. So each ink with a miss is tried
/// again on many more backgrounds.
#[test]
#[ignore = "takes 20 minutes, with --release"]
fn every_ink_is_missed_as_rarely_as_by_chance() {
    #[inline(always)]
    fn search(kind: &str, hashes: Hashes) {
        let is_suspect = |&ink: &u16| misses(hashes, ink, 0..1 << 16) > 0;
        let suspects: Vec<u16> = (1..=u16::MAX).filter(is_suspect).collect();
        let again = |&ink: &u16| misses(hashes, ink, 1 << 16..1 << 26);
        let counts: Vec<u32> = suspects.iter().map(again).collect();
        println!("{kind}: {} inks, then {counts:?}", suspects.len());
        // By chance there are up to 28 suspects, with up to 0.44 more misses each.
        assert!(suspects.len() < 56 && counts.iter().all(|&count| count < 7));
    }
    search("in a row", in_a_row);
    search("loose", loose);
}
