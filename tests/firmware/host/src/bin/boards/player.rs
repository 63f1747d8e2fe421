//! Runs the Blue Pill's music player for some seconds. The emulator has only 64 KB of flash.

use crate::{black_tab, conclude, elf};
use embedded_graphics::{pixelcolor::Rgb888, prelude::*, primitives::Rectangle};
use firmware_host::{Outcome, emulate_with, in_repository, require};
use st7735_driver::{Rotation, sim::Picture};
use std::time::Duration;

/// What the program waits after each frame.
const PAUSE: Duration = Duration::from_millis(40);
const FRAMES_A_SECOND: usize = 25;

fn colors(picture: &Picture, x: i32, y: i32, size: (u32, u32)) -> Vec<Option<Rgb888>> {
    let area = Rectangle::new(Point::new(x, y), size.into());
    area.points().map(|point| picture.pixel_as(point)).collect()
}

pub fn check() -> Outcome {
    let sim = black_tab()?;
    let program = elf("thumbv7m-none-eabi", "blue-pill");
    let mut frames = Vec::new();
    let mut last = Duration::ZERO;
    emulate_with(&sim, &program, "blue-pill", &["4200"], |_, _| {
        let now = sim.elapsed();
        // The first transaction after a pause is a command, so the last frame still shows.
        if now - last >= PAUSE {
            let picture = sim.picture().viewed_at(Rotation::Deg90);
            // During `init` the screen has one colour.
            let has_cover = picture.pixel(Point::new(36, 36)) != picture.pixel(Point::zero());
            frames.extend(has_cover.then_some((picture, now)));
        }
        last = now;
        Ok(())
    })?;
    let count = frames.len();
    require(count > 3 * FRAMES_A_SECOND, "the player keeps drawing")?;
    for (index, pair) in (1..).zip(frames.windows(2)) {
        let [before, after] = [&pair[0].0, &pair[1].0];
        let is_same = |x, y, size| colors(before, x, y, size) == colors(after, x, y, size);
        let has_scrolled = colors(before, 8, 69, (146, 19)) == colors(after, 6, 69, (146, 19));
        require(has_scrolled, "the title moves by two pixels")?;
        require(
            is_same(70, 0, (55, 66)),
            "the clock's first digits stand still",
        )?;
        let has_ticked = !is_same(125, 0, (35, 66));
        require(
            has_ticked == (index % FRAMES_A_SECOND == 0),
            "the clock ticks",
        )?;
    }
    let (shown, _) = &frames[FRAMES_A_SECOND];
    let snapshot = shown.scaled(2);
    snapshot.assert_snapshot(in_repository("docs/images/player.png"));
    let period = (frames[count - 1].1 - frames[0].1) / (count as u32 - 1);
    println!("blue-pill: a frame takes about {:.1?}", period - PAUSE);
    conclude("blue-pill", &sim, shown, true)
}
