//! A picture to assert on, or to look at.

use crate::Rotation;
use core::fmt;
use embedded_graphics_core::{
    geometry::{OriginDimensions, Point, Size},
    image::GetPixel,
    pixelcolor::{Rgb888, RgbColor},
};
use std::{fs, io, path::Path, vec::Vec};

/// A snapshot of the glass or of the memory. The chip's six bits a channel are stretched to eight.
#[derive(Clone, PartialEq, Eq)]
pub struct Picture {
    width: usize,
    height: usize,
    pixels: Vec<Rgb888>,
}

impl Picture {
    pub(super) fn from_fn(
        width: usize,
        height: usize,
        color: impl Fn(usize, usize) -> Rgb888,
    ) -> Self {
        let pixels = (0..width * height)
            .map(|index| color(index % width, index / width))
            .collect();
        Self {
            width,
            height,
            pixels,
        }
    }

    pub(super) fn map(mut self, change: impl Fn(Rgb888) -> Rgb888) -> Self {
        self.pixels
            .iter_mut()
            .for_each(|pixel| *pixel = change(*pixel));
        self
    }

    fn at(&self, x: usize, y: usize) -> Rgb888 {
        self.pixels[y * self.width + x]
    }

    /// The colour at `point`, unless that is outside the picture.
    #[must_use]
    pub fn pixel(&self, point: Point) -> Option<Rgb888> {
        let (x, y) = (
            usize::try_from(point.x).ok()?,
            usize::try_from(point.y).ok()?,
        );
        (x < self.width && y < self.height).then(|| self.at(x, y))
    }

    /// All pixels, row by row.
    #[must_use]
    pub fn pixels(&self) -> &[Rgb888] {
        &self.pixels
    }

    /// The picture with the module held so that drawing in `rotation` looks upright.
    #[must_use]
    pub fn viewed_at(&self, rotation: Rotation) -> Self {
        let Self { width, height, .. } = *self;
        match rotation {
            Rotation::Deg0 => self.clone(),
            Rotation::Deg90 => Self::from_fn(height, width, |x, y| self.at(width - 1 - y, x)),
            Rotation::Deg180 => {
                Self::from_fn(width, height, |x, y| self.at(width - 1 - x, height - 1 - y))
            }
            Rotation::Deg270 => Self::from_fn(height, width, |x, y| self.at(y, height - 1 - x)),
        }
    }

    /// Each pixel as a square of `factor` pixels, from 1 to 16.
    #[must_use]
    pub fn scaled(&self, factor: u8) -> Self {
        let factor = usize::from(factor.clamp(1, 16));
        Self::from_fn(self.width * factor, self.height * factor, |x, y| {
            self.at(x / factor, y / factor)
        })
    }

    /// The picture as a PNG file's bytes.
    ///
    /// # Errors
    ///
    /// The encoder's error.
    pub fn to_png(&self) -> io::Result<Vec<u8>> {
        let mut png = Vec::new();
        let mut encoder = png::Encoder::new(&mut png, self.width as u32, self.height as u32);
        encoder.set_color(png::ColorType::Rgb);
        let bytes: Vec<u8> = self
            .pixels
            .iter()
            .flat_map(|color| [color.r(), color.g(), color.b()])
            .collect();
        let mut writer = encoder.write_header()?;
        writer.write_image_data(&bytes)?;
        writer.finish()?;
        Ok(png)
    }

    /// Writes a PNG file, creating its folder if need be.
    ///
    /// # Errors
    ///
    /// The file system's error.
    pub fn save_png(&self, path: impl AsRef<Path>) -> io::Result<()> {
        if let Some(folder) = path.as_ref().parent() {
            fs::create_dir_all(folder)?;
        }
        fs::write(path, self.to_png()?)
    }
}

impl OriginDimensions for Picture {
    fn size(&self) -> Size {
        Size::new(self.width as u32, self.height as u32)
    }
}

impl GetPixel for Picture {
    type Color = Rgb888;

    fn pixel(&self, point: Point) -> Option<Rgb888> {
        self.pixel(point)
    }
}

/// The size and a hash, so that a failed `assert_eq!` does not print every pixel.
impl fmt::Debug for Picture {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        use std::hash::{DefaultHasher, Hash, Hasher};
        let mut hasher = DefaultHasher::new();
        self.pixels.hash(&mut hasher);
        write!(
            f,
            "Picture({}x{}, hash {:016x})",
            self.width,
            self.height,
            hasher.finish()
        )
    }
}

#[cfg(feature = "defmt")]
impl defmt::Format for Picture {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "Picture({}x{})", self.width, self.height);
    }
}
