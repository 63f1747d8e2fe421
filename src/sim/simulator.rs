//! The simulator's public face.

use super::{
    Command, Fault, Module, Picture, SimBacklight, SimBus, SimDelay, SimInput, SimPin, SimSpi,
    Traffic, Violation,
    board::{Device, SharedBoard},
    controller::ChipModel,
    lines::Output,
    report::Period,
};
use crate::{
    common::Misuse,
    display::panel::{Panel, Rotation},
};
use core::{mem, time::Duration};
use embedded_graphics_core::{geometry::Point, pixelcolor::Rgb888, prelude::RgbColor};
use std::vec::Vec;

/// One module with its display and touch chip, on a virtual clock. Clones share the module.
///
/// It starts asleep with noise in its memory, the same in every run. See the [module](super) for
/// an example.
#[derive(Clone, Debug)]
pub struct Simulator(pub(super) SharedBoard);

/// Setting up.
impl Simulator {
    /// A module from its physical facts.
    ///
    /// # Errors
    ///
    /// [`Misuse::MemoryTooLarge`] or [`Misuse::GlassOutsideMemory`].
    pub fn new(mut module: Module) -> Result<Self, Misuse> {
        module.check()?;
        module.quirks.lacks_rgb565 &= !module.shift_registers;
        Ok(Self(SharedBoard::new(module)))
    }

    /// The module that `panel` describes.
    #[must_use]
    pub fn for_panel(panel: &Panel) -> Self {
        Self(SharedBoard::new(panel.into()))
    }

    /// Obeys a command that comes inside one of the chip's waits, as real chips mostly do. It is
    /// still a violation. Many drivers wait less than the datasheets ask, and stay blank without it.
    #[must_use]
    pub fn with_forgiving_waits(self) -> Self {
        self.0.lock().controller.forgives_waits = true;
        self
    }

    /// Sets the SPI clock, as [`SimBus::set_clock`] does. Bytes then take time, so
    /// [`elapsed`](Self::elapsed) tells how long a frame is on the bus.
    #[must_use]
    pub fn with_clock(self, hertz: u32) -> Self {
        self.bus().set_clock(hertz);
        self
    }

    /// Sets the fastest clock at which the display can be written, in place of its datasheet's:
    /// 62.5 MHz for an ST7789V2, say. Reads keep their limit.
    #[must_use]
    pub fn with_max_clock(self, hertz: u32) -> Self {
        self.0.lock().max_clock_hz = hertz;
        self
    }

    /// Models a module without chip select, on a bus whose clock rises only at its first write.
    /// From that write until the next reset pulse, the chip takes each byte one bit late.
    #[must_use]
    pub fn with_late_clock(self) -> Self {
        self.0.lock().clock_is_late = true;
        self
    }

    /// Makes each display transaction of more than `bytes` a violation.
    #[must_use]
    pub fn with_max_transfer(self, bytes: usize) -> Self {
        self.0.lock().max_transfer = bytes;
        self
    }
}

/// The lines, blocking and async.
impl Simulator {
    /// The display as an `SpiDevice`.
    #[must_use]
    pub fn spi(&self) -> SimSpi {
        SimSpi {
            board: self.0.clone(),
            device: Device::Display,
        }
    }

    /// The bus, to use with [`cs`](Self::cs) and [`touch_cs`](Self::touch_cs).
    #[must_use]
    pub fn bus(&self) -> SimBus {
        SimBus(self.0.clone())
    }

    /// The display's chip select, which starts high.
    #[must_use]
    pub fn cs(&self) -> SimPin {
        SimPin(self.0.clone(), Output::ChipSelect(Device::Display))
    }

    /// The data/command pin.
    #[must_use]
    pub fn dc(&self) -> SimPin {
        SimPin(self.0.clone(), Output::Dc)
    }

    /// The reset pin, which starts high.
    #[must_use]
    pub fn rst(&self) -> SimPin {
        SimPin(self.0.clone(), Output::Reset)
    }

    /// The tearing-effect pin.
    #[must_use]
    pub fn te(&self) -> SimInput {
        SimInput(self.0.clone(), Device::Display)
    }

    /// The backlight, which is fully lit until it is first driven.
    #[must_use]
    pub fn backlight(&self) -> SimBacklight {
        SimBacklight(self.0.clone())
    }

    /// A delay on the virtual clock.
    #[must_use]
    pub fn delay(&self) -> SimDelay {
        SimDelay(self.0.clone())
    }

    /// The touch chip as an `SpiDevice`.
    #[must_use]
    pub fn touch_spi(&self) -> SimSpi {
        SimSpi {
            board: self.0.clone(),
            device: Device::Touch,
        }
    }

    /// The touch chip's chip select, which starts high.
    #[must_use]
    pub fn touch_cs(&self) -> SimPin {
        SimPin(self.0.clone(), Output::ChipSelect(Device::Touch))
    }

    /// The touch chip's PENIRQ pin.
    #[must_use]
    pub fn touch_irq(&self) -> SimInput {
        SimInput(self.0.clone(), Device::Touch)
    }
}

