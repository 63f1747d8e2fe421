//! Pictures and animations as PNG files.

use super::Picture;
use core::time::Duration;
use embedded_graphics_core::pixelcolor::{Rgb888, RgbColor};
use std::{
    format, fs,
    io::{self, Cursor, ErrorKind},
    path::Path,
    vec,
    vec::Vec,
};

/// The largest picture that is read: 4,096 pixels square.
const MAX_PIXELS: u64 = 1 << 24;

/// PNG files.
impl Picture {
    /// The picture as a PNG file's bytes.
    ///
    /// # Errors
    ///
    /// The encoder's error.
    pub fn to_png(&self) -> io::Result<Vec<u8>> {
        let mut png = Vec::new();
        let mut writer = self.encoder(&mut png).write_header()?;
        writer.write_image_data(&self.rgb_bytes())?;
        writer.finish()?;
        Ok(png)
    }

    /// Writes a PNG file, creating its folder if need be.
    ///
    /// # Errors
    ///
    /// The file system's error.
    pub fn save_png(&self, path: impl AsRef<Path>) -> io::Result<()> {
        save(path.as_ref(), &self.to_png()?)
    }

    /// The picture in a PNG file of any colour type, or the first frame of an animated one. What is
    /// transparent is laid over black.
    ///
    /// # Errors
    ///
    /// The file system's or the decoder's error, or that the picture has over 16 million pixels.
    pub fn load_png(path: impl AsRef<Path>) -> io::Result<Self> {
        let mut decoder = png::Decoder::new(Cursor::new(fs::read(path)?));
        decoder.set_transformations(png::Transformations::normalize_to_color8());
        let mut reader = decoder.read_info()?;
        let (width, height) = reader.info().size();
        let len = reader
            .output_buffer_size()
            .filter(|_| u64::from(width) * u64::from(height) <= MAX_PIXELS)
            .ok_or_else(|| {
                io::Error::new(
                    ErrorKind::InvalidData,
                    format!("a picture of {width}x{height} is too large"),
                )
            })?;
        let mut bytes = vec![0; len];
        let frame = reader.next_frame(&mut bytes)?;
        let samples = frame.color_type.samples();
        Ok(Self::from_fn(
            frame.width as usize,
            frame.height as usize,
            |x, y| over_black(&bytes[y * frame.line_size + x * samples..][..samples]),
        ))
    }

    fn encoder<'a>(&self, png: &'a mut Vec<u8>) -> png::Encoder<'static, &'a mut Vec<u8>> {
        let mut encoder = png::Encoder::new(png, self.width as u32, self.height as u32);
        encoder.set_color(png::ColorType::Rgb);
        encoder
    }

    fn rgb_bytes(&self) -> Vec<u8> {
        let channels = |color: &Rgb888| [color.r(), color.g(), color.b()];
        self.pixels().iter().flat_map(channels).collect()
    }
}

fn over_black(samples: &[u8]) -> Rgb888 {
    let (levels, alpha) = match *samples {
        [grey, alpha] => ([grey; 3], alpha),
        [r, g, b] => ([r, g, b], 255),
        [r, g, b, alpha] => ([r, g, b], alpha),
        _ => ([samples[0]; 3], 255),
    };
    let [r, g, b] = levels.map(|level| ((u16::from(level) * u16::from(alpha) + 127) / 255) as u8);
    Rgb888::new(r, g, b)
}

fn save(path: &Path, bytes: &[u8]) -> io::Result<()> {
    if let Some(folder) = path.parent() {
        fs::create_dir_all(folder)?;
    }
    fs::write(path, bytes)
}

/// Frames for an animated PNG, which browsers play in a loop.
///
/// ```
/// use st7735_driver::sim::{Animation, Simulator};
/// use std::time::Duration;
/// # let sim = Simulator::for_panel(&st7735_driver::Panel::IPS_80X160);
/// # let folder = tempfile::tempdir()?;
/// # let path = folder.path().join("menu.png");
///
/// let mut animation = Animation::new();
/// for frame in 0..10 {
///     // Draw the frame, and then:
///     animation.push(sim.picture().scaled(2), Duration::from_millis(50));
/// }
/// animation.save_png(path)?;
/// # Ok::<(), std::io::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Animation(Vec<(Picture, Duration)>);

impl Animation {
    /// No frames yet.
    #[must_use]
    pub const fn new() -> Self {
        Self(Vec::new())
    }

    /// Adds a frame. Its time is kept to the millisecond, from 1 ms to 65 s.
    pub fn push(&mut self, picture: Picture, shown_for: Duration) {
        self.0.push((picture, shown_for));
    }

    /// Writes the file, creating its folder if need be.
    ///
    /// # Errors
    ///
    /// The file system's error, or that there is no frame or the frames differ in size.
    pub fn save_png(&self, path: impl AsRef<Path>) -> io::Result<()> {
        let invalid = |words| io::Error::new(ErrorKind::InvalidInput, words);
        let (first, _) = self
            .0
            .first()
            .ok_or_else(|| invalid("an animation needs a frame"))?;
        let size = |picture: &Picture| (picture.width, picture.height);
        if self
            .0
            .iter()
            .any(|(picture, _)| size(picture) != size(first))
        {
            return Err(invalid("the frames of an animation must have one size"));
        }
        let mut png = Vec::new();
        let mut encoder = first.encoder(&mut png);
        encoder.set_animated(self.0.len() as u32, 0)?;
        let mut writer = encoder.write_header()?;
        for (picture, shown_for) in &self.0 {
            let milliseconds = (shown_for.as_secs_f64() * 1e3).round() as u16;
            writer.set_frame_delay(milliseconds.max(1), 1000)?;
            writer.write_image_data(&picture.rgb_bytes())?;
        }
        writer.finish()?;
        save(path.as_ref(), &png)
    }
}

#[cfg(feature = "defmt")]
impl defmt::Format for Animation {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "Animation({} frames)", self.0.len());
    }
}
