// Large sparse matrices: the family that the verifier picks for them, and their pictures.

import assert from "node:assert/strict";
import { once } from "node:events";
import { after, test } from "node:test";
import { check, generate, prove, readMatrix, verify } from "lincert/internal";
import Socket, { WebSocketServer } from "ws";
import { startProver } from "./support/server.js";

const prover = await startProver();
const server = prover.url;

/** Where the first frame names the family, and the number of `sparse`. */
const [FAMILY_BYTE, SPARSE] = [4, 3];

/** What a server that does not know a family answers. */
const BAD_FRAME = Buffer.from("\x85bad-frame\nthe frame is malformed", "latin1");

/** Relays to the prover, but refuses `/N`'s frame number N of a session in the family `sparse`. */
const older = new WebSocketServer({ host: "127.0.0.1", port: 0 });
const families = [];
older.on("connection", (client, { url }) => {
  const real = new Socket(`${server.replace("http", "ws")}/api/v1/ws`).on("error", () => {});
  const opened = once(real, "open").catch(() => {});
  let [family, heard] = [undefined, 0];
  real.on("message", (frame) => client.send(frame));
  client.on("close", () => real.terminate());
  client.on("message", (frame) => {
    family ??= frame[FAMILY_BYTE];
    if (heard === 0) families.push(family);
    if (heard++ === Number(url.split("/")[1]) && family === SPARSE) client.send(BAD_FRAME);
    else opened.then(() => real.send(frame, () => {}));
  });
});
await once(older, "listening");
after(() => {
  prover.stop();
  older.close();
});

/** 3000 x 3000, with a full first row, a diagonal that stops after 98 entries, and a 2 x 2 core. */
const lines = Array.from({ length: 3000 }, (_, j) => `1 ${j + 1} 1\n`);
for (let i = 2; i <= 98; i++) lines.push(`${i} ${i} 1\n`);
lines.push("99 99 1\n99 100 1\n100 99 1\n100 100 2\n");
const large = await readMatrix(`3000 3000 M\n${lines.join("")}0 0 0\n`, { modulus: 42013 });
const rank = { claim: "rank", matrices: [large] };

test("the verifier picks `sparse` for a large sparse matrix only, live and stored", async () => {
  const { certificate, ...made } = await prove({ ...rank, server });
  for (const result of [
    await check({ ...rank, server }),
    made,
    await verify({ ...rank, certificate }),
  ])
    assert.deepEqual([result.value, result.protocol], [100, "sparse"]);
  const small = await generate({ name: "petersen" }, { modulus: 7 });
  assert.equal((await check({ ...rank, matrices: [small], server })).protocol, "fast");
});

test("it falls back only from its own pick, and only before a commitment", async () => {
  const attempt = async (frame, more) => {
    families.length = 0;
    const address = `http://127.0.0.1:${older.address().port}/${frame}`;
    const ended = await check({ ...rank, server: address, ...more }).catch((error) => error);
    return [ended.code ?? `${ended.protocol} ${ended.value}`, [...families]];
  };
  assert.deepEqual(await attempt(0), ["fast 100", [SPARSE, 0]]);
  assert.deepEqual(await attempt(0, { protocol: "sparse" }), ["bad-frame", [SPARSE]]);
  assert.deepEqual(await attempt(1), ["bad-frame", [SPARSE]]);
});

test("the sparse examples have their known shapes and ranks", async () => {
  const known = [
    // The matching complex of K5 is Petersen's graph, and the 3 x 4 chessboard complex is a torus.
    [{ name: "matching", size: 5, dimension: 1 }, [15, 10, 9]],
    [{ name: "chessboard", rows: 3, cols: 4, dimension: 2 }, [24, 36, 23]],
    [{ name: "toric", size: 6 }, [36, 72, 35]],
  ];
  for (const [example, expected] of known) {
    const matrices = [await generate(example, { modulus: 2 })];
    const { rows, cols, value } = await check({ ...rank, matrices, server, protocol: "sparse" });
    assert.deepEqual([rows, cols, value], expected, example.name);
  }
  const code = (seed) => generate({ name: "ldpc", size: 60, seed }, { modulus: 2 });
  assert.notEqual((await code(1)).digest, (await code(2)).digest);
});

test("a picture in the order of the block's messages shows a triangle", async () => {
  const a = await generate({ name: "chessboard", rows: 4, cols: 5, dimension: 2 }, { modulus: 7 });
  const sent = {};
  const onEvent = ({ label, values, degree }) => {
    if (label?.startsWith("block-")) sent[label] = degree === 1 && values.map(Number);
  };
  await check({ ...rank, matrices: [a], server, protocol: "sparse", onEvent });
  const [size] = sent["block-size"];
  const first = { rows: sent["block-rows"], cols: sent["block-cols"] };
  const { width, density } = a.picture(4096, first);
  assert.ok(size > 50 && density.filter(Boolean).length === a.info.nonzeros);
  for (let i = 0; i < size; i++) {
    assert.equal(density.subarray(i * width).findIndex(Boolean), i);
  }
  assert.throws(() => a.picture(9, { rows: [0], cols: [] }), { message: /outside/ });
});
