//! Shows on a terminal how much of the file has been read.

use std::{
    fs::File,
    io::{self, IsTerminal, Read, Seek, SeekFrom},
};

pub struct Progress {
    file: File,
    len: u64,
    read: u64,
    /// The percentage on the terminal, if there is one.
    shown: Option<u64>,
}

impl Progress {
    pub fn new(file: File) -> io::Result<Self> {
        Ok(Self {
            len: file.metadata()?.len().max(1),
            file,
            read: 0,
            shown: io::stderr().is_terminal().then_some(0),
        })
    }
}

impl Read for Progress {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.file.read(buffer)?;
        self.read += count as u64;
        let percent = (self.read * 100 / self.len).min(100);
        if self.shown.is_some_and(|shown| shown != percent) {
            // The cursor goes back, so that the report's next line covers it.
            eprint!("{percent:>3} % read\r");
            self.shown = Some(percent);
        }
        Ok(count)
    }
}

impl Seek for Progress {
    fn seek(&mut self, position: SeekFrom) -> io::Result<u64> {
        self.file.seek(position)
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if self.shown.is_some() {
            eprint!("          \r");
        }
    }
}
