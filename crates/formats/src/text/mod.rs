//! Text files.

mod clean;
mod linbox;
mod market;
mod number;
mod scan;

use alloc::vec::Vec;

use lincert_algebra::AnyMatrix;

use crate::{Format, context::Context, error::Result, store::Cells};

#[derive(Default)]
pub(crate) struct Text(Vec<u8>);

impl Text {
    pub fn feed(&mut self, _: &mut Context, chunk: &[u8]) -> Result {
        self.0.extend_from_slice(chunk);
        Ok(())
    }

    pub fn finish(self, cx: &mut Context) -> Result<(AnyMatrix, Format)> {
        self.parse(cx).map_err(|error| error.at(cx.line))
    }

    fn parse(&self, cx: &mut Context) -> Result<(AnyMatrix, Format)> {
        let (mut market, mut linbox) = (None::<market::Market>, None::<linbox::LinBox>);
        let (mut cells, mut widths, mut first) = (Cells::new(cx), Vec::new(), None);
        for raw in self.0.split(|&c| c == b'\n') {
            cx.line += 1;
            let mut buffer = Vec::new();
            let line = clean::uncommented(clean::plain(raw, &mut buffer)).trim_ascii();
            if cx.line == 1 {
                market = market::Market::open(raw)?;
            }
            if line.is_empty() {
            } else if let Some(market) = &mut market {
                market.line(cx, line)?;
            } else if let Some(linbox) = &mut linbox {
                linbox.line(cx, line)?;
            } else if widths.is_empty()
                && let Some(opened) = linbox::LinBox::open(cx, line)?
            {
                linbox = Some(opened);
            } else {
                if !number::is_numeric(line) {
                    refuse!(Syntax, "expected a row of numbers");
                }
                if widths.is_empty()
                    && let Ok([m, n, _]) = scan::fields(line, 2, "")
                {
                    first = scan::natural(m).zip(scan::natural(n));
                }
                for word in scan::Words(line) {
                    cells.push(number::entry(cx, word)?)?;
                }
                widths.push(scan::Words(line).count());
            }
        }
        if let Some(market) = market {
            return Ok((market.finish(cx)?, Format::MatrixMarket));
        } else if let Some(linbox) = linbox {
            return linbox.finish(cx);
        }
        let Some(&cols) = widths.first() else { refuse!(Empty, "the file holds no matrix") };
        let even = widths.iter().all(|&width| width == cols);
        let matrix = match first {
            Some((m, n))
                if m.saturating_mul(n) == cells.len() as u64 - 2 && (!even || n == 2 && m > 1) =>
            {
                let (m, n) = cx.limits.check_dense(m, n)?;
                cx.note(1, "size-line", format_args!("read as a size line"));
                cells.arrange(cx, m, n, &|i, j| Some((2 + i * n + j, false)))?
            }
            _ if even => cells.into_matrix(widths.len(), cols),
            _ => refuse!(Ragged, "the rows have different lengths"),
        };
        Ok((matrix, Format::Dense))
    }
}
