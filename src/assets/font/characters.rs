//! Which characters a font gets, and from which of its files.

use super::{Part, face::Face};
use crate::{
    assets::{Error, Source, source::text_of},
    graphics::smooth::font::{SPACE, is_invisible, stand_in},
};
use std::{collections::BTreeSet, format, string::String, vec, vec::Vec};
use swash::text::{BidiClass, Category, Codepoint, Script};

/// The index of a glyph has 16 bits, and two glyphs stand in for missing characters.
const MOST_CHARACTERS: usize = u16::MAX as usize - 2;

/// The characters that a builder was asked for.
#[derive(Clone, Debug, Default)]
pub(super) struct Wanted<'a> {
    pub required: BTreeSet<char>,
    pub optional: BTreeSet<char>,
    pub texts: Vec<Source<'a>>,
}

impl Wanted<'_> {
    /// With the characters of its text files.
    fn read(&self) -> Result<Self, Error> {
        let mut all = self.clone();
        for source in &self.texts {
            let bytes = source.read()?;
            let text = source.blame(|| Ok(text_of(&bytes)?))?;
            all.required.extend(text.chars());
            // Some systems save "é" as "e" and an accent, while the program may have it whole.
            let pairs = text.chars().zip(text.chars().skip(1));
            let composed = pairs.filter_map(|(base, mark)| char::compose(base, mark));
            all.optional.extend(composed);
        }
        all.required.retain(|letter| !letter.is_control());
        all.optional.retain(|letter| !letter.is_control());
        Ok(all)
    }
}

/// The characters that each face gives to the font.
pub(super) fn share_out(faces: &mut [(&Part<'_>, Face<'_>)]) -> Result<Vec<Vec<char>>, Error> {
    let wanted = faces.iter().map(|(part, _)| part.wanted.read());
    let wanted = wanted.collect::<Result<Vec<_>, _>>()?;
    let mut shares = vec![Vec::new(); faces.len()];
    let mut taken = BTreeSet::new();
    // A face that was not asked for a character gives it only if no other does.
    let required: BTreeSet<_> = wanted.iter().flat_map(|it| &it.required).collect();
    let as_asked = wanted.iter().map(|it| it.required.union(&it.optional));
    let as_asked = as_asked.map(BTreeSet::from_iter).enumerate();
    for (index, letters) in as_asked.chain((0..faces.len()).map(|it| (it, required.clone()))) {
        let (part, face) = &mut faces[index];
        part.source.blame(|| {
            let letters = letters.into_iter().copied();
            shares[index].extend(letters.filter(|&it| face.has(it) && taken.insert(it)));
            if taken.len() > MOST_CHARACTERS {
                return Err(format!(
                    "a font can have {MOST_CHARACTERS} characters: ask for fewer"
                ));
            }
            Ok(())
        })?;
    }
    for ((part, face), wanted) in faces.iter_mut().zip(&wanted) {
        part.source.blame(|| check(face, wanted, &taken))?;
    }
    shares.iter_mut().for_each(|share| share.sort_unstable());
    Ok(shares)
}

fn check(face: &mut Face<'_>, wanted: &Wanted<'_>, taken: &BTreeSet<char>) -> Result<(), String> {
    let mut missing = Vec::from_iter(wanted.required.difference(taken).copied());
    missing.retain(|&letter| is_needed(letter));
    let optional = wanted.optional.iter().filter(|&&letter| is_needed(letter));
    if wanted.required.is_empty() && !optional.clone().any(|it| taken.contains(it)) {
        missing.extend(optional);
    }
    if let Some(cause) = missing.iter().find_map(|&it| face.why_blank(it)) {
        return Err(cause);
    }
    if missing.is_empty() {
        return Ok(());
    }
    let names = missing.iter().take(8).map(|&letter| name_of(letter));
    Err(format!(
        "it lacks {} of the characters, such as {}: leave them out, or merge a font that has them",
        missing.len(),
        Vec::from_iter(names).join(", ")
    ))
}

pub(super) fn name_of(letter: char) -> String {
    format!("'{letter}' (U+{:04X})", u32::from(letter))
}

/// Whether text with this character would suffer if the font lacked it.
fn is_needed(letter: char) -> bool {
    // swash's tables are older than the compiler's, and than many emoji.
    let is_assigned = letter.script() != Script::Unknown
        || letter.category() == Category::PrivateUse
        || letter.is_alphanumeric()
        || letter.is_extended_pictographic();
    is_assigned && !is_invisible(letter) && stand_in(letter) != Some(SPACE)
}

/// Whether it lies over the character before it.
pub(super) fn is_mark(letter: char) -> bool {
    matches!(
        letter.category(),
        Category::NonspacingMark | Category::EnclosingMark
    )
}

/// A warning for each script that needs more than one glyph after another, from left to right.
pub(super) fn warnings(letters: impl Iterator<Item = char>) -> Vec<String> {
    let warning = |letter: char| {
        let script = letter.script();
        let fault = match letter.bidi_class() {
            _ if matches!(script, Script::Common | Script::Inherited) => return None,
            _ if script.is_joined() => "its letters are not joined",
            BidiClass::R | BidiClass::AL => "it is drawn from left to right",
            _ if script.is_complex() || matches!(script, Script::Thai | Script::Lao) => {
                "its marks are not moved into place"
            }
            _ if ('\u{1100}'..='\u{11FF}').contains(&letter) => {
                "its separate letters are not put together into syllables"
            }
            _ => return None,
        };
        Some(format!(
            "{} text does not come out right, because {fault}: show such text as a picture",
            script.name()
        ))
    };
    Vec::from_iter(BTreeSet::from_iter(letters.filter_map(warning)))
}
