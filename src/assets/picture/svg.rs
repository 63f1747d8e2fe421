//! Renders an SVG file with resvg, and refuses what that would leave out without a word.

use super::{decode, fit};
use crate::assets::source::text_of;
use embedded_graphics::prelude::Size;
use image::{ImageFormat, Rgba, RgbaImage};
use resvg::{
    tiny_skia::{Pixmap, PremultipliedColorU8, Transform},
    usvg::{
        self, ImageHrefResolver, ImageKind, Options, Tree,
        roxmltree::{Document, Node, ParsingOptions},
    },
};
use std::{
    boxed::Box,
    collections::BTreeMap,
    format,
    io::Cursor,
    string::String,
    sync::{Arc, OnceLock},
    vec::Vec,
};

pub(super) fn render(bytes: &[u8], room: Option<Size>) -> Result<RgbaImage, String> {
    let tree = parse(bytes)?;
    let own = tree.size();
    let Size { width, height } = fit::size(own.width(), own.height(), room)?;
    let mut pixmap = Pixmap::new(width, height).ok_or("it is too large")?;
    let scale = Transform::from_scale(width as f32 / own.width(), height as f32 / own.height());
    resvg::render(&tree, scale, &mut pixmap.as_mut());
    let paints = paints(&pixmap);
    if paints.is_empty() {
        return Err("it draws nothing: give its shapes a colour, and keep them on the page".into());
    }
    let pixels = pixmap
        .pixels()
        .iter()
        .flat_map(|&it| straight(it, &paints).0);
    Ok(RgbaImage::from_vec(width, height, pixels.collect()).unwrap_or_default())
}

fn parse(bytes: &[u8]) -> Result<Tree, String> {
    let unzipped = usvg::decompress_svgz(bytes);
    let text = text_of(unzipped.as_deref().unwrap_or(bytes))?;
    let xml_options = ParsingOptions {
        allow_dtd: true,
        ..ParsingOptions::default()
    };
    let document = Document::parse_with_options(text.trim_start(), xml_options)
        .map_err(|error| format!("it is no SVG that can be read: {error}"))?;
    if let Some(words) = document.descendants().find_map(shown_text) {
        return Err(format!(
            "it has the text {words:?}, whose font depends on the PC: turn the text into paths, \
             by Object to Path in Inkscape or Outline Text in Figma"
        ));
    }
    let lost = OnceLock::new();
    let lose = |cause| lost.set(cause).ok().and(None);
    let image_href_resolver = ImageHrefResolver {
        resolve_data: Box::new(|_, data, _| embedded(&data).map_or_else(lose, Some)),
        resolve_string: Box::new(|link, _| {
            let link = String::from_iter(link.chars().take(60));
            lose(format!("it links to the picture {link:?}: embed that"))
        }),
    };
    let options = Options {
        image_href_resolver,
        ..Options::default()
    };
    let tree = Tree::from_xmltree(&document, &options)
        .map_err(|error| format!("it is no SVG that can be read: {error}"))?;
    lost.get().cloned().map_or(Ok(tree), Err)
}

/// The words of a node, if they are drawn.
fn shown_text<'a>(node: Node<'a, '_>) -> Option<&'a str> {
    let words = node.text().filter(|_| node.is_text())?.trim();
    let names = Vec::from_iter(node.ancestors().map(|it| it.tag_name().name()));
    let is_in = |tags: &[&str]| tags.iter().any(|tag| names.contains(tag));
    let is_drawn = is_in(&["text", "flowRoot", "foreignObject"]) && !is_in(&["title", "desc"]);
    (is_drawn && !words.is_empty()).then_some(words)
}

/// Decodes a picture in the SVG here, since resvg skips one that it cannot read.
fn embedded(bytes: &[u8]) -> Result<ImageKind, String> {
    let picture = decode::raster(bytes, true);
    let picture =
        picture.map_err(|cause| format!("a picture in it cannot be used, since {cause}"))?;
    let mut png = Cursor::new(Vec::new());
    let written = picture.write_to(&mut png, ImageFormat::Png);
    written.map_err(|error| format!("a picture in it cannot be used: {error}"))?;
    Ok(ImageKind::PNG(Arc::new(png.into_inner())))
}

/// The commonest colours among the most opaque pixels.
fn paints(pixmap: &Pixmap) -> Vec<[u8; 3]> {
    const MOST: usize = 16;
    let mut counts = BTreeMap::<_, u32>::new();
    for pixel in pixmap.pixels().iter().filter(|it| it.alpha() != 0) {
        let color = pixel.demultiply();
        *counts
            .entry((color.alpha(), [color.red(), color.green(), color.blue()]))
            .or_default() += 1;
    }
    let mut counts = Vec::from_iter(counts);
    counts.sort_by_key(|&((alpha, _), count)| (alpha, count));
    counts
        .iter()
        .rev()
        .take(MOST)
        .map(|((_, color), _)| *color)
        .collect()
}

/// resvg multiplies colours by their alphas, in 8 bits. To divide again would give the edges of a
/// shape many colours, so a pixel gets one of the `paints` if that explains it.
fn straight(pixel: PremultipliedColorU8, paints: &[[u8; 3]]) -> Rgba<u8> {
    let alpha = pixel.alpha();
    let explains = |paint: &&[u8; 3]| {
        let mut channels = paint.iter().zip([pixel.red(), pixel.green(), pixel.blue()]);
        channels.all(|(&full, seen)| {
            (f32::from(full) * f32::from(alpha) / 255.0 - f32::from(seen)).abs() < 1.5
        })
    };
    let own = pixel.demultiply();
    let paint = paints.iter().find(explains).filter(|_| alpha != u8::MAX);
    let [r, g, b] = paint
        .copied()
        .unwrap_or([own.red(), own.green(), own.blue()]);
    Rgba([r, g, b, alpha])
}
