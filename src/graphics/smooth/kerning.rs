//! How much closer or further apart two glyphs stand, as a sparse table of classes.

/// Glyphs that are kerned alike on one side share a class for that side. Class 0 is not kerned.
///
/// Each left class has a list of pairs for every 256 right classes. Its number is that of its
/// first list. All tables are empty in a font without kerning.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, Default, Hash)]
pub struct Kerning<'a> {
    /// The low bytes of each glyph's classes, as the left and as the right glyph of a pair.
    pub classes: &'a [[u8; 2]],
    /// Their high bytes, or nothing if all are 0.
    pub high_classes: &'a [[u8; 2]],
    /// Where each list starts in the pairs, and where the last one ends.
    pub lists: &'a [u16],
    /// The low byte of the right class, by which a list is sorted, and the change in pixels.
    pub pairs: &'a [(u8, i8)],
}

impl Kerning<'_> {
    pub(super) fn may_start_pair(&self, left: usize) -> bool {
        let class = self.classes.get(left);
        class.is_some_and(|&[low, _]| low != 0 || !self.high_classes.is_empty())
    }

    /// How much further the glyph of index `left` advances if that of index `right` follows.
    #[inline(never)]
    pub(super) fn between(&self, left: usize, right: usize) -> Option<i8> {
        let [low_left, _] = *self.classes.get(left)?;
        let [_, low_right] = *self.classes.get(right)?;
        let mut list = usize::from(low_left);
        if let Some(&[high_left, _]) = self.high_classes.get(left) {
            let [_, high_right] = *self.high_classes.get(right)?;
            list = (list | usize::from(high_left) << 8).wrapping_add(high_right.into());
        } else if low_right == 0 {
            return None;
        }
        let &[start, end] = self.lists.get(list..)?.first_chunk()?;
        let pairs = self.pairs.get(start.into()..end.into())?;
        let index = pairs.binary_search_by_key(&low_right, |pair| pair.0);
        Some(pairs.get(index.ok()?)?.1)
    }
}
