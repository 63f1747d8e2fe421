//! Which presets have their glass where the pixels went.

use st7735_driver::{
    Panel,
    sim::{Command, Module},
};
use std::collections::BTreeMap;

/// MADCTL's bits for mirrored rows, mirrored columns, and exchanged axes.
const MY: u8 = 0x80;
const MX: u8 = 0x40;
const MV: u8 = 0x20;

/// The first and last address of CASET, and of RASET.
type Window = [(u16, u16); 2];

#[derive(Default)]
pub struct Addresses {
    madctl: u8,
    /// The parameters of CASET and RASET. A short one keeps the rest of its old ones.
    axes: [Option<[u8; 4]>; 2],
    /// For each orientation, the rectangle around all windows that got pixels.
    used: BTreeMap<u8, Window>,
}

impl Addresses {
    pub fn take(&mut self, command: &Command) {
        match (command.name, command.data.first(), self.axes) {
            (Some("MADCTL"), Some(bits), _) => self.madctl = bits & (MY | MX | MV),
            (Some(name @ ("CASET" | "RASET")), ..) => {
                let axis = self.axes[usize::from(name == "RASET")].get_or_insert_default();
                axis.iter_mut()
                    .zip(&command.data)
                    .for_each(|(old, new)| *old = *new);
            }
            (Some("RAMWR"), Some(_), [Some(columns), Some(rows)]) => {
                let window = [columns, rows]
                    .map(|[a, b, c, d]| (u16::from_be_bytes([a, b]), u16::from_be_bytes([c, d])));
                for (used, (first, last)) in self
                    .used
                    .entry(self.madctl)
                    .or_insert(window)
                    .iter_mut()
                    .zip(window)
                {
                    *used = (used.0.min(first), used.1.max(last));
                }
            }
            _ => {}
        }
    }

    pub fn report(&self) -> Vec<String> {
        let mut lines: Vec<_> = (self.used.iter())
            .map(|(madctl, [columns, rows])| {
                format!(
                    "Addresses at MADCTL {madctl:02X}: columns {} to {}, rows {} to {}",
                    columns.0, columns.1, rows.0, rows.1
                )
            })
            .collect();
        let (mut covered, mut holding) = (vec![], vec![]);
        for (name, panel) in Panel::PRESETS {
            let mut pairs = self
                .used
                .iter()
                .map(|(&madctl, &used)| (glass(panel, madctl), used));
            if pairs.clone().all(|(glass, used)| holds(glass, used)) {
                let is_covered = pairs.any(|(glass, used)| glass == used);
                if is_covered {
                    &mut covered
                } else {
                    &mut holding
                }
                .push(*name);
            }
        }
        lines.push(match (&covered[..], &holding[..]) {
            _ if self.used.is_empty() => {
                "No window got pixels, so the addresses point to no preset".into()
            }
            ([], []) => "No preset has glass at all of these addresses".into(),
            ([], names) => format!(
                "No preset fits exactly. These have room for them: {}",
                names.join(", ")
            ),
            (names, _) => format!("Presets that fit: {}", names.join(", ")),
        });
        lines
    }
}

fn holds(outer: Window, inner: Window) -> bool {
    (outer.iter().zip(inner)).all(|(outer, inner)| outer.0 <= inner.0 && inner.1 <= outer.1)
}

fn glass(panel: &Panel, madctl: u8) -> Window {
    let Module {
        memory,
        glass,
        offset,
        ..
    } = panel.into();
    let axis = |memory: u16, glass: u16, offset: u16, mirror: u8| {
        let first = if madctl & mirror == 0 {
            offset
        } else {
            memory - glass - offset
        };
        (first, first + glass - 1)
    };
    let mut window = [
        axis(memory.0, glass.0, offset.0, MX),
        axis(memory.1, glass.1, offset.1, MY),
    ];
    if madctl & MV != 0 {
        window.reverse();
    }
    window
}
