// The prover in Wasm, behind a MessagePort.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import { Worker } from "node:worker_threads";
import { check, generate, prove, readMatrix, verify } from "lincert/internal";
import { cheats, serve } from "lincert/internal/prover";
import { allCases } from "./support/cases.js";
import { startProver } from "./support/server.js";

const native = await startProver();
after(() => native.stop());

function port(to = serve) {
  const { port1, port2 } = new MessageChannel();
  to(port2);
  return port1;
}

const random = (n, seed = 1) =>
  generate({ name: "random", rows: n, cols: n, rank: n, seed }, { modulus: 131071 });

test("it proves every claim in every family, and its liar is caught", async () => {
  for (const { statement, protocol, value } of allCases()) {
    const matrices = await Promise.all(statement.matrices.map((a) => readMatrix(a, statement)));
    const run = (cheat) => check({ ...statement, matrices, protocol, cheat, server: port() });
    const title = `${statement.claim} ${statement.modulus} ${protocol}`;
    assert.deepEqual((await run()).value, value, title);
    assert.equal((await run("wrong-answer")).verdict, "rejected", title);
  }
});

test("its cheats are the server's", async () => {
  const listed = await (await fetch(`${native.url}/api/v1/cheats`)).json();
  assert.deepEqual(await cheats(), listed.cheats);
});

test("a matrix and a reply of several frames cross, and the matrix is sent once", async () => {
  const options = { claim: "det", protocol: "factors", matrices: [await random(400)] };
  const uploads = async () => {
    const stages = new Set();
    const onProgress = ({ stage }) => stages.add(stage);
    return [await prove({ ...options, server: port(), onProgress }), stages.has("uploading")];
  };
  const [[made, first], [, second]] = [await uploads(), await uploads()];
  assert.deepEqual([first, second], [true, false]);
  assert.ok(made.bytes > 1 << 18 && made.seconds.eliminate > 0);
  const { value } = await check({ ...options, server: native.url });
  assert.equal((await verify({ ...options, certificate: made.certificate })).value, value);
});

test("it refuses what it cannot do, and goes on", async () => {
  const options = { claim: "det", matrices: [await random(2)] };
  await assert.rejects(check({ ...options, server: port(), cheat: "bribery" }), {
    kind: "refused",
    code: "unknown-cheat",
  });
  const huge = await generate({ name: "trefethen", size: 30000 }, { modulus: "2^61-1" });
  await assert.rejects(check({ claim: "rpm", matrices: [huge], server: port() }), {
    kind: "refused",
    code: "limit-memory",
  });
  assert.equal((await check({ ...options, server: port() })).verdict, "accepted");
});

test("in a worker, it reports progress, and a run can be cancelled meanwhile", async () => {
  const script = `const { parentPort, workerData } = require("node:worker_threads");
    import(workerData).then(({ serve }) => parentPort.on("message", serve));`;
  const workerData = import.meta.resolve("lincert/internal/prover");
  const [worker, controller] = [
    new Worker(script, { eval: true, workerData }),
    new AbortController(),
  ];
  const onProgress = ({ stage, done }) => {
    if (stage === "eliminating" && done > 0 && done < 1) controller.abort();
  };
  const run = check({
    claim: "det",
    matrices: [await generate({ name: "random", rows: 1500, cols: 1500 }, { modulus: "2^61-1" })],
    server: port((end) => worker.postMessage(end, [end])),
    signal: controller.signal,
    onProgress,
  });
  await assert.rejects(run, { kind: "cancelled" }).finally(() => worker.terminate());
});
