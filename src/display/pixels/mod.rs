//! How pixels get to the chip: windows, runs, packing, blits and streams, without any I/O.
//!
//! The chip takes pixels row by row into a rectangle, the window. Setting one costs as much as
//! about 16 pixels, so most of this folder is about needing few of them.
//!
//! | File | Handles |
//! |---|---|
//! | `screen`, `window` | what the chip's window is |
//! | `transfer` | the steps in which pixels go out, and fills of one colour |
//! | `packer`, `cursor`, `words` | colours from an iterator |
//! | `blit` | bytes that are in wire format already |
//! | `stream` | a window that is filled in pieces |
//! | `runs`, `columns` | loose pixels |
//! | `plain_runs` | the same in little flash and RAM |

mod blit;
mod columns;
mod cursor;
mod packer;
mod plain_runs;
mod runs;
mod screen;
mod stream;
mod transfer;
mod window;
mod words;

pub(crate) use blit::Blit;
pub(crate) use packer::{Need, Packer};
pub(crate) use plain_runs::{PlainRuns, SMALL_STAGING};
pub(crate) use runs::{PixelSink, Runs};
pub(crate) use screen::Screen;
pub(crate) use stream::Stream;
pub(crate) use transfer::{BusStep, Fill, Transfer};
pub(crate) use window::{Addresses, Axis};
pub(crate) use words::{check_word_count, colors_from_words};
