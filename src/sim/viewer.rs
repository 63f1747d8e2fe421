//! The simulator's screen in a window.

use super::{Chip, Picture, Simulator, report::Period};
use crate::display::panel::Rotation;
use core::{cell::RefCell, fmt, iter, mem};
use embedded_graphics_core::{pixelcolor::Rgb888, prelude::*};
use minifb::{InputCallback, Key, MouseButton, MouseMode, Window, WindowOptions};
use std::{boxed::Box, format, io, path::Path, rc::Rc, string::String, vec::Vec};

const FRAMES_A_SECOND: usize = 60;
/// Unless it is set, the scale makes the longer side as near to this as it can without passing it.
const LONGER_SIDE: u16 = 720;
/// What lies around a round screen.
const BEZEL: Rgb888 = Rgb888::new(48, 48, 48);

/// A window that shows a [`Simulator`]'s screen while your program runs.
///
/// The left mouse button is a finger on the simulated touch chip. F1 tints what the last frame
/// sent, and F2 saves the picture as a PNG file in the current folder. The title gives the last
/// frame's traffic, and the last [violation](Simulator::violations).
///
/// A *frame* is all that was sent between two calls of [`show`](Self::show). Its time is that of its
/// bytes at the [simulator's clock](Simulator::with_clock), or else at the chip's fastest.
///
/// ```no_run
/// use st7735_driver::{Panel, St7735, draw_test_card, sim::{Simulator, Viewer}};
///
/// let sim = Simulator::for_panel(&Panel::BLACK_TAB_128X160);
/// let mut display = St7735::new(sim.spi(), sim.dc(), sim.rst(), Panel::BLACK_TAB_128X160);
/// display.init(&mut sim.delay())?;
/// let mut viewer = Viewer::open(&sim, "Test card")?;
/// while viewer.show() {
///     draw_test_card(&mut display)?;
///     sim.take_commands(); // Or else the simulator keeps every byte.
/// }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Viewer {
    sim: Simulator,
    window: Window,
    window_size: Size,
    keys: Keys,
    /// The keys that went down before the last `show`, and after the one before.
    pressed: Vec<Key>,
    name: String,
    title: String,
    /// What the last F2 did.
    notice: String,
    scale: Option<u8>,
    rotation: Option<Rotation>,
    has_overlay: bool,
    is_touching: bool,
    /// The start of the frame that is being sent, and the bytes and windows before that.
    frame_start: (Period, [usize; 2]),
    /// The start of the last frame that sent something, and its bytes and windows.
    last_frame: (Period, [usize; 2]),
    look: Option<Look>,
    pixels: Vec<u32>,
}

/// What tells whether the window's pixels are out of date. They are slow to make in a debug build.
#[derive(PartialEq)]
struct Look {
    traffic: [usize; 2],
    backlight: Option<f32>,
    is_lit: bool,
    tinted_since: Option<Period>,
    rotation: Rotation,
    scale: u8,
}

impl Viewer {
    /// Opens the window. On macOS, call it from the main thread.
    ///
    /// # Errors
    ///
    /// If there is no display to open it on. On Linux it needs X11 or XWayland.
    pub fn open(sim: &Simulator, title: &str) -> io::Result<Self> {
        let keys = Keys::default();
        let name = title.replace('\0', "");
        let window_size = size_of(sim, upright_rotation(sim), usual_scale(sim));
        let start = (Period::default(), [0; 2]);
        Ok(Self {
            sim: sim.clone(),
            window: new_window(&name, window_size, &keys)?,
            window_size,
            keys,
            pressed: Vec::new(),
            name,
            title: String::new(),
            notice: String::new(),
            scale: None,
            rotation: None,
            has_overlay: false,
            is_touching: false,
            frame_start: start,
            last_frame: start,
            look: None,
            pixels: Vec::new(),
        })
    }

    /// Shows each pixel as a square of this side, from 1 to 16.
    #[must_use]
    pub fn with_scale(mut self, scale: u8) -> Self {
        self.scale = Some(scale.clamp(1, 16));
        self
    }

    /// Holds the module as for drawing in this rotation. By default the window follows the
    /// orientation that the driver has set.
    #[must_use]
    pub const fn with_rotation(mut self, rotation: Rotation) -> Self {
        self.rotation = Some(rotation);
        self
    }

