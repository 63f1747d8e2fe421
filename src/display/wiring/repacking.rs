//! The code that is shared by adapters which rewrite each write according to the level of DC.

use core::sync::atomic::{AtomicBool, Ordering};

/// The level of DC, which a [`ThreeWire`](super::ThreeWire) or a [`SixteenBit`](super::SixteenBit)
/// shares with its pin. It can be a `static`.
#[derive(Debug, Default)]
pub struct DcLevel(AtomicBool);

impl DcLevel {
    /// A level for one display.
    #[must_use]
    pub const fn new() -> Self {
        Self(AtomicBool::new(false))
    }

    pub(super) fn set(&self, high: bool) {
        self.0.store(high, Ordering::Relaxed);
    }

    pub(super) fn is_high(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

/// Both `SpiDevice`s for an adapter with the fields `spi` and `unfinished`, and these items:
///
/// - `pack` takes bytes from the front of a write, and returns the next transaction, in a buffer of
///   `$len` or not.
/// - `write_packed` awaits that transaction.
/// - `recovery_len` says how many zeros follow a dropped one.
macro_rules! repacking_device {
    ($adapter:ident, $len:expr) => {
        impl<SPI: ErrorType> ErrorType for $adapter<'_, SPI> {
            type Error = WiringError<SPI::Error>;
        }

        impl<SPI: SpiDevice> SpiDevice for $adapter<'_, SPI> {
            fn transaction(
                &mut self,
                operations: &mut [Operation<'_, u8>],
            ) -> Result<(), Self::Error> {
                let mut buffer = [0; $len];
                for mut bytes in only_writes(operations)? {
                    while let Some(packed) = self.pack(&mut bytes, &mut buffer)? {
                        self.spi.write(packed).map_err(WiringError::Data)?;
                    }
                }
                Ok(())
            }
        }

        #[cfg(feature = "async")]
        impl<SPI: embedded_hal_async::spi::SpiDevice> embedded_hal_async::spi::SpiDevice
            for $adapter<'_, SPI>
        {
            async fn transaction(
                &mut self,
                operations: &mut [Operation<'_, u8>],
            ) -> Result<(), Self::Error> {
                let writes = only_writes(operations)?;
                let mut buffer = [0; $len];
                let was_dropped = core::mem::replace(&mut self.unfinished, true);
                let result = async {
                    // A dropped write can leave chip select low in the middle of a word. Zeros
                    // finish that word, and raising chip select after them brings the next word
                    // back in step.
                    if was_dropped && let Some(zeros @ [_, ..]) = buffer.get(..self.recovery_len())
                    {
                        self.spi.write(zeros).await.map_err(WiringError::Data)?;
                    }
                    for mut bytes in writes {
                        while let Some(packed) = self.pack(&mut bytes, &mut buffer)? {
                            self.write_packed(packed).await.map_err(WiringError::Data)?;
                        }
                    }
                    Ok(())
                }
                .await;
                // A device raises chip select even if it fails.
                self.unfinished = false;
                result
            }
        }
    };
}
pub(super) use repacking_device;