/// Looking at it.
impl Simulator {
    /// What a person sees, with the module held upright as for `Rotation::Deg0`.
    #[must_use]
    pub fn picture(&self) -> Picture {
        self.tinted_picture(None)
    }

    /// The [`picture`](Self::picture), with a magenta tint on each pixel that was sent since
    /// [`take_traffic`](Self::take_traffic) was last called. It shows why a frame is slow.
    #[must_use]
    pub fn picture_of_traffic(&self) -> Picture {
        let since = self.0.lock().report.traffic_since;
        self.tinted_picture(Some(since))
    }

    pub(super) fn tinted_picture(&self, since: Option<Period>) -> Picture {
        let board = self.0.lock();
        let light = board.backlight.unwrap_or(1.0);
        let dim = |level: u8| (f32::from(level) * light).round() as u8;
        board.controller.glass(|color, stored| {
            let [r, g, b] = [dim(color.r()), dim(color.g()), dim(color.b())];
            if since.is_some_and(|since| stored >= since) {
                Rgb888::new(128 + r / 2, g / 2, 128 + b / 2)
            } else {
                Rgb888::new(r, g, b)
            }
        })
    }

    /// All of the memory as it is stored, hidden parts included, with address (0, 0) at the top left.
    #[must_use]
    pub fn memory(&self) -> Picture {
        self.0.lock().controller.memory_picture()
    }

    /// The display's traffic since this was last called.
    pub fn take_traffic(&self) -> Traffic {
        self.0.lock().report.take_traffic()
    }

    /// The display's commands since this was last called. They include every pixel byte, so a
    /// long run should call it now and then.
    pub fn take_commands(&self) -> Vec<Command> {
        mem::take(&mut self.0.lock().report.commands)
    }

    /// Every violation so far.
    #[must_use]
    pub fn violations(&self) -> Vec<Violation> {
        self.0.lock().report.violations.clone()
    }

    /// The parameters that the chip holds for a command without a visible effect, such as gamma or
    /// power. It is `None` for a panel register that has its factory value.
    #[must_use]
    pub fn register(&self, opcode: u8) -> Option<Vec<u8>> {
        self.0
            .lock()
            .controller
            .registers
            .stored
            .get(&opcode)
            .cloned()
    }

    /// The frames a second that the registers give. It is `None` except on the ST7735 family, the
    /// ST7789 and the ILI9341.
    #[must_use]
    pub fn frame_rate(&self) -> Option<f32> {
        let controller = &self.0.lock().controller;
        controller.registers.frame_rate(&controller.module)
    }

    /// The time on the virtual clock: all delays, and all bytes since an SPI clock was set.
    #[must_use]
    pub fn elapsed(&self) -> Duration {
        self.0.lock().report.now
    }
}

/// Making things happen to it.
impl Simulator {
    /// Simulates a brown-out that the driver does not know of. The display loses its settings and
    /// its memory.
    pub fn power_cycle(&self) {
        let board = &mut *self.0.lock();
        let forgives_waits = board.controller.forgives_waits;
        board.controller = ChipModel::powered_on(board.controller.module, &mut board.noise);
        board.controller.forgives_waits = forgives_waits;
    }

    /// Makes one SPI or pin call fail with [`SimError`](super::SimError), after `skipped` more have
    /// succeeded. It replaces a fault that has not happened yet.
    pub fn inject_fault(&self, skipped: usize, fault: Fault) {
        let mut board = self.0.lock();
        board.fault = Some((board.calls.saturating_add(skipped).saturating_add(1), fault));
    }

    /// Puts a finger firmly on a pixel of the screen, with the module held upright.
    pub fn touch(&self, point: Point) {
        self.0.lock().touch.place(point);
        self.press(1500, 0);
    }

    /// As [`touch`](Self::touch), for a point in the coordinates that a display in this rotation
    /// draws in. Those are also the coordinates of [`Picture::viewed_at`].
    pub fn touch_at(&self, point: Point, rotation: Rotation) {
        let (width, height) = self.0.lock().touch.glass;
        let back = |side: u16, at: i32| (i32::from(side) - 1).saturating_sub(at);
        self.touch(match rotation {
            Rotation::Deg0 => point,
            Rotation::Deg90 => Point::new(back(width, point.y), point.x),
            Rotation::Deg180 => Point::new(back(width, point.x), back(height, point.y)),
            Rotation::Deg270 => Point::new(point.y, back(height, point.x)),
        });
    }

    /// Takes the finger off at once.
    pub fn lift(&self) {
        self.press(0, 0);
    }

    /// Changes the finger's pressure evenly to a new value over the next `conversions`. The scale
    /// is 4095 + Z1 - Z2, as in the driver. Under 300 the contact is poor, and the position reads
    /// wrongly.
    pub fn press(&self, pressure: u16, conversions: u32) {
        self.0.lock().touch.press(pressure, conversions);
    }
}
