//! The backlight, which is wired to a pin of its own and not to the display's chip.

use embedded_hal::{digital::OutputPin, pwm::SetDutyCycle};

/// A backlight on an `OutputPin`, or on a PWM channel for dimming.
///
/// Switch it on after `init` and the first frame, so that nobody sees the screen flash at start-up.
///
/// ```
/// # let panel = st7735_driver::Panel::BLACK_TAB_128X160;
/// # let sim = st7735_driver::sim::Simulator::for_panel(&panel);
/// # let mut display = st7735_driver::St7735::new(sim.spi(), sim.dc(), sim.rst(), panel);
/// # display.init(&mut sim.delay())?;
/// # let pwm = sim.backlight();
/// let mut backlight = st7735_driver::Backlight::active_high(pwm);
/// backlight.set_brightness(40)?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Backlight<P> {
    pin: P,
    active_high: bool,
}

impl<P> Backlight<P> {
    /// A backlight that is lit while the pin is high, as most are. The pin is left as it is.
    pub const fn active_high(pin: P) -> Self {
        Self {
            pin,
            active_high: true,
        }
    }

    /// A backlight that is lit while the pin is low. The pin is left as it is.
    pub const fn active_low(pin: P) -> Self {
        Self {
            pin,
            active_high: false,
        }
    }

    /// Gives the pin back.
    pub fn release(self) -> P {
        self.pin
    }
}

impl<P: OutputPin> Backlight<P> {
    /// Switches the light.
    ///
    /// # Errors
    ///
    /// The pin's error.
    pub fn set_on(&mut self, on: bool) -> Result<(), P::Error> {
        self.pin.set_state((on == self.active_high).into())
    }
}

impl<P: SetDutyCycle> Backlight<P> {
    /// Sets the PWM duty cycle in per cent. More than 100 counts as 100.
    ///
    /// # Errors
    ///
    /// The channel's error.
    pub fn set_brightness(&mut self, percent: u8) -> Result<(), P::Error> {
        let full = self.pin.max_duty_cycle();
        let lit = (u32::from(full) * u32::from(percent.min(100)) / 100) as u16;
        self.pin
            .set_duty_cycle(if self.active_high { lit } else { full - lit })
    }
}
