//! A matrix, or its top left corner, as lines of text.

/// The rows of `entries` in brackets, with as many columns as fit in `width` characters, and dots
/// for whatever else a matrix of this shape has.
pub fn lines(entries: &[Vec<String>], (rows, cols): (usize, usize), width: usize) -> Vec<String> {
    let widest = |j: usize| entries.iter().map(|row| row[j].len()).max().unwrap_or(0);
    let mut used = 0;
    let widths = (0..entries.first().map_or(0, Vec::len)).map(widest).take_while(|widest| {
        used += widest + 2;
        used <= width
    });
    let widths = Vec::from_iter(widths);
    let line = |row: &Vec<String>| {
        let cells = row.iter().zip(&widths).map(|(entry, &width)| format!("{entry:>width$}"));
        let cells = cells.chain((widths.len() < cols).then(|| "...".into()));
        format!("[ {} ]", Vec::from_iter(cells).join("  "))
    };
    let below = (entries.len() < rows).then(|| "  ...".into());
    entries.iter().map(line).chain(below).filter(|_| !widths.is_empty()).collect()
}
