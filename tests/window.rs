//! The viewer's real window. `.ci/run` runs the ignored tests under Xvfb, one at a time.

#![cfg(all(feature = "window", target_os = "linux"))]

use embedded_graphics::{pixelcolor::*, prelude::*, primitives::Rectangle};
use embedded_hal::{digital::OutputPin, spi::SpiDevice};
use st7735_driver::{
    Panel, Rotation, St7735, draw_test_card,
    sim::{Key, Picture, SimPin, SimSpi, Simulator, Viewer},
    touch::Xpt2046,
};
use std::{env, process::Command, time::Instant};

fn run(command: &str) -> String {
    let mut words = command.split(' ');
    let output = Command::new(words.next().unwrap())
        .args(words)
        .output()
        .unwrap();
    assert!(output.status.success(), "{command}: {output:?}");
    String::from_utf8(output.stdout).unwrap().trim().into()
}

struct Desk {
    sim: Simulator,
    display: St7735<SimSpi, SimPin, SimPin>,
    viewer: Viewer,
}

impl Desk {
    fn new(panel: Panel) -> Self {
        let sim = Simulator::for_panel(&panel);
        let mut display = St7735::new(sim.spi(), sim.dc(), sim.rst(), panel);
        display.init(&mut sim.delay()).unwrap();
        let viewer = Viewer::open(&sim, "Desk").unwrap().with_scale(2);
        Self {
            sim,
            display,
            viewer,
        }
    }

    /// Lets the X server catch up, and returns the window's number.
    fn settle(&mut self) -> String {
        assert!((0..6).all(|_| self.viewer.show()));
        run("xdotool search --name Desk")
    }

    /// `ID` stands for the window.
    fn xdotool(&mut self, command: &str) -> String {
        let id = self.settle();
        run(&format!("xdotool {}", command.replace("ID", &id)))
    }

    fn screenshot(&mut self) -> Picture {
        let id = self.settle();
        let file = tempfile::NamedTempFile::new().unwrap();
        run(&format!(
            "import -window {id} PNG24:{}",
            file.path().display()
        ));
        Picture::load_png(file.path()).unwrap()
    }
}

#[test]
#[ignore = "needs a display, xdotool and ImageMagick"]
fn the_window_follows_the_rotation_and_the_mouse_is_a_finger() {
    let mut desk = Desk::new(Panel::BLACK_TAB_128X160);
    let mut touch = Xpt2046::new(desk.sim.touch_spi());
    let other = Simulator::for_panel(&Panel::BLACK_TAB_128X160);
    let mut reference = Xpt2046::new(other.touch_spi());
    for rotation in [
        Rotation::Deg0,
        Rotation::Deg90,
        Rotation::Deg180,
        Rotation::Deg270,
    ] {
        desk.display.set_orientation(rotation).unwrap();
        draw_test_card(&mut desk.display).unwrap();
        assert!(desk.screenshot() == desk.sim.picture().viewed_at(rotation).scaled(2));
        for (gesture, x, y) in [(" mousedown 1", 10, 30), ("", 101, 77)] {
            desk.xdotool(&format!(
                "mousemove --window ID {} {}{gesture}",
                2 * x + 1,
                2 * y
            ));
            desk.settle();
            other.touch_at(Point::new(x, y), rotation);
            assert_eq!(
                touch.read().unwrap().unwrap(),
                reference.read().unwrap().unwrap()
            );
        }
        desk.xdotool("mouseup 1");
        desk.settle();
        assert_eq!(touch.read().unwrap(), None);
    }
    desk.viewer = desk.viewer.with_rotation(Rotation::Deg0);
    assert!(desk.screenshot() == desk.sim.picture().scaled(2));
}

