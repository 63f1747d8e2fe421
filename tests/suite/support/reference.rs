//! What the glass should show, worked out pixel by pixel with no thought for speed.

use super::calls::{Call, Draw, Format, Pattern};
use embedded_graphics::{pixelcolor::Rgb888, prelude::*, primitives::Rectangle};
use st7735_driver::{
    Orientation, Rotation,
    sim::{Module, Picture, Simulator},
};
use std::{convert::Infallible, marker::PhantomData, ops::Range};

#[derive(Clone, Debug)]
enum Lines {
    Normal,
    Scrolling(Range<i32>, i32),
    Partial(Range<i32>),
}

#[derive(Clone)]
pub struct Reference<C> {
    module: Module,
    /// The glass held upright.
    levels: Vec<[u8; 3]>,
    orientation: Orientation,
    lines: Lines,
    inverted: bool,
    idle: bool,
    on: bool,
    awake: bool,
    format: PhantomData<C>,
}

/// The number of `point` among the pixels of `area`.
fn index_in(area: &Rectangle, point: Point) -> Option<u64> {
    let x = u64::try_from(i64::from(point.x) - i64::from(area.top_left.x)).ok()?;
    let y = u64::try_from(i64::from(point.y) - i64::from(area.top_left.y)).ok()?;
    (x < u64::from(area.size.width) && y < u64::from(area.size.height))
        .then(|| y * u64::from(area.size.width) + x)
}

impl<C: Format> Reference<C> {
    pub fn new(module: Module) -> Self {
        Self {
            module,
            levels: vec![[0; 3]; usize::from(module.glass.0) * usize::from(module.glass.1)],
            orientation: Orientation::default(),
            lines: Lines::Normal,
            inverted: false,
            idle: false,
            on: true,
            awake: true,
            format: PhantomData,
        }
    }

    fn is_landscape(&self) -> bool {
        matches!(
            self.orientation.rotation,
            Rotation::Deg90 | Rotation::Deg270
        )
    }

    /// Where a point of the screen is on the upright glass.
    pub fn on_glass(&self, Point { x, y }: Point) -> Point {
        let x = if self.orientation.mirrored {
            self.size().width as i32 - 1 - x
        } else {
            x
        };
        let (right, bottom) = (
            i32::from(self.module.glass.0) - 1,
            i32::from(self.module.glass.1) - 1,
        );
        match self.orientation.rotation {
            Rotation::Deg0 => Point::new(x, y),
            Rotation::Deg90 => Point::new(right - y, x),
            Rotation::Deg180 => Point::new(right - x, bottom - y),
            Rotation::Deg270 => Point::new(y, bottom - x),
        }
    }

    fn cell(&self, point: Point) -> usize {
        let Point { x, y } = self.on_glass(point);
        y as usize * usize::from(self.module.glass.0) + x as usize
    }

    fn set(&mut self, point: Point, color: C) {
        if index_in(&self.bounding_box(), point).is_some() {
            let cell = self.cell(point);
            self.levels[cell] = color.levels();
        }
    }

    fn paint(&mut self, area: &Rectangle, color: impl Fn(u64) -> Option<C>) {
        for point in self.bounding_box().points() {
            if let Some(color) = index_in(area, point).and_then(&color) {
                self.set(point, color);
            }
        }
    }

    pub fn draw(&mut self, draw: &Draw) {
        match draw {
            Draw::Pixels(pixels) => pixels
                .iter()
                .for_each(|pixel| self.set(pixel.0, pixel.1.into())),
            Draw::Contiguous(area, pattern) => self.paint(area, |index| pattern.get(index)),
            Draw::Solid(area, color) => self.paint(area, |_| Some((*color).into())),
            Draw::Clear(color) => self.levels.fill(C::from(*color).levels()),
        }
    }

    /// `area` becomes `scene` on black.
    pub fn frame(&mut self, area: &Rectangle, scene: &[Draw]) {
        let mut whole = self.clone();
        whole.levels.fill([0; 3]);
        scene.iter().for_each(|draw| whole.draw(draw));
        for point in self
            .bounding_box()
            .points()
            .filter(|&point| index_in(area, point).is_some())
        {
            let cell = self.cell(point);
            self.levels[cell] = whole.levels[cell];
        }
    }

