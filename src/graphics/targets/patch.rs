//! Blending colours into pixels in wire format.

use crate::common::{
    Clipped, OrBug, Region,
    format::{PixelFormat, fill_pixels, from_channels, halfword, halfwords},
};
use core::{marker::PhantomData, ops::Range};
use embedded_graphics_core::pixelcolor::{Rgb565, raw::RawU16};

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
    opacity: u32,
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

    pub(crate) fn fade(&mut self, opacity: u8) {
        self.opacity = faded(self.opacity, opacity);
    }

    pub(crate) fn tint(&mut self, tint: Tint<C>) {
        let width = self.width;
        let coverage = u32::from(tint.weight) * (FULL / OPAQUE);
        self.for_each_row(|_, row| row.fill(0..width, tint.color, coverage));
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
                weight => Some(
                    Sum::of(color, weight)
                        .plus(Sum::of(under, OPAQUE - weight))
                        .color(),
                ),
            }
        });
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