    /// Shows the screen, waits so that it returns at most 60 times a second, and reads the mouse
    /// and the keys. It returns false once the window is closed.
    ///
    /// A click that starts and ends between two calls is missed, so build with `--release`.
    pub fn show(&mut self) -> bool {
        let look = self.end_frame();
        let size = size_of(&self.sim, look.rotation, look.scale);
        // A window's size is fixed.
        if size != self.window_size && self.window.is_open() {
            let Ok(window) = new_window(&self.name, size, &self.keys) else {
                return false;
            };
            self.window = window;
            self.window_size = size;
            self.title.clear();
        }
        if self.look.as_ref() != Some(&look) {
            self.pixels = enlarged(&self.picture(&look), look.scale.into());
        }
        self.update_title();
        let shown =
            self.window
                .update_with_buffer(&self.pixels, size.width as usize, size.height as usize);
        self.follow_mouse(&look);
        self.pressed = mem::take(&mut self.keys.0.borrow_mut().pressed);
        self.has_overlay ^= self.was_key_pressed(Key::F1);
        if self.was_key_pressed(Key::F2) {
            self.notice = save(&self.picture(&look));
        }
        self.look = Some(look);
        shown.is_ok() && self.window.is_open()
    }

    /// Whether a key is held, for a board with buttons. A short tap counts for one frame.
    #[must_use]
    pub fn is_key_down(&self, key: Key) -> bool {
        self.window.is_key_down(key) || self.was_key_pressed(key)
    }

    /// Whether a key went down during the last frame.
    #[must_use]
    pub fn was_key_pressed(&self, key: Key) -> bool {
        self.pressed.contains(&key)
    }

    fn end_frame(&mut self) -> Look {
        let rotation = self.rotation.unwrap_or_else(|| upright_rotation(&self.sim));
        let scale = self.scale.unwrap_or_else(|| usual_scale(&self.sim));
        let mut board = self.sim.0.lock();
        let traffic = board.report.all_traffic();
        let (start, before) = self.frame_start;
        if traffic != before {
            self.last_frame = (start, [0, 1].map(|it| traffic[it].wrapping_sub(before[it])));
            self.frame_start = (board.report.next_period(), traffic);
        }
        let registers = &board.controller.registers;
        Look {
            traffic,
            backlight: board.backlight,
            is_lit: registers.awake && registers.display_on,
            tinted_since: self.has_overlay.then_some(self.last_frame.0),
            rotation,
            scale,
        }
    }

    fn picture(&self, look: &Look) -> Picture {
        let whole = self
            .sim
            .tinted_picture(look.tinted_since)
            .viewed_at(look.rotation);
        let is_round = self.is_round();
        Picture::from_fn(whole.width, whole.height, |x, y| {
            let is_hidden = is_round && !is_in_circle(Point::new(x as i32, y as i32), whole.size());
            if is_hidden { BEZEL } else { whole.at(x, y) }
        })
    }

    /// No other chip is sold behind a round screen.
    fn is_round(&self) -> bool {
        self.sim.0.lock().controller.module.chip == Chip::Gc9a01
    }

    fn update_title(&mut self) {
        let board = self.sim.0.lock();
        let hertz = f64::from(
            board
                .clock_hz
                .filter(|&it| it != 0)
                .unwrap_or(board.max_clock_hz),
        );
        let (_, [bytes, windows]) = self.last_frame;
        let milliseconds = 8000.0 * bytes as f64 / hertz;
        let violation = board.report.violations.last();
        let title = format!(
            "{}{} | {bytes} bytes, {windows} windows, {milliseconds:.1} ms at {:.1} MHz{}",
            violation.map_or(String::new(), |it| format!("VIOLATION: {it} | ")),
            self.name,
            hertz / 1e6,
            self.notice
        );
        if title != self.title {
            self.window.set_title(&title);
            self.title = title;
        }
    }

