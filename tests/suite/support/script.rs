//! Raw commands for the simulator, written as text.

use embedded_hal::{delay::DelayNs, digital::OutputPin, spi::SpiDevice};
use st7735_driver::sim::Simulator;

/// Sends commands such as `"36 C0, 29"`. `"~5"` waits 5 ms.
pub fn send(sim: &Simulator, script: &str) {
    for command in script.split(", ") {
        if let Some(milliseconds) = command.strip_prefix('~') {
            sim.delay().delay_ms(milliseconds.parse().unwrap());
            continue;
        }
        for (index, byte) in command.split(' ').enumerate() {
            sim.dc().set_state((index > 0).into()).unwrap();
            sim.spi()
                .write(&[u8::from_str_radix(byte, 16).unwrap()])
                .unwrap();
        }
    }
}
