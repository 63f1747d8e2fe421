//! That time grows in step with the work, on embassy-rp with DMA and the flash cache.

use crate::{
    cliff_screens::{CLIFFS, Cliff},
    measure::{elapsed_milliseconds, header, run_cached, run_uncached},
};
use firmware_host::{Outcome, require};

pub fn cliffs(misses: &mut Vec<Outcome>) -> Outcome {
    let times: Vec<f64> = run_cached("cliffs")?
        .measurements
        .iter()
        .map(elapsed_milliseconds)
        .collect();
    require(times.len() == 3 * CLIFFS.len(), "cliffs ends")?;
    let (on_canvas, frames) = times.split_at(CLIFFS.len());
    header(
        "Much that is hidden or skipped, in elapsed milliseconds",
        &["Screen", "Drawing on a canvas", "First frame", "Unchanged"],
    );
    for ((cliff, canvas), [first, unchanged]) in
        CLIFFS.iter().zip(on_canvas).zip(frames.as_chunks().0)
    {
        println!("| {cliff:?} | {canvas:.1} | {first:.1} | {unchanged:.1} |");
    }
    // Another order of the same code in flash can move these ratios by half.
    let uncached = run_uncached("cliffs")?.measurements;
    let first_frame = |cliff| {
        let index = CLIFFS.iter().position(|&it| it == cliff);
        let frame = index.and_then(|index| uncached.get(CLIFFS.len() + 2 * index));
        frame.map_or(f64::NAN, elapsed_milliseconds)
    };
    for (cliff, most, other) in [
        (Cliff::List(1000), 10.0, Cliff::List(100)),
        (Cliff::Chart(520), 1.2, Cliff::Chart(510)),
        (Cliff::Chart(5200), 5.0, Cliff::Chart(520)),
        (Cliff::Trace(1000), 10.0, Cliff::Trace(100)),
        (Cliff::Trace(1000), 0.5, Cliff::DrawnTrace(1000)),
        (Cliff::FadedText, 2.0, Cliff::Text),
        (Cliff::FadedTextOnPaper, 2.0, Cliff::TextOnPaper),
        (Cliff::Area(600), 10.0, Cliff::Area(60)),
        (Cliff::Message(2000), 10.0, Cliff::Message(200)),
        // Its letters have three times the pixels.
        (Cliff::FontOnPaper, 3.0, Cliff::TextOnPaper),
    ] {
        misses.push(require(
            first_frame(cliff) <= most * first_frame(other),
            format!("{cliff:?} takes at most {most} times as long as {other:?}"),
        ));
    }
    Ok(())
}
