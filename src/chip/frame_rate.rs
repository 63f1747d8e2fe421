//! From a frame rate in hertz to the parameters of FRMCTR1.

use crate::error::Misuse;

/// How a chip derives its frame rate.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(crate) enum FrameClock {
    /// Sitronix: clock / ((2 RTN + 40) x (lines + front porch + back porch + extra lines)).
    Porches {
        kilohertz: u16,
        extra_lines: u8,
    },
    /// ILI9341: 1900 Hz / (2^divider x clocks per line), which gives the datasheet's table.
    Divided,
    Unknown,
}

impl FrameClock {
    /// How many parameters FRMCTR1 takes.
    pub(crate) fn parameter_count(self) -> usize {
        match self {
            Self::Porches { .. } => 3,
            Self::Divided | Self::Unknown => 2,
        }
    }

    /// The parameters that come nearest to `hertz`, and the rate that they give.
    pub(crate) fn nearest(self, hertz: u16, lines: u16) -> Result<([u8; 3], u16), Misuse> {
        match self {
            Self::Porches {
                kilohertz,
                extra_lines,
            } => {
                let lines = u32::from(lines) + u32::from(extra_lines);
                let settings = (0..16u8).flat_map(|rtn| {
                    // Long porches first: they leave more time to draw without tearing.
                    (2..=126u8).rev().map(move |porches| {
                        let clocks = (2 * u32::from(rtn) + 40) * (lines + u32::from(porches));
                        ([rtn, porches / 2, porches.div_ceil(2)], clocks)
                    })
                });
                pick(hertz, u32::from(kilohertz) * 1000, settings)
            }
            Self::Divided => {
                let settings = (0..4u8).flat_map(|divider| {
                    (16..32u8).map(move |line| ([divider, line, 0], u32::from(line) << divider))
                });
                pick(hertz, 1900, settings)
            }
            Self::Unknown => Err(Misuse::FrameRateUnsupported),
        }
    }
}

/// Chooses among settings, each given with its clocks per frame.
fn pick(
    hertz: u16,
    clock: u32,
    settings: impl Iterator<Item = ([u8; 3], u32)>,
) -> Result<([u8; 3], u16), Misuse> {
    let rounded = |centihertz: u32| (centihertz + 50) / 100;
    let wanted = u32::from(hertz);
    let (mut slowest, mut fastest) = (u32::MAX, 0);
    settings
        .filter_map(|(parameters, clocks)| Some((parameters, (clock * 100).checked_div(clocks)?)))
        .inspect(|&(_, rate)| {
            slowest = slowest.min(rounded(rate));
            fastest = fastest.max(rounded(rate));
        })
        .min_by_key(|&(_, rate)| rate.abs_diff(wanted * 100))
        .filter(|_| (slowest..=fastest).contains(&wanted))
        .map(|(parameters, rate)| (parameters, rounded(rate) as u16))
        .ok_or(Misuse::FrameRateOutOfRange)
}
