// Statements whose answers are known by construction. They are plain data, so a page can take them.

export const PRIMES = [2n, 3n, 251n, 65521n, 131071n, 2n ** 31n - 1n, 2n ** 64n - 59n];
export const PROTOCOLS = ["fast", "paper", "factors", "sparse"];

let state = 1n;

/** A seeded number below `bound`. */
export function below(bound) {
  state = (state * 0x2360ed051fc65da44385df649fccf645n + 1n) % 2n ** 128n;
  return (state >> 48n) % bound;
}

export const grid = (rows, cols, entry) =>
  Array.from({ length: rows }, (_, i) => Array.from({ length: cols }, (_, j) => entry(i, j)));

export const transpose = (a) => grid(a[0].length, a.length, (i, j) => a[j][i]);

export const multiply = (...factors) =>
  factors.reduce((a, b) =>
    grid(a.length, b[0].length, (i, j) => a[i].reduce((sum, x, k) => sum + x * b[k][j], 0n)),
  );

const lower = (n, bound) => grid(n, n, (i, j) => (j < i ? below(bound) : BigInt(i === j)));

/** L E U for unit triangular L and U: its rank profile matrix is where E has its `pivots`. */
function withPivots(rows, cols, pivots, bound) {
  const e = grid(rows, cols, () => 0n);
  for (const [i, j, value = 1n] of pivots) e[i - 1][j - 1] = value;
  return multiply(lower(rows, bound), e, transpose(lower(cols, bound)));
}

const diagonal = (values) => values.map((value, i) => [i + 1, i + 1, value]);

function pack(domain, cases) {
  return cases.map(([claim, value, matrices, more]) => ({
    value,
    statement: {
      claim,
      ...domain,
      ...more,
      matrices: matrices.map((a) => a.map((r) => r.map(String))),
    },
  }));
}

/** Every claim modulo `p`, with both answers where it is true or false. */
export function modularCases(p) {
  const ones = [2, 3, 5, 7].map((i, k) => [i, [4, 1, 9, 6][k]]);
  const a = withPivots(7, 10, ones, p);
  const d = Array.from({ length: 9 }, () => 1n + below(p - 1n));
  const square = withPivots(9, 9, diagonal(d), p);
  const swapped = [square[1], square[0], ...square.slice(2)];
  const det = p - (d.reduce((x, y) => x * y) % p);
  const t = grid(9, 9, (i, j) => (j <= i ? 1n : 0n));
  const b = grid(10, 3, () => below(p));
  const wrong = multiply(a, b).map((row, i) => row.map((x, j) => x + BigInt(i + j === 8)));
  const kind = { upper: true, left: true, invertible: true };
  return pack({ modulus: String(p) }, [
    ["rank", 4, [a]],
    ["det", String(det), [swapped]],
    ["det", "0", [withPivots(9, 9, ones, p)]],
    ["row-profile", [2, 3, 5, 7], [a]],
    ["col-profile", [1, 4, 6, 9], [a]],
    ["rpm", ones, [a]],
    ["generic", true, [square]],
    ["generic", false, [a]],
    ["triangular", true, [square, multiply(square, t)]],
    ["triangular", false, [square, multiply(square, transpose(t))]],
    ["triangular", true, [square, multiply(transpose(t), square)], kind],
    ["product", true, [a, b, multiply(a, b)]],
    ["product", false, [a, b, wrong]],
  ]);
}

export function integerCases() {
  const d = [3n, -(10n ** 30n), 7n, 1n, 2n ** 64n];
  const s = lower(6, 10n ** 12n);
  const inertia = grid(6, 6, (i, j) => (i === j ? (d[i] ?? 0n) : 0n));
  return pack({ integers: true }, [
    ["det", String(d.reduce((x, y) => x * y)), [withPivots(5, 5, diagonal(d), 100n)]],
    ["rank", 5, [withPivots(6, 8, diagonal(d), 100n)]],
    ["signature", [4, 1, 1], [multiply(transpose(s), inertia, s)]],
  ]);
}

/** All the cases, in every family. */
export const allCases = () =>
  [...PRIMES.flatMap(modularCases), ...integerCases()].flatMap((found) =>
    PROTOCOLS.map((protocol) => ({ ...found, protocol })),
  );
