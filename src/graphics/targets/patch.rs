//! Blending colours into pixels in wire format.

use crate::common::{
    Clipped, OrBug, Region,
    format::{PixelFormat, fill_pixels, from_channels, halfword, halfwords},
};
use core::{marker::PhantomData, mem, ops::Range};
use embedded_graphics_core::{
    pixelcolor::{Rgb565, raw::RawU16},
    primitives::Rectangle,
};

/// The coverage of a pixel that is covered whole.
pub(crate) const FULL: u32 = 256;
/// The weight of a colour that replaces a pixel. With 32 steps, RGB565 is mixed in one word.
const OPAQUE: u32 = 32;

/// From an alpha or an opacity, in which 255 is the most.
pub(crate) const fn coverage_of(alpha: u8) -> u32 {
    alpha as u32 + (alpha >> 7) as u32
}

/// What is left of a coverage at an opacity.
pub(crate) const fn faded(coverage: u32, opacity: u8) -> u32 {
    coverage * coverage_of(opacity) / FULL
}

/// One colour that is blended evenly into an area.
#[derive(Clone, Copy, Debug)]
pub struct Tint<C> {
    color: C,
    weight: u8,
}

impl<C: PixelFormat> Tint<C> {
    /// It is `None` if it would change no pixel.
    pub(crate) fn new(color: C, coverage: u32, opacity: u32) -> Option<Self> {
        let weight = weight(coverage, opacity) as u8;
        (weight != 0).then_some(Self { color, weight })
    }

    /// A number that differs for each tint.
    pub(crate) fn to_bits(self) -> u32 {
        u32::from(self.weight) << 24 | self.color.to_bits()
    }
}

/// The pixels in RAM under the visible part of an area.
#[allow(missing_debug_implementations, reason = "other crates cannot name it")]
pub struct Patch<'a, C> {
    bytes: &'a mut [u8],
    /// The number of its first pixel in the bytes, and from there to the pixel below.
    first: usize,
    stride: usize,
    pub(crate) width: usize,
    height: u16,
    /// What was cut off the area at its left and top.
    pub(crate) hidden_columns: u32,
    pub(crate) hidden_rows: u32,
    pub(crate) opacity: u32,
    format: PhantomData<C>,
}

impl<'a, C: PixelFormat> Patch<'a, C> {
    /// The `bytes` hold the pixels of `whole`, in which the `visible` part lies.
    pub(crate) fn new(bytes: &'a mut [u8], whole: Region, visible: Clipped) -> Self {
        Self {
            bytes,
            first: whole.index_of(visible.region),
            stride: whole.width().into(),
            width: visible.region.width().into(),
            height: visible.region.height(),
            hidden_columns: visible.hidden_columns,
            hidden_rows: visible.hidden_rows,
            opacity: FULL,
            format: PhantomData,
        }
    }

    /// Its rows, by their numbers in the area.
    pub(crate) const fn rows(&self) -> Range<u32> {
        self.hidden_rows..self.hidden_rows.wrapping_add(self.height as u32)
    }

    /// The patch for what shows of a smaller area, which is counted from the corner of its own.
    pub(crate) fn under(&mut self, area: &Rectangle) -> Option<Patch<'_, C>> {
        // Where the shared part starts in the patch and in the area, and its length.
        let shared = |start: i32, len: u32, hidden: u32, shown: u32| {
            let start = start.wrapping_sub_unsigned(hidden);
            let end = start.saturating_add_unsigned(len).min(shown as i32);
            let first = start.max(0);
            (first < end).then(|| (first as usize, first.abs_diff(start), end - first))
        };
        let Rectangle { top_left, size } = *area;
        let (y, hidden_rows, height) = shared(
            top_left.y,
            size.height,
            self.hidden_rows,
            self.height.into(),
        )?;
        let (x, hidden_columns, width) = shared(
            top_left.x,
            size.width,
            self.hidden_columns,
            self.width as u32,
        )?;
        Some(Patch {
            bytes: self.bytes,
            first: self.first + y * self.stride + x,
            width: width as usize,
            height: height as u16,
            hidden_columns,
            hidden_rows,
            ..*self
        })
    }

    pub(crate) fn fade(&mut self, opacity: u8) {
        self.opacity = faded(self.opacity, opacity);
    }

    pub(crate) fn tint(&mut self, tint: Tint<C>) {
        let width = self.width;
        let coverage = u32::from(tint.weight) * (FULL / OPAQUE);
        self.for_each_row(|_, row| row.fill(0..width, tint.color, coverage));
    }

    /// Blends one colour into all of it. Each coverage is the next `shade` times `step`, and so many
    /// shades are `hidden` between two rows. It is for glyphs, whose rows are short and mostly blank.
    #[inline(always)]
    pub(crate) fn blend_shades(
        &mut self,
        color: C,
        step: u32,
        hidden: usize,
        mut shade: impl FnMut() -> u32,
    ) {
        let width = self.width;
        let last_row = self.first + self.stride * usize::from(self.height.saturating_sub(1));
        let Some(mut rest) = halfwords::<C>(self.bytes, self.first..last_row + width) else {
            return self.for_each_row(|_, row| {
                row.blend_each(0, (0..width).map(|_| (color, step * shade())));
                (0..hidden).for_each(|_| _ = shade());
            });
        };
        let step = step * self.opacity;
        while let Some(row) = rest.get_mut(..width) {
            for pixel in row {
                let shade = shade();
                if shade != 0 {
                    *pixel = halfword(mixed(
                        color,
                        weight(shade, step),
                        from_565(u16::from_be(*pixel)),
                    ));
                }
            }
            let Some(next) = mem::take(&mut rest).get_mut(self.stride.max(1)..) else {
                return;
            };
            rest = next;
            (0..hidden).for_each(|_| _ = shade());
        }
    }

    /// Gives `draw` each row, with its number in the area.
    #[inline(always)]
    pub(crate) fn for_each_row(&mut self, mut draw: impl FnMut(u32, &mut Row<'_, C>)) {
        let mut row = Row {
            bytes: self.bytes,
            start: self.first,
            opacity: self.opacity,
            format: PhantomData,
        };
        for y in 0..u32::from(self.height) {
            draw(self.hidden_rows.wrapping_add(y), &mut row);
            row.start = row.start.wrapping_add(self.stride);
        }
    }
}

