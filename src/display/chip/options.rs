//! Choices that map directly to a command's parameter.

/// The order of the colour filters on the screen. The wrong one exchanges red and blue.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum ColorOrder {
    /// Red, green, blue.
    Rgb,
    /// Blue, green, red. A vendor's code then sets bit 3 in the parameter of command 0x36.
    Bgr,
}

/// A built-in gamma curve. Its exponent depends on how the module's maker has wired the chip's GS
/// pin.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum GammaCurve {
    /// 2.2 with GS high, 1.0 with GS low. The reset value, and the ILI9341's only curve.
    Curve1 = 0x01,
    /// 1.8 with GS high, 2.5 with GS low.
    Curve2 = 0x02,
    /// 2.5 with GS high, 2.2 with GS low.
    Curve3 = 0x04,
    /// 1.0 with GS high, 1.8 with GS low.
    Curve4 = 0x08,
}

/// What the tearing-effect (TE) pin signals.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Tearing {
    /// The pin stays low.
    Off,
    /// One pulse between frames.
    Frames,
    /// One pulse between frames, and one between lines.
    FramesAndLines,
}
