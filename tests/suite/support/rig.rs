//! Runs [`Call`]s on either driver.

use super::{
    Outcome,
    calls::{Call, Draw, Format, Pattern, Piece, Via, draw_all, wire_bytes},
    modules::Known,
    reference::Reference,
};
use embedded_graphics::prelude::*;
use embedded_hal::{digital::OutputPin, spi::SpiDevice};
use st7735_driver::{
    Canvas, Error, Renderer, St7735, St7735Async, Strips, Tearing, Tiles, buffer_len,
    sim::{Fault, SimError, SimPin, SimSpi, Simulator},
};
use std::{
    pin::pin,
    task::{Context, Poll, Waker},
};

/// A driver on a simulated module, and the reference beside it.
pub struct Rig<D, C> {
    pub sim: Simulator,
    pub display: D,
    pub reference: Reference<C>,
    tiles: Tiles<700>,
    renderer: Renderer<2048>,
}

pub type Blocking<C, const STAGING: usize = 512, SPI = SimSpi, DC = SimPin> =
    Rig<St7735<SPI, DC, SimPin, C, STAGING>, C>;
pub type Async<C, const STAGING: usize = 512, SPI = SimSpi, DC = SimPin> =
    Rig<St7735Async<SPI, DC, SimPin, C, STAGING>, C>;

/// The choices that change what goes over the wire.
#[derive(Clone, Copy, Debug)]
pub struct Setup {
    pub known: Known,
    pub max_transfer: usize,
    pub short_windows: bool,
    pub exact_windows: bool,
}

impl From<Known> for Setup {
    fn from(known: Known) -> Self {
        Self {
            known,
            max_transfer: 4096,
            short_windows: false,
            exact_windows: false,
        }
    }
}

/// Polls `future` up to `polls` times, then drops it.
pub fn poll_at_most<F: Future>(polls: usize, future: F) -> Option<F::Output> {
    let mut future = pin!(future);
    (0..polls).find_map(|_| {
        match future
            .as_mut()
            .poll(&mut Context::from_waker(Waker::noop()))
        {
            Poll::Ready(output) => Some(output),
            Poll::Pending => None,
        }
    })
}

/// Makes the next call fail at `point`, or without a fault, be dropped there. Returns the polls to
/// give it.
pub fn fail_or_drop_at(point: usize, fault: Option<Fault>, sim: &Simulator) -> usize {
    let Some(fault) = fault else { return point };
    sim.inject_fault(point, fault);
    usize::MAX
}

/// Runs a future to its end, or fails the test if it has none.
pub fn finish<F: Future>(future: F) -> F::Output {
    poll_at_most(10_000_000, future).expect("the future never finished")
}

/// Keeps which line failed, and forgets the SPI device's own error type.
fn simplified<E>(error: Error<E, SimError, SimError>) -> Error<SimError, SimError, SimError> {
    match error {
        Error::Spi(_) => Error::Spi(SimError),
        Error::Dc(error) => Error::Dc(error),
        Error::Reset(error) => Error::Reset(error),
        Error::Misuse(misuse) => Error::Misuse(misuse),
        _ => Error::NoReply,
    }
}

