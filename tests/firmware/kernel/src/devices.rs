//! The requests of `linux/spi/spidev.h`, and those of version 1 in `linux/gpio.h`.

use libc::{EBUSY, EINVAL, EMSGSIZE, ENOTTY, c_int, c_ulong, c_void};
use std::{
    fs, slice,
    sync::Mutex,
    thread,
    time::{Duration, Instant},
};

const SPI: u8 = b'k';
const GPIO: u8 = 0xB4;
/// spidev's default `bufsiz`.
const MAX_MESSAGE: u32 = 4096;
const LINES: u32 = 54;
const OUTPUT: u32 = 2;

#[repr(C)]
struct ChipInfo {
    name: [u8; 32],
    label: [u8; 32],
    lines: u32,
}

#[repr(C)]
struct HandleRequest {
    offsets: [u32; 64],
    flags: u32,
    levels: [u8; 64],
    consumer: [u8; 32],
    lines: u32,
    file: c_int,
}

#[repr(C)]
struct Transfer {
    tx: u64,
    rx: u64,
    len: u32,
    hertz: u32,
    options: [u8; 8],
}

struct Kernel {
    hertz: u32,
    /// The files of the requested lines, each with the display's pin that it is wired to.
    handles: Vec<(c_int, &'static str)>,
    last_event: Option<Instant>,
}

/// A Raspberry Pi's spidev starts at 125 MHz.
static KERNEL: Mutex<Kernel> = Mutex::new(Kernel {
    hertz: 125_000_000,
    handles: vec![],
    last_event: None,
});

fn label(file: c_int) -> String {
    fs::read_to_string(format!("/proc/self/fd/{file}")).unwrap_or_default()
}

/// Returns the call's result, or its `errno`.
///
/// # Safety
///
/// `argument` points to what the request takes.
pub unsafe fn answer(file: c_int, request: c_ulong, argument: *mut c_void) -> Result<c_int, c_int> {
    let [number, kind, ..] = request.to_le_bytes();
    let size = (request >> 16 & 0x3FFF) as usize;
    let kernel = &mut *KERNEL.lock().expect("no call has panicked");
    // SAFETY: as promised.
    unsafe {
        match (kind, number) {
            (SPI, 0) => kernel.send(slice::from_raw_parts(
                argument.cast(),
                size / size_of::<Transfer>(),
            ))?,
            // Only mode 0 is wired up.
            (SPI, 1) if *argument.cast::<u8>() == 0 => {}
            (SPI, 4) => kernel.hertz = *argument.cast(),
            (GPIO, 1) => {
                let (info, label) = (&mut *argument.cast::<ChipInfo>(), label(file));
                info.label[..label.len()].copy_from_slice(label.as_bytes());
                info.lines = LINES;
            }
            // The line's info stays at zeros: unused, and active high.
            (GPIO, 2) => {}
            (GPIO, 3) => kernel.request(file, &mut *argument.cast())?,
            (GPIO, 9) => kernel.drive(file, *argument.cast())?,
            _ => return Err(ENOTTY),
        }
    }
    Ok(0)
}

impl Kernel {
    fn record(&mut self, event: String) {
        let now = Instant::now();
        let waited = now - self.last_event.replace(now).unwrap_or(now);
        eprintln!("wait {}\n{event}", waited.as_nanos());
    }

    fn request(&mut self, chip: c_int, request: &mut HandleRequest) -> Result<(), c_int> {
        if request.lines != 1 || request.flags != OUTPUT || request.offsets[0] >= LINES {
            return Err(EINVAL);
        }
        let pin = match (label(chip).starts_with("pinctrl-"), request.offsets[0]) {
            (true, 24) => "dc",
            (true, 25) => "rst",
            _ => "unwired",
        };
        if self.handles.iter().any(|handle| handle.1 == pin) {
            return Err(EBUSY);
        }
        // SAFETY: any open file serves as the handle.
        request.file = unsafe { libc::dup(chip) };
        self.handles.push((request.file, pin));
        self.drive(request.file, request.levels[0])
    }

    fn drive(&mut self, file: c_int, level: u8) -> Result<(), c_int> {
        let &(_, pin) = self
            .handles
            .iter()
            .find(|handle| handle.0 == file)
            .ok_or(EINVAL)?;
        self.record(format!("{pin} {level}"));
        Ok(())
    }

    /// # Safety
    ///
    /// Each transfer's `tx` is zero, or points to its bytes.
    unsafe fn send(&mut self, transfers: &[Transfer]) -> Result<(), c_int> {
        let len: u32 = transfers.iter().map(|transfer| transfer.len).sum();
        if len > MAX_MESSAGE {
            return Err(EMSGSIZE);
        }
        let mut hex = String::new();
        for transfer in transfers {
            // MISO is not wired, and a transfer has the device's settings.
            if transfer.tx == 0 || transfer.rx != 0 || transfer.hertz != 0 {
                return Err(EINVAL);
            }
            // SAFETY: as promised.
            let bytes =
                unsafe { slice::from_raw_parts(transfer.tx as *const u8, transfer.len as usize) };
            hex.extend(bytes.iter().map(|byte| format!("{byte:02x}")));
        }
        self.record(format!("clock {}\nwrite {hex}", self.hertz));
        thread::sleep(Duration::from_secs(8) * len / self.hertz);
        Ok(())
    }
}
