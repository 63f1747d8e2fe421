//! The README and `docs/`: their links, and the code in them that is no doctest.
//!
//! Run with `UPDATE_PICTURES=1` to write `docs/rustdoc-links.txt` anew.

use base64::{Engine, prelude::BASE64_STANDARD};
use embedded_graphics::prelude::*;
use pulldown_cmark::{BrokenLink, CodeBlockKind, Event, LinkType, Options, Parser, Tag};
use st7735_driver::sim::Picture;
use std::{
    collections::{BTreeMap, BTreeSet},
    env, fs,
    path::{Path, PathBuf},
};
use walkdir::WalkDir;

fn read(path: impl AsRef<Path>) -> String {
    let text = fs::read_to_string(&path).unwrap_or_else(|_| panic!("{:?}", path.as_ref()));
    text.replace("\r\n", "\n")
}

fn pages() -> Vec<PathBuf> {
    let docs = fs::read_dir("docs").unwrap();
    docs.map(|entry| entry.unwrap().path())
        .filter(|path| path.extension().is_some_and(|kind| kind == "md"))
        .chain(["README.md".into()])
        .collect()
}

/// The files of the example crates, without what is built from them.
fn example_files() -> Vec<PathBuf> {
    let walk = WalkDir::new("examples").into_iter();
    walk.filter_entry(|entry| entry.file_name() != "target")
        .map(|entry| entry.unwrap().into_path())
        .filter(|path| path.is_file() && crate_of(path).is_some())
        .filter(|path| {
            !["lock", "otf", "png"]
                .iter()
                .any(|kind| path.extension() == Some(kind.as_ref()))
        })
        .collect()
}

fn crate_of(file: &Path) -> Option<&Path> {
    let mut folders = file.ancestors().take_while(|path| *path != "examples");
    folders.find(|folder| folder.join("Cargo.toml").exists())
}

/// Each link's name, and its target from the page's folder.
fn links(page: &Path) -> Vec<(String, String)> {
    let undefined = |link: BrokenLink| panic!("{page:?} does not define {:?}", link.reference);
    let text = read(page);
    let events =
        Parser::new_with_broken_link_callback(&text, Options::ENABLE_TABLES, Some(undefined));
    let link = |event| match event {
        Event::Start(
            Tag::Link {
                link_type,
                dest_url,
                id,
                ..
            }
            | Tag::Image {
                link_type,
                dest_url,
                id,
                ..
            },
        ) => {
            assert_ne!(
                link_type,
                LinkType::Inline,
                "{page:?}: {dest_url} needs a name"
            );
            Some((id.to_lowercase(), dest_url.to_string()))
        }
        _ => None,
    };
    events.filter_map(link).collect()
}

/// A heading as it stands after the `#` of a link.
fn anchor(heading: &str) -> String {
    let words = heading.trim_start_matches('#').trim().to_lowercase();
    let kept = |letter: char| letter.is_alphanumeric() || " -_".contains(letter);
    words.replace(|letter| !kept(letter), "").replace(' ', "-")
}

/// The first frame of a picture. A test card gets a palette: its noise, which has too many colours
/// for one and does not compress, keeps one bit of each channel.
fn shrunk(path: &Path) -> Vec<u8> {
    let picture = Picture::load_png(path).unwrap();
    let channels = picture.pixels().iter().map(|it| [it.r(), it.g(), it.b()]);
    let (mut pixels, mut bytes) = (Vec::from_iter(channels), Vec::new());
    let mut encoder = png::Encoder::new(&mut bytes, picture.size().width, picture.size().height);
    encoder.set_compression(png::Compression::High);
    encoder.set_filter(png::Filter::NoFilter);
    if !path.to_string_lossy().contains("card-") {
        encoder.set_color(png::ColorType::Rgb);
        encoder
            .write_header()
            .unwrap()
            .write_image_data(pixels.as_flattened())
            .unwrap();
        return bytes;
    }
    let mut counts = BTreeMap::new();
    for &pixel in &pixels {
        *counts.entry(pixel).or_insert(0) += 1;
    }
    if counts.len() > 256 {
        for pixel in pixels.iter_mut().filter(|pixel| counts[*pixel] <= 16) {
            *pixel = pixel.map(|level| level / 128 * 255);
        }
    }
    let palette = Vec::from_iter(BTreeSet::from_iter(pixels.iter().copied()));
    let number = |pixel| u8::try_from(palette.binary_search(pixel).unwrap()).unwrap();
    let numbers: Vec<u8> = pixels.iter().map(number).collect();
    encoder.set_color(png::ColorType::Indexed);
    encoder.set_palette(palette.as_flattened());
    encoder
        .write_header()
        .unwrap()
        .write_image_data(&numbers)
        .unwrap();
    bytes
}

