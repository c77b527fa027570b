// How a matrix is read: typed arrays, doubts and the choices that settle them, and containers.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { check } from "lincert";
import { readMatrix } from "lincert/internal";
import { ROOT, startProver } from "./support/server.js";
import { zip } from "./support/zip.js";

const prover = await startProver();
after(() => prover.stop());

const det = (a, more) =>
  check({ server: prover.url, claim: "det", modulus: 131071, matrices: [a], ...more });
const refusal = (call) => call.then(assert.fail, (error) => error);

test("a typed array is read with its shape, row after row", async () => {
  const signed = [Int8Array, Int16Array, Int32Array, Float32Array, Float64Array, BigInt64Array];
  const unsigned = [Uint8Array, Uint8ClampedArray, Uint16Array, Uint32Array, BigUint64Array];
  for (const type of [...signed, ...unsigned]) {
    const last = signed.includes(type) ? "-6" : "250";
    const data = type.from(["9", "1", "2", "3", "4", "5", last]).subarray(1);
    const a = await readMatrix({ data, shape: [2, 3] }, { integers: true });
    assert.equal(a.entries().join(" "), `1,2,3 4,5,${last}`, type.name);
  }
  assert.equal((await det({ data: Int32Array.of(1, 2, 3, 4), shape: [2, 2] })).value, "131069");
});

test("a typed array that could be misread is refused", async () => {
  const data = Int32Array.of(1, 2, 3, 4);
  const refused = [
    [{ data, shape: [2, 3] }, /2 x 3, but `data` has 4/],
    [{ data, shape: [4] }, /\[rows, columns\]/],
    [{ data, shape: [2, 2], stride: [1, 2] }, /`stride`/],
    [{ data: [1, 2, 3, 4], shape: [2, 2] }, /typed array/],
    [{ data: Float64Array.of(0.5), shape: [1, 1] }, /0\.5|integer/],
    [{ data: Float64Array.of(2 ** 60), shape: [1, 1] }, /round/],
    [data, /\{ data, shape \}/],
  ];
  for (const [a, message] of refused) await assert.rejects(det(a), { kind: "input", message });
  await assert.rejects(det({ data, shape: [2, 2] }, { as: "edges" }), { code: "option" });
});

test("a packed file has the digest of its matrix, in whichever domain it is read", async () => {
  // The integer matrix [[1, -2]]: its header, then lengths of 2 bits, each with a sign and digits.
  const header = [0x89, ...Buffer.from("LCMAT\n\x01"), ...Array(8).fill(0), 1, 0, 0, 0, 2, 0, 0, 0];
  const packed = Uint8Array.of(...header, 2, ...Array(7).fill(0), 2, 0b0110001);
  for (const domain of [{ integers: true }, { modulus: 7 }]) {
    const [a, b] = [await readMatrix(packed, domain), await readMatrix([[1, -2]], domain)];
    assert.deepEqual([a.entries(), a.digest], [b.entries(), b.digest]);
  }
});

test("a doubt offers its other reading, and a choice settles it", async () => {
  const headed = await det("a,b\n1,0\n3,4\n");
  assert.deepEqual(headed.matrices[0].corner, [
    ["1", "0"],
    ["3", "4"],
  ]);
  assert.equal((await det("7,8\n1,0\n3,4\n", { header: true })).value, "4");
  assert.equal((await det("7,1,0\n8,3,4\n", { labels: "yes" })).value, "4");
  const path = "1 2\n2 3\n3 4\n";
  assert.equal((await det(path, { as: "edges" })).value, "1");
  const rank = (more) => det("1101100\n1011010\n0111001\n", { claim: "rank", modulus: 2, ...more });
  const bits = await rank();
  assert.deepEqual([bits.value, bits.cols], [3, 7]);
  const [other] = bits.matrices[0].notes.flatMap((note) => note.readings);
  assert.equal((await rank(other.choices)).cols, 1);
  await assert.rejects(det(path, { as: "poem" }), { code: "option", message: /poem/ });
});

test("rows, and a matrix's own text, are never taken for something else", async () => {
  const doubtful = [
    "1101100/1011010/111001",
    "1101/1011/1111",
    "0 1 2/5 3 1/4 4 9/7 1 2",
    "1 2/2 3/3 4",
  ];
  for (const rows of doubtful.map((text) => text.split("/").map((row) => row.split(" ")))) {
    const a = await readMatrix(rows, { integers: true, as: "bits" });
    assert.deepEqual([a.entries(), a.info.notes], [rows, []]);
    assert.deepEqual((await readMatrix(a.text(), { integers: true })).entries(), rows);
  }
});

test("each file that another program wrote is read right, or offers the right reading", async () => {
  const folder = join(ROOT, "crates/containers/tests/files");
  const expected = JSON.parse(readFileSync(join(folder, "expected.json"), "utf8"));
  for (const [name, { want, mod: modulus, rows }] of Object.entries(expected)) {
    const read = (choices) => readMatrix(readFileSync(join(folder, name)), { modulus, ...choices });
    const [{ digest }, first] = [await readMatrix(rows, { modulus }), await read().catch((e) => e)];
    if (first.digest === digest || (want === "named" && first.kind === "input")) continue;
    assert.equal(want, "choice", `${name}: ${first.message}`);
    const readings = first.readings ?? first.info.notes.flatMap((note) => note.readings);
    const others = await Promise.allSettled(readings.map(({ choices }) => read(choices)));
    assert.ok(
      others.some(({ value }) => value?.digest === digest),
      name,
    );
  }
});

test("a container is read from bytes or a stream, and its matrices are offered by name", async () => {
  const one = zip({ "a.csv": "x,y\n2,7\n1,8\n" });
  const dribble = new ReadableStream({
    start(controller) {
      for (const byte of one) controller.enqueue(Uint8Array.of(byte));
      controller.close();
    },
  });
  for (const source of [one, new Blob([one]), dribble]) {
    const { value, matrices } = await det(source);
    assert.deepEqual([value, matrices[0].format], ["9", "csv"]);
    assert.ok(matrices[0].notes.some(({ code }) => code === "header"));
  }
  const two = zip({ "a.txt": "2 7\n1 8\n", "b.txt": "3 0\n5 4\n" });
  const { kind, matrix, readings } = await refusal(det(two));
  assert.deepEqual([kind, matrix], ["input", 0]);
  const results = await Promise.all(readings.map(({ choices }) => det(two, choices)));
  assert.deepEqual(
    results.map(({ value }) => value),
    ["9", "12"],
  );
  await assert.rejects(det(one.subarray(0, 40)), { kind: "input" });
});

test("no message carries a control or direction character", async () => {
  const hidden = "\u202e\u001b\u2066\u0085";
  const calls = [
    det(`1 2\n3 4x${hidden}`),
    det([[`4${hidden}`]]),
    det("1", { modulus: hidden }),
    det("1", { [hidden]: 1 }),
    det("1", { cheat: hidden }),
    det(zip({ [`a${hidden}.txt`]: "1", "b.txt": "2" })),
  ];
  for (const { message } of await Promise.all(calls.map(refusal))) {
    assert.ok(![...hidden].some((character) => message.includes(character)), message);
  }
});
