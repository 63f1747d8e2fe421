//! Captures are made up here from a list of commands, or from what another driver sends.

mod files;
mod waves;

use crate::{
    options::{Options, usual_output},
    replay,
};
use embedded_graphics::{
    pixelcolor::{Rgb565, Rgb888},
    prelude::*,
    primitives::Rectangle,
};
use files::{NAMES, csv, sigrok, sigrok_csv, table, vcd};
use st7735_driver::sim::{Picture, Simulator};
use std::{fs, path::Path};
use waves::{Mode, Waves};

/// A driver that waits less than the datasheet asks, and fills the glass of a 1.44" module with green.
fn green(mode: Mode) -> Waves {
    let mut waves = Waves::new(mode);
    waves.play("reset, ~120, 01, ~50, 11, ~120, 3A 05, 36 C8, 2A 00 02 00 81, 2B 00 03 00 82, 29");
    waves.command(0x2C, &[0x07, 0xE0].repeat(128 * 128));
    waves
}

/// The same start, and two pixels.
fn short(mode: Mode) -> Waves {
    let mut waves = Waves::new(mode);
    waves.play(
        "reset, ~120, 11, ~120, 3A 05, 36 C8, 2A 00 02 00 03, 2B 00 03 00 03, 29, 2C F8 00 00 1F",
    );
    waves
}

fn run(file: impl AsRef<[u8]>, flags: &str) -> Result<(String, Picture), String> {
    let folder = tempfile::tempdir().unwrap();
    let (capture, output) = (folder.path().join("capture"), folder.path().join("out.png"));
    fs::write(&capture, file).unwrap();
    let arguments = [
        capture.into(),
        "green-tab-128x128".into(),
        "--output".into(),
        output.clone().into(),
    ];
    let arguments = arguments
        .into_iter()
        .chain(flags.split_whitespace().map(Into::into));
    let mut printed = vec![];
    Options::parse(arguments)
        .and_then(|options| replay(&options.unwrap(), &mut printed))
        .map_err(|error| format!("{error:#}"))?;
    Ok((
        String::from_utf8(printed).unwrap(),
        Picture::load_png(output).unwrap(),
    ))
}

#[track_caller]
fn assert_has(text: &str, parts: &[&str]) {
    for part in parts {
        assert!(text.contains(part), "{part:?} is not in:\n{text}");
    }
}

#[track_caller]
fn assert_two_pixels(file: impl AsRef<[u8]>, flags: &str) {
    let (report, picture) = run(file, flags).unwrap();
    assert_eq!(
        picture.pixels()[..2],
        [Rgb888::RED, Rgb888::BLUE],
        "{report}"
    );
    assert_has(
        &report,
        &[
            "Violations: 0",
            "Clock: 0.50 MHz, for most of 21 bytes",
            "121.020 ms  SLPOUT (11)",
        ],
    );
}

#[test]
fn every_format_and_mode_gives_the_picture_with_or_without_chip_select_and_reset() {
    for mode in [Mode::Zero, Mode::Three] {
        let waves = short(mode);
        for names in [
            NAMES,
            ["clk", "Din", "a0", "D3", "D4"],
            ["SPI SCL", "lcd-sda", "D/C", "TFT_CS#", "/Reset"],
        ] {
            assert_two_pixels(sigrok(&waves, names), "");
            assert_two_pixels(csv(&waves, names), "");
            assert_two_pixels(sigrok_csv(&waves, names), "");
        }
        assert_two_pixels(vcd(&waves, NAMES), "");
        assert_two_pixels(
            vcd(&waves, ["D0", "D1", "CS", "D3", "D4"]),
            "--sck d0 --mosi D1 --dc CS --cs=D3",
        );
    }
}

#[test]
fn the_report_has_commands_violations_and_presets() {
    let file = sigrok(&green(Mode::Zero), NAMES);
    let (report, picture) = run(&file, "").unwrap();
    assert!(picture.pixels().iter().all(|&pixel| pixel == Rgb888::GREEN));
    assert_has(
        &report,
        &[
            "1.001 ms  reset pin high",
            "CASET (2A) 00 02 00 81",
            "... 32768 bytes",
            "Violations: 1\n171.040 ms  command 11 may be lost: it came 50.02ms after SWRESET",
            "Addresses at MADCTL C0: columns 2 to 129, rows 3 to 130\nPresets that fit: GREEN_TAB_128X128\n",
        ],
    );
    let (report, picture) = run(&file, "--strict").unwrap();
    assert!(picture.pixels().iter().all(|&pixel| pixel == Rgb888::WHITE));
    assert_has(&report, &["command 11 was lost"]);
}

