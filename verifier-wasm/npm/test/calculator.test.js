// The figures' calculator, against big integers and examples that can be checked by hand.

import assert from "node:assert/strict";
import { test } from "node:test";
import { calculator } from "lincert/internal/calculator";
import { below, grid, multiply } from "./support/cases.js";

const calc = await calculator();
const rows = (text) => text.split("/").map((row) => row.trim().split(" "));
const spelt = (a, n) => a.map((row) => row.map((x) => String(n ? ((x % n) + n) % n : x)));
const F7 = { modulus: "7" };

test("sums and products are right over the integers and modulo any number", () => {
  for (const n of [null, 2n, 6n, 12n, 101n, 2n ** 64n - 59n]) {
    const ring = { modulus: n && String(n) };
    const random = (height, width) => grid(height, width, () => below(2n ** 70n) - 2n ** 69n);
    const [a, b, c] = [random(3, 4), random(3, 4), random(4, 2)];
    const each = (entry) => spelt(grid(3, 4, entry), n);
    const [A, B, C] = [a, b, c].map((x) => spelt(x));
    assert.deepEqual(calc.mul(ring, A, C), spelt(multiply(a, c), n));
    assert.deepEqual(
      calc.add(ring, A, B),
      each((i, j) => a[i][j] + b[i][j]),
    );
    assert.deepEqual(
      calc.sub(ring, A, B),
      each((i, j) => a[i][j] - b[i][j]),
    );
    assert.deepEqual(
      calc.scale(ring, "-3", A),
      each((i, j) => -3n * a[i][j]),
    );
  }
});

test("elimination gives what it gives by hand", () => {
  assert.deepEqual(calc.ldu(F7, rows("2 4 / 6 1")), {
    L: rows("1 0 / 3 1"),
    d: ["2", "3"],
    U: rows("1 2 / 0 1"),
  });
  assert.equal(calc.ldu(F7, rows("0 1 / 1 0")), null);
  const flat = rows("0 2 4 1 / 0 1 2 0");
  assert.deepEqual(calc.echelon(F7, flat), { R: rows("0 1 2 0 / 0 0 0 1"), pivots: [1, 3] });
  assert.deepEqual(calc.solve(F7, flat, rows("1 / 3")), rows("0 / 3 / 0 / 2"));
  assert.equal(calc.solve(F7, rows("1 2 / 2 4"), rows("1 / 3")), null);
  assert.deepEqual(calc.echelon(F7, []), { R: [], pivots: [] });
});

test("an extension field multiplies and divides", () => {
  // In F_8, x^3 = x + 1, so x times x^2 + 1 is 1.
  const F8 = { modulus: "2", polynomial: calc.polynomial("2", 3) };
  assert.deepEqual(F8.polynomial, ["1", "1", "0", "1"]);
  assert.deepEqual(calc.mul(F8, [["0,1"]], [["0,0,1", "-1,0,3,0"]]), [["1,1", "1"]]);
  assert.deepEqual(calc.solve(F8, [["0,1"]], [["1"]]), [["1,0,1"]]);
  const big = { modulus: "101", polynomial: calc.polynomial("101", 7) };
  const random = (width) => grid(4, width, () => grid(1, 7, () => 1n + below(100n)).join());
  const [a, x] = [random(4), random(2)];
  assert.deepEqual(calc.solve(big, a, calc.mul(big, a, x)), x);
});

test("what does not fit is refused, and the calculator goes on", () => {
  const refused = [
    [() => calc.mul(F7, rows("1 2"), rows("1 2")), /shapes/],
    [() => calc.add(F7, rows("1 2 / 3"), rows("1 2 / 3")), /differ in length/],
    [() => calc.add(F7, [["x"]], [["1"]]), /`x` is not an integer/],
    [() => calc.echelon({ modulus: "6" }, [["1"]]), /not prime/],
    [() => calc.ldu({ modulus: null }, [["1"]]), /needs a prime/],
    [() => calc.add({ modulus: "2", polynomial: ["1", "0", "1"] }, [], []), /polynomial/],
  ];
  for (const [call, message] of refused) assert.throws(call, { kind: "input", message });
  assert.deepEqual(calc.add(F7, [["4"]], [["5"]]), [["2"]]);
});
