//! Seeded random calls.

use super::{
    calls::{Call, Draw, Pattern, Piece, Via},
    orientations, rect,
};
use embedded_graphics::{pixelcolor::Rgb888, prelude::*, primitives::Rectangle};
use fastrand::Rng;

pub struct Random {
    pub rng: Rng,
    /// The last frame, so that the next one can differ only a little.
    frame: Option<(Rectangle, Vec<Draw>, Via)>,
}

impl Random {
    pub fn new(seed: u64) -> Self {
        Self {
            rng: Rng::with_seed(seed),
            frame: None,
        }
    }

    pub fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.rng.usize(..choices.len())].clone()
    }

    fn one_in(&mut self, count: u8) -> bool {
        self.rng.u8(..count) == 0
    }

    fn color(&mut self) -> Rgb888 {
        Rgb888::new(self.rng.u8(..), self.rng.u8(..), self.rng.u8(..))
    }

    /// On the screen or a little off it.
    fn near_point(&mut self, screen: Size) -> Point {
        Point::new(
            self.rng.i32(-6..screen.width as i32 + 3),
            self.rng.i32(-6..screen.height as i32 + 3),
        )
    }

    fn any_point(&mut self, screen: Size) -> Point {
        let near = self.near_point(screen);
        let [x, y] = [near.x, near.y].map(|near| match self.one_in(10) {
            true => self.pick(&[
                i32::MIN,
                i32::MIN + 1,
                -65531,
                65535,
                65541,
                i32::MAX - 1,
                i32::MAX,
            ]),
            false => near,
        });
        Point::new(x, y)
    }

    pub fn near_area(&mut self, screen: Size) -> Rectangle {
        let [width, height] = [screen.width, screen.height].map(|side| {
            let longest = self.pick(&[3, 20, side + 12]);
            self.rng.u32(0..=longest)
        });
        Rectangle::new(self.near_point(screen), Size::new(width, height))
    }

    fn any_area(&mut self, screen: Size) -> Rectangle {
        let near = self.near_area(screen).size;
        let [width, height] = [near.width, near.height].map(|near| match self.one_in(8) {
            true => self.pick(&[65536, 65540, 1 << 31, (1 << 31) + 9, u32::MAX]),
            false => near,
        });
        Rectangle::new(self.any_point(screen), Size::new(width, height))
    }

    fn inner_area(&mut self, screen: Size) -> Rectangle {
        let (x, y) = (self.rng.u32(..screen.width), self.rng.u32(..screen.height));
        rect(
            x as i32,
            y as i32,
            self.rng.u32(1..=screen.width - x),
            self.rng.u32(1..=(screen.height - y).min(30)),
        )
    }

    /// Strokes that jump, run straight, wander or scribble over themselves, in one colour or many.
    fn pixels(&mut self, screen: Size) -> Vec<Pixel<Rgb888>> {
        let mut pixels = Vec::new();
        let mut color = self.color();
        for _ in 0..self.rng.usize(0..6) {
            let mut point = self.any_point(screen);
            let mut step = self.pick(&[(1, 0), (-1, 0), (0, 1), (0, -1), (1, 1), (3, -1)]);
            let (recolor, turn, reach) = (
                self.pick(&[1, 7, 255, 255]),
                self.pick(&[1, 5, 255]),
                self.pick(&[1, 4]),
            );
            let longest = self.pick(&[3, 30, 400]);
            for _ in 0..self.rng.usize(1..=longest) {
                pixels.push(Pixel(point, color));
                if self.one_in(recolor) {
                    color = self.color();
                }
                if self.one_in(turn) {
                    step = (self.rng.i32(-reach..=reach), self.rng.i32(-reach..=reach));
                }
                point = Point::new(point.x.wrapping_add(step.0), point.y.wrapping_add(step.1));
            }
        }
        pixels
    }

    pub fn draw(&mut self, screen: Size) -> Draw {
        match self.rng.u8(..16) {
            0 => Draw::Clear(self.color()),
            1..5 => Draw::Solid(self.any_area(screen), self.color()),
            5..10 => {
                let (area, seed) = (self.any_area(screen), self.rng.u64(..));
                let exact = Pattern::for_area(seed, &area).len;
                let short = self.rng.u64(..=exact.min(2000));
                let len = self.pick(&[exact, exact.saturating_sub(1), exact + 7, short, u64::MAX]);
                Draw::Contiguous(area, Pattern { seed, len })
            }
            _ => Draw::Pixels(self.pixels(screen)),
        }
    }

    /// Any way of writing pixels directly.
    pub fn write(&mut self, screen: Size) -> Call {
        let seed = self.rng.u64(..);
        match self.rng.u8(..10) {
            0 => Call::Words(self.near_area(screen), seed),
            1 | 2 => Call::Bytes(self.near_area(screen), seed),
            3 => {
                let area = self.inner_area(screen);
                let mut pattern = Pattern::for_area(seed, &area);
                if self.rng.bool() {
                    pattern.len = self.rng.u64(..pattern.len);
                }
                let form = self.pick(&[Piece::Pixels, Piece::Words, Piece::Bytes, Piece::Bytes]);
                Call::Stream {
                    area,
                    pattern,
                    form,
                    piece_len: self.pick(&[1, 2, 3, 7, 64, 512]),
                }
            }
            _ => Call::Draw(self.draw(screen)),
        }
    }

    pub fn frame(&mut self, screen: Size) -> Call {
        if self.frame.is_none() || self.one_in(4) {
            let area = if self.rng.bool() {
                Rectangle::new(Point::zero(), screen)
            } else {
                self.near_area(screen)
            };
            let strips = Via::Strips {
                rows: self.pick(&[1, 3, 8, 21, 400]),
                overlapped: self.rng.bool(),
            };
            let via = self.pick(&[Via::Canvas, strips, strips]);
            self.frame = Some((area, (0..3).map(|_| self.draw(screen)).collect(), via));
        }
        let (area, mut scene, via) = self.frame.clone().unwrap();
        scene.push(Draw::Solid(
            Rectangle::new(self.near_point(screen), Size::new(3, 2)),
            self.color(),
        ));
        if self.one_in(4) {
            return Call::Redraw(scene);
        }
        Call::Frame {
            area,
            scene,
            via,
            only_changed: !self.one_in(4),
        }
    }

    pub fn orientation(&mut self) -> Call {
        Call::Orientation(self.pick(&orientations().collect::<Vec<_>>()))
    }

    fn control(&mut self, lines: u16) -> Call {
        let first = self.rng.u16(..lines);
        match self.rng.u8(..22) {
            0..3 => self.orientation(),
            3 => Call::Inverted(self.rng.bool()),
            4 => Call::Idle(self.one_in(3)),
            5 | 6 => Call::ScrollArea(first, self.rng.u16(..lines - first)),
            7..10 => Call::ScrollOffset(self.pick(&[
                0,
                first.into(),
                -i32::from(first),
                i32::MIN,
                i32::MAX,
            ])),
            10 => Call::Partial(first..self.rng.u16(first + 1..=lines)),
            11 => Call::Normal,
            12 => Call::DisplayOn(!self.one_in(4)),
            13 => Call::Sleep,
            14 | 15 => Call::Wake,
            16 => Call::Init,
            17 => self.pick(&[
                Call::Raw(0x2A, vec![0, 1, 0, 1]),
                Call::Raw(0x2B, vec![0, 2]),
                Call::Raw(0x3A, vec![6]),
            ]),
            18 | 19 => Call::Tearing(self.rng.bool()),
            _ => Call::CheckHealth,
        }
    }

    /// Anything at all, on glass that is `lines` long.
    pub fn call(&mut self, screen: Size, lines: u16) -> Call {
        match self.rng.u8(..3) {
            0 => self.write(screen),
            1 => self.frame(screen),
            _ => self.control(lines),
        }
    }
}
