use lincert_algebra::bits::{BitReader, BitWriter};
use lincert_algebra::{AnyMatrix, BigInt, IntMatrix, Matrix, PrimeField, packed};
use rand::Rng;

use crate::{fields, rng, sparse_copy};

#[test]
fn bits_come_back_as_written() {
    let mut rng = rng();
    let numbers: Vec<(u64, u32)> = (0..2000)
        .map(|i| (rng.random::<u64>().checked_shr(64 - i % 65).unwrap_or(0), i % 65))
        .collect();
    let integers: Vec<BigInt> = (0..140).map(|e| BigInt::from(-2).pow(e) - 1).collect();
    let mut writer = BitWriter::default();
    numbers.iter().for_each(|&(value, width)| writer.write(value, width));
    integers.iter().for_each(|value| writer.write_integer(value, 9));
    let mut reader = BitReader::new(writer.finish());
    for (value, width) in numbers {
        assert_eq!(reader.read(width), Some(value));
    }
    for value in integers {
        let length = reader.read(9).unwrap();
        assert_eq!(reader.read_integer(length), Some(value));
    }
    assert!(reader.is_finished());
    assert_eq!(reader.read(8), None);
    assert_eq!(reader.read_all(usize::MAX, 3), None);
    assert_eq!(reader.read_integer(u64::MAX), None);
}

#[test]
fn the_packed_form_depends_on_the_entries_alone() {
    let mut rng = rng();
    for (field, density) in fields().flat_map(|f| [0.0, 0.1, 0.3, 1.0].map(|d| (f, d))) {
        for (rows, cols) in [(0, 2), (1, 1), (7, 9)] {
            let entries: Vec<i64> = (0..rows * cols)
                .map(|_| if rng.random_bool(density) { rng.random::<i64>() >> 20 } else { 0 })
                .collect();
            let triples = entries.iter().enumerate();
            let triples =
                triples.map(|(at, &x)| ((at / cols) as u32, (at % cols) as u32, x.into()));
            let sparse = IntMatrix::sparse(rows, cols, triples.collect());
            let dense = IntMatrix::dense(rows, cols, entries);
            let reduced = dense.reduce(field);
            let pairs: [(AnyMatrix, AnyMatrix); 2] =
                [(dense.into(), sparse.into()), (sparse_copy(&reduced).into(), reduced.into())];
            for (a, b) in pairs {
                assert_eq!(packed::to_vec(&a), packed::to_vec(&b));
                assert_eq!(packed::decode(&packed::to_vec(&a)), Ok(b));
            }
        }
    }
}

#[test]
fn a_sparse_matrix_pays_for_its_entries_and_a_large_one_comes_in_pieces() {
    let field = PrimeField::new(131071).unwrap();
    let sparse = Matrix::sparse(field, 1 << 20, 1 << 20, (0..8).map(|i| (i, i, 1)).collect());
    assert_eq!(packed::to_vec(&sparse.into()).len(), packed::HEADER_BYTES + 20 + 20 + 17);
    let large = Matrix::from_fn(field, 600, 601, |i, j| (i * j + 1) as u64).into();
    let mut pieces = Vec::new();
    packed::encode(&large, &mut |piece| pieces.push(piece.to_vec()));
    assert!(pieces.len() > 2);
    assert_eq!(packed::decode(&pieces.concat()), Ok(large));
}

#[test]
fn only_the_one_encoding_is_read() {
    let big = vec![(0, 1, BigInt::from(-7).pow(30)), (2, 2, 5.into())];
    let sparse = IntMatrix::sparse(3, 5, big);
    let dense = IntMatrix::dense(2, 2, vec![i64::MIN, 0, 3, -1]);
    let field = PrimeField::new(11).unwrap();
    for a in [sparse.reduce(field).into(), dense.reduce(field).into(), sparse.into(), dense.into()]
    {
        let bytes = packed::to_vec(&a);
        assert_eq!(packed::decode(&bytes), Ok(a));
        assert!(packed::decode(&[&bytes[..], &[0]].concat()).is_err());
        for at in 0..bytes.len() {
            assert!(packed::decode(&bytes[..at]).is_err());
            for bit in 0..8 {
                let mut changed = bytes.clone();
                changed[at] ^= 1 << bit;
                if packed::Header::read(&changed).is_ok_and(|header| header.rows < 1 << 12)
                    && let Ok(other) = packed::decode(&changed)
                {
                    assert_eq!(packed::to_vec(&other), changed);
                }
            }
        }
    }
}
