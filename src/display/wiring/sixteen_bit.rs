//! A chip that takes 16 bits at a time: a command, a parameter or an RGB565 pixel.

use super::{DcLevel, WiringError, error::only_writes, repacking::repacking_device};
use crate::{
    common::{OrBug, format::Wire},
    display::chip::opcode::{COLMOD, NOP, RAMWR, RAMWRC},
};
use embedded_graphics_core::pixelcolor::Rgb565;
use embedded_hal::{
    digital::{self, OutputPin, PinState},
    spi::{ErrorType, Operation, SpiDevice},
};

/// The longest transaction of parameters: a gamma table.
const WIDENED_LEN: usize = 32;

/// The DC pin to give to the driver together with a [`SixteenBit`].
#[derive(Debug)]
pub struct SixteenBitDc<'a, DC> {
    pin: DC,
    level: &'a DcLevel,
}

impl<DC> SixteenBitDc<'_, DC> {
    /// Gives the pin back.
    pub fn release(self) -> DC {
        self.pin
    }
}

impl<DC: digital::ErrorType> digital::ErrorType for SixteenBitDc<'_, DC> {
    type Error = DC::Error;
}

impl<DC: OutputPin> OutputPin for SixteenBitDc<'_, DC> {
    fn set_low(&mut self) -> Result<(), DC::Error> {
        self.set_state(PinState::Low)
    }

    fn set_high(&mut self) -> Result<(), DC::Error> {
        self.set_state(PinState::High)
    }

    fn set_state(&mut self, state: PinState) -> Result<(), DC::Error> {
        self.level.set(state == PinState::High);
        self.pin.set_state(state)
    }
}

/// Drives a chip on a 16-bit bus, blocking or async: through the shift registers of Waveshare's
/// 3.5" Raspberry Pi and Pico boards, or through [`Parallel8080::new_16_bit`](super::Parallel8080).
///
/// Each command and parameter gets a zero byte before it, in transactions of up to 32 bytes. Pixels
/// go out as they are, without a copy, and must be RGB565. It is write-only. Shift registers need a
/// real chip select, which keeps them in step.
///
/// ```
/// use st7735_driver::wiring::{DcLevel, SixteenBit};
/// use st7735_driver::{Panel, St7735};
/// # use embedded_hal::{digital::OutputPin, spi::SpiDevice};
/// # fn example(spi: impl SpiDevice, dc: impl OutputPin, rst: impl OutputPin) {
///
/// static DC: DcLevel = DcLevel::new();
/// let (spi, dc) = SixteenBit::new(spi, dc, &DC);
/// let display = St7735::new(spi, dc, rst, Panel::ILI9486_320X480.with_parallel_bus());
/// # }
/// ```
#[derive(Debug)]
pub struct SixteenBit<'a, SPI> {
    spi: SPI,
    dc: &'a DcLevel,
    /// The command that data belongs to.
    opcode: u8,
    /// The first byte of a pixel whose second comes with the next write.
    half_pixel: Option<u8>,
    /// An async write was begun and has not ended.
    #[cfg(feature = "async")]
    unfinished: bool,
}

impl<'a, SPI> SixteenBit<'a, SPI> {
    /// The SPI device and the DC pin for the driver.
    pub const fn new<DC>(spi: SPI, dc: DC, level: &'a DcLevel) -> (Self, SixteenBitDc<'a, DC>) {
        let device = Self {
            spi,
            dc: level,
            opcode: NOP,
            half_pixel: None,
            #[cfg(feature = "async")]
            unfinished: false,
        };
        (device, SixteenBitDc { pin: dc, level })
    }

    /// Gives the SPI device back.
    pub fn release(self) -> SPI {
        self.spi
    }

    fn is_writing_pixels(&self) -> bool {
        self.dc.is_high() && matches!(self.opcode, RAMWR | RAMWRC)
    }

    /// The next whole words from `bytes`, unless none are left.
    fn pack<'p, 'b: 'p, E>(
        &mut self,
        bytes: &mut &'b [u8],
        buffer: &'p mut [u8; WIDENED_LEN],
    ) -> Result<Option<&'p [u8]>, WiringError<E>> {
        let is_data = self.dc.is_high();
        if self.is_writing_pixels() {
            return Ok(self.whole_pixels(bytes, buffer));
        }
        let narrow = bytes.split_off(..bytes.len().min(WIDENED_LEN / 2)).or_bug();
        match *narrow {
            [] => return Ok(None),
            [.., opcode] if !is_data => (self.opcode, self.half_pixel) = (opcode, None),
            [format, ..] if self.opcode == COLMOD && format & 7 != Rgb565::COLMOD => {
                return Err(WiringError::Rgb565Only);
            }
            _ => {}
        }
        for (word, &byte) in buffer.as_chunks_mut().0.iter_mut().zip(narrow) {
            *word = [0, byte];
        }
        Ok(buffer.get(..2 * narrow.len()).expected())
    }

    fn whole_pixels<'p, 'b: 'p>(
        &mut self,
        bytes: &mut &'b [u8],
        buffer: &'p mut [u8; WIDENED_LEN],
    ) -> Option<&'p [u8]> {
        if self.half_pixel.is_none() && bytes.len() >= 2 {
            return bytes.split_off(..bytes.len() / 2 * 2);
        }
        let byte = *bytes.split_off_first()?;
        let Some(first) = self.half_pixel.take() else {
            self.half_pixel = Some(byte);
            return None;
        };
        buffer[0] = first;
        buffer[1] = byte;
        Some(&buffer[..2])
    }
}

#[cfg(feature = "async")]
impl<SPI: embedded_hal_async::spi::SpiDevice> SixteenBit<'_, SPI> {
    /// The driver sends one byte after a dropped write. As a command or a parameter, that byte is
    /// padded to a whole word. As half a pixel it would be held back, so nothing would be sent.
    fn recovery_len(&self) -> usize {
        if self.is_writing_pixels() { 2 } else { 0 }
    }

    /// The zeros that follow a dropped write become one more pixel, which must stay inside the
    /// write's area. So the last pixel is sent by itself, too quickly to be dropped.
    async fn write_packed(&mut self, packed: &[u8]) -> Result<(), SPI::Error> {
        let (true, Some((others, last))) =
            (self.is_writing_pixels(), packed.split_last_chunk::<2>())
        else {
            return self.spi.write(packed).await;
        };
        if !others.is_empty() {
            self.spi.write(others).await?;
        }
        crate::display::polling::hurried(self.spi.write(last)).await
    }
}

repacking_device!(SixteenBit, WIDENED_LEN);
