//! The extended decoder of a product code, on an array that is held as the list of its ones.

use crate::algebra::WordSpan;

/// A row and a column.
pub type Position = (usize, usize);

pub struct ProductDecoder {
    columns: Vec<u64>,
    /// Each column with its position, sorted.
    positions: Vec<(u64, usize)>,
    most_erasures: usize,
}

impl ProductDecoder {
    /// `columns` are the parity checks of every line, and have distance at least 4.
    pub fn new(columns: Vec<u64>, most_erasures: usize) -> Self {
        let mut positions: Vec<(u64, usize)> = columns.iter().copied().zip(0..).collect();
        positions.sort_unstable();
        Self { columns, positions, most_erasures }
    }

    /// A codeword, sorted, or `None` if neither the rows nor the columns lead to one.
    pub fn decode(&self, received: &[Position]) -> Option<Vec<Position>> {
        let by_columns = || Some(transposed(&self.by_rows(&transposed(received))?));
        self.by_rows(received).or_else(by_columns).map(cancelled)
    }

    /// Whether these errors defeat a decoder that flags exactly the lines with two errors or more.
    pub fn fails_if_idealised(&self, errors: &[Position]) -> bool {
        let fails = |line_of: fn(&Position) -> usize| {
            let mut counts = vec![0u32; self.columns.len()];
            errors.iter().for_each(|cell| counts[line_of(cell)] += 1);
            self.erasures(&Vec::from_iter((0..counts.len()).filter(|&line| counts[line] >= 2))).is_none()
        };
        fails(|cell| cell.0) && fails(|cell| cell.1)
    }

    /// Corrects a single error in each row, erases the rows that are flagged, and fills them in column by
    /// column. A cell that is listed twice in the result is zero.
    fn by_rows(&self, received: &[Position]) -> Option<Vec<Position>> {
        let mut syndromes = vec![0; self.columns.len()];
        received.iter().for_each(|&(row, column)| syndromes[row] ^= self.columns[column]);
        let (mut ones, mut flagged) = (Vec::with_capacity(2 * received.len()), Vec::new());
        for (row, syndrome) in syndromes.iter().enumerate().filter(|(_, syndrome)| **syndrome != 0) {
            match self.positions.binary_search_by_key(syndrome, |entry| entry.0) {
                Ok(found) => ones.push((row, self.positions[found].1)),
                Err(_) if flagged.len() == self.most_erasures => return None,
                Err(_) => flagged.push(row),
            }
        }
        let erasures = self.erasures(&flagged)?;
        ones.extend(received.iter().filter(|cell| !flagged.contains(&cell.0)));
        syndromes.fill(0);
        ones.iter().for_each(|&(row, column)| syndromes[column] ^= self.columns[row]);
        for (column, &syndrome) in syndromes.iter().enumerate().filter(|(_, syndrome)| **syndrome != 0) {
            // What the erased rows cannot account for shows that some row was miscorrected.
            let (0, filling) = erasures.reduce(syndrome.into()) else { return None };
            ones.extend(
                flagged.iter().enumerate().filter(|(i, _)| filling >> i & 1 == 1).map(|(_, &row)| (row, column)),
            );
        }
        Some(ones)
    }

    /// The span of the columns of these lines, if they can be erased. Bit i of a source stands for the i-th line.
    fn erasures(&self, lines: &[usize]) -> Option<WordSpan> {
        if lines.len() > self.most_erasures {
            return None;
        }
        let mut span = WordSpan::default();
        let are_independent =
            (0..).zip(lines).all(|(i, &line)| span.insert(self.columns[line].into(), 1 << i).is_none());
        are_independent.then_some(span)
    }
}

fn transposed(cells: &[Position]) -> Vec<Position> {
    cells.iter().map(|&(row, column)| (column, row)).collect()
}

/// The cells that are listed an odd number of times, sorted.
fn cancelled(mut cells: Vec<Position>) -> Vec<Position> {
    cells.sort_unstable();
    cells.chunk_by(|a, b| a == b).filter(|run| run.len() % 2 == 1).map(|run| run[0]).collect()
}

#[cfg(test)]
mod tests {
    use rand::Rng;

    use super::*;
    use crate::Side;
    use crate::algebra::Bits;
    use crate::testing::{code, random, seeds};

    #[test]
    fn data_does_not_change_what_the_errors_do_and_every_output_is_a_codeword() {
        let code = code("panchenko r=6");
        let (n, columns) = (code.length(), code.parity_check().unwrap().columns());
        let decoder = ProductDecoder::new(columns.clone(), 5);
        let mut endings = [0; 2];
        for mut random in seeds(500).map(random) {
            let mut word =
                || Vec::from_iter(Bits::combination(n, code.basis(Side::Code).rows(), random.random()).support());
            let products = (0..4).map(|_| (word(), word())).flat_map(|(rows, across)| {
                rows.into_iter().flat_map(move |row| across.clone().into_iter().map(move |column| (row, column)))
            });
            let sent = cancelled(products.collect());
            let errors: Vec<Position> =
                (0..n * n).filter(|_| random.random_bool(0.035)).map(|i| (i / n, i % n)).collect();
            let decoded = decoder.decode(&cancelled([&sent[..], &errors].concat()));
            assert_eq!(decoded, decoder.decode(&errors).map(|rest| cancelled([&sent[..], &rest].concat())));
            endings[usize::from(decoded.as_ref() == Some(&sent))] += 1;
            for ones in decoded.iter().flat_map(|ones| [ones.clone(), transposed(ones)]) {
                let syndrome =
                    |line| ones.iter().filter(|cell| cell.0 == line).fold(0, |sum, cell| sum ^ columns[cell.1]);
                assert!((0..n).all(|line| syndrome(line) == 0));
            }
            // Without three errors in a line, the line decoders are ideal.
            let crowded =
                |cells: &[Position]| (0..n).any(|line| cells.iter().filter(|cell| cell.0 == line).count() > 2);
            if !crowded(&errors) && !crowded(&transposed(&errors)) {
                assert_eq!(decoder.fails_if_idealised(&errors), decoded != Some(sent));
            }
        }
        assert!(endings.iter().all(|&count| count > 20), "{endings:?}");
    }
}
