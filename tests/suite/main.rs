//! The tests, as one program so that their support code is compiled once.
//!
//! Expected bytes come from the datasheets and from other drivers' tables. Expected pictures come
//! from the naive model in `support::reference`.

mod support;

mod assets;
mod asynchronous;
mod backlight;
mod blending;
mod boards;
mod budgets;
mod bus;
mod canvas;
mod canvas_buffers;
mod clipping;
mod color;
mod decoders;
mod drops;
mod failures;
mod foreign_state;
mod geometry;
mod half_duplex;
mod healing;
mod images;
mod manual;
mod migrating;
mod other_drivers;
mod paint;
mod paint_traffic;
mod parts;
mod picture_recipes;
mod pictures;
mod properties;
mod read_back;
mod reads;
mod recipes;
mod redraw;
mod redraw_properties;
mod relatives;
mod remedies;
mod scrolling;
mod self_test;
mod settings;
mod shared_state;
mod simulated_time;
mod simulator;
mod sixteen_bit;
mod smooth_scenes;
mod smooth_shapes;
mod smooth_text;
mod snapshots;
mod sprites;
mod st7789;
mod startup;
mod strips;
mod tasks;
mod test_card;
mod touch;
mod touch_calibration;
mod touch_events;
mod try_redraw;
mod viewport;
mod windows;
mod wire_bytes;
mod wirings;
mod zones;
