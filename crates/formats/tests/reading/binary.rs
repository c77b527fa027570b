//! gzip, `.npy` and the packed form.

use std::io::Write;

use lincert_algebra::{Domain, packed};

use crate::support::{gzip, load, matrix, modulo, npy, reads, refuses, within};

#[test]
fn gzip_members_and_optional_fields() {
    reads([gzip("5 2 3\n4 7"), gzip(""), gzip("0 6\n"), vec![0; 5]].concat(), "5 2 3; 4 70 6", "");
    let builder = flate2::GzBuilder::new().filename("a.txt").comment("c").extra(vec![0; 300]);
    let mut encoder = builder.write(Vec::new(), flate2::Compression::none());
    encoder.write_all(b"[[7]]").unwrap();
    reads(encoder.finish().unwrap(), "7", "");
    let mut with_header_crc = gzip("7");
    with_header_crc[3] = 2;
    with_header_crc.splice(10..10, [0xab, 0xcd]);
    reads(with_header_crc, "7", "");
    reads(gzip(npy("|u1", "False", "(1, 1)", &[7])), "7", "");
    refuses(gzip("1 2 3\n4 x 6\n"), "not-integer", 2, "`x`");
    refuses(gzip(gzip("7")), "unsupported", 0, "container (gzip)");
}

#[test]
fn gzip_beyond_one_window() {
    let row =
        |i: u64| (0..50).map(|j| (i * i % 9973 + j).to_string()).collect::<Vec<_>>().join(" ");
    let rows: Vec<_> = (0..600).map(row).collect();
    reads(gzip(rows.join("\n")), &rows.join(";"), "counting-row");
}

#[test]
fn damaged_gzip_is_refused() {
    let good = gzip("5 2 3\n4 7 6\n");
    for length in 2..good.len() {
        refuses(&good[..length], "truncated", 0, "gzip");
    }
    for at in good.len() - 8..good.len() {
        let mut bad = good.clone();
        bad[at] ^= 1;
        refuses(bad, "damaged", 0, "checksum");
    }
    refuses([&good[..], b"1 1 1\n2 2 2\n"].concat(), "damaged", 0, "no member");
    refuses([&good[..10], &[7; 9]].concat(), "damaged", 0, "does not decompress");
}

#[test]
fn npy_integer_types() {
    macro_rules! both_orders {
        ($($type:ty: $code:literal),*) => {$(
            let values = [<$type>::MIN, 1, 2, 3, 4, <$type>::MAX];
            let [low, .., high] = values;
            let little = npy(concat!("<", $code), "False", "(2, 3)", &values.map(<$type>::to_le_bytes).concat());
            reads(little, &format!("{low} 1 2; 3 4 {high}"), "");
            let big = npy(concat!(">", $code), "True", "(2, 3)", &values.map(<$type>::to_be_bytes).concat());
            reads(big, &format!("{low} 2 4; 1 3 {high}"), "");
        )*};
    }
    both_orders!(i8: "i1", u8: "u1", i16: "i2", u16: "u2", i32: "i4", u32: "u4", i64: "i8", u64: "u8");
    for dtype in ["=i2", "i2"] {
        reads(npy(dtype, "False", "(1, 1)", &[0xfe, 0xff]), "-2", "");
    }
    reads(npy("|b1", "False", "(3,)", &[1, 0, 1]), "1 0 1", "vector");
    let mut second_version = npy("|i1", "False", "(1L, 1L)", &[0xff]);
    second_version[6] = 2;
    second_version.splice(10..10, [0, 0]);
    reads(second_version, "-1", "");
}

#[test]
fn npy_floats() {
    let double =
        |x: f64| npy("<f8", "False", "(1, 2)", &[1f64.to_le_bytes(), x.to_le_bytes()].concat());
    let single = |x: f32| npy(">f4", "False", "(1, 1)", &x.to_be_bytes());
    reads(double(-9007199254740991.0), "1 -9007199254740991", "");
    reads(double(-0.0), "1 0", "");
    reads(single(16777215.0), "16777215", "");
    reads(npy("<f2", "False", "(1, 2)", &[0x00, 0xc2, 0xff, 0x67]), "-3 2047", "");
    refuses(double(9007199254740992.0), "inexact", 0, "row 1, column 2");
    refuses(single(-16777216.0), "inexact", 0, "2^24");
    for x in [0.5, 1.5, 4503599627370495.5, 5e-324, f64::NAN, f64::INFINITY] {
        refuses(double(x), "not-integer", 0, "is not an integer");
    }
}

#[test]
fn bad_npy() {
    for dtype in ["<c16", "|O", "<U3", "<f16", "<M8[s]"] {
        refuses(npy(dtype, "False", "(1, 1)", &[0; 16]), "not-integer", 0, "dtype");
    }
    for shape in ["()", "(1, 1, 1)", "(-1, 1)"] {
        refuses(npy("|i1", "False", shape, &[0]), "not-integer", 0, "shape");
    }
    let good = npy("<i2", "False", "(1, 2)", &[1, 0, 2, 0]);
    for length in 6..good.len() {
        refuses(&good[..length], "truncated", 0, "truncated");
    }
    for extra in [&[0][..], &[0, 0]] {
        refuses([&good, extra].concat(), "damaged", 0, "after its last entry");
    }
}

#[test]
fn packed_matrices_convert_only_when_that_is_exact() {
    let rows = "1 -2; 30000000000000000000000 4";
    let integers = packed::to_vec(&matrix(rows).into());
    reads(&integers, rows, "");
    refuses(&integers[..integers.len() - 1], "truncated", 0, "cut short");
    refuses([&integers[..], &[0]].concat(), "damaged", 0, "damaged");

    let residues = within(&matrix(rows), modulo(7));
    let bytes = packed::to_vec(&residues);
    assert_eq!(load(&bytes, modulo(7)).unwrap().matrix, residues);
    for domain in [modulo(11), Domain::Integers] {
        let error = load(&bytes, domain).unwrap_err();
        assert!(error.code() == "domain" && error.cause().contains("modulo 7"), "{error}");
    }
}
