//! Drawing. It only reads the state, since `redraw` runs it several times a frame.

use crate::{
    COLDEST, Grip, ROOMS, Thermostat, WARMEST,
    layout::{DIAL_CENTER, LIST, ROW_HEIGHT, TRACK},
};
use core::fmt::Write;
use embedded_graphics::{
    pixelcolor::Rgb565,
    prelude::*,
    primitives::{Arc, Circle, PrimitiveStyle, Rectangle, RoundedRectangle},
    text::{Alignment, Text},
};
use st7735_driver::{BlendTarget, Font, FontStyle, PaintSmooth, RoundEnds, include_asset};

static BODY: Font = include_asset!("body");
static DIGITS: Font = include_asset!("digits");

const BACKGROUND: Rgb565 = Rgb565::new(2, 6, 4);
const PANEL: Rgb565 = Rgb565::new(5, 13, 8);
const SELECTED: Rgb565 = Rgb565::new(6, 24, 20);
const HEAT: Rgb565 = Rgb565::new(31, 38, 4);

impl Thermostat {
    /// Draws the whole screen.
    pub fn view<D: BlendTarget<Color = Rgb565>>(&self, target: &mut D) -> Result<(), D::Error> {
        target.clear(BACKGROUND)?;
        self.dial(target)?;
        self.slider(target)?;
        self.list(&mut target.viewport(&LIST, Point::new(0, self.scroll)))
    }

    /// So much of `whole` as the room is warm.
    fn share_of(&self, whole: i32) -> i32 {
        whole * (self.temperatures[self.room] - COLDEST) / (WARMEST - COLDEST)
    }

    fn dial<D: BlendTarget<Color = Rgb565>>(&self, target: &mut D) -> Result<(), D::Error> {
        if !target.wants(&Rectangle::with_center(DIAL_CENTER, Size::new_equal(150))) {
            return Ok(());
        }
        for (sweep, color) in [(260, PANEL), (self.share_of(260), HEAT)] {
            let arc = Arc::with_center(DIAL_CENTER, 134, 140.0.deg(), (sweep as f32).deg());
            RoundEnds(arc.into_styled(PrimitiveStyle::with_stroke(color, 10)))
                .paint_smooth(target)?;
        }
        let (number, room) = (degrees(self.temperatures[self.room]), ROOMS[self.room]);
        text(
            &number,
            &DIGITS,
            DIAL_CENTER + Point::new(3, 6),
            Alignment::Center,
            target,
        )?;
        text(
            room,
            &BODY,
            DIAL_CENTER + Point::new(0, 30),
            Alignment::Center,
            target,
        )
    }

    fn slider<D: BlendTarget<Color = Rgb565>>(&self, target: &mut D) -> Result<(), D::Error> {
        let filled = self.share_of(TRACK.size.width as i32);
        rounded(TRACK, 3, PANEL, target)?;
        rounded(
            Rectangle::new(TRACK.top_left, Size::new(filled as u32, 6)),
            3,
            HEAT,
            target,
        )?;
        let center = TRACK.top_left + Point::new(filled, 2);
        let knob = |size| {
            Circle::with_center(center, size).into_styled(PrimitiveStyle::with_fill(Rgb565::WHITE))
        };
        if self.grip == Some(Grip::Slider) {
            knob(36).paint_smooth(&mut target.faded(70))?;
        }
        knob(20).paint_smooth(target)
    }

    fn list<D: BlendTarget<Color = Rgb565>>(&self, content: &mut D) -> Result<(), D::Error> {
        for (index, (room, temperature)) in ROOMS.into_iter().zip(self.temperatures).enumerate() {
            let row = Rectangle::new(Point::new(8, ROW_HEIGHT * index as i32), Size::new(224, 36));
            // This saves formatting the number for rows that are hidden, or that have not changed.
            if content.wants(&row) {
                let baseline = row.top_left.y + 23;
                rounded(
                    row,
                    10,
                    if index == self.room { SELECTED } else { PANEL },
                    content,
                )?;
                text(
                    room,
                    &BODY,
                    Point::new(20, baseline),
                    Alignment::Left,
                    content,
                )?;
                text(
                    &degrees(temperature),
                    &BODY,
                    Point::new(220, baseline),
                    Alignment::Right,
                    content,
                )?;
            }
        }
        Ok(())
    }
}

fn degrees(halves: i32) -> heapless::String<16> {
    let mut text = heapless::String::new();
    // Any `i32` fits.
    let _ = write!(text, "{}.{}°", halves / 2, halves % 2 * 5);
    text
}

fn text<D: BlendTarget<Color = Rgb565>>(
    words: &str,
    font: &Font,
    at: Point,
    alignment: Alignment,
    target: &mut D,
) -> Result<(), D::Error> {
    Text::with_alignment(words, at, FontStyle::new(font, Rgb565::WHITE), alignment)
        .paint_smooth(target)
}

fn rounded<D: BlendTarget<Color = Rgb565>>(
    area: Rectangle,
    radius: u32,
    color: Rgb565,
    target: &mut D,
) -> Result<(), D::Error> {
    RoundedRectangle::with_equal_corners(area, Size::new_equal(radius))
        .into_styled(PrimitiveStyle::with_fill(color))
        .paint_smooth(target)
}