macro_rules! rig {
    ($rig:ident, $driver:ident, $device:path, [$($await:tt)*], |$display:ident, $draw:ident| $draws:expr, |$strips:ident, $second:ident, $scene:ident| $overlapped:expr) => {
        impl<C: Format, const STAGING: usize> $rig<C, STAGING> {
            /// After `init`.
            pub fn new(setup: impl Into<Setup>) -> Self {
                Self::on(setup, Simulator::spi)
            }
        }

        impl<C: Format, const STAGING: usize, SPI: $device> $rig<C, STAGING, SPI> {
            pub fn on(setup: impl Into<Setup>, spi: impl FnOnce(&Simulator) -> SPI) -> Self {
                Self::wired(setup, |sim| (spi(sim), sim.dc()))
            }
        }

        impl<C: Format, const STAGING: usize, SPI: $device, DC: OutputPin<Error = SimError>> $rig<C, STAGING, SPI, DC> {
            pub fn wired(setup: impl Into<Setup>, lines: impl FnOnce(&Simulator) -> (SPI, DC)) -> Self {
                let Setup { known, max_transfer, short_windows, exact_windows } = setup.into();
                let sim = Simulator::new(known.module).unwrap().with_max_transfer(max_transfer);
                let (spi, dc) = lines(&sim);
                let mut display = $driver::new(spi, dc, sim.rst(), known.panel)
                    .with_format()
                    .with_staging()
                    .with_max_transfer(max_transfer);
                if short_windows {
                    display = display.with_short_windows();
                }
                if exact_windows {
                    display = display.with_exact_windows();
                }
                let mut rig = Self { sim, display, reference: Reference::new(known.module), tiles: Tiles::new(), renderer: Renderer::new() };
                rig.run(&Call::Init);
                rig
            }

            /// Runs a call that must succeed, on the driver and the reference.
            #[track_caller]
            pub fn run(&mut self, call: &Call) {
                assert_eq!(finish(self.attempt(call)), Ok(()), "{call:?}");
                self.reference.apply(call);
            }

            /// Runs a call on the driver alone.
            pub async fn attempt(&mut self, call: &Call) -> Outcome {
                self.call(call).await.map_err(simplified)
            }

            async fn call(&mut self, call: &Call) -> Result<(), Error<SPI::Error, SimError, SimError>> {
                let ($display, delay) = (&mut self.display, &mut self.sim.delay());
                match call {
                    Call::Draw($draw) => $draws,
                    Call::Words(area, seed) => $display.write_words(area, &Pattern::for_area(*seed, area).words())$($await)*,
                    Call::Bytes(area, seed) => {
                        let bytes = wire_bytes::<C>(Pattern::for_area(*seed, area).colors());
                        $display.write_bytes(area, &bytes)$($await)*
                    }
                    Call::Stream { area, pattern, form, piece_len } => {
                        let mut window = $display.open_window(area)?;
                        match form {
                            Piece::Pixels => {
                                for piece in pattern.colors().collect::<Vec<C>>().chunks(*piece_len) {
                                    window.write_pixels(piece.iter().copied())$($await)*?;
                                }
                            }
                            Piece::Words => {
                                for piece in pattern.words().chunks(*piece_len) {
                                    window.write_words(piece)$($await)*?;
                                }
                            }
                            Piece::Bytes => {
                                for piece in wire_bytes::<C>(pattern.colors()).chunks(*piece_len) {
                                    window.write_bytes(piece)$($await)*?;
                                }
                            }
                        }
                        assert_eq!(u64::from(window.remaining()), Pattern::for_area(0, area).len - pattern.len);
                        Ok(())
                    }
                    Call::Frame { area, scene, via: Via::Canvas, only_changed } => {
                        let mut buffer = vec![0x5A; buffer_len::<C>(area.size)];
                        let mut canvas = Canvas::new(&mut buffer, *area)?;
                        draw_all(scene, &mut canvas)?;
                        match only_changed {
                            true => $display.flush_changed(&mut canvas, &mut self.tiles)$($await)*,
                            false => $display.flush(&mut canvas)$($await)*,
                        }
                    }
                    Call::Frame { area, scene: $scene, via: Via::Strips { rows, overlapped }, only_changed } => {
                        let mut buffer = vec![0x5A; buffer_len::<C>(Size::new(area.size.width, *rows))];
                        let $second = &mut buffer.clone();
                        let mut $strips = Strips::new(&mut buffer).within(*area);
                        if *only_changed {
                            $strips = $strips.only_changed(&mut self.tiles);
                        }
                        match overlapped {
                            true => $overlapped,
                            false => $display.render($strips, |canvas| draw_all($scene, canvas))$($await)*,
                        }
                    }
                    Call::Redraw(scene) => $display.redraw(&mut self.renderer, |target| draw_all(scene, target))$($await)*,
                    Call::Orientation(orientation) => $display.set_orientation(*orientation)$($await)*,
                    Call::Inverted(inverted) => $display.set_inverted(*inverted)$($await)*,
                    Call::Idle(idle) => $display.set_idle(*idle)$($await)*,
                    Call::Tearing(on) => $display.set_tearing(if *on { Tearing::Frames } else { Tearing::Off })$($await)*,
                    Call::ScrollArea(start, end) => $display.set_scroll_area(*start, *end)$($await)*,
                    Call::ScrollOffset(lines) => $display.set_scroll_offset(*lines)$($await)*,
                    Call::Partial(lines) => $display.set_partial_area(lines.clone())$($await)*,
                    Call::Normal => $display.set_normal_mode()$($await)*,
                    Call::DisplayOn(on) => $display.set_display_on(*on, delay)$($await)*,
                    Call::Sleep => $display.sleep(delay)$($await)*,
                    Call::Wake => $display.wake(delay)$($await)*,
                    Call::Init => $display.init(delay)$($await)*,
                    Call::Raw(opcode, parameters) => $display.send_command(*opcode, parameters)$($await)*,
                    Call::CheckHealth => $display.check_health()$($await)*.map(|healthy| assert!(healthy)),
                }
            }
        }
    };
}

rig!(
    Blocking,
    St7735,
    SpiDevice,
    [],
    |display, draw| draw.on(display),
    |strips, _second, scene| display.render(strips, |canvas| draw_all(scene, canvas))
);

rig!(
    Async, St7735Async, embedded_hal_async::spi::SpiDevice, [.await],
    |display, draw| match draw {
        Draw::Pixels(_) => unimplemented!("the async driver is not a DrawTarget"),
        Draw::Contiguous(area, pattern) => display.write_pixels(area, pattern.colors()).await,
        Draw::Solid(area, color) => display.fill_solid(area, (*color).into()).await,
        Draw::Clear(color) => display.clear((*color).into()).await,
    },
    |strips, second, scene| display.render_overlapped(strips, second, |canvas| draw_all(scene, canvas)).await
);
