//! Numbers that were read as entries, but could be a header, an index or a list of positions.

use super::cells::Survey;
use super::rows::Labels;
use crate::context::Context;
use crate::error::Result;

#[derive(Default)]
pub(super) struct Doubts {
    /// The first row counts up, with no header above it.
    counting_row: bool,
    /// The rows are under text that could be a header: `true` if that is one name short.
    pub index: Option<bool>,
    /// The first row would declare this many entries, were it a sparse file's size line.
    triples: Option<u64>,
}

impl Doubts {
    pub fn new(
        above: Option<&Survey>,
        first: &Survey,
        second: Option<&Survey>,
        labels: Labels,
    ) -> Self {
        let header =
            above.filter(|above| above.count == first.count || above.count + 1 == first.count);
        let plain = labels == Labels::None;
        let counting_row = header.is_none_or(|header| header.count == 1)
            && first.numbers > 1
            && first.counts_from.is_some_and(|start| !plain || start == 0 && first.gap != b' ');
        let triples = match (first.naturals, second.map(|second| second.naturals)) {
            ([Some(rows), Some(cols), count], Some([Some(i @ 1..), Some(j @ 1..), _])) => {
                count.filter(|_| first.count == 3 && i <= rows && j <= cols)
            }
            _ => None,
        };
        let index =
            header.filter(|_| plain).map(|header| header.count < first.count && header.count > 1);
        Self { counting_row, index, triples }
    }

    /// Refuses a table that would be square without the doubtful part, and notes the other doubts.
    pub fn settle(
        &self,
        cx: &mut Context,
        line: u64,
        (rows, cols): (u64, u64),
        labels: Labels,
        counting_column: bool,
    ) -> Result {
        if self.counting_row && rows == cols + 1 && cols > 2 && labels == Labels::None {
            let error = error!(
                Ambiguous,
                "the row 0, 1, 2, ... may be a header: if it is, delete it; if not, put the line \
                 `shape {rows} x {cols}` above it"
            );
            return Err(error.at(line));
        }
        if self.counting_row && rows > 1 && (rows == cols + 1 || cols > 2 && labels == Labels::None)
        {
            cx.note(
                line,
                "counting-row",
                format_args!("this line counts up like a header, but was read as a row"),
            );
        }
        if let Some(short) = self.index.filter(|_| counting_column && rows > 1 && cols > 1) {
            if short && cols == rows + 1 {
                let error = error!(
                    Ambiguous,
                    "the first column may number the rows: if it does, delete it; if not, start the \
                     line above with `#`"
                );
                return Err(error.at(line));
            }
            cx.note(
                line,
                "counting-column",
                format_args!("the first column counts up like labels, but was read as entries"),
            );
        }
        if rows > 2 && self.triples == Some(rows - 1) {
            cx.note(
                line,
                "triples",
                format_args!(
                    "read as a row; a sparse matrix needs a Matrix Market banner above it"
                ),
            );
        }
        Ok(())
    }
}
