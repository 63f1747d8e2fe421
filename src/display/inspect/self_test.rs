//! Tries what the driver relies on, by writing pixels and reading them back.

use super::{
    ChipName, Findings, SelfTest, Wires, identify,
    memory::{Access, Format, Levels, agree, write},
};
use crate::{
    common::{OrBug, Region},
    display::chip::{
        Ability, Status,
        color_table::{NEUTRAL_444, NEUTRAL_565},
        opcode::{BGR, CASET, COLMOD, MADCTL, MX, MY, RASET, RGBSET},
    },
};

/// The trials draw here, unturned.
const CORNER: u8 = 8;
const PATCH: Region = Region::new(CORNER as u16, CORNER as u16, 4, 3);

/// Columns and rows count from the corner of the patch.
#[derive(Clone, Copy)]
enum Op {
    Columns(u8, u8),
    Rows(u8, u8),
    ShortColumns(u8),
    ShortRows(u8),
    Write(&'static [u8]),
}
use Op::{Columns, Rows, ShortColumns, ShortRows, Write};

/// What to send to a black patch, and the rows that it should give.
struct Trial(&'static [Op], [&'static [u8; 4]; 3]);

const PLAIN: Trial = Trial(
    &[Columns(0, 3), Rows(0, 0), Write(b"RGBW")],
    [b"RGBW", b"....", b"...."],
);
/// Each window gets its first pixel again, to complete a pair.
const ODD: Trial = Trial(
    &[
        Columns(0, 2),
        Rows(0, 0),
        Write(b"RGBR"),
        Columns(3, 3),
        Rows(1, 1),
        Write(b"WW"),
    ],
    [b"RGB.", b"...W", b"...."],
);
const OPEN: Trial = Trial(
    &[Columns(1, 3), Rows(1, 2), Write(b"RG")],
    [b"....", b".RG.", b"...."],
);
const SKIPPED: Trial = Trial(
    &[
        Columns(0, 1),
        Rows(0, 0),
        Write(b"RG"),
        Rows(1, 1),
        Write(b"BW"),
        Columns(2, 3),
        Write(b"GR"),
    ],
    [b"RG..", b"BWGR", b"...."],
);
const SHORT: Trial = Trial(
    &[
        Columns(0, 3),
        Rows(1, 2),
        Write(b"WWWWWWWW"),
        ShortColumns(2),
        ShortRows(2),
        Write(b"RG"),
    ],
    [b"....", b"WWWW", b"WWRG"],
);

/// Not pure colours, so that a wrong colour table shows too.
const fn ink(letter: u8) -> Levels {
    match letter {
        b'R' => [0xE0, 0x20, 0x50],
        b'G' => [0x30, 0xD0, 0x60],
        b'B' => [0x70, 0x10, 0xC0],
        b'W' => [0xF0, 0xB0, 0x90],
        _ => [0; 3],
    }
}

/// `answers` are the chip's ID and status, if it gave them. MADCTL and COLMOD are left as the status
/// says, and a colour table is left changed.
pub(crate) async fn self_test<W: Wires>(
    wires: &mut W,
    answers: Option<([u8; 3], Option<Status>)>,
    has_color_table: bool,
) -> Result<SelfTest, W::Error> {
    let mut report = SelfTest {
        chip: None,
        memory: None,
        findings: None,
    };
    let Some((id, status)) = answers else {
        return Ok(report);
    };
    let chip = identify(wires, id).await?;
    report.chip = Some(chip);
    if chip
        .controller()
        .is_some_and(|known| !known.has(Ability::PixelReads))
    {
        return Ok(report);
    }
    // Changing the colour order would change the whole picture, so it is left as it is.
    let unturned = status.map_or(0, |status| status.madctl & BGR);
    if let Some(access) = Access::find(wires, unturned, (PATCH.x(), PATCH.y())).await? {
        let mut tester = Tester {
            wires,
            access,
            unturned,
            has_color_table,
        };
        report.findings = Some(tester.findings().await?);
        report.memory = tester.memory(chip).await?;
    }
    if let Some(Status { madctl, colmod, .. }) = status {
        let format = match colmod {
            3 => Format::Rgb444,
            5 => Format::Rgb565,
            _ => Format::Rgb666,
        };
        wires.send(MADCTL, &[madctl]).await?;
        wires.send(COLMOD, &[format as u8]).await?;
    }
    Ok(report)
}

struct Tester<'w, W> {
    wires: &'w mut W,
    access: Access,
    /// MADCTL without any turn or mirror.
    unturned: u8,
    has_color_table: bool,
}

