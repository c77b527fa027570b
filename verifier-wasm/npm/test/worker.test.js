// The stable calls through a worker.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import { Worker } from "node:worker_threads";
import { LincertError } from "lincert";
import { connect } from "lincert/worker";
import { startMocks } from "./support/mocks.js";
import { startProver } from "./support/server.js";

const SCRIPT = `const { parentPort, workerData } = require("node:worker_threads");
  import(workerData).then(({ expose }) => expose(parentPort));`;
const start = () => new Worker(SCRIPT, { eval: true, workerData: import.meta.resolve("lincert") });

const [prover, mocks, worker] = [await startProver(), await startMocks(), start()];
after(async () => {
  for (const started of [prover, mocks]) started.stop();
  await worker.terminate();
});

const { check, prove, verify } = connect(worker);
const det = { server: new URL(prover.url), claim: "det", modulus: 7n, matrices: ["1 2\n3 4"] };

test("results, certificates, streams and progress cross", async () => {
  const stages = [];
  const { certificate } = await prove({ ...det, onProgress: ({ stage }) => stages.push(stage) });
  assert.deepEqual([stages[0], stages.at(-1)], ["reading", "verifying"]);
  const matrices = [new Blob(det.matrices).stream()];
  assert.equal((await verify({ ...det, matrices, certificate })).value, "5");
  assert.equal((await check({ ...det, cheat: "wrong-answer" })).verdict, "rejected");
});

test("an error keeps its class and its details", async () => {
  const error = await check({ ...det, matrices: ["1 2\n3 4\n5 x y"] }).catch((thrown) => thrown);
  assert.ok(error instanceof LincertError);
  assert.deepEqual([error.kind, error.matrix, error.line], ["input", 0, 3]);
  await assert.rejects(check({ ...det, securty: 80 }), { message: /`securty` is not an option/ });
  await assert.rejects(check({ ...det, matrices: [() => {}] }), { code: "option" });
});

test("a signal cancels a call, and a worker that ends fails its calls", async () => {
  const [stalled, controller] = [{ ...det, server: `${mocks.url}/stalls` }, new AbortController()];
  const cancelled = check({
    ...stalled,
    signal: controller.signal,
    onProgress: () => controller.abort(),
  });
  await assert.rejects(cancelled, { kind: "cancelled" });
  const doomed = start();
  const calls = connect(doomed);
  const ended = { kind: "internal", code: "worker" };
  await assert.rejects(calls.check({ ...stalled, onProgress: () => doomed.terminate() }), ended);
  await assert.rejects(calls.check(det), ended);
});
