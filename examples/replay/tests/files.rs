//! Waves as each tool saves them.

use super::waves::Waves;
use std::io::{Cursor, Write};

type Names = [&'static str; 5];
pub const NAMES: Names = ["SCK", "MOSI", "DC", "CS", "RES"];

fn row(sample: u8) -> String {
    [0, 1, 2, 3, 4]
        .map(|bit| (sample >> bit & 1).to_string())
        .join(",")
}

/// A row for each change. `time` is given the microseconds.
pub fn table(head: &str, waves: &Waves, time: impl Fn(usize) -> String) -> String {
    let rows = (waves.changes()).map(|(at, sample)| format!("{},{}\n", time(at), row(sample)));
    format!("{head}\n{}", rows.collect::<String>())
}

/// Saleae's, where times before the trigger are negative.
pub fn csv(waves: &Waves, names: Names) -> String {
    let head = format!("Time [s],{}", names.join(","));
    table(&head, waves, |at| format!("{:.9}", at as f64 / 1e6 - 0.2))
}

pub fn sigrok_csv(waves: &Waves, names: Names) -> String {
    let rows: Vec<_> = (0..32).map(|sample| row(sample) + "\n").collect();
    let rows: String = waves
        .samples
        .iter()
        .map(|&sample| rows[usize::from(sample)].as_str())
        .collect();
    format!(
        "; Channels (5/8): {}\n; Samplerate: 1 MHz\nlogic,logic,logic,logic,logic\n{rows}",
        names.join(", ")
    )
}

pub fn vcd(waves: &Waves, names: Names) -> String {
    let codes = ['!', '"', '#', '$', '%'];
    let mut text =
        String::from("$version a test $end\n$timescale 10ns $end\n$scope module logic $end\n");
    for (code, name) in codes.iter().zip(names) {
        text += &format!("$var wire 1 {code} {name} $end\n");
    }
    text += "$upscope $end\n$enddefinitions $end";
    for (at, sample) in waves.changes() {
        text += &format!("\n#{}", at * 100);
        for (bit, code) in codes.iter().enumerate() {
            text += &format!(" {}{code}", sample >> bit & 1);
        }
    }
    text
}

/// Two bytes a sample, with the lines astride both, in twelve chunks whose names sort wrongly as text.
pub fn sigrok(waves: &Waves, names: Names) -> Vec<u8> {
    let mut metadata =
        String::from("[device 1]\ncapturefile=logic-1\nsamplerate=1000 kHz\nunitsize=2\n");
    for (number, name) in (7..).zip(names) {
        metadata += &format!("probe{number}={name}\n");
    }
    let bytes: Vec<_> = waves
        .samples
        .iter()
        .flat_map(|&sample| (u16::from(sample) << 6).to_le_bytes())
        .collect();
    let chunks = (1..).zip(bytes.chunks(bytes.len().div_ceil(12)));
    let mut files: Vec<_> = chunks
        .map(|(number, chunk)| (format!("logic-1-{number}"), chunk))
        .collect();
    files.push(("metadata".into(), metadata.as_bytes()));
    files.sort();
    zip(&files)
}

pub fn zip(files: &[(String, &[u8])]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(vec![]));
    for (name, bytes) in files {
        zip.start_file(name, zip::write::SimpleFileOptions::default())
            .unwrap();
        zip.write_all(bytes).unwrap();
    }
    zip.finish().unwrap().into_inner()
}
