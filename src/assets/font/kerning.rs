//! Finds the kerned pairs of a face.
//!
//! The shaper gives the values, since it knows scripts, variations and contexts. It is too slow to
//! try on every pair, so the font's tables say which glyphs start a pair, and which pairs are alike.

use super::{characters::is_mark, face::Face};
use crate::graphics::smooth::font::is_invisible;
use skrifa::{
    GlyphId16, Tag,
    raw::{
        ReadError, TableProvider,
        tables::{
            gpos::{PairPos, PositionSubtables},
            kern::SubtableKind,
            layout::{ChainedSequenceContext, ClassDef, CoverageTable, SequenceContext},
        },
    },
};
use std::{
    collections::{BTreeMap, BTreeSet, HashMap},
    string::String,
    vec::Vec,
};
use swash::text::{Codepoint, Script};

/// For each list of the characters that follow and their changes in pixels, the characters that
/// have it.
pub(super) type KernedPairs = BTreeMap<Vec<(char, i8)>, Vec<char>>;

/// A subtable of GPOS that kerns.
struct Rule<'a> {
    /// The glyphs that can start a pair.
    lefts: CoverageTable<'a>,
    rights: Rights<'a>,
}

/// How a rule tells apart the glyphs that follow.
enum Rights<'a> {
    Classes(ClassDef<'a>),
    Listed(BTreeSet<GlyphId16>),
    Unknown,
}

#[derive(Clone, Copy)]
struct Letter {
    letter: char,
    id: GlyphId16,
    script: Option<Script>,
}

pub(super) fn of_face(face: &mut Face<'_>, letters: &[char]) -> KernedPairs {
    let is_kerned = |&&letter: &&char| {
        // Ideographs stand on a grid.
        let is_on_grid = matches!(letter.script(), Script::Han | Script::Hangul);
        let is_fixed = is_on_grid || face.is_tabular(letter);
        face.options.is_kerned && !(is_fixed || is_mark(letter) || is_invisible(letter))
    };
    let letters = Vec::from_iter(letters.iter().filter(is_kerned).map(|&letter| Letter {
        letter,
        id: face.file.charmap().map(letter).into(),
        script: Some(letter.script()).filter(|&script| script != Script::Common),
    }));
    let rules = rules(&face.tables).unwrap_or_default();
    let old_table = old_table(&face.tables);
    // For each letter and rule, a number that letters share if the rule treats them alike.
    let kinds = Vec::from_iter(letters.iter().map(|right| {
        Vec::from_iter(rules.iter().map(|rule| match &rule.rights {
            Rights::Classes(classes) => classes.get(right.id),
            Rights::Listed(listed) if !listed.contains(&right.id) => 0,
            _ => right.id.to_u32(),
        }))
    }));
    let mut groups = HashMap::new();
    let mut found = KernedPairs::new();
    for &left in &letters {
        let applying = (0..rules.len()).filter(|&it| rules[it].lefts.get(left.id).is_some());
        let applying = Vec::from_iter(applying);
        let mut pairs = Vec::new();
        if !applying.is_empty() || face.has_any(&[b"kerx"]) {
            let groups = groups
                .entry(applying)
                .or_insert_with_key(|applying| alike(&letters, &kinds, applying));
            for group in groups.iter() {
                let change = shaped(face, left, group[0]).unwrap_or(0);
                let rights = group.iter().take_while(|_| change != 0);
                pairs.extend(rights.map(|right| (right.letter, change)));
            }
        } else if rules.is_empty() && !old_table.is_empty() {
            let scale = face.size() / f32::from(face.file.metrics(&[]).units_per_em);
            for &right in letters.iter().filter(|&&it| script_of(left, it).is_some()) {
                let units = old_table.iter().filter_map(|it| units(it, left, right));
                let change = (units.sum::<i32>() as f32 * scale).round() as i8;
                pairs.extend((change != 0).then_some((right.letter, change)));
            }
        }
        pairs.sort_unstable();
        found.entry(pairs).or_default().push(left.letter);
    }
    found
}

/// Groups the letters that these rules treat alike. Without rules, nothing is known to be alike.
fn alike(letters: &[Letter], kinds: &[Vec<u32>], rules: &[usize]) -> Vec<Vec<Letter>> {
    let mut groups = HashMap::<_, Vec<_>>::new();
    for (&letter, kinds) in letters.iter().zip(kinds) {
        let kinds = Vec::from_iter(rules.iter().map(|&rule| kinds[rule]));
        let own = rules.is_empty().then_some(letter.id);
        let script = letter.script.map(Script::to_opentype);
        groups.entry((script, kinds, own)).or_default().push(letter);
    }
    groups.into_values().collect()
}