#[test]
#[ignore = "needs a display, xdotool and ImageMagick"]
fn keys_tint_the_last_frame_save_it_and_reach_the_program() {
    let folder = tempfile::tempdir().unwrap();
    env::set_current_dir(folder.path()).unwrap();
    let mut desk = Desk::new(Panel::BLACK_TAB_128X160);
    desk.xdotool("windowfocus ID key F1");
    desk.sim.take_traffic();
    desk.sim.take_commands();
    let area = Rectangle::new(Point::new(5, 6), Size::new(50, 40));
    desk.display.fill_solid(&area, Rgb565::GREEN).unwrap();
    let tinted = desk.sim.picture_of_traffic();
    assert!(desk.screenshot() == tinted.scaled(2) && tinted != desk.sim.picture());
    // CASET, RASET and RAMWR take 11 bytes, and the ST7735's clock has a period of 66 ns.
    assert_eq!(
        desk.xdotool("getwindowname ID"),
        "Desk | 4011 bytes, 1 windows, 2.1 ms at 15.2 MHz"
    );
    assert_eq!(desk.sim.take_traffic().bytes, 4011);
    assert_eq!(desk.sim.take_commands().len(), 3);
    assert!(desk.screenshot() == tinted.scaled(2));

    desk.xdotool("key F2");
    desk.xdotool("key F1");
    desk.xdotool("key F2");
    assert!(
        desk.xdotool("getwindowname ID")
            .ends_with("saved screen-2.png")
    );
    assert!(Picture::load_png("screen-1.png").unwrap() == tinted);
    assert!(Picture::load_png("screen-2.png").unwrap() == desk.sim.picture());

    for (command, is_held) in [("key Left", false), ("keydown Left", true)] {
        desk.xdotool(command);
        let presses =
            (0..60).filter(|_| desk.viewer.show() && desk.viewer.was_key_pressed(Key::Left));
        assert_eq!(
            (presses.count(), desk.viewer.is_key_down(Key::Left)),
            (1, is_held)
        );
    }
    desk.xdotool("keyup Left");
    desk.sim.spi().write(&[]).unwrap();
    assert!(desk.xdotool("getwindowname ID").starts_with("VIOLATION"));
}

#[test]
#[ignore = "needs a display, xdotool and ImageMagick"]
fn a_round_screen_is_round_goes_dark_and_is_paced() {
    let mut desk = Desk::new(Panel::GC9A01_240X240);
    desk.display.clear(Rgb565::RED).unwrap();
    let middle = |desk: &mut Desk| desk.screenshot().pixel(Point::new(240, 240));
    let shown = desk.screenshot();
    let is_red = |x, y| shown.pixel(Point::new(x, y)) == Some(Rgb888::RED);
    assert!(is_red(240, 0) && is_red(74, 74) && !is_red(66, 66) && !is_red(479, 479));
    desk.sim.backlight().set_low().unwrap();
    assert_eq!(middle(&mut desk), Some(Rgb888::BLACK));
    desk.sim.backlight().set_high().unwrap();
    assert_eq!(middle(&mut desk), Some(Rgb888::RED));
    desk.display.sleep(&mut desk.sim.delay()).unwrap();
    assert_eq!(middle(&mut desk), Some(Rgb888::BLACK));
    let start = Instant::now();
    desk.settle();
    assert!(start.elapsed().as_millis() >= 4 * 16);
}

#[test]
#[ignore = "the next test runs it without a display"]
fn opening() {
    let sim = Simulator::for_panel(&Panel::BLACK_TAB_128X160);
    println!(
        "{:?}",
        Viewer::open(&sim, "Desk").map_err(|it| it.to_string())
    );
}

#[test]
fn without_a_display_it_says_so() {
    let output = Command::new(env::current_exe().unwrap())
        .args(["--ignored", "--nocapture", "--exact", "opening"])
        .env_remove("DISPLAY")
        .output()
        .unwrap();
    assert!(String::from_utf8_lossy(&output.stdout).contains("Err(\"there is no display"));
}

#[test]
fn the_tint_is_on_what_was_sent_since_the_traffic_was_taken() {
    for rotation in [Rotation::Deg0, Rotation::Deg90] {
        let sim = Simulator::for_panel(&Panel::GREEN_TAB_128X128);
        let mut display = St7735::new(sim.spi(), sim.dc(), sim.rst(), Panel::GREEN_TAB_128X128);
        display.init(&mut sim.delay()).unwrap();
        display.set_orientation(rotation).unwrap();
        sim.take_traffic();
        let area = Rectangle::new(Point::new(5, 6), Size::new(50, 40));
        display.fill_solid(&area, Rgb565::BLACK).unwrap();
        let picture = sim.picture_of_traffic().viewed_at(rotation);
        for point in picture.bounding_box().points() {
            let level = 128 * u8::from(area.contains(point));
            assert_eq!(picture.pixel(point), Some(Rgb888::new(level, 0, level)));
        }
        assert_eq!(sim.take_traffic().pixel_bytes, 4000);
        assert!(sim.picture_of_traffic() == sim.picture());
    }
}