    /// While no button is held it leaves the finger alone, so that a program can move it too.
    fn follow_mouse(&mut self, look: &Look) {
        let scale = f32::from(look.scale);
        let place = self.window.get_unscaled_mouse_pos(MouseMode::Clamp);
        let pixel = place.map(|(x, y)| Point::new((x / scale) as i32, (y / scale) as i32));
        let screen = size_of(&self.sim, look.rotation, 1);
        let finger = pixel
            .filter(|_| self.window.get_mouse_down(MouseButton::Left))
            .filter(|&pixel| !self.is_round() || is_in_circle(pixel, screen));
        match finger {
            Some(pixel) => self.sim.touch_at(pixel, look.rotation),
            None if self.is_touching => self.sim.lift(),
            None => {}
        }
        self.is_touching = finger.is_some();
    }
}

impl fmt::Debug for Viewer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Viewer").field(&self.name).finish()
    }
}

/// Notes each key as it goes down, since a tap can be over before the next frame.
#[derive(Clone, Default)]
struct Keys(Rc<RefCell<KeyLists>>);

#[derive(Default)]
struct KeyLists {
    down: Vec<Key>,
    pressed: Vec<Key>,
}

impl InputCallback for Keys {
    fn add_char(&mut self, _: u32) {}

    fn set_key_state(&mut self, key: Key, is_down: bool) {
        let mut keys = self.0.borrow_mut();
        if !is_down {
            keys.down.retain(|&it| it != key);
        } else if !keys.down.contains(&key) {
            keys.down.push(key);
            keys.pressed.push(key);
        }
    }
}

fn new_window(name: &str, size: Size, keys: &Keys) -> io::Result<Window> {
    let Size { width, height } = size;
    let window = Window::new(
        name,
        width as usize,
        height as usize,
        WindowOptions::default(),
    );
    let mut window = window.map_err(|error| {
        io::Error::other(format!(
            "there is no display to open a window on, so save `picture()` as a PNG file instead ({error})"
        ))
    })?;
    window.set_target_fps(FRAMES_A_SECOND);
    window.set_input_callback(Box::new(keys.clone()));
    Ok(window)
}

/// How to hold the module so that the rows that a driver writes go downwards.
fn upright_rotation(sim: &Simulator) -> Rotation {
    let controller = &sim.0.lock().controller;
    let [columns_reversed, rows_reversed] = controller.reversals();
    let [mirrors_rows, mirrors_columns, exchanges] =
        [0x80, 0x40, 0x20].map(|bit| controller.registers.madctl & bit != 0);
    match exchanges {
        false if mirrors_rows == rows_reversed => Rotation::Deg0,
        false => Rotation::Deg180,
        true if mirrors_columns == columns_reversed => Rotation::Deg270,
        true => Rotation::Deg90,
    }
}

fn usual_scale(sim: &Simulator) -> u8 {
    let (width, height) = sim.0.lock().controller.module.glass;
    (LONGER_SIDE / width.max(height).max(1)).clamp(1, 8) as u8
}

fn size_of(sim: &Simulator, rotation: Rotation, scale: u8) -> Size {
    let (width, height) = sim.0.lock().controller.module.glass;
    let sides = match rotation {
        Rotation::Deg0 | Rotation::Deg180 => [width, height],
        Rotation::Deg90 | Rotation::Deg270 => [height, width],
    };
    Size::from(sides.map(u32::from)) * scale.into()
}

fn is_in_circle(Point { x, y }: Point, Size { width, height }: Size) -> bool {
    let from_middle = |at: i32, side: u32| (2 * at + 1).abs_diff(side as i32).pow(2);
    from_middle(x, width) + from_middle(y, height) <= width.max(height).pow(2)
}

/// As minifb takes it.
fn enlarged(picture: &Picture, scale: usize) -> Vec<u32> {
    let mut pixels = Vec::new();
    for row in picture.pixels().chunks(picture.width.max(1)) {
        let wide = row
            .iter()
            .flat_map(|it| iter::repeat_n(it.into_storage(), scale));
        pixels.extend(Vec::from_iter(wide).repeat(scale));
    }
    pixels
}

/// Saves it under a name that is free, and returns what to say in the title.
fn save(picture: &Picture) -> String {
    let mut names = (1..=u32::MAX).map(|number| format!("screen-{number}.png"));
    let name = names
        .find(|name| !Path::new(name).exists())
        .unwrap_or_default();
    match picture.save_png(&name) {
        Ok(()) => format!(" | saved {name}"),
        Err(error) => format!(" | cannot save {name}: {error}"),
    }
}
