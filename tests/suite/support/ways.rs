//! Shows a view in each way of drawing, and compares it with embedded-graphics' default methods.

use super::{
    calls::Format,
    modules::Known,
    reference::Reference,
    rig::{Async, Blocking, finish},
};
use embedded_graphics::prelude::*;
use st7735_driver::{Canvas, PaintTarget, Renderer, Strips, buffer_len};
use std::fmt::Debug;

/// Drawing code for any target.
pub trait View<C> {
    fn draw<D: DrawTarget<Color = C>>(&self, target: &mut D) -> Result<(), D::Error>;

    /// What our targets get, which must give the same picture.
    fn show<D: PaintTarget<Color = C>>(&self, target: &mut D) -> Result<(), D::Error> {
        self.draw(target)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Way {
    Direct,
    Canvas,
    Strips,
    Redraw,
    RedrawInLittleRam,
    RedrawAsync,
}

pub const WAYS: [Way; 6] = [
    Way::Direct,
    Way::Canvas,
    Way::Strips,
    Way::Redraw,
    Way::RedrawInLittleRam,
    Way::RedrawAsync,
];

/// Shows the frames one after another.
#[track_caller]
pub fn assert_drawn_plainly<C: Format>(
    known: Known,
    way: Way,
    frames: &[impl View<C>],
    context: &dyn Debug,
) {
    let (mut rig, mut async_rig) = (Blocking::<C>::new(known), Async::<C>::new(known));
    let (display, screen) = (&mut rig.display, rig.reference.bounding_box());
    let mut renderers = (Renderer::<4096>::new(), Renderer::<1440>::new());
    let mut overlapping = Renderer::<9000>::new();
    for (number, view) in frames.iter().enumerate() {
        rig.sim.take_traffic();
        let mut buffer = vec![0; buffer_len::<C>(screen.size)];
        match way {
            Way::Direct => {
                display.clear(C::BLACK).unwrap();
                view.show(display).unwrap();
            }
            Way::Canvas => {
                let mut canvas = Canvas::new(&mut buffer, screen).unwrap();
                view.show(&mut canvas).unwrap();
                display.flush(&mut canvas).unwrap();
            }
            Way::Strips => {
                let strips = Strips::new(&mut buffer[..3000.min(buffer_len::<C>(screen.size))]);
                display.render(strips, |it| view.show(it)).unwrap();
            }
            Way::Redraw => display
                .try_redraw(&mut renderers.0, |it| view.show(it))
                .unwrap(),
            Way::RedrawInLittleRam => display
                .try_redraw(&mut renderers.1, |it| view.show(it))
                .unwrap(),
            Way::RedrawAsync => {
                let frame = async_rig
                    .display
                    .try_redraw(&mut overlapping, |it| view.show(it));
                finish(frame).unwrap();
            }
        }
        let mut plain = Reference::<C>::new(known.module);
        view.draw(&mut plain).unwrap();
        let sim = if way == Way::RedrawAsync {
            &async_rig.sim
        } else {
            &rig.sim
        };
        plain.assert_shown_by(sim, &(way, number, context));
        if way == Way::Redraw && C::MAX_R != 15 {
            assert_eq!(sim.take_traffic().overdrawn_pixels, 0, "{context:?}");
        }
    }
}
