// What the page is built on.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import * as lincert from "lincert/internal";
import { allCases } from "./support/cases.js";
import { startMocks } from "./support/mocks.js";
import { startProver } from "./support/server.js";

const { check, checkTyped, generate, prove, readMatrix, verify } = lincert;
const [prover, mocks] = await Promise.all([startProver(), startMocks()]);
after(() => [prover, mocks].map((started) => started.stop()));

const server = prover.url;
const random = (n, modulus = 131071) =>
  generate({ name: "random", rows: n, cols: n, rank: n }, { modulus });

async function watch(call, options) {
  const events = [];
  return { events, result: await call({ ...options, onEvent: (event) => events.push(event) }) };
}

test("the lists of names are the Wasm's", async () => {
  const { reasons, ...names } = await lincert.names();
  for (const [list, all] of Object.entries(names))
    assert.deepEqual({ ...lincert }[list.toUpperCase()], all);
  assert.equal((await lincert.checkReasons())["in-kernel"], "A z is not zero");
});

test("a modulus is parsed, or refused by name", async () => {
  assert.equal(await lincert.parseModulus("2^64-2^32+1"), "18446744069414584321");
  await assert.rejects(lincert.parseModulus("91"), { code: "modulus", message: /divisible by 7/ });
});

test("the examples have their closed forms", async () => {
  const known = [
    [{ name: "petersen" }, "signature", [6, 4, 0]],
    [{ name: "lights-out", size: 5 }, "rank", 23, 2],
    [{ name: "complete-laplacian", size: 6 }, "det", String(6 ** 4)],
    [{ name: "grid-laplacian", size: 3 }, "det", "192"],
    [{ name: "vandermonde", size: 5 }, "det", "288"],
    [{ name: "trefethen", size: 3 }, "det", "22"],
    [{ name: "hadamard", size: 8 }, "det", "4096"],
    [{ name: "random", rows: 9, cols: 7, rank: 4 }, "rank", 4, 3],
    [{ name: "random", rows: 3, cols: 7 }, "rank", 3],
    [{ name: "random-symmetric", size: 6 }, "rank", 6],
  ];
  for (const [example, claim, value, modulus] of known) {
    const a = await generate(example, modulus ? { modulus } : { integers: true });
    assert.deepEqual((await check({ server, claim, matrices: [a] })).value, value, example.name);
  }
  const huge = generate({ name: "hadamard", size: 2 ** 14 }, { modulus: 3 });
  await assert.rejects(huge, { kind: "input", message: /too large/ });
});

test("a handle shows its matrix", async () => {
  const a = await readMatrix("-1 0 0 0\n0 0 0 0\n3 3 0 0\n3 3 0 0", { modulus: 7 });
  assert.deepEqual(a.entries()[0], ["6", "0", "0", "0"]);
  assert.equal((await readMatrix(a.text(), { modulus: 7 })).digest, a.digest);
  assert.deepEqual(a.corner(1, 2), [["6", "0"]]);
  const { density, heat, contrast } = a.picture(2);
  assert.deepEqual([...contrast], [128, 0, 255, 0]);
  assert.deepEqual([...density, ...heat], [64, 0, 255, 0, 255, 0, 128, 0]);
  const { bytes } = await check({ server, claim: "rank", protocol: "factors", matrices: [a] });
  assert.equal(a.factorBytes(2), bytes);
  a.free();
  assert.throws(() => a.entries(), { message: /freed/ });
});

test("events account for every run", async () => {
  const chosen = allCases().filter(({ statement }) =>
    [undefined, "251"].includes(statement.modulus),
  );
  const parts = new Set();
  for (const { statement, protocol } of chosen) {
    const matrices = await Promise.all(statement.matrices.map((a) => readMatrix(a, statement)));
    const options = {
      ...statement,
      matrices,
      server,
      protocol,
      maxElements: Number.POSITIVE_INFINITY,
    };
    const { events, result } = await watch(check, options);
    const of = (type) => events.filter((event) => event.type === type);
    assert.equal(of("enter").length, of("leave").length);
    for (const { number } of of("enter")) parts.add(number);
    for (const { values, length, degree } of of("message"))
      assert.equal(values.length, length * degree);
    const sent = of("message").filter(({ speaker }) => speaker !== "private");
    assert.equal(sent.at(-1).round, result.rounds);
    const padding = 8 * result.bytes - sent.reduce((bits, message) => bits + message.bits, 0);
    assert.ok(padding >= 0 && padding < 8 * (2 * result.rounds + 1));
    for (const { passed, sides } of of("check"))
      assert.deepEqual([passed, sides?.[0]], [true, sides?.[1]]);
  }
  for (let number = 1; number <= 14; number++) assert.ok(parts.has(number), `P${number}`);
});

