// Products in Wasm, which has kernels of its own, against their definition in big integers.

import assert from "node:assert/strict";
import { test } from "node:test";
import { checkTyped, readMatrix } from "lincert/internal";
import { below, grid, multiply } from "./support/cases.js";

/** The primes on both sides of each change of storage, packing or kernel. */
const PRIMES = `2 3 5 7 11 23 29 139 149 251 257 6553 6563 65521 65537 131071 16777213 16777259
  134217689 134217757 429496709 429496751 2147483647 4294967291 4294967311 18446744073709551557`;

/** Freivalds' test of `0 0 = C` shows `C x` for a typed `x` with coordinates from `coordinate`. */
async function assertProduct(p, c, security, coordinate) {
  const shapes = [`${c.length} 1`, `1 ${c[0].length}`].map((shape) => `${shape} M\n0 0 0\n`);
  const matrices = await Promise.all([...shapes, c].map((a) => readMatrix(a, { modulus: p })));
  let [x, sides] = [];
  await checkTyped({
    claim: "product",
    matrices,
    security,
    prover: () => ["1"],
    coins({ count }) {
      x = grid(c[0].length, count / c[0].length, coordinate);
      return x.flat();
    },
    onEvent(event) {
      sides ??= event.sides ?? undefined;
    },
  });
  const expected = multiply(c, x).flatMap((element) => element.map((sum) => String(sum % p)));
  const shown = sides.flatMap((side) => side.values).filter((value) => value !== "0");
  assert.deepEqual(
    shown,
    expected.filter((value) => value !== "0"),
    `${p} at ${security} bits`,
  );
  for (const a of matrices) a.free();
}

for (const p of PRIMES.split(/\s+/).map(BigInt)) {
  test(`products modulo ${p}`, async () => {
    for (const security of [1, 20, 40, 60, 128]) {
      for (const cols of [1, 15, 16, 77]) {
        await assertProduct(
          p,
          grid(5, cols, () => below(p)),
          security,
          () => below(p),
        );
      }
    }
    const cols = p < 256n ? 3001 : 9001;
    await assertProduct(
      p,
      grid(2, cols, () => p - 1n),
      p < 256n ? 10 : 40,
      () => p - 1n,
    );
  });
}
