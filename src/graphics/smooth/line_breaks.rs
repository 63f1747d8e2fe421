//! Where the lines of a paragraph end.

use super::{Font, font::GlyphPen};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Breaks {
    BetweenWords,
    /// The line may then be empty.
    Anywhere,
}

/// Where a line ends and where the next starts, in bytes from the end of the text.
#[derive(Clone, Copy)]
struct Cut {
    end: usize,
    width: i32,
    rest: usize,
}

pub(super) struct Line<'a> {
    /// Without the spaces at its end.
    pub text: &'a str,
    pub width: i32,
    pub rest: &'a str,
}

pub(super) fn first_line<'a>(
    font: &'a Font<'a>,
    text: &'a str,
    width: i32,
    breaks: Breaks,
) -> Line<'a> {
    let line = |Cut { end, width, rest }| Line {
        text: text.get(..text.len() - end).unwrap_or_default(),
        width,
        rest: text.get(text.len() - rest..).unwrap_or_default(),
    };
    let mut pen = GlyphPen::new(font, 0);
    let mut letters = text.chars();
    // Before the next glyph, and at the last chance to break.
    let mut here = Cut {
        end: text.len(),
        width: 0,
        rest: text.len(),
    };
    let mut last_break = here;
    let mut before = ' ';
    while let Some(letter) = letters.next() {
        let rest = letters.as_str().len();
        let spacing = spacing_of(letter);
        if spacing == Spacing::LineEnd {
            return line(Cut { rest, ..here });
        }
        let Some((glyph, _)) = pen.place(letter) else {
            continue;
        };
        if spacing == Spacing::Space {
            last_break = Cut { rest, ..here };
        } else {
            // An accent stays with its letter.
            if glyph.advance != 0 {
                if before.max(letter) >= FIRST_UNSPACED && may_break(before, letter) {
                    last_break = here;
                }
                if pen.x > width {
                    match breaks {
                        Breaks::BetweenWords if last_break.end < text.len() => {
                            return line(last_break);
                        }
                        Breaks::BetweenWords if here.rest == text.len() => {}
                        _ => return line(here),
                    }
                }
            }
            here.end = rest;
            here.width = pen.x;
        }
        here.rest = rest;
        before = letter;
    }
    line(Cut { rest: 0, ..here })
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Spacing {
    None,
    /// One at which a line may break.
    Space,
    LineEnd,
}

const fn spacing_of(letter: char) -> Spacing {
    if letter > ' ' && letter < '\u{2000}' {
        return Spacing::None;
    }
    match letter {
        ' ' | '\t' | '\u{2000}'..='\u{2006}' | '\u{2008}'..='\u{200A}' | '\u{3000}' => {
            Spacing::Space
        }
        '\n' | '\u{2028}' | '\u{2029}' => Spacing::LineEnd,
        _ => Spacing::None,
    }
}

const FIRST_UNSPACED: char = '\u{2E80}';

/// Chinese and Japanese have no spaces, but some marks must stay with what they belong to.
#[inline(never)]
fn may_break(before: char, after: char) -> bool {
    const OPENING: &str = "([“「『（【《〈";
    const CLOSING: &str = ".,!?:;)]”…、。，．！？：；」』）】》〉ー・々ゃゅょっャュョッ";
    let is_unspaced = |letter| {
        matches!(
            letter,
            FIRST_UNSPACED..='\u{9FFF}' | '\u{F900}'..='\u{FAFF}' | '\u{FF00}'..='\u{FF9F}' | '\u{20000}'..='\u{3FFFF}'
        )
    };
    let is_in = |marks: &str, letter| marks.chars().any(|it| it == letter);
    (is_unspaced(before) || is_unspaced(after)) && !is_in(OPENING, before) && !is_in(CLOSING, after)
}
