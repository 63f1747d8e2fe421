//! From a frame rate in hertz to the parameters of its register.

use super::opcode as op;
use crate::common::Misuse;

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
    /// ST7789: 10 MHz / (336 lines x (250 + 16 RTN)), rounded down, gives the datasheet's table.
    LineLength,
    Unknown,
}

impl FrameClock {
    /// The register, and how many parameters it takes.
    pub(crate) fn register(self) -> (u8, usize) {
        match self {
            Self::Porches { .. } => (op::FRMCTR1, 3),
            Self::Divided | Self::Unknown => (op::FRMCTR1, 2),
            Self::LineLength => (op::FRCTRL2, 1),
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
                        let centihertz = u32::from(kilohertz) * 100_000 / clocks.max(1);
                        ([rtn, porches / 2, porches.div_ceil(2)], centihertz)
                    })
                });
                pick(hertz, settings)
            }
            Self::Divided => {
                let settings = (0..4u8).flat_map(|divider| {
                    (16..32u8).map(move |line| {
                        let clocks = u32::from(line) << divider;
                        ([divider, line, 0], 190_000 / clocks.max(1))
                    })
                });
                pick(hertz, settings)
            }
            Self::LineLength => {
                let rate = |rtn: u8| 10_000_000 / 336 / (250 + 16 * u32::from(rtn));
                pick(hertz, (0..32).map(|rtn| ([rtn, 0, 0], rate(rtn) * 100)))
            }
            Self::Unknown => Err(Misuse::FrameRateUnsupported),
        }
    }
}

/// Chooses among settings, each given with its rate in hundredths of a hertz.
fn pick(
    hertz: u16,
    settings: impl Iterator<Item = ([u8; 3], u32)>,
) -> Result<([u8; 3], u16), Misuse> {
    let rounded = |centihertz: u32| (centihertz + 50) / 100;
    let wanted = u32::from(hertz);
    let mut slowest = u32::MAX;
    let mut fastest = 0;
    settings
        .inspect(|&(_, rate)| {
            slowest = slowest.min(rounded(rate));
            fastest = fastest.max(rounded(rate));
        })
        .min_by_key(|&(_, rate)| rate.abs_diff(wanted * 100))
        .filter(|_| (slowest..=fastest).contains(&wanted))
        .map(|(parameters, rate)| (parameters, rounded(rate) as u16))
        .ok_or(Misuse::FrameRateOutOfRange)
}
