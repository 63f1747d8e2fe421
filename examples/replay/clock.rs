//! The rate of the clock.

use embedded_hal::spi::SpiDevice;
use st7735_driver::{
    Panel,
    sim::{Simulator, Violation},
};
use std::{collections::BTreeMap, time::Duration};

/// How many bytes took how long from their first rising edge to their last.
#[derive(Default)]
pub struct Spans(BTreeMap<Duration, u64>);

impl Spans {
    pub fn add(&mut self, span: Duration) {
        *self.0.entry(span).or_default() += 1;
    }

    pub fn bytes(&self) -> u64 {
        self.0.values().sum()
    }

    /// The rate of most bytes. Each span is off by up to a sample, so those near the median are averaged.
    pub fn hertz(&self) -> Option<u32> {
        let (half, mut seen) = (self.bytes().div_ceil(2), 0);
        let (median, _) = self.0.iter().find(|&(_, count)| {
            seen += count;
            seen >= half
        })?;
        let (mut bytes, mut seconds) = (0.0, 0.0);
        for (span, &count) in self
            .0
            .range(*median - *median / 5..=median.saturating_add(*median / 5))
        {
            bytes += count as f64;
            seconds += count as f64 * span.as_secs_f64();
        }
        (seconds > 0.0).then(|| (7.0 * bytes / seconds).round() as u32)
    }
}

/// What the chip has against this rate. The replay itself keeps the capture's time, and sets no clock.
pub fn objection(panel: &Panel, hertz: u32) -> Option<Violation> {
    let sim = Simulator::for_panel(panel).with_clock(hertz);
    sim.spi().write(&[0x13]).ok()?;
    sim.violations().pop()
}
