//! A thermostat's screen of 240x320: a dial, a slider that sets it, and a list of rooms to drag.
//!
//! It knows nothing of the board, so `cargo test` can touch it and look at it on a PC.

#![no_std]

mod layout;
mod view;

use embedded_graphics::prelude::*;
use layout::{LIST, ROW_HEIGHT, SLIDER, TRACK};
use st7735_driver::touch::Event;

const ROOMS: [&str; 7] = [
    "Living room",
    "Kitchen",
    "Bedroom",
    "Bathroom",
    "Study",
    "Hall",
    "Garage",
];
/// Temperatures are counted in half degrees.
const COLDEST: i32 = 2 * 10;
const WARMEST: i32 = 2 * 30;

/// All that the screen shows. [`view`](Self::view) draws it, and [`handle`](Self::handle) changes it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Thermostat {
    temperatures: [i32; ROOMS.len()],
    room: usize,
    /// How far the list has been moved up, in pixels.
    scroll: i32,
    grip: Option<Grip>,
}

/// What the finger came down on. It keeps hold of that wherever it goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Grip {
    Slider,
    /// It holds this height of the list's content. Without a move, it is a tap.
    List {
        at: i32,
        has_moved: bool,
    },
}

impl Default for Thermostat {
    fn default() -> Self {
        Self {
            temperatures: [43, 40, 36, 46, 41, 34, 24],
            room: 0,
            scroll: 0,
            grip: None,
        }
    }
}

impl Thermostat {
    pub fn handle(&mut self, event: Event) {
        let in_content = |point: Point| point.y - LIST.top_left.y + self.scroll;
        match (event, self.grip) {
            (Event::Pressed(point), _) if SLIDER.contains(point) => self.slide_to(point),
            (Event::Moved(point), Some(Grip::Slider)) => self.slide_to(point),
            (Event::Pressed(point), _) if LIST.contains(point) => {
                self.grip = Some(Grip::List {
                    at: in_content(point),
                    has_moved: false,
                });
            }
            (Event::Moved(point), Some(Grip::List { at, .. })) => {
                let most = ROOMS.len() as i32 * ROW_HEIGHT - LIST.size.height as i32;
                self.scroll = (self.scroll + at - in_content(point)).clamp(0, most);
                self.grip = Some(Grip::List {
                    at,
                    has_moved: true,
                });
            }
            (
                Event::Released(_),
                Some(Grip::List {
                    at,
                    has_moved: false,
                }),
            ) => {
                (self.room, self.grip) = ((at / ROW_HEIGHT) as usize, None);
            }
            (Event::Released(_), _) => self.grip = None,
            (Event::Pressed(_) | Event::Moved(_), _) => {}
        }
    }

    fn slide_to(&mut self, point: Point) {
        let (along, length) = (point.x - TRACK.top_left.x, TRACK.size.width as i32);
        let temperature = COLDEST + (along * (WARMEST - COLDEST) + length / 2) / length;
        self.temperatures[self.room] = temperature.clamp(COLDEST, WARMEST);
        self.grip = Some(Grip::Slider);
    }
}
