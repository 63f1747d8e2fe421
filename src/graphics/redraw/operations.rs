//! The kinds of call. Each has one rule for its hash, and one for its pixels.

use super::{hashes::Hashes, pass::Pass};
use crate::common::{Place, Region, format::PixelFormat, hash::Series};
use core::hash::Hash;
use embedded_graphics_core::primitives::Rectangle;
#[cfg(feature = "paint")]
use {
    crate::graphics::targets::{Bitmap, Stencil},
    core::hash::Hasher,
};
#[cfg(feature = "smooth")]
use {
    crate::graphics::targets::{Key, Shader, Tint},
    embedded_graphics_core::geometry::Point,
};

pub(super) trait Operation<C> {
    /// It clears a pass that it covers.
    const IS_FILL: bool = false;

    /// Mixes it into the tiles under `visible`. What a tile gets must tell apart any two calls that
    /// give it different pixels, and must not depend on which other tiles are visible.
    fn hash(&self, hashes: &mut Hashes<'_>, visible: Region);

    /// Draws what is `visible` of it, which lies in the area of the pass.
    fn store(&self, pass: &mut Pass<'_, C>, visible: Region);
}

/// The operations that are hashed as a whole. Each starts from its own seed.
enum Keyed {
    Part,
    #[cfg(feature = "paint")]
    Stencil,
    #[cfg(feature = "paint")]
    Bitmap,
}

pub(super) struct SolidFill<C>(pub C);

impl<C: PixelFormat> Operation<C> for SolidFill<C> {
    const IS_FILL: bool = true;

    #[inline(always)]
    fn hash(&self, hashes: &mut Hashes<'_>, visible: Region) {
        hashes.solid(visible, self.0);
    }

    #[inline(always)]
    fn store(&self, pass: &mut Pass<'_, C>, visible: Region) {
        pass.solid(visible, self.0);
    }
}

/// Some of the pixels of a `draw_iter` call, all within the bounds of the run.
pub(super) struct LoosePixels<'a, C>(pub &'a [Place], pub &'a [C]);

impl<C: PixelFormat> Operation<C> for LoosePixels<'_, C> {
    fn hash(&self, hashes: &mut Hashes<'_>, _: Region) {
        hashes.pixels(self.0, self.1);
    }

    fn store(&self, pass: &mut Pass<'_, C>, _: Region) {
        pass.pixels(self.0, self.1);
    }
}

/// Some of the colours of a `fill_contiguous` call, which fill `region` row by row.
pub(super) struct ColorBatch<'a, C> {
    pub region: Region,
    pub colors: &'a [C],
    pub is_glyph: bool,
}

impl<C: PixelFormat> Operation<C> for ColorBatch<'_, C> {
    fn hash(&self, hashes: &mut Hashes<'_>, visible: Region) {
        if self.is_glyph {
            hashes.glyph(self.region, self.colors, visible);
        } else {
            hashes.rows(self.region, self.colors, visible);
        }
    }

    fn store(&self, pass: &mut Pass<'_, C>, visible: Region) {
        pass.block(self.region, self.colors, visible);
    }
}

/// The area and the key of a part. Its pixels come from the calls inside it.
pub(super) struct Part<'a, K>(pub &'a Rectangle, pub K);

impl<C, K: Hash> Operation<C> for Part<'_, K> {
    #[inline(always)]
    fn hash(&self, hashes: &mut Hashes<'_>, visible: Region) {
        let mut key = Series::new(Keyed::Part as u32);
        self.1.hash(&mut key);
        hashes.keyed(visible, self.0, key);
    }

    fn store(&self, _: &mut Pass<'_, C>, _: Region) {}
}

#[cfg(feature = "paint")]
impl<C: PixelFormat> Operation<C> for &Stencil<'_, C> {
    fn hash(&self, hashes: &mut Hashes<'_>, visible: Region) {
        let mut key = Series::new(Keyed::Stencil as u32);
        (self.ink.to_bits(), self.paper.map_or(u32::MAX, C::to_bits)).hash(&mut key);
        for row in self.rows {
            key.write_u16((row >> 16) as u16);
            if self.area.size.width > 16 {
                key.write_u16(*row as u16);
            }
        }
        hashes.keyed(visible, &self.area, key);
    }

    fn store(&self, pass: &mut Pass<'_, C>, visible: Region) {
        if let Some(paper) = self.paper {
            pass.solid(visible, paper);
        }
        pass.stencil(self, visible);
    }
}

#[cfg(feature = "paint")]
impl<C: PixelFormat> Operation<C> for &Bitmap {
    fn hash(&self, hashes: &mut Hashes<'_>, visible: Region) {
        let mut key = Series::new(Keyed::Bitmap as u32);
        self.identity().hash(&mut key);
        hashes.keyed(visible, &self.area, key);
    }

    fn store(&self, pass: &mut Pass<'_, C>, visible: Region) {
        pass.bitmap(self, visible);
    }
}

/// An area into which a shader blends, and a key that stands for that.
#[cfg(feature = "smooth")]
pub(super) struct Blend<'a, C>(pub &'a Rectangle, pub Key, pub Shader<'a, C>);

#[cfg(feature = "smooth")]
impl<C: PixelFormat> Operation<C> for Blend<'_, C> {
    fn hash(&self, hashes: &mut Hashes<'_>, visible: Region) {
        hashes.keyed(visible, self.0, self.1.0);
    }

    fn store(&self, pass: &mut Pass<'_, C>, visible: Region) {
        pass.blend(self.0, self.2, visible);
    }
}

#[cfg(feature = "smooth")]
impl<C: PixelFormat> Operation<C> for Tint<C> {
    fn hash(&self, hashes: &mut Hashes<'_>, visible: Region) {
        hashes.tint(visible, self.to_bits());
    }

    fn store(&self, pass: &mut Pass<'_, C>, visible: Region) {
        pass.blend(
            &visible.at(Point::zero()),
            &|patch| patch.tint(*self),
            visible,
        );
    }
}
