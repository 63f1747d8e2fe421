//! Compares painted arcs and sectors with drawn ones, in whatever build this is.

use embedded_graphics::{pixelcolor::Rgb565, prelude::*, primitives::*};
use st7735_driver::{Canvas, Paint};

fn assert_exact(item: impl Paint<Color = Rgb565> + std::fmt::Debug) {
    let area = Rectangle::new(Point::zero(), Size::new(200, 200));
    let [mut drawn, mut painted] = [(); 2].map(|()| vec![0; 2 * 200 * 200]);
    let Ok(_) = item.draw(&mut Canvas::new(&mut drawn, area).unwrap());
    let Ok(_) = item.paint(&mut Canvas::new(&mut painted, area).unwrap());
    assert!(drawn.iter().any(|&byte| byte != 0), "{item:?}");
    assert!(drawn == painted, "{item:?}");
}

fn main() {
    for degrees in (0..360u16).step_by(7) {
        let (start, sweep) = (f32::from(degrees).deg(), 100.0.deg());
        let arc = Arc::new(Point::new(10, 10), 180, start, sweep);
        assert_exact(arc.into_styled(PrimitiveStyle::with_stroke(Rgb565::RED, 20)));
        let sector = Sector::new(Point::zero(), 200, start, sweep);
        assert_exact(sector.into_styled(PrimitiveStyle::with_fill(Rgb565::RED)));
    }
}
