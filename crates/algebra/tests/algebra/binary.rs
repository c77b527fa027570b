//! Matrices and vectors modulo 2, which are stored as bits, against plain arrays.

use lincert_algebra::{
    AnyMatrix, BitMatrix, Extension, LinearMap, Matrix, NarrowVector, PrimeField, Words, packed,
};
use rand::Rng;

use crate::{random_vector, rng, sparse_copy};

/// On both sides of a byte, a word, a strip of columns and a band of rows.
const SHAPES: [(usize, usize); 8] =
    [(0, 5), (5, 0), (1, 1), (9, 7), (64, 64), (65, 127), (3, 577), (2051, 3)];

fn two() -> PrimeField {
    PrimeField::new(2).unwrap()
}

#[test]
fn bits_show_through_every_function_as_the_entries_that_were_given() {
    let mut rng = rng();
    for (rows, cols) in SHAPES {
        let bytes = Vec::from_iter((0..rows * cols).map(|_| rng.random_range(0..2u8)));
        let entries = Words::U8(bytes.clone());
        let a = Matrix::dense(two(), rows, cols, entries.clone());
        assert_eq!(a, Matrix::from_fn(two(), rows, cols, |i, j| 6 + entries.get(i * cols + j)));
        assert_eq!((a.to_dense(), a.count_nonzero()), (entries.clone(), entries.count_nonzero()));
        let transpose = a.transpose();
        for (at, &x) in bytes.iter().enumerate() {
            let (i, j) = (at / cols, at % cols);
            assert_eq!([a.get(i, j), transpose.get(j, i)], [u64::from(x); 2]);
        }

        let any = AnyMatrix::from(a);
        let form = packed::to_vec(&any);
        let a = any.as_modular().unwrap();
        assert_eq!(form, packed::to_vec(&sparse_copy(a).into()));
        assert_eq!(packed::decode(&form).unwrap(), any);
        a.apply(&a.apply_transposed(&random_vector(&mut rng, two(), 3, rows)));

        // Nothing so far has made a byte for each entry.
        assert_eq!(a.memory(), rows * cols.div_ceil(64) * 8);
        assert_eq!(a.as_dense(), Some(&entries));
    }
}

#[test]
fn a_packed_form_has_no_bit_to_spare() {
    let form = packed::to_vec(&Matrix::from_fn(two(), 3, 67, |_, _| 1).into());
    assert_eq!(form[packed::HEADER_BYTES..], [[0xff; 25].as_slice(), &[1]].concat());
    let (whole, last) = (&form[..form.len() - 1], form[form.len() - 1]);
    for end in [&[][..], &[0], &[last | 2], &[last, 0]] {
        assert!(packed::decode(&[whole, end].concat()).is_err(), "{end:?}");
    }
}

#[test]
fn a_block_anywhere_multiplies_by_the_definition() {
    let mut rng = rng();
    let a = BitMatrix::from_fn(2100, 200, |_, _| rng.random());
    for (rows, cols, width) in [(0..2100, 0..200, 1), (7..2090, 63..129, 2), (5..6, 70..71, 3)] {
        let x = Vec::from_iter((0..cols.len() * width).map(|_| rng.random::<u64>()));
        let mut y = vec![5; rows.len() * width];
        a.add_product([rows.start, cols.start], &x, &mut y, width);
        for (at, &found) in y.iter().enumerate() {
            let (i, c) = (rows.start + at / width, at % width);
            let terms = cols.clone().map(|j| a.get(i, j) * x[(j - cols.start) * width + c]);
            assert_eq!(found, terms.fold(5, |sum, term| sum ^ term));
        }
    }
}

#[test]
fn narrow_vectors_compute_as_wide_ones() {
    let mut rng = rng();
    for (p, degree) in [(2, 1), (2, 44), (2, 64), (2, 131), (3, 5), (131071, 3)] {
        let field = PrimeField::new(p).unwrap();
        let k = Extension::new(field, degree);
        let [x, y, c] = [70, 70, 1].map(|len| random_vector(&mut rng, field, degree, len));
        let mut expected = k.products(&x, &c.gather(&[0; 70]));
        k.add(expected.coords_mut(), y.coords());
        let [narrow, other] = [&x, &y].map(|x| NarrowVector::from_vector(field, x));
        assert_eq!(narrow.times(&k, &c[0]).plus(&other).to_vector(), expected);
        let moved = narrow.gather(&[69, 2]).scatter(&[1, 3], 5);
        assert_eq!(moved.to_vector(), x.gather(&[69, 2]).scatter(&[1, 3], 5));

        let a = Matrix::from_fn(field, 9, 70, |_, _| rng.random());
        let image = sparse_copy(&a).apply(&x);
        for a in [sparse_copy(&a), a] {
            assert_eq!(a.apply_narrow(narrow.clone()).to_vector(), image);
            let mut z = narrow.clone();
            a.substitute([(4, 6, 1)].into_iter(), &mut z);
            assert_eq!(z.to_vector()[6], image[4]);
        }
    }
}