/// The script of a pair, unless it has two.
fn script_of(left: Letter, right: Letter) -> Option<Script> {
    match (left.script, right.script) {
        (Some(one), Some(other)) if one != other => None,
        (one, other) => Some(one.or(other).unwrap_or(Script::Latin)),
    }
}

fn shaped(face: &mut Face<'_>, left: Letter, right: Letter) -> Option<i8> {
    let only_kerning = ["liga", "clig", "calt", "ccmp", "mark", "mkmk"].map(|tag| (tag, 0));
    let text = String::from_iter([left.letter, right.letter]);
    let [first, second] = face.shape(&text, script_of(left, right)?, &only_kerning)[..] else {
        return None;
    };
    Some((first.advance + second.x - face.advance(first.id)).round() as i8)
}

fn rules<'a>(font: &skrifa::FontRef<'a>) -> Result<Vec<Rule<'a>>, ReadError> {
    let table = font.gpos()?;
    let features = table.feature_list()?;
    let mut lookups = BTreeSet::new();
    for record in features.feature_records() {
        if [Tag::new(b"kern"), Tag::new(b"dist")].contains(&record.feature_tag()) {
            let feature = record.feature(features.offset_data())?;
            lookups.extend(feature.lookup_list_indices().iter().map(|it| it.get()));
        }
    }
    let mut rules = Vec::new();
    let mut add = |lefts, rights| rules.push(Rule { lefts, rights });
    for index in lookups {
        match table
            .lookup_list()?
            .lookups()
            .get(index.into())?
            .subtables()?
        {
            PositionSubtables::Pair(subtables) => {
                for subtable in subtables.iter() {
                    match subtable? {
                        PairPos::Format1(it) => {
                            let mut listed = BTreeSet::new();
                            for set in it.pair_sets().iter() {
                                let records = set?.pair_value_records();
                                listed.extend(records.iter().flatten().map(|it| it.second_glyph()));
                            }
                            add(it.coverage()?, Rights::Listed(listed));
                        }
                        PairPos::Format2(it) => {
                            add(it.coverage()?, Rights::Classes(it.class_def2()?));
                        }
                        // swash does not read the formats for glyph numbers of 24 bits.
                        _ => {}
                    }
                }
            }
            PositionSubtables::Contextual(subtables) => {
                for subtable in subtables.iter() {
                    let lefts = match subtable? {
                        SequenceContext::Format1(it) => it.coverage(),
                        SequenceContext::Format2(it) => it.coverage(),
                        SequenceContext::Format3(it) => it.coverages().get(0),
                        _ => continue,
                    };
                    add(lefts?, Rights::Unknown);
                }
            }
            PositionSubtables::ChainContextual(subtables) => {
                for subtable in subtables.iter() {
                    let lefts = match subtable? {
                        ChainedSequenceContext::Format1(it) => it.coverage(),
                        ChainedSequenceContext::Format2(it) => it.coverage(),
                        ChainedSequenceContext::Format3(it) => {
                            (it.backtrack_coverages().get(0)).or(it.input_coverages().get(0))
                        }
                        _ => continue,
                    };
                    add(lefts?, Rights::Unknown);
                }
            }
            _ => {}
        }
    }
    Ok(rules)
}

/// The table `kern`, which swash ignores in a font that has even an empty GPOS.
fn old_table<'a>(font: &skrifa::FontRef<'a>) -> Vec<SubtableKind<'a>> {
    let subtables = font
        .kern()
        .into_iter()
        .flat_map(|it| it.subtables())
        .flatten();
    let along = subtables.filter(|it| it.is_horizontal() && !it.is_cross_stream());
    along.flat_map(|it| it.kind()).collect()
}

fn units(subtable: &SubtableKind<'_>, left: Letter, right: Letter) -> Option<i32> {
    let [left, right] = [left, right].map(|it| it.id.into());
    match subtable {
        SubtableKind::Format0(it) => it.kerning(left, right),
        SubtableKind::Format2(it) => it.kerning(left, right),
        SubtableKind::Format3(it) => it.kerning(left, right),
        SubtableKind::Format1(_) => None,
    }
}
