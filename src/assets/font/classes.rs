//! Puts the glyphs that are kerned alike into classes, for the tables of [`Kerning`].

use super::kerning::KernedPairs;
use crate::graphics::smooth::{font::SPACE, kerning::Kerning};
use std::{collections::BTreeMap, vec, vec::Vec};

#[derive(Clone, Debug, Default)]
pub(super) struct KerningTables {
    classes: Vec<[u8; 2]>,
    high_classes: Vec<[u8; 2]>,
    lists: Vec<u16>,
    pairs: Vec<(u8, i8)>,
}

impl KerningTables {
    /// `letters` are those of the font, in the order of their glyphs. It is `None` if there are too
    /// many pairs.
    pub(super) fn new(letters: &[char], found: &[KernedPairs]) -> Option<Self> {
        let left_classes = found
            .iter()
            .flatten()
            .filter(|(pairs, _)| !pairs.is_empty());
        let left_classes = Vec::from_iter(left_classes);
        if left_classes.is_empty() {
            return Some(Self::default());
        }
        let mut columns = BTreeMap::<char, Vec<(usize, i8)>>::new();
        for (left, (pairs, _)) in (1..).zip(&left_classes) {
            for &(right, change) in *pairs {
                columns.entry(right).or_default().push((left, change));
            }
        }
        let mut right_classes = BTreeMap::<_, Vec<char>>::new();
        for (letter, column) in columns {
            right_classes.entry(column).or_default().push(letter);
        }
        let lists_each = right_classes.len() / 256 + 1;
        let mut lists = vec![Vec::new(); lists_each * (left_classes.len() + 1)];
        let mut classes = BTreeMap::<char, [u16; 2]>::new();
        for (left, (_, members)) in (1..).zip(&left_classes) {
            for &letter in *members {
                classes.entry(letter).or_default()[0] = (left * lists_each).try_into().ok()?;
            }
        }
        for (right, (column, members)) in (1..=u16::MAX).zip(right_classes) {
            let [high, low] = right.to_be_bytes();
            for (left, change) in column {
                lists[left * lists_each + usize::from(high)].push((low, change));
            }
            for letter in members {
                classes.entry(letter).or_default()[1] = right;
            }
        }
        let mut tables = Self::default();
        tables.lists.push(0);
        for list in lists {
            tables.pairs.extend(list);
            tables.lists.push(tables.pairs.len().try_into().ok()?);
        }
        let of_letters = letters.iter().map(|it| classes.get(it).copied());
        for both in [None; SPACE + 1].into_iter().chain(of_letters) {
            let both = both.unwrap_or_default();
            tables.classes.push(both.map(|it| it.to_be_bytes()[1]));
            tables.high_classes.push(both.map(|it| it.to_be_bytes()[0]));
        }
        // A glyph past the end of a table is not kerned.
        while tables.classes.last() == Some(&[0; 2]) && tables.high_classes.last() == Some(&[0; 2])
        {
            tables.classes.pop();
            tables.high_classes.pop();
        }
        if tables.high_classes.iter().all(|&it| it == [0; 2]) {
            tables.high_classes.clear();
        }
        Some(tables)
    }

    pub(super) fn borrowed(&self) -> Kerning<'_> {
        Kerning {
            classes: &self.classes,
            high_classes: &self.high_classes,
            lists: &self.lists,
            pairs: &self.pairs,
        }
    }
}
