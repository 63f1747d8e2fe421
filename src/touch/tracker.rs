//! From readings to events.

use embedded_graphics_core::geometry::Point;

/// What a finger did. Each [`Pressed`](Self::Pressed) is followed by any number of
/// [`Moved`](Self::Moved), and then by one [`Released`](Self::Released).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Event {
    /// It came down at this point.
    Pressed(Point),
    /// It moved to this point.
    Moved(Point),
    /// It was lifted. The point is where it was last reported.
    Released(Point),
}

#[cfg(feature = "defmt")]
impl defmt::Format for Event {
    fn format(&self, f: defmt::Formatter<'_>) {
        match self {
            Self::Pressed(at) => defmt::write!(f, "Pressed({}, {})", at.x, at.y),
            Self::Moved(at) => defmt::write!(f, "Moved({}, {})", at.x, at.y),
            Self::Released(at) => defmt::write!(f, "Released({}, {})", at.x, at.y),
        }
    }
}

/// Turns a series of readings into one press, some moves and one release.
///
/// The readings of a resting finger wander by a few pixels, and now and then one is lost. A tracker
/// hides both. It takes plain points, so it also works with the driver of any other touch chip.
/// Its defaults suit a reading every 10 to 20 ms.
///
/// ```
/// use embedded_graphics::prelude::Point;
/// use st7735_driver::touch::{Event, Tracker};
///
/// let (here, near, there) = (Point::new(50, 50), Point::new(51, 49), Point::new(80, 50));
/// let readings = [Some(here), None, Some(near), Some(there), None, None, None, None];
///
/// let mut tracker = Tracker::new();
/// let events: Vec<Event> = readings.into_iter().filter_map(|it| tracker.update(it)).collect();
/// assert_eq!(events, [Event::Pressed(here), Event::Moved(there), Event::Released(there)]);
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Tracker {
    /// The point of the last event, while the finger is down.
    point: Option<Point>,
    /// The readings in a row that have had no point.
    lost: u8,
    has_moved: bool,
    most_lost: u8,
    jitter: u8,
}

impl Tracker {
    /// A tracker that allows for a jitter of 4 pixels, and for up to 3 lost readings in a row.
    #[must_use]
    pub const fn new() -> Self {
        Self {
            point: None,
            lost: 0,
            has_moved: false,
            most_lost: 3,
            jitter: 4,
        }
    }

    /// Reports a move only when the finger is over this many pixels across or down from the point of
    /// the last event. The first move must be twice as far, so that a tap does not become a drag.
    /// Raise it if a resting finger gives moves.
    #[must_use]
    pub const fn with_jitter(mut self, pixels: u8) -> Self {
        self.jitter = pixels;
        self
    }

    /// Reports a release only when more than this many readings in a row have had no point. Raise it
    /// if one touch counts twice. Use 0 for a chip that never loses a reading.
    #[must_use]
    pub const fn with_lost_readings(mut self, count: u8) -> Self {
        self.most_lost = count;
        self
    }

    /// Takes the next reading, which is `None` if nothing touched the screen.
    ///
    /// Keep calling it for as long as [`point`](Self::point) is not `None`, or the release never comes.
    pub fn update(&mut self, reading: Option<Point>) -> Option<Event> {
        let Some(point) = reading else {
            if self.lost < self.most_lost {
                self.lost += 1;
                return None;
            }
            return self.point.take().map(Event::Released);
        };
        self.lost = 0;
        let distance = |last: Point| last.x.abs_diff(point.x).max(last.y.abs_diff(point.y));
        let most = u32::from(self.jitter) * if self.has_moved { 1 } else { 2 };
        let event = match self.point {
            None => Event::Pressed(point),
            Some(last) if distance(last) > most => Event::Moved(point),
            Some(_) => return None,
        };
        self.has_moved = matches!(event, Event::Moved(_));
        self.point = Some(point);
        Some(event)
    }

    /// Where the finger is, from its press until its release.
    #[must_use]
    pub const fn point(&self) -> Option<Point> {
        self.point
    }
}

impl Default for Tracker {
    fn default() -> Self {
        Self::new()
    }
}