/// A row of a patch. Its columns are counted from the first visible one.
pub(crate) struct Row<'a, C> {
    bytes: &'a mut [u8],
    start: usize,
    opacity: u32,
    format: PhantomData<C>,
}

impl<C: PixelFormat> Row<'_, C> {
    /// Blends a colour and its coverage into each pixel from column `first` on.
    #[inline(always)]
    pub(crate) fn blend_each(
        &mut self,
        first: usize,
        colors: impl ExactSizeIterator<Item = (C, u32)>,
    ) {
        let opacity = self.opacity;
        self.change_each(first, colors, |(color, coverage), under| {
            match weight(coverage, opacity) {
                0 => None,
                OPAQUE => Some(color),
                weight => Some(mixed(color, weight, under)),
            }
        });
    }

    #[inline(always)]
    pub(crate) fn blend_mixture(&mut self, column: usize, Mixture { sum, weight, .. }: Mixture) {
        let index = self.start + column;
        if weight != 0
            && let Some(under) = C::load(self.bytes, index).expected()
        {
            let color: C = sum.plus(Sum::of(under, OPAQUE - weight)).color();
            color.store(self.bytes, index);
        }
    }

    /// The bytes and the number of its first pixel, if colours can be stored there as they are.
    pub(crate) fn unfaded(&mut self) -> Option<(&mut [u8], usize)> {
        (weight(FULL, self.opacity) == OPAQUE).then_some((self.bytes, self.start))
    }

    /// Blends one colour into some columns.
    #[inline(never)]
    pub(crate) fn fill(&mut self, columns: Range<usize>, color: C, coverage: u32) {
        match weight(coverage.min(FULL), self.opacity) {
            0 => {}
            OPAQUE => fill_pixels(
                color,
                self.bytes,
                self.start + columns.start..self.start + columns.end,
            ),
            weight => self.mix(columns, Sum::of(color, weight), OPAQUE - weight),
        }
    }

    /// As [`fill`](Self::fill), which is slow to start for a few opaque pixels.
    #[inline(always)]
    pub(crate) fn fill_run(&mut self, columns: Range<usize>, color: C, coverage: u32) {
        let indices = self.start + columns.start..self.start + columns.end;
        if columns.len() < 32
            && coverage * self.opacity == FULL * FULL
            && let Some(pixels) = halfwords::<C>(self.bytes, indices)
        {
            return pixels.fill(halfword(color));
        }
        self.fill(columns, color, coverage);
    }

    /// Blends two colours that lie side by side in each pixel, and so do not cover each other.
    #[inline(never)]
    pub(crate) fn fill_two(&mut self, columns: Range<usize>, [first, second]: [(C, u32); 2]) {
        let both = weight((first.1 + second.1).min(FULL), self.opacity);
        let of_second = weight(second.1, self.opacity).min(both);
        let over = Sum::of(first.0, both - of_second).plus(Sum::of(second.0, of_second));
        self.mix(columns, over, OPAQUE - both);
    }

    /// Adds `over` to so much `weight` of each pixel.
    fn mix(&mut self, columns: Range<usize>, over: Sum, weight: u32) {
        self.change_each(columns.start, columns, |_, under| {
            Some(over.plus(Sum::of(under, weight)).color())
        });
    }

    #[inline(always)]
    fn change_each<T>(
        &mut self,
        first: usize,
        values: impl ExactSizeIterator<Item = T>,
        change: impl Fn(T, C) -> Option<C>,
    ) {
        let indices = self.start + first..self.start + first + values.len();
        if let Some(pixels) = halfwords::<C>(self.bytes, indices.clone()) {
            for (pixel, value) in pixels.iter_mut().zip(values) {
                if let Some(color) = change(value, from_565(u16::from_be(*pixel))) {
                    *pixel = halfword(color);
                }
            }
            return;
        }
        for (index, value) in indices.zip(values) {
            let under = C::load(self.bytes, index).expected();
            if let Some(color) = under.and_then(|under| change(value, under)) {
                color.store(self.bytes, index);
            }
        }
    }

    /// Covers its first columns with four colours in turn.
    pub(crate) fn repeat(&mut self, width: usize, colors: [C; 4]) {
        let is_opaque = weight(FULL, self.opacity) == OPAQUE;
        let mut done = 0;
        if let (true, Some(pixels)) = (
            is_opaque,
            halfwords::<C>(self.bytes, self.start..self.start + width),
        ) && let ([], eights, _) = bytemuck::pod_align_to_mut::<_, [[u32; 2]; 2]>(pixels)
        {
            let [a, b, c, d] = colors;
            eights.fill(
                [bytemuck::must_cast([halfword(a), halfword(b), halfword(c), halfword(d)]); 2],
            );
            done = 8 * eights.len();
        }
        let color = |x: usize| (colors.get(x % 4).copied().unwrap_or(C::BLACK), FULL);
        self.blend_each(done, (done..width).map(color));
    }
}