    pub fn apply(&mut self, call: &Call) {
        let all_lines = i32::from(self.module.glass.1);
        match call {
            Call::Draw(draw) => self.draw(draw),
            Call::Words(area, seed) | Call::Bytes(area, seed) => {
                self.draw(&Draw::Contiguous(*area, Pattern::endless(*seed)))
            }
            Call::Stream { area, pattern, .. } => self.draw(&Draw::Contiguous(*area, *pattern)),
            Call::Redraw(scene) => self.frame(&self.bounding_box(), scene),
            Call::Frame { area, scene, .. } => self.frame(area, scene),
            Call::Orientation(orientation) if *orientation == self.orientation => {}
            Call::Orientation(orientation) => {
                (self.orientation, self.lines) = (*orientation, Lines::Normal)
            }
            Call::Inverted(inverted) => self.inverted = *inverted,
            Call::Idle(idle) => self.idle = *idle,
            Call::ScrollArea(start, end) => {
                self.lines = Lines::Scrolling(i32::from(*start)..all_lines - i32::from(*end), 0)
            }
            Call::ScrollOffset(offset) => match &mut self.lines {
                Lines::Scrolling(_, old) => *old = *offset,
                lines => *lines = Lines::Scrolling(0..all_lines, *offset),
            },
            Call::Partial(lines) => {
                self.lines = Lines::Partial(lines.start.into()..lines.end.into())
            }
            Call::Normal => self.lines = Lines::Normal,
            Call::DisplayOn(on) => self.on = *on,
            Call::Sleep => self.awake = false,
            Call::Wake => self.awake = true,
            Call::Init => {
                self.levels.fill([0; 3]);
                (self.on, self.awake) = (true, true);
            }
            Call::Raw(..) | Call::Tearing(_) | Call::CheckHealth => {}
        }
    }

    fn shown(&self, mut point: Point) -> Rgb888 {
        let blank = if self.module.inverted {
            Rgb888::BLACK
        } else {
            Rgb888::WHITE
        };
        let line = if self.is_landscape() {
            &mut point.x
        } else {
            &mut point.y
        };
        match &self.lines {
            _ if !self.on || !self.awake => return blank,
            Lines::Partial(lines) if !lines.contains(line) => return blank,
            Lines::Scrolling(lines, offset) if lines.contains(line) => {
                let moved = i64::from(*line - lines.start) + i64::from(*offset);
                *line = lines.start + moved.rem_euclid(lines.len() as i64) as i32;
            }
            _ => {}
        }
        let [r, g, b] = self.levels[self.cell(point)].map(|mut level| {
            if self.idle {
                level = if level < 32 { 0 } else { 63 };
            }
            if self.inverted {
                level = 63 - level;
            }
            level * 4 + level / 16
        });
        Rgb888::new(r, g, b)
    }

    /// The glass matches, and nothing was against the datasheet.
    #[track_caller]
    pub fn assert_shown_by(&self, sim: &Simulator, context: &dyn std::fmt::Debug) {
        assert_eq!(sim.violations(), [], "{context:?}");
        self.assert_picture(&sim.picture(), context);
    }

    #[track_caller]
    pub fn assert_picture(&self, picture: &Picture, context: &dyn std::fmt::Debug) {
        for point in self.bounding_box().points() {
            let (actual, expected) = (picture.pixel(self.on_glass(point)), Some(self.shown(point)));
            assert_eq!(actual, expected, "at {point}, {context:?}");
        }
    }

    #[track_caller]
    pub fn assert_hidden_memory_untouched(&self, sim: &Simulator) {
        let Module { offset, glass, .. } = self.module;
        let glass = super::rect(
            offset.0.into(),
            offset.1.into(),
            glass.0.into(),
            glass.1.into(),
        );
        let (memory, at_power_on) = (sim.memory(), Simulator::new(self.module).unwrap().memory());
        for point in memory
            .bounding_box()
            .points()
            .filter(|&point| !glass.contains(point))
        {
            assert_eq!(
                memory.pixel(point),
                at_power_on.pixel(point),
                "hidden memory at {point}"
            );
        }
    }
}

impl<C: Format> OriginDimensions for Reference<C> {
    fn size(&self) -> Size {
        let (width, height) = (self.module.glass.0.into(), self.module.glass.1.into());
        if self.is_landscape() {
            Size::new(height, width)
        } else {
            Size::new(width, height)
        }
    }
}

/// For real drawables, through embedded-graphics' own defaults.
impl<C: Format> DrawTarget for Reference<C> {
    type Color = C;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<C>>>(&mut self, pixels: I) -> Result<(), Infallible> {
        pixels
            .into_iter()
            .for_each(|Pixel(point, color)| self.set(point, color));
        Ok(())
    }
}
