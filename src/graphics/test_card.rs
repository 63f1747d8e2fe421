//! A picture that shows what is wrong with a panel's description.

use embedded_graphics_core::{
    draw_target::DrawTarget,
    geometry::{Point, Size},
    pixelcolor::RgbColor,
    primitives::Rectangle,
};

/// Glyphs of 3x5 pixels: five octal digits, one a row.
type Letter = u16;
const F: Letter = 0o74644;
const R: Letter = 0o65655;
const G: Letter = 0o74557;
const B: Letter = 0o65656;
const ZERO: Letter = 0o75557;
const TENS: [Letter; 3] = [0o26227, 0o71747, 0o71717];

/// Deep enough for the worst known mistake, of 32 pixels.
const RULER_DEPTH: i32 = 35;

/// Draws a card from which to read off a shift, or a wrong colour order, inversion or orientation.
///
/// The right card is black, with a white line on all four outermost edges. A white F stands
/// upright at the top left; R is red, G green and B blue. From the middle of each edge a ruler
/// runs inwards: each step is one pixel deep and each tooth five, so the missing steps count how
/// far the picture is off the screen. [Troubleshooting](crate::guide::troubleshooting) shows each
/// mistake and its remedy.
///
/// ```
/// # let panel = st7735_driver::Panel::BLACK_TAB_128X160;
/// # let sim = st7735_driver::sim::Simulator::for_panel(&panel);
/// # let mut display = st7735_driver::St7735::new(sim.spi(), sim.dc(), sim.rst(), panel);
/// # display.init(&mut sim.delay())?;
/// st7735_driver::draw_test_card(&mut display)?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// The target's error.
pub fn draw_test_card<D: DrawTarget<Color: RgbColor>>(target: &mut D) -> Result<(), D::Error> {
    let Rectangle { top_left, size } = target.bounding_box();
    let side = |length: u32| i32::from(u16::try_from(length).unwrap_or(u16::MAX));
    let mut card = Card {
        target,
        origin: top_left,
        width: side(size.width),
        height: side(size.height),
    };
    if card.width == 0 || card.height == 0 {
        return Ok(());
    }
    card.background()?;
    card.letters()?;
    for (upright, from_end) in [(true, false), (true, true), (false, false), (false, true)] {
        card.ruler(upright, from_end)?;
    }
    Ok(())
}

struct Card<'a, D> {
    target: &'a mut D,
    origin: Point,
    width: i32,
    height: i32,
}

impl<D: DrawTarget<Color: RgbColor>> Card<'_, D> {
    fn fill(
        &mut self,
        (x, y): (i32, i32),
        (width, height): (i32, i32),
        color: D::Color,
    ) -> Result<(), D::Error> {
        let top_left = Point::new(
            self.origin.x.saturating_add(x),
            self.origin.y.saturating_add(y),
        );
        let size = Size::new(width.max(0) as u32, height.max(0) as u32);
        self.target
            .fill_solid(&Rectangle::new(top_left, size), color)
    }

    fn background(&mut self) -> Result<(), D::Error> {
        let width = self.width;
        let height = self.height;
        self.fill((1, 1), (width - 2, height - 2), D::Color::BLACK)?;
        let edges = [
            ((0, 0), (width, 1)),
            ((0, height - 1), (width, 1)),
            ((0, 0), (1, height)),
            ((width - 1, 0), (1, height)),
        ];
        edges
            .into_iter()
            .try_for_each(|(at, size)| self.fill(at, size, D::Color::WHITE))
    }

    fn glyph(
        &mut self,
        glyph: Letter,
        (x, y): (i32, i32),
        scale: i32,
        color: D::Color,
    ) -> Result<(), D::Error> {
        for cell in (0..15).filter(|cell| glyph & (0o40000 >> cell) != 0) {
            self.fill(
                (x + cell % 3 * scale, y + cell / 3 * scale),
                (scale, scale),
                color,
            )?;
        }
        Ok(())
    }

    /// One letter in each quarter, clear of the rulers.
    fn letters(&mut self) -> Result<(), D::Error> {
        let room_x = self.width / 2 - 10;
        let room_y = self.height / 2 - 10;
        let scale = (room_x / 5).min(room_y / 7).max(1);
        let left = (room_x - 3 * scale) / 2 + 1;
        let top = (room_y - 5 * scale) / 2 + 1;
        let right = self.width - left - 3 * scale;
        let bottom = self.height - top - 5 * scale;
        self.glyph(F, (left, top), scale, D::Color::WHITE)?;
        self.glyph(R, (right, top), scale, D::Color::RED)?;
        self.glyph(G, (left, bottom), scale, D::Color::GREEN)?;
        self.glyph(B, (right, bottom), scale, D::Color::BLUE)
    }

    /// The ruler from the top, bottom, left or right edge.
    fn ruler(&mut self, upright: bool, from_end: bool) -> Result<(), D::Error> {
        let (length, middle) = if upright {
            (self.height, self.width / 2)
        } else {
            (self.width, self.height / 2)
        };
        let xy = |along: i32, across: i32| {
            if upright {
                (across, along)
            } else {
                (along, across)
            }
        };
        // Where something of this thickness starts, `depth` pixels in from the edge.
        let inset = |depth: i32, thickness: i32| {
            if from_end {
                length - depth - thickness
            } else {
                depth
            }
        };
        let depths = RULER_DEPTH.min(length / 2 - 2);
        for depth in 0..depths {
            let color = if depth / 5 % 2 == 0 {
                D::Color::YELLOW
            } else {
                D::Color::CYAN
            };
            self.fill(
                xy(inset(depth, 1), middle),
                xy(1, 2 * (5 - depth % 5)),
                color,
            )?;
        }
        let (label_along, label_across) = if upright { (5, 7) } else { (7, 5) };
        for (depth, tens) in [10, 20, 30]
            .into_iter()
            .zip(TENS)
            .filter(|&(depth, _)| depth < depths)
        {
            let (x, y) = xy(inset(depth, label_along), middle - label_across - 2);
            self.glyph(tens, (x, y), 1, D::Color::WHITE)?;
            self.glyph(ZERO, (x + 4, y), 1, D::Color::WHITE)?;
        }
        Ok(())
    }
}
