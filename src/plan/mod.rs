//! Every decision that the two drivers share, without any I/O.
//!
//! A change of settings becomes a sequence of [`Action`]s and waits. Pixels become a [`Fill`] or
//! a [`Transfer`], whose windows go through the window cache.

mod blit;
mod colors;
mod columns;
mod control;
mod extras;
mod item;
mod read;
mod runs;
mod sequence;
mod settings;
mod source;
mod state;
mod stream;
mod transfer;
mod window;
mod zones;

pub(crate) use blit::{Blit, WireImage};
pub(crate) use colors::{Need, Packer};
pub(crate) use read::{Read, Reply};
pub(crate) use runs::{PixelSink, Runs};
pub(crate) use sequence::Action;
pub(crate) use source::{Gaps, Request, check_word_count, colors_from_words};
pub(crate) use state::State;
pub(crate) use stream::Stream;
pub(crate) use transfer::{Fill, Step, Transfer};
pub(crate) use window::Update;
pub(crate) use zones::Receipt;
