//! sigrok's `.sr`: a zip of an INI file, and of numbered chunks with a few bytes a sample.

use super::{Sink, hertz};
use crate::channels::Levels;
use anyhow::{Context, Result, ensure};
use std::io::{Read, Seek};
use zip::ZipArchive;

const DAMAGED: &str = "the .sr file is cut off or damaged";
/// The samples that are read at once, and that are checked for a change at once.
const BLOCK: u64 = 1 << 16;
const STRETCH: usize = 256;

struct Metadata {
    hertz: f64,
    sample_len: usize,
    chunk_prefix: String,
    names: Vec<String>,
    /// The bit of each of `names`.
    bits: Vec<usize>,
}

impl Metadata {
    fn parse(text: &str) -> Result<Self> {
        let ini = ini::Ini::load_from_str_noescape(text).context(DAMAGED)?;
        let device = ini
            .section(Some("device 1"))
            .context("the .sr file names no device")?;
        let value = |key| {
            device.get(key).with_context(|| {
                format!("the .sr file has no {key}: it needs logic channels and a sample rate")
            })
        };
        let sample_len = value("unitsize")?
            .parse()
            .ok()
            .filter(|len| (1..=64).contains(len))
            .context(DAMAGED)?;
        let (names, bits) = (0..8 * sample_len)
            .filter_map(|bit| Some((device.get(format!("probe{}", bit + 1))?.to_owned(), bit)))
            .unzip();
        Ok(Self {
            hertz: hertz(value("samplerate")?)?,
            sample_len,
            chunk_prefix: value("capturefile")?.to_owned(),
            names,
            bits,
        })
    }

    /// In the order of their numbers. Old files have one chunk, without a number.
    fn chunks(&self, zip: &ZipArchive<impl Read + Seek>) -> Result<Vec<String>> {
        let prefix = &self.chunk_prefix;
        if zip.index_for_name(prefix).is_some() {
            return Ok(vec![prefix.clone()]);
        }
        let start = format!("{prefix}-");
        let count = zip
            .file_names_raw()
            .filter(|name| name.starts_with(start.as_bytes()))
            .count();
        ensure!(count > 0, "the .sr file holds no samples");
        Ok((1..=count)
            .map(|number| format!("{start}{number}"))
            .collect())
    }
}

/// By an entry that each kind has.
fn advice_for_another_zip(zip: &ZipArchive<impl Read + Seek>) -> &'static str {
    let has = |name| zip.index_for_name(name).is_some();
    if has("header") {
        "this is DSView's own .dsl format. From DSView, export VCD or CSV"
    } else if has("meta.json") {
        "this is Saleae's own .sal format. From Saleae's Logic, export CSV"
    } else if has("[Content_Types].xml") || has("mimetype") {
        "this is a spreadsheet's own format. Save it as CSV"
    } else {
        "this zip is not a .sr file. Unpack it, or export the capture as VCD or CSV"
    }
}

pub fn read(file: impl Read + Seek, sink: &mut impl Sink) -> Result<()> {
    let mut zip = ZipArchive::new(file).context(DAMAGED)?;
    let mut text = String::new();
    let advice = advice_for_another_zip(&zip);
    let entry = zip.by_name("metadata").ok().context(advice)?;
    entry
        .take(1 << 20)
        .read_to_string(&mut text)
        .context(DAMAGED)?;
    let metadata = Metadata::parse(&text)?;
    let wiring = sink.connect(&metadata.names)?;

    let len = metadata.sample_len;
    let (mut block, mut index, mut last) = (vec![], 0u64, None);
    for name in metadata.chunks(&zip)? {
        let mut chunk = zip
            .by_name(&name)
            .with_context(|| format!("{DAMAGED}: {name}"))?;
        while chunk
            .by_ref()
            .take(BLOCK * len as u64)
            .read_to_end(&mut block)
            .context(DAMAGED)?
            > 0
        {
            let whole = block.len() / len * len;
            for stretch in block[..whole].chunks(STRETCH * len) {
                // Most of a capture is idle, and one comparison with itself shows that.
                let is_idle = stretch[len..] == stretch[..stretch.len() - len];
                let samples = if is_idle { &stretch[..len] } else { stretch };
                for (at, sample) in (index..).zip(samples.chunks(len)) {
                    let mut levels = Levels::IDLE;
                    for &(line, channel) in &wiring {
                        let bit = metadata.bits[channel];
                        levels[line] = sample[bit / 8] >> (bit % 8) & 1 == 1;
                    }
                    if last.replace(levels) != Some(levels) {
                        sink.sample(at as f64 / metadata.hertz, levels)?;
                    }
                }
                index += (stretch.len() / len) as u64;
            }
            block.drain(..whole);
        }
    }
    ensure!(block.is_empty(), "{DAMAGED}: it ends inside a sample");
    Ok(())
}
