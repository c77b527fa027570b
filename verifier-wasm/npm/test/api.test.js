// The stable API's inputs and errors.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import { gzipSync } from "node:zlib";
import { check } from "lincert";
import { startMocks } from "./support/mocks.js";
import { startProver } from "./support/server.js";

const [prover, mocks] = await Promise.all([startProver("--max-dimension", "50"), startMocks()]);
after(() => [prover, mocks].map((started) => started.stop()));

const TEXT = "1 2\n3 4\n";
const det = (more) =>
  check({ server: prover.url, claim: "det", modulus: 131071, matrices: [TEXT], ...more });
const identity = (n) =>
  `${n} ${n} M\n${Array.from({ length: n }, (_, i) => `${i + 1} ${i + 1} 1\n`).join("")}0 0 0\n`;

test("a matrix can be text, bytes, a blob, a stream or rows", async () => {
  const bytes = new TextEncoder().encode(TEXT);
  const sources = [
    TEXT,
    bytes,
    bytes.buffer,
    gzipSync(TEXT),
    new Blob([TEXT]),
    new Blob([TEXT]).stream(),
    [
      [1, 2n],
      ["6/2", "4.0"],
    ],
    [Int32Array.of(1, 2), BigInt64Array.of(3n, 4n)],
  ];
  for (const source of sources) assert.equal((await det({ matrices: [source] })).value, "131069");
  assert.equal((await det({ matrices: [[]] })).value, "1");
});

test("a result states what was read", async () => {
  const { matrices, seconds } = await det({ matrices: ["a,b\n1,0\n3,4\n"] });
  const [{ notes, corner, ...read }] = matrices;
  assert.deepEqual(read, { rows: 2, cols: 2, nonzeros: 3, format: "csv" });
  assert.deepEqual(
    notes.map(({ code, line }) => [code, line]),
    [["header", 1]],
  );
  assert.deepEqual(Object.keys(seconds), ["read", "eliminate", "respond", "verify"]);
});

test("a computed product reads back", async () => {
  const { product } = await det({ claim: "product", matrices: [TEXT, TEXT] });
  assert.equal(product, "[[7, 10],\n [15, 22]]\n");
  assert.equal((await det({ claim: "product", matrices: [TEXT, TEXT, product] })).value, true);
});

test("a signature needs no domain", async () => {
  const result = await det({ claim: "signature", modulus: undefined, matrices: ["2 1\n1 2"] });
  assert.deepEqual([result.value, result.definiteness], [[2, 0, 0], "positive definite"]);
});

const BAD = [
  [{ modulus: 91 }, "modulus", /91 is not prime/],
  [{ modulus: 2 ** 61 - 1 }, "modulus", /rounded/],
  [{ modulus: undefined, rationals: false }, "option", /one of/],
  [{ integers: true }, "option", /one of/],
  [{ claim: "trace" }, "option", /one of rank, det/],
  [{ protocol: "slow" }, "option", /one of fast/],
  [{ securty: 80 }, "option", /`securty` is not an option/],
  [{ coins: { seed: 1 } }, "option", /`coins` is not an option/],
  [{ security: "base-field" }, "option", /1 to 256/],
  [{ security: 0 }, "option", /1 to 256/],
  [{ upper: true }, "option", /for `triangular`/],
  [{ timeout: Number.NaN }, "option", /milliseconds/],
  [{ server: "localhost:8080" }, "option", /an address like/],
  [{ token: "a b" }, "option", /token/],
  [{ matrices: [] }, "option", /at least one/],
  [{ matrices: [7] }, "option", /array of rows/],
  [{ matrices: [[1, 2]] }, "syntax", /row 1 is not an array/],
  [{ matrices: [[[0.5]]] }, "not-integer", /row 1, column 1/],
  [{ matrices: [[[2 ** 53]]] }, "not-integer", /rounded/],
  [{ matrices: [[["1], [2"]]] }, "not-integer", /not an integer/],
  [{ matrices: [[["1-2"]]] }, undefined, /line 1/],
  [{ matrices: ["1 2 3\n4 5 6"] }, "statement", /square/],
  [{ matrices: ["1000000000 1 M\n0 0 0\n"] }, "limit-dimension", /1000000000 rows/],
];

test("bad input is an error that names its cause", async () => {
  for (const [options, code, message] of BAD) {
    const expected = { name: "LincertError", kind: "input", message, ...(code && { code }) };
    await assert.rejects(det(options), expected);
  }
  const ragged = det({ claim: "product", matrices: [TEXT, [[1, 2], [3]]] });
  await assert.rejects(ragged, {
    code: "ragged",
    matrix: 1,
    line: 2,
    message: /^matrix B: line 2/,
  });
});

test("a prover that is away, or declines, gives no verdict", async () => {
  const gone = await startMocks();
  gone.stop();
  await assert.rejects(det({ server: gone.url }), { kind: "connection" });
  await assert.rejects(det({ cheat: "bribery" }), { kind: "refused", message: /bribery/ });
  await assert.rejects(det({ matrices: [identity(51)] }), { kind: "refused", message: /50/ });
});

test("a signal stops a call at any stage", async () => {
  await assert.rejects(det({ signal: AbortSignal.abort() }), { kind: "cancelled" });
  for (const more of [{ server: `${mocks.url}/stalls` }, { matrices: [new ReadableStream()] }]) {
    const controller = new AbortController();
    setTimeout(() => controller.abort(), 100);
    await assert.rejects(det({ ...more, signal: controller.signal }), { kind: "cancelled" });
  }
});

test("progress comes in the order of the stages", async () => {
  const stages = new Set();
  await det({ matrices: [identity(9)], onProgress: ({ stage }) => stages.add(stage) });
  for (const optional of ["queued", "eliminating"]) stages.delete(optional);
  assert.deepEqual([...stages], ["reading", "connecting", "uploading", "verifying"]);
});
