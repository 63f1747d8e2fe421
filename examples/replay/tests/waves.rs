//! The levels of an SPI bus at 500 kHz, sampled at 1 MHz.

const SCK: u8 = 1;
const MOSI: u8 = 2;
const DC: u8 = 4;
const CS: u8 = 8;
const RESET: u8 = 16;

#[derive(Clone, Copy)]
pub enum Mode {
    Zero,
    Three,
}

pub struct Waves {
    /// A bit for each line, in the order of the constants.
    pub samples: Vec<u8>,
    idles_high: bool,
}

impl Waves {
    pub fn new(mode: Mode) -> Self {
        Self {
            samples: vec![CS | RESET],
            idles_high: matches!(mode, Mode::Three),
        }
    }

    /// The microseconds at which a level changes, with the new levels.
    pub fn changes(&self) -> impl Iterator<Item = (usize, u8)> {
        let samples = self.samples.iter().copied().enumerate();
        samples.filter(|&(at, sample)| at == 0 || sample != self.samples[at - 1])
    }

    /// Adds a sample in which these lines have these levels.
    fn set(&mut self, levels: &[(u8, bool)]) {
        let mut sample = *self.samples.last().unwrap();
        for &(line, high) in levels {
            sample = if high { sample | line } else { sample & !line };
        }
        self.samples.push(sample);
    }

    fn hold(&mut self, microseconds: usize) {
        (0..microseconds).for_each(|_| self.set(&[]));
    }

    fn bits(&mut self, byte: u8, count: u8, is_data: bool) {
        for bit in 0..count {
            self.set(&[(SCK, false), (MOSI, byte << bit >= 0x80), (DC, is_data)]);
            self.set(&[(SCK, true)]);
        }
    }

    fn selected(&mut self, send: impl FnOnce(&mut Self)) {
        self.set(&[(SCK, self.idles_high)]);
        self.set(&[(CS, false)]);
        send(self);
        self.set(&[(SCK, self.idles_high)]);
        self.set(&[(CS, true)]);
    }

    pub fn command(&mut self, opcode: u8, data: &[u8]) {
        self.selected(|waves| {
            waves.bits(opcode, 8, false);
            data.iter().for_each(|&byte| waves.bits(byte, 8, true));
        });
    }

    /// Plays commands such as `36 C0, 29`. `~5` waits 5 ms.
    pub fn play(&mut self, script: &str) {
        for step in script.split(", ") {
            match step {
                "reset" => {
                    self.set(&[(RESET, false)]);
                    self.hold(999);
                    self.set(&[(RESET, true)]);
                    // In mode 3 this edge is not a bit.
                    self.set(&[(SCK, self.idles_high)]);
                }
                "3 bits" => self.selected(|waves| waves.bits(0, 3, false)),
                "early DC" => self.selected(|waves| {
                    [false, true]
                        .into_iter()
                        .for_each(|dc| waves.bits(0, 4, dc))
                }),
                _ if step.starts_with('~') => self.hold(1000 * step[1..].parse::<usize>().unwrap()),
                _ => {
                    let bytes: Vec<_> = step
                        .split(' ')
                        .map(|byte| u8::from_str_radix(byte, 16).unwrap())
                        .collect();
                    self.command(bytes[0], &bytes[1..]);
                }
            }
        }
    }
}
