use super::*;
use embedded_graphics::pixelcolor::{Rgb565, raw::RawU16};
use slint::platform::software_renderer::Rgb565Pixel;

/// One frame from scratch, in native words and without our driver.
fn expected(window: &MinimalSoftwareWindow, ui: &Greenhouse, degrees: i32) -> Vec<Rgb565> {
    let mut words = vec![Rgb565Pixel(0); WIDTH * HEIGHT];
    ui.set_degrees(degrees);
    window.request_redraw();
    window.draw_if_needed(|renderer| {
        renderer.set_repaint_buffer_type(RepaintBufferType::NewBuffer);
        renderer.render(&mut words, WIDTH);
    });
    draw_all_again(window);
    let color = |word: &Rgb565Pixel| RawU16::new(word.0).into();
    words.iter().map(color).collect()
}

// One test, since Slint without `std` has one platform for all threads.
#[test]
fn the_pictures_are_right_and_a_new_number_costs_only_its_box() {
    let (window, ui) = start_slint();
    let expected = [21, 22].map(|degrees| expected(&window, &ui, degrees));
    assert_ne!(expected[0], expected[1]);
    // The bar's #2080ff. The text depends on the fonts of the machine that builds it.
    assert_eq!(expected[0][100 * WIDTH + 30], Rgb565::new(4, 32, 31));

    let sim = Simulator::for_panel(&PANEL);
    let mut bytes = vec![];
    show(&window, &ui, &sim, |way| {
        let picture = sim.picture().viewed_at(Rotation::Deg90);
        let shown = picture.pixels().iter().map(|&pixel| Rgb565::from(pixel));
        assert!(shown.eq(expected[bytes.len() % 2].clone()), "{way}");
        bytes.push(sim.take_traffic().bytes);
    })
    .unwrap();
    // The box is 70x30 pixels of two bytes. A window takes 11 at most, for each line or once.
    assert!(bytes[1] <= 70 * 30 * 2 + 30 * 11, "{bytes:?}");
    assert!(bytes[3] <= 70 * 30 * 2 + 11, "{bytes:?}");
    assert_eq!(sim.violations(), []);
}