test("long vectors are cut, indices are not, and a failed check shows where", async () => {
  const options = { server, claim: "det", matrices: [await random(20)], maxElements: 2 };
  const { events, result } = await watch(check, { ...options, cheat: "wrong-answer" });
  const message = (label) => events.find((event) => event.label === label);
  const oneToTwenty = Array.from({ length: 20 }, (_, i) => i + 1);
  assert.deepEqual(
    message("pi")
      .values.map(Number)
      .sort((a, b) => a - b),
    oneToTwenty,
  );
  assert.deepEqual(
    [message("t").degree, message("t").length, message("t").values.length],
    [3, 10, 6],
  );
  const last = events.at(-1);
  assert.deepEqual([last.check, last.passed], [result.failed_check, false]);
  assert.notDeepEqual(last.difference.left, last.difference.right);
});

test("seeded coins repeat and are no evidence; real ones do not repeat", async () => {
  const options = { server, claim: "det", matrices: [await random(5)] };
  const twice = (coins) => Promise.all([1, 2].map(() => watch(check, { ...options, coins })));
  const [[a, b], [c, d]] = [await twice({ seed: 7 }), await twice()];
  assert.deepEqual(a.events, b.events);
  assert.notDeepEqual(c.events, d.events);
  assert.deepEqual([a.result.evidence, c.result.evidence], [false, true]);
});

test("a certificate replays its events", async () => {
  const options = { claim: "rpm", matrices: [await random(5)] };
  const made = await watch(prove, { ...options, server });
  const read = await watch(verify, {
    ...options,
    certificate: new Blob([made.result.certificate]),
  });
  assert.deepEqual(read.events, made.events);
});

test("a person plays the prover, and wins against a challenge that is known", async () => {
  const a = await readMatrix("1 2\n3 4", { modulus: 7 });
  // The determinant is 5. For rho = 1, v = (1, 1) and w = (3, 0) satisfy A v = w.
  const play = async (rho) => {
    const answers = {
      singular: ["0"],
      pi: ["0 1", "1", "1 x", "1 2"],
      d: ["3 1"],
      t: ["0"],
      u: ["6"],
    };
    const problems = [];
    const prover = ({ label, problem }) => {
      if (problem) problems.push(problem);
      return answers[label].shift().split(" ");
    };
    const options = { claim: "det", matrices: [a], security: "base-field", coins: () => [rho] };
    return { problems, ...(await checkTyped({ ...options, prover })) };
  };
  const [lucky, caught] = [await play("1"), await play("2")];
  assert.deepEqual([lucky.value, lucky.evidence, caught.failed_check], ["3", false, "tree-root"]);
  assert.deepEqual(lucky.problems, [
    "0 is out of range",
    "expected 2 numbers, but got 1",
    "`x` is not an integer below 2^127",
  ]);
});

test("the observer holds the run, and neither its time nor the delay is the verifier's", async () => {
  let [holding, start, held] = [false, performance.now(), 0];
  const onEvent = async () => {
    assert.ok(!holding);
    holding = true;
    const since = performance.now();
    await sleep(10);
    [holding, held] = [false, held + performance.now() - since];
  };
  const result = await check({
    server,
    claim: "det",
    matrices: [await random(8)],
    onEvent,
    delay: 50,
  });
  const waits = held + 50 * (result.rounds + 1);
  assert.ok(1000 * result.seconds.verify <= performance.now() - start - waits);
});

test("a held run can be cancelled, and a callback's exception is passed on", async () => {
  const [options, controller] = [
    { server, claim: "det", matrices: [await random(3)] },
    new AbortController(),
  ];
  const forever = () => new Promise(() => controller.abort());
  await assert.rejects(check({ ...options, onEvent: forever, signal: controller.signal }), {
    kind: "cancelled",
  });
  const fail = () => assert.fail("from the callback");
  for (const callback of ["onEvent", "onProgress", "coins"]) {
    await assert.rejects(check({ ...options, [callback]: fail }), { message: "from the callback" });
  }
  assert.equal((await check(options)).verdict, "accepted");
});

test("an upload that is never read ends", { timeout: 60_000 }, async () => {
  const a = await generate({ name: "random", rows: 1500, cols: 1500 }, { modulus: "2^61-1" });
  let uploaded = 0;
  const onProgress = ({ done }) => {
    uploaded = done ?? uploaded;
  };
  const options = { server: `${mocks.url}/never-reads`, claim: "det", matrices: [a], onProgress };
  await assert.rejects(check({ ...options, idleTimeout: 500 }), { code: "timeout" });
  assert.ok(uploaded < 1);
});

test("running out of memory is an error, and the next call works", async () => {
  const before = await random(2);
  // A challenge of 4 million elements of 256 words each cannot fit in 32 bits.
  const [wide, tall] = await Promise.all(
    ["1 1", "1 4000000"].map((shape) => readMatrix(`${shape} M\n0 0 0\n`, { modulus: 2 })),
  );
  const options = { claim: "product", matrices: [wide, tall, tall], security: 256 };
  await assert.rejects(checkTyped({ ...options, prover: () => ["1"] }), {
    kind: "internal",
    code: "trap",
  });
  assert.equal(before.alive, false);
  assert.throws(() => before.entries(), { kind: "internal" });
  assert.equal((await check({ server, claim: "rank", matrices: [await random(2)] })).value, 2);
});