/// Colours that lie side by side in one pixel.
#[derive(Clone, Copy)]
pub(crate) struct Mixture {
    amount: u32,
    weight: u32,
    sum: Sum,
}

impl Mixture {
    pub(crate) const EMPTY: Self = Self {
        amount: 0,
        weight: 0,
        sum: Sum {
            red_and_blue: 0,
            green: 0,
        },
    };

    /// The amount is a share of the pixel times a coverage times the [opacity](Patch::opacity),
    /// each of which goes up to [`FULL`]. The shares must not add up to more than that.
    #[inline(always)]
    pub(crate) fn add<C: PixelFormat>(&mut self, color: C, amount: u32) {
        const STEP: u32 = FULL * FULL * FULL / OPAQUE;
        // The total is rounded, so that the parts of a covered pixel leave no gap.
        self.amount += amount;
        let total = (self.amount + STEP / 2) / STEP;
        self.sum = self.sum.plus(Sum::of(color, total - self.weight));
        self.weight = total;
    }
}

#[inline(always)]
fn mixed<C: PixelFormat>(color: C, weight: u32, under: C) -> C {
    let under = Sum::of(under, OPAQUE - weight);
    Sum::of(color, weight).plus(under).color()
}

const fn weight(coverage: u32, opacity: u32) -> u32 {
    const STEP: u32 = FULL * FULL / OPAQUE;
    (coverage * opacity + STEP / 2) / STEP
}

fn from_565<C: PixelFormat>(bits: u16) -> C {
    Rgb565::from(RawU16::new(bits)).into()
}

/// Colours times their weights, with the channels so far apart that they do not carry over.
#[derive(Clone, Copy)]
struct Sum {
    /// For RGB565 it holds green too.
    red_and_blue: u32,
    green: u32,
}

impl Sum {
    /// RGB565 with green moved to the upper half.
    const SPREAD_565: u32 = 0x07E0_F81F;
    const HALVES_565: u32 = 0x0200_8010;

    fn of<C: PixelFormat>(color: C, weight: u32) -> Self {
        let (red_and_blue, green) = if C::NIBBLES == 4 {
            (
                (color.to_bits() | color.to_bits() << 16) & Self::SPREAD_565,
                0,
            )
        } else {
            (
                u32::from(color.r()) << 16 | u32::from(color.b()),
                color.g().into(),
            )
        };
        Self {
            red_and_blue: red_and_blue * weight,
            green: green * weight,
        }
    }

    fn plus(self, other: Self) -> Self {
        Self {
            red_and_blue: self.red_and_blue + other.red_and_blue,
            green: self.green + other.green,
        }
    }

    /// The nearest colour, if the weights add up to [`OPAQUE`].
    fn color<C: PixelFormat>(self) -> C {
        if C::NIBBLES == 4 {
            let spread = ((self.red_and_blue + Self::HALVES_565) / OPAQUE) & Self::SPREAD_565;
            return from_565((spread | spread >> 16) as u16);
        }
        let sums = [
            self.red_and_blue >> 16,
            self.green,
            self.red_and_blue & 0xFFFF,
        ];
        from_channels(sums.map(|sum| (sum + OPAQUE / 2) / OPAQUE))
    }
}
