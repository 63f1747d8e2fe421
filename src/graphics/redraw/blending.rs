//! Blending into a pass, at whatever depth that has.

use super::{
    packed::Bits,
    pass::{Depth, Pass},
};
use crate::{
    common::{OrBug, Region, format::PixelFormat},
    graphics::targets::{Patch, ROW_PIECE, Shader},
};
use embedded_graphics_core::primitives::Rectangle;

impl<C: PixelFormat> Pass<'_, C> {
    /// Has `draw` blend what is `visible` of an area. The pass may give up rows to hold the colours.
    pub(super) fn blend(&mut self, area: &Rectangle, draw: Shader<'_, C>, visible: Region) {
        if let Depth::Palette(bits) = self.depth()
            && area.size.height == 1
            && usize::from(visible.width()) <= ROW_PIECE
        {
            return self.blend_numbered(area, draw, visible, bits);
        }
        self.use_wire_format(visible.bottom());
        let whole = self.area();
        if let Some(visible) = visible.within_rows_of(whole) {
            draw(&mut Patch::new(self.bytes(), whole, visible.cut_from(area)));
        }
    }

    /// Plain drawing on `faded` comes in short pieces of a row, and has few colours. If the pass
    /// keeps its palette, it also keeps its rows, and the drawing code runs far less often.
    #[cold]
    #[inline(never)]
    fn blend_numbered(
        &mut self,
        area: &Rectangle,
        draw: Shader<'_, C>,
        visible: Region,
        bits: Bits,
    ) {
        let width = visible.width();
        // Most pieces are a pixel or a row of a glyph, and clearing takes time.
        let words: &mut [u32] = match width {
            ..=8 => &mut [0; 8],
            _ => &mut [0; ROW_PIECE],
        };
        let bytes: &mut [u8] = bytemuck::must_cast_slice_mut(words);
        let start = self.area().index_of(visible);
        for x in 0..usize::from(width) {
            if let Some(color) = self
                .palette()
                .get(bits.get(self.words, start + x))
                .expected()
            {
                color.store(bytes, x);
            }
        }
        draw(&mut Patch::new(bytes, visible, visible.cut_from(area)));
        let color_at = |x: u16| C::load(bytes, x.into());
        let mut first = 0;
        for end in 1..=width {
            if let Some(color) =
                color_at(first).filter(|&it| end == width || color_at(end) != Some(it))
            {
                self.solid(
                    Region::new(visible.x() + first, visible.y(), end - first, 1),
                    color,
                );
                first = end;
            }
        }
    }
}