/// What stands for a link's target in rustdoc. The target must exist.
fn for_rustdoc(page: &Path, target: &str) -> String {
    let (file, heading) = target.split_once('#').unwrap_or((target, ""));
    let path = page.with_file_name(file);
    assert!(path.exists(), "{page:?} links to {target}");
    let name = path.file_stem().unwrap().to_string_lossy().to_lowercase();
    match path.extension().and_then(|kind| kind.to_str()) {
        Some("png") => {
            let bytes = BASE64_STANDARD.encode(shrunk(&path));
            format!("data:image/png;base64,{bytes}")
        }
        Some("md") if heading.is_empty() => format!("crate::guide::{name}"),
        Some("md") => {
            let is_it = |line: &str| line.starts_with("##") && anchor(line) == heading;
            assert!(read(&path).lines().any(is_it), "{page:?} links to {target}");
            format!("crate::guide::{name}#{heading}")
        }
        _ => "crate::guide::examples".into(),
    }
}

/// The language and the lines of each block of code, without indentation.
fn code_blocks(page: &Path) -> Vec<(String, String)> {
    let text = read(page);
    let events: Vec<Event> = Parser::new(&text).collect();
    let block = |pair: &[Event]| match pair {
        [
            Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(language))),
            Event::Text(code),
        ] => Some((language.to_string(), unindented(code))),
        _ => None,
    };
    events.windows(2).filter_map(block).collect()
}

fn unindented(code: &str) -> String {
    code.lines().flat_map(|line| [line.trim(), "\n"]).collect()
}

#[test]
fn the_links_lead_somewhere_and_rustdoc_has_their_twins() {
    let mut twins = BTreeMap::new();
    for page in pages() {
        for (name, target) in links(&page) {
            let twin = for_rustdoc(&page, &target);
            let first = twins.entry(name.clone()).or_insert_with(|| twin.clone());
            assert!(*first == twin, "[{name}] has two meanings");
        }
    }
    let line = |(name, twin)| format!("[{name}]: {twin}\n");
    let expected: String = twins.iter().map(line).collect();
    let path = "docs/rustdoc-links.txt";
    if env::var_os("UPDATE_PICTURES").is_some() && env::var_os("CI").is_none() {
        fs::write(path, &expected).unwrap();
    }
    assert!(read(path) == expected, "run with UPDATE_PICTURES=1");
}

#[test]
fn code_that_is_no_doctest_is_from_an_example_or_a_test() {
    let sources: Vec<String> = (example_files().into_iter())
        .chain(
            ["recipes", "picture_recipes", "smooth_recipes"]
                .map(|name| format!("tests/suite/{name}.rs").into()),
        )
        .map(|file| unindented(&read(file)))
        .collect();
    let mut excerpts = 0;
    for page in pages() {
        for (language, code) in code_blocks(&page) {
            if language == "rust,ignore" || language == "toml" && !code.contains("st7735-driver") {
                let is_found = sources.iter().any(|source| source.contains(&code));
                assert!(is_found, "{page:?} has code that no example has:\n{code}");
                excerpts += 1;
            }
        }
    }
    assert!(excerpts > 0);
}

/// rustdoc hides them, and a reader of the repository would see them.
#[test]
fn no_page_has_hidden_lines_of_code() {
    for page in pages() {
        for (language, code) in code_blocks(&page) {
            let is_hidden = |line: &str| line == "#" || line.starts_with("# ");
            let has_hidden = language.starts_with("rust") && code.lines().any(is_hidden);
            assert!(!has_hidden, "{page:?}:\n{code}");
        }
    }
}

#[test]
fn the_readme_and_wiring_hold_the_whole_first_example() {
    let file = |name| read(format!("examples/boards/first-picture/{name}"));
    let (readme, main) = (read("README.md"), file("src/main.rs"));
    let (header, firmware) = main.split_at(main.find("#![no_std]").unwrap());
    let rows = header
        .split_inclusive('\n')
        .filter(|line| line.starts_with("//! |"));
    let pins: String = rows.map(|row| &row["//! ".len()..]).collect();
    let manifest = file("Cargo.toml");
    let others = manifest.find("[dependencies]").unwrap()..manifest.find("# In your").unwrap();

    assert!(pins.contains("VCC") && readme.contains(&pins));
    assert!(readme.contains(&format!("\n{firmware}```")));
    for whole in [
        &manifest[others],
        &file(".cargo/config.toml"),
        &file("memory.x"),
    ] {
        assert!(
            read("docs/wiring.md").contains(&format!("\n{whole}```")),
            "{whole}"
        );
    }
}