impl<W: Wires> Tester<'_, W> {
    async fn read<const PIXELS: usize>(
        &mut self,
        region: Region,
    ) -> Result<[Levels; PIXELS], W::Error> {
        let mut pixels = [[0; 3]; PIXELS];
        let store = |column, row, levels| {
            if let Some(pixel) = pixels
                .get_mut(row * usize::from(region.width()) + column)
                .expected()
            {
                *pixel = levels;
            }
        };
        self.access.read(self.wires, region, store).await?;
        Ok(pixels)
    }

    async fn select(&mut self, format: Format) -> Result<(), W::Error> {
        self.wires.send(COLMOD, &[format as u8]).await?;
        match format {
            Format::Rgb444 if self.has_color_table => self.wires.send(RGBSET, &NEUTRAL_444).await,
            Format::Rgb565 if self.has_color_table => self.wires.send(RGBSET, &NEUTRAL_565).await,
            _ => Ok(()),
        }
    }

    async fn findings(&mut self) -> Result<Findings, W::Error> {
        let saved: [Levels; 12] = self.read(PATCH).await?;
        let finest = self.access.format;
        let trials = [
            (Format::Rgb444, &PLAIN),
            (Format::Rgb565, &PLAIN),
            (Format::Rgb666, &PLAIN),
            (Format::Rgb444, &ODD),
            (finest, &OPEN),
            (finest, &SKIPPED),
            (finest, &SHORT),
        ];
        let mut passed = [false; 7];
        for ((format, trial), passed) in trials.into_iter().zip(&mut passed) {
            *passed = self.passes(format, trial).await?;
        }
        self.access.write(self.wires, PATCH, &saved).await?;
        let [
            rgb444,
            rgb565,
            rgb666,
            odd_rgb444,
            open_windows,
            skipped_axes,
            short_windows,
        ] = passed;
        Ok(Findings {
            rgb444,
            rgb565,
            rgb666,
            odd_rgb444,
            open_windows,
            skipped_axes,
            short_windows,
        })
    }

    async fn passes(
        &mut self,
        format: Format,
        Trial(ops, expected): &Trial,
    ) -> Result<bool, W::Error> {
        self.access.write(self.wires, PATCH, &[[0; 3]; 12]).await?;
        self.select(format).await?;
        for &op in *ops {
            let (opcode, first, last) = match op {
                Columns(first, last) => (CASET, first, Some(last)),
                Rows(first, last) => (RASET, first, Some(last)),
                ShortColumns(first) => (CASET, first, None),
                ShortRows(first) => (RASET, first, None),
                Write(letters) => {
                    let pixels: [Levels; 8] = core::array::from_fn(|index| {
                        letters.get(index).copied().map_or([0; 3], ink)
                    });
                    write(self.wires, format, pixels.get(..letters.len()).or_bug()).await?;
                    continue;
                }
            };
            let bytes = [0, CORNER + first, 0, CORNER + last.unwrap_or(0)];
            self.wires
                .send(opcode, if last.is_some() { &bytes } else { &bytes[..2] })
                .await?;
        }
        self.select(self.access.format).await?;
        let pixels: [Levels; 12] = self.read(PATCH).await?;
        let letters = expected.iter().copied().flatten();
        Ok(pixels
            .into_iter()
            .zip(letters)
            .all(|(pixel, &letter)| agree(pixel, ink(letter), 4)))
    }

    /// The chip mirrors its whole memory. So the place where a mirrored pixel lands gives the
    /// memory's size.
    async fn memory(&mut self, chip: ChipName) -> Result<Option<(u16, u16)>, W::Error> {
        /// The sizes that a module's maker can select. In this order, no chip is read beyond its
        /// own memory.
        const SIZES: [(u16, u16); 6] = [
            (128, 128),
            (120, 160),
            (128, 160),
            (130, 130),
            (132, 132),
            (132, 162),
        ];
        const MIRRORED: Region = Region::new(8, 40, 1, 1);

        if let Some(fixed) = chip
            .controller()
            .map(|known| known.max_memory)
            .filter(|memory| memory.0 > 132)
        {
            return Ok(Some(fixed));
        }
        self.wires.send(MADCTL, &[self.unturned | MX | MY]).await?;
        let saved: [Levels; 1] = self.read(MIRRORED).await?;
        let mut found = None;
        for (width, height) in SIZES {
            let landing = Region::new(width - MIRRORED.right(), height - MIRRORED.bottom(), 1, 1);
            // Two colours, since the place may hold one of them already.
            let mut follows = true;
            for color in [ink(b'R'), ink(b'G')] {
                self.access.write(self.wires, MIRRORED, &[color]).await?;
                self.wires.send(MADCTL, &[self.unturned]).await?;
                let [seen] = self.read(landing).await?;
                follows &= agree(seen, color, 4);
                self.wires.send(MADCTL, &[self.unturned | MX | MY]).await?;
            }
            if follows {
                found = Some((width, height));
                break;
            }
        }
        self.access.write(self.wires, MIRRORED, &saved).await?;
        Ok(found)
    }
}
