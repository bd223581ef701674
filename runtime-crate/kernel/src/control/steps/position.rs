//! Source positions in steps: 12 bits of file, 22 of line and 14 of column. Line zero means none.

use crate::Code;
use crate::control::Position;

pub const POSITION_BYTES: usize = 6;
const FILE_BITS: u32 = 12;
const LINE_BITS: u32 = 22;
const COLUMN_BITS: u32 = 14;

/// A column that does not fit is clamped; a file or line that does not fit loses the position.
pub fn pack_position(file: usize, line: u32, column: u32) -> [u8; POSITION_BYTES] {
    let column = u64::from(column.min((1 << COLUMN_BITS) - 1));
    let fits = file >> FILE_BITS == 0 && line >> LINE_BITS == 0;
    let bits =
        if fits { (column << LINE_BITS | u64::from(line)) << FILE_BITS | file as u64 } else { 0 };
    std::array::from_fn(|index| bits.to_le_bytes()[index])
}

impl Code {
    pub(in crate::control) fn position(&self, site: usize) -> Option<Position> {
        let bytes = self.steps.get(site..site + POSITION_BYTES)?;
        let bits = bytes.iter().rev().fold(0, |bits, &byte| bits << 8 | u64::from(byte));
        let field = |shift: u32, width: u32| (bits >> shift & ((1 << width) - 1)) as u32;
        let (line, column) =
            (field(FILE_BITS, LINE_BITS), field(FILE_BITS + LINE_BITS, COLUMN_BITS));
        let file = self.files.get(field(0, FILE_BITS) as usize).filter(|_| line != 0)?;
        Some(Position { file: (*file).to_owned(), line, column })
    }
}
