//! Finding things out by reading: registers, the chip's name, pixels, and the self-test.
//!
//! Apart from the single reads of `reply`, each step here depends on the reply before it, and speed
//! does not matter. So they are written once, as async functions over [`Wires`]. The blocking
//! driver's wires never wait, and it runs them with [`now`].

mod memory;
mod name;
mod register;
mod reply;
mod report;
mod self_test;

pub(crate) use memory::{Addressing, LEAST_TRANSFER, Reading, read_pixels};
pub use name::ChipName;
pub(crate) use name::identify;
pub(crate) use register::{check_register_read, read_register};
pub(crate) use reply::{Read, Reply};
pub use report::{Findings, SelfTest};
pub(crate) use self_test::self_test;

use core::{
    pin::pin,
    task::{Context, Poll, Waker},
};

/// The lines to the chip.
pub(crate) trait Wires {
    type Error;

    fn max_transfer(&self) -> usize;

    /// It outlasts a conversation that fails or is dropped.
    fn reading(&mut self) -> &mut Reading;

    async fn send(&mut self, opcode: u8, parameters: &[u8]) -> Result<(), Self::Error>;

    /// Sends a command and clocks `raw` in, in one transaction.
    async fn receive(&mut self, opcode: u8, raw: &mut [u8]) -> Result<(), Self::Error>;
}

/// Runs a conversation over wires that never wait.
pub(crate) fn now<T>(conversation: impl Future<Output = T>) -> T {
    let mut conversation = pin!(conversation);
    loop {
        if let Poll::Ready(output) = conversation
            .as_mut()
            .poll(&mut Context::from_waker(Waker::noop()))
        {
            return output;
        }
    }
}
