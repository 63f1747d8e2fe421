//! Value change dumps, as PulseView and Wokwi write them.

use super::Sink;
use crate::channels::{Levels, Line};
use anyhow::{Context, Result};
use std::io::{BufRead, Read};
use vcd::{Command, Parser, ScopeItem, Value, Var};

const DAMAGED: &str = "the VCD file is cut off or damaged";

/// The signals of one bit, from all scopes. One that is listed in several counts once.
fn collect_wires(items: Vec<ScopeItem>, wires: &mut Vec<Var>) {
    for item in items {
        match item {
            ScopeItem::Scope(scope) => collect_wires(scope.items, wires),
            ScopeItem::Var(var) if var.size == 1 && !wires.contains(&var) => wires.push(var),
            _ => {}
        }
    }
}

pub fn read(text: impl BufRead, sink: &mut impl Sink) -> Result<()> {
    // The parser wants white space after the last word.
    let mut parser = Parser::new(Read::chain(text, &b"\n"[..]));
    let header = parser.parse_header().context(DAMAGED)?;
    let (count, unit) = header.timescale.context("the VCD file has no $timescale")?;
    let tick = f64::from(count) * unit.fraction();
    let mut wires = vec![];
    collect_wires(header.items, &mut wires);
    let names: Vec<_> = wires.iter().map(|wire| wire.reference.clone()).collect();
    let wiring = sink.connect(&names)?;

    let (mut levels, mut has_changed) = (Levels::IDLE, false);
    let (mut start, mut seconds) = (None, 0.0);
    for command in parser {
        let (code, value) = match command.context(DAMAGED)? {
            Command::Timestamp(ticks) => {
                // All changes of one moment happen together.
                if std::mem::take(&mut has_changed) {
                    sink.sample(seconds, levels)?;
                }
                seconds = (ticks as f64 - *start.get_or_insert(ticks) as f64) * tick;
                continue;
            }
            Command::ChangeScalar(code, value) => (code, value),
            Command::ChangeVector(code, bits) => (code, bits.iter().last().unwrap_or(Value::X)),
            _ => continue,
        };
        for &(line, _) in wiring
            .iter()
            .filter(|&&(_, channel)| wires[channel].code == code)
        {
            // Modules pull these two up while nothing drives them.
            let floats_high = matches!(line, Line::Cs | Line::Reset);
            levels[line] = value == Value::V1 || (value != Value::V0 && floats_high);
            has_changed = true;
        }
    }
    sink.sample(seconds, levels)
}
