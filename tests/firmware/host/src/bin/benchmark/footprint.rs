//! What the smallest programs link.

use crate::measure::{elf, header, run_ours};
use firmware_host::{Outcome, flat_image, output_of, require};
use st7735_driver::Panel;
use std::process::Command;

fn links_a_panic(profile: &str, program: &str) -> Outcome<bool> {
    let symbols = output_of(
        Command::new("llvm-nm")
            .arg("--demangle")
            .arg(elf(profile, program)),
    )?;
    Ok(symbols.contains("core::panicking") || symbols.contains("core::fmt"))
}

/// Whether anything starts a panic, other than a future that is polled after its end.
fn links_a_panic_of_its_own(profile: &str, program: &str) -> Outcome<bool> {
    let code = output_of(
        Command::new("llvm-objdump")
            .args(["--disassemble", "--demangle"])
            .arg(elf(profile, program)),
    )?;
    let (mut function, resumed) = ("", "panic_const_async_fn_resumed");
    Ok(code.lines().any(|line| {
        if line.ends_with(">:") {
            function = line;
            return false;
        }
        let calls_a_panic = line.contains("\tbl\t") && line.contains("core::panicking");
        calls_a_panic && !line.contains(resumed) && !function.contains(resumed)
    }))
}

pub fn footprint(misses: &mut Vec<Outcome>) -> Outcome {
    header(
        "Init and clear alone, with the vector table and start-up code",
        &["Opt-level", "Flash (bytes)", "Peak stack (bytes)"],
    );
    for (profile, level) in [("speed", "3"), ("size", "s")] {
        let minimal = run_ours(profile, "minimal", Panel::GREEN_TAB_128X160)?;
        println!("| {level} | {} | {} |", minimal.flash, minimal.peak_stack);
        misses.push(require(
            level == "3" || minimal.flash <= 3072,
            "init and clear fit in 3 KB",
        ));
        for program in ["minimal", "every_call", "every_smooth_call"] {
            misses.push(require(
                !links_a_panic(profile, program)?,
                format!("{program} links no panic at {level}"),
            ));
        }
        misses.push(require(
            !links_a_panic_of_its_own(profile, "every_async_call")?,
            format!("every_async_call links no panic of its own at {level}"),
        ));
        require(
            links_a_panic(profile, "mipidsi")? && links_a_panic_of_its_own(profile, "mipidsi")?,
            "a program that can panic is recognised",
        )?;
    }

    // The start of each register set's positive gamma table: R, ILI9341, B, S and ILI9163C.
    let tables = [
        [0x02, 0x1C, 0x07, 0x12],
        [0x0F, 0x31, 0x2B, 0x0C],
        [0x09, 0x16, 0x09, 0x20],
        [0x10, 0x0E, 0x02, 0x03],
        [0x3F, 0x25, 0x1C, 0x1E],
    ];
    for (own, program) in ["minimal", "ili9341"].into_iter().enumerate() {
        let image = flat_image(&elf("size", program))?;
        let linked = |table: &[u8; 4]| image.windows(4).any(|bytes| bytes == table);
        let only_own = tables
            .iter()
            .enumerate()
            .all(|(index, table)| linked(table) == (index == own));
        misses.push(require(
            only_own,
            format!("{program} links only its own chip's table"),
        ));
    }
    Ok(())
}

/// What further types of target cost.
pub fn target_types(misses: &mut Vec<Outcome>) -> Outcome {
    let flash = |program| flat_image(&elf("size", program)).map(|image| image.len());
    header(
        "Six kinds of item in `redraw`, at opt-level s",
        &["Types of target", "Flash on one (bytes)", "On all of them"],
    );
    for (name, one, all, most) in [
        (
            "`paint_smooth` on four",
            "smooth_on_one",
            "smooth_on_four",
            5,
        ),
        (
            "The same through `DynTarget`",
            "smooth_on_one",
            "smooth_on_dyn",
            7,
        ),
        ("`paint` on two", "painted_on_one", "painted_on_two", 5),
    ] {
        let [one, all] = [flash(one)?, flash(all)?];
        println!("| {name} | {one} | {all} |");
        misses.push(require(
            all <= one + most * 1024,
            format!("{name} adds at most {most} KB"),
        ));
    }
    Ok(())
}

/// What each smooth item adds to a program that draws text and a line.
pub fn items(misses: &mut Vec<Outcome>) -> Outcome {
    let flash = |item| flat_image(&elf("size", &format!("one_item_{item}"))).map(|it| it.len());
    header("One more item, at opt-level s", &["Item", "Flash (bytes)"]);
    for (item, kilobytes) in [
        ("packed", 3),
        ("polygon", 5),
        ("sixteenths", 2),
        ("paragraph", 4),
        ("turned_sprite", 7),
        ("turned_text", 7),
        ("turned_polygon", 7),
    ] {
        let added = flash(item)?.saturating_sub(flash("none")?);
        println!("| {item} | {added} |");
        misses.push(require(
            (256..=kilobytes * 1024).contains(&added),
            format!("{item} is linked only where it is used, and adds at most {kilobytes} KB"),
        ));
    }
    Ok(())
}