#[test]
fn another_drivers_traffic_gives_its_picture() {
    let sim = Simulator::for_panel(&st7735_driver::Panel::GREEN_TAB_128X128).with_forgiving_waits();
    let mut display =
        st7735_lcd::ST7735::new(sim.spi(), sim.dc(), sim.rst(), false, false, 128, 128);
    display.init(&mut sim.delay()).unwrap();
    let area = Rectangle::new(Point::new(10, 20), Size::new(30, 7));
    display
        .fill_contiguous(&area, (0..210).map(|n| Rgb565::new(n, 0, 9)))
        .unwrap();
    let mut waves = Waves::new(Mode::Zero);
    for command in sim.take_commands() {
        waves.command(command.opcode, &command.data);
    }
    let (report, picture) = run(vcd(&waves, NAMES), "").unwrap();
    assert_eq!(picture, sim.picture());
    assert_has(
        &report,
        &["No preset fits exactly. These have room for them: BLACK_TAB_128X160"],
    );
}

#[test]
fn what_leaves_a_screen_white_is_named() {
    let mut waves = Waves::new(Mode::Zero);
    waves.play("3A 05, 3 bits, 36 00, early DC");
    let (report, _) = run(csv(&waves, NAMES).replace("[s]", "[ms]"), "").unwrap();
    assert_has(
        &report,
        &[
            "chip select rose after 3 of a byte's 8 bits",
            "DC changed inside a byte",
            "Too fast: the clock of 500000000 Hz is over the display's limit",
            "No SLPOUT was sent",
            "No DISPON was sent",
            "No window got pixels",
        ],
    );
}

#[test]
fn csv_is_read_as_tools_save_it() {
    let plain = csv(&short(Mode::Zero), NAMES);
    let european = plain.replace(',', ";").replace('.', ",");
    let quoted: String = plain
        .lines()
        .map(|line| format!("\"{}\"\n", line.replace(',', "\",\"")))
        .collect();
    let texts = [
        format!("\u{FEFF}{}", plain.replace('\n', "\r\n")),
        format!(
            "sep=;\n{}",
            european.replace('\n', "\n;;;;;\n; a note, with commas\n")
        ),
        format!(
            "# Logic 2, a, b\nMy capture\n\n{}",
            plain.replace('\n', "\n# note\n\n")
        ),
        plain.replace(',', "\t"),
        plain
            .replace(',', ", ")
            .replace('\n', ",\n")
            .replace("Time [s]", "Time[s]"),
        plain.replace('\n', "\r"),
        plain.trim_end().into(),
        format!("```csv\n{plain}```\n"),
        // With a column of row numbers, as pandas writes it.
        (plain.lines().enumerate())
            .map(|(at, line)| {
                format!(
                    "{},{line}\n",
                    at.checked_sub(1)
                        .map_or(String::new(), |row| row.to_string())
                )
            })
            .collect(),
        format!(
            "Sample rate,1,MHz\n{}",
            plain.replace("Time [s]", "Seconds")
        ),
        // DSView's.
        format!(
            "; CSV, generated by libsigrok4DSL\n; Channels (5/16)\n; Sample rate: 1 MHz\n{}",
            plain.replace("Time [s]", "Time(s)")
        ),
        quoted,
    ];
    for text in texts {
        assert_two_pixels(text, "");
    }
    let utf16: Vec<u8> = format!("\u{FEFF}{plain}")
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    assert_two_pixels(utf16, "");
}

#[test]
fn a_row_of_units_under_the_heading_gives_the_unit_of_time() {
    let waves = short(Mode::Zero);
    for (heading, units, factor) in [
        ("Time [s]", "s,,,,,", 1e-6),
        ("Time [ms]", ",-,-,-,-,-", 1e-3),
        ("Time", "seconds,logic,logic,logic,logic,logic", 1e-6),
        ("Time", "(ms),(V),(V),(V),(V),(V)", 1e-3),
        ("Timestamp", "[µs],-,-,-,-,-", 1.0),
    ] {
        let head = format!("{heading},{}\n{units}", NAMES.join(","));
        assert_two_pixels(
            table(&head, &waves, |at| format!("{}", at as f64 * factor)),
            "",
        );
    }
}

#[test]
fn times_can_be_iso_8601_without_losing_a_microsecond() {
    let waves = short(Mode::Zero);
    // The year ends 0.1 s into the capture.
    let date = |at: usize| match at.checked_sub(100_000) {
        None => format!("2024-12-31T23:59:59.{:06}789", 900_000 + at),
        Some(at) => format!("2025-01-01T00:00:00.{at:06}789"),
    };
    for (heading, zone) in [
        ("Time [s]", "+00:00"),
        ("Time [ISO 8601]", "-08:00"),
        ("Time", "Z"),
        ("Time", ""),
    ] {
        let head = format!("{heading},{}", NAMES.join(","));
        assert_two_pixels(table(&head, &waves, |at| date(at) + zone), "");
    }
}

