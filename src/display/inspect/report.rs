//! What the self-test found, and the advice that follows from it.

use super::ChipName;
use crate::display::{chip::Model, panel::Panel};
use core::fmt;

/// The report of [`St7735::self_test`](crate::St7735::self_test). Print it with `Display` or defmt.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SelfTest {
    /// The chip, unless it does not reply.
    pub chip: Option<ChipName>,
    /// The memory's columns and rows, if they could be found.
    pub memory: Option<(u16, u16)>,
    /// What works, unless the chip gives no pixels back.
    pub findings: Option<Findings>,
}

/// Which ways of writing gave the right pixels.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Findings {
    /// Pairs of 12-bit pixels.
    pub rgb444: bool,
    /// 16-bit pixels.
    pub rgb565: bool,
    /// 18-bit pixels.
    pub rgb666: bool,
    /// An odd number of 12-bit pixels, which needs the window to wrap round at its end.
    pub odd_rgb444: bool,
    /// A window that is not filled.
    pub open_windows: bool,
    /// A window of which only one axis is sent.
    pub skipped_axes: bool,
    /// An axis of which only the start is sent.
    pub short_windows: bool,
}

impl SelfTest {
    /// The presets for this chip and memory. Reading cannot tell the size, offset, colour order or
    /// inversion of the screen: choose among them with [`draw_test_card`](crate::draw_test_card).
    pub fn presets(&self) -> impl Iterator<Item = (&'static str, Panel)> + use<> {
        let family = |model| {
            if model == Model::St7735S {
                Model::St7735R
            } else {
                model
            }
        };
        let chip = self.chip.and_then(ChipName::controller);
        let memory = self.memory;
        Panel::PRESETS.iter().copied().filter(move |(_, panel)| {
            let same_chip = chip.map_or(memory.is_some(), |chip| {
                family(chip.model) == family(panel.controller.model)
            });
            same_chip && memory.is_none_or(|memory| memory == panel.memory)
        })
    }
}

impl fmt::Display for SelfTest {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some(chip) = self.chip else {
            return f.write_str(
                "No reply. Check that the data line is wired for reading, that reset is high, and \
                 that the clock is 6.6 MHz or less. Many modules cannot be read: use draw_test_card.",
            );
        };
        writeln!(f, "Chip: {chip}")?;
        if chip.controller().is_none() {
            writeln!(
                f,
                "The crate has no Controller for it: describe it with Controller::new"
            )?;
        }
        match self.memory {
            Some((width, height)) => writeln!(f, "Memory: {width}x{height}")?,
            None => writeln!(f, "Memory: not found")?,
        }
        f.write_str("Presets that fit:")?;
        self.presets()
            .try_for_each(|(name, _)| write!(f, " {name}"))?;
        if self.presets().next().is_none() {
            f.write_str(" none")?;
        }
        match self.findings {
            Some(findings) => findings.write_lines(f),
            None => {
                f.write_str("\nPixels cannot be read. If shapes go wrong, use with_exact_windows()")
            }
        }
    }
}

impl Findings {
    fn write_lines(self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let other_format = if self.rgb565 {
            "use with_format::<Rgb565>()"
        } else {
            "use with_format::<Rgb666>()"
        };
        let lines = [
            ("RGB444", self.rgb444, other_format),
            ("RGB565", self.rgb565, other_format),
            ("RGB666", self.rgb666, other_format),
            ("Odd RGB444 counts", self.odd_rgb444, other_format),
            (
                "Open windows",
                self.open_windows,
                "use with_exact_windows()",
            ),
            (
                "Skipped axes",
                self.skipped_axes,
                "use with_exact_windows()",
            ),
            (
                "Short windows",
                self.short_windows,
                "leave out with_short_windows()",
            ),
        ];
        lines.into_iter().try_for_each(|(name, works, remedy)| {
            if works {
                write!(f, "\n{name}: ok")
            } else {
                write!(f, "\n{name}: FAILED, {remedy}")
            }
        })
    }
}

#[cfg(feature = "defmt")]
impl defmt::Format for SelfTest {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "{}", defmt::Display2Format(self));
    }
}