#[test]
fn the_picture_goes_where_the_user_is_unless_cargo_runs_it() {
    let package = Path::new(env!("CARGO_MANIFEST_DIR"));
    assert_eq!(
        usual_output(Some(package.into())),
        package.join("target/replay.png")
    );
    for running in [None, Some("another crate's folder".into())] {
        assert_eq!(usual_output(running), Path::new("replay.png"));
    }
}

#[test]
fn a_wrong_or_cut_off_file_says_what_is_wrong() {
    let waves = short(Mode::Zero);
    let (zip, dump, table) = (
        sigrok(&waves, NAMES),
        vcd(&waves, NAMES),
        csv(&waves, NAMES),
    );
    let renamed = |names| csv(&waves, names).into_bytes();
    let last_time = dump.rfind("\n#").unwrap();
    let cases: [(Vec<u8>, &str); 22] = [
        (
            "Time [s],Packet ID,MOSI,MISO\n0.000010,0,0x11,0x00\n".into(),
            "Export the raw channels",
        ),
        (
            "name,type,start_time,duration,\"mosi\",\"miso\"\n\"SPI\",\"result\",0.1,2e-06,0x11,0x00\n".into(),
            "Export the raw channels",
        ),
        (
            files::zip(&[("header".into(), b"[version]"), ("L-0/0".into(), b"U")]),
            "From DSView, export VCD or CSV",
        ),
        (files::zip(&[("[Content_Types].xml".into(), b"")]), "Save it as CSV"),
        (files::zip(&[("digital.csv".into(), table.as_bytes())]), "Unpack it"),
        ("Time [s],SCK,MOSI,DC\n".into(), "a heading, but no samples"),
        (
            table.replacen("-0.200000000", "2025-03-04T10:11:12Z", 1).into(),
            "line 3: Time [s] is \"-0.199999000\", and should be a number, or ISO 8601 in every row",
        ),
        (vec![], "the file is empty"),
        (
            table.replacen("-0.200000000", "#REF!", 1).into(),
            "line 2: Time [s] is \"#REF!\"",
        ),
        (
            b"\x89PNG\r\n\x1A\n\0\0".into(),
            "not a .sr, VCD or CSV file",
        ),
        ("Dear diary,\nit is white.".into(), "nor CSV with a heading"),
        (zip[..zip.len() / 2].into(), "the .sr file is cut off"),
        (
            files::zip(&[("meta.json".into(), b"{}")]),
            "From Saleae's Logic, export CSV",
        ),
        (dump[..90].into(), "the VCD file is cut off"),
        (dump[..last_time + 5].into(), "the file is cut off"),
        (
            table[..table.len() - 5].into(),
            "has 4 of 6 columns: the file is cut off",
        ),
        (
            table.replacen(",1\n", ",3.3\n", 1).into(),
            "line 2: RES is \"3.3\", and should be 0 or 1",
        ),
        (
            table.replace("Time [s]", "Sample").into(),
            "no known unit of time",
        ),
        (table.split_once('\n').unwrap().1.into(), "has no heading"),
        (
            renamed(["SCK", "MOSI", "D2", "CS", "RES"]),
            "no channel is called DC or A0 or RS. Name one with --dc: there are SCK, MOSI, D2",
        ),
        (
            renamed(["SCK", "MOSI", "DC", "TFT_CS", "SD_CS"]),
            "both TFT_CS and SD_CS could be CS",
        ),
        (
            renamed(["RES", "MOSI", "DC", "CS", "SCK"]),
            "no byte was clocked in",
        ),
    ];
    for (file, expected) in cases {
        assert_has(&run(file, "").unwrap_err(), &[expected]);
    }
    assert_has(
        &run(table, "--dc D9").unwrap_err(),
        &["--dc D9: there is no such channel"],
    );
}

#[test]
fn no_damage_makes_it_panic() {
    let waves = short(Mode::Three);
    let mut rng = fastrand::Rng::with_seed(1);
    for whole in [
        sigrok(&waves, NAMES),
        vcd(&waves, NAMES).into(),
        csv(&waves, NAMES).into(),
    ] {
        let refused = (0..60).filter(|_| {
            let mut file = whole.clone();
            for _ in 0..3 {
                let reach = if rng.bool() { 200 } else { file.len() };
                file[rng.usize(..reach)] = *rng.choice(b"019#$,;.e-\n \xFF").unwrap();
            }
            run(file, "").is_err()
        });
        assert!(refused.count() > 0);
    }
}
