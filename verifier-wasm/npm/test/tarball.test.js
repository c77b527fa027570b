// The packed tarball, installed outside the checkout: the same tests in Node and in Chromium.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, describe, test } from "node:test";
import { pathToFileURL } from "node:url";
import { startBrowser } from "./support/browser.js";
import { allCases, integerCases, modularCases, PROTOCOLS } from "./support/cases.js";
import { home, run, write } from "./support/installed.js";
import { MISBEHAVIOURS, startMocks } from "./support/mocks.js";
import { BINARY, ROOT, serveFolder, startProver } from "./support/server.js";

write("entry.js", 'export * from "lincert";');

const [site, mocks, browser] = await Promise.all([serveFolder(home), startMocks(), startBrowser()]);
const prover = await startProver("--allow-origin", site.url);
const guarded = await startProver("--allow-origin", site.url, "--token", "s3cret");
const server = prover.url;
after(async () => {
  await browser.close();
  for (const started of [site, mocks, prover, guarded]) started.stop();
});

/** Makes each call, and gives its result or its error. Certificates travel as arrays. */
async function perform([entry, calls]) {
  const [lincert, outcomes] = [await import(entry), []];
  for (const [name, options] of calls) {
    if (options.certificate) options.certificate = Uint8Array.from(options.certificate);
    try {
      const result = await lincert[name](options);
      outcomes.push({ ...result, certificate: result.certificate && [...result.certificate] });
    } catch (error) {
      if (!(error instanceof lincert.LincertError)) throw error;
      outcomes.push({ failure: `${error.kind}/${error.code}`, message: error.message });
    }
  }
  return outcomes;
}

const page = await browser.newPage();
await page.goto(site.url);
const PLATFORMS = {
  Node: (calls) => perform([pathToFileURL(join(home, "entry.js")).href, calls]),
  Chromium: (calls) => page.evaluate(perform, ["/node_modules/lincert/dist/index.js", calls]),
};

/** The command line's words for a statement, whose matrices it writes to files. */
function words({ claim, matrices, modulus, ...flags }) {
  const files = matrices.map((a, i) => {
    write(`${i}.txt`, `[${a.map((row) => `[${row}]`)}]`);
    return `${i}.txt`;
  });
  const named = Object.keys(flags).map((flag) => `--${flag}`);
  return [claim, ...files, ...(modulus ? ["--mod", modulus] : []), ...named, "--json"];
}

const title = ({ statement, protocol }) => `${statement.claim} ${statement.modulus} ${protocol}`;
const cases = allCases();
const small = { claim: "det", modulus: 131071, matrices: ["1 2\n3 4"] };

for (const [platform, call] of Object.entries(PLATFORMS)) {
  const one = async (name, options) => (await call([[name, options]]))[0];
  const checks = (more) =>
    call(
      cases.map(({ statement, protocol }) => [
        "check",
        { ...statement, server, protocol, ...more },
      ]),
    );

  describe(platform, () => {
    test("an honest prover is accepted, with the known value", async () => {
      for (const [i, result] of (await checks()).entries()) {
        const { value, protocol, statement } = cases[i];
        const seen = [
          result.verdict,
          result.value,
          result.protocol,
          result.modulus,
          result.evidence,
        ];
        assert.deepEqual(
          seen,
          ["accepted", value, protocol, statement.modulus ?? null, true],
          title(cases[i]),
        );
        assert.ok(result.error <= 2 ** -40 && (result.error_bits ?? 40) >= 40, title(cases[i]));
      }
    });

    test("a cheating prover is rejected", async () => {
      for (const [i, result] of (await checks({ cheat: "wrong-answer" })).entries()) {
        assert.equal(result.verdict, "rejected", `${title(cases[i])}: ${result.message}`);
        assert.ok(result.failed_check && result.reason && !("value" in result));
      }
    });

    test("certificates are those of the command line, and each verifies the other's", async () => {
      const chosen = [...modularCases(3n), ...modularCases(2n ** 61n - 1n), ...integerCases()];
      for (const [i, { statement, value }] of chosen.entries()) {
        const protocol = PROTOCOLS[i % PROTOCOLS.length];
        run(BINARY, "prove", ...words(statement), "--protocol", protocol, "-o", "native.cert");
        const native = [...readFileSync(join(home, "native.cert"))];
        const [verified, proved] = await call([
          ["verify", { ...statement, certificate: native }],
          ["prove", { ...statement, server, protocol }],
        ]);
        assert.deepEqual([verified.value, verified.protocol], [value, protocol]);
        assert.ok(verified.error <= 2 ** -128);
        write("wasm.cert", Buffer.from(proved.certificate));
        const output = run(BINARY, "verify", ...words(statement), "--cert", "wasm.cert");
        const { seconds, matrices, ...printed } = JSON.parse(output);
        assert.deepEqual(printed.value, value);
        for (const key of Object.keys(printed).filter((key) => !key.startsWith("error")))
          assert.deepEqual(proved[key], printed[key], key);
      }
    });

    test("a certificate that is damaged, or for another statement, is rejected", async () => {
      const { certificate: good } = await one("prove", { ...small, server });
      const changes = [
        ...good.map((byte, at) => ({ certificate: good.with(at, byte ^ (1 << (at % 8))) })),
        ...good.map((_, at) => ({ certificate: good.slice(0, at) })),
        { certificate: [...good, 0] },
        { matrices: ["1 2\n3 5"] },
        { modulus: 251 },
        { claim: "rank" },
        { security: 129 },
      ];
      const calls = [{}, ...changes].map((change) => [
        "verify",
        { ...small, certificate: good, ...change },
      ]);
      const verdicts = (await call(calls)).map((result) => result.verdict);
      assert.deepEqual(verdicts, ["accepted", ...changes.map(() => "rejected")]);
    });

    test("a cheater gets no certificate", async () => {
      const result = await one("prove", { ...small, server, cheat: "wrong-answer" });
      assert.deepEqual([result.verdict, result.certificate], ["rejected", undefined]);
    });

    test("a token opens a guarded prover", async () => {
      const tokens = ["s3cret", "wrong", undefined];
      const results = await call(
        tokens.map((token) => ["check", { ...small, server: guarded.url, token }]),
      );
      assert.equal(results[0].value, "131069");
      assert.ok(results.slice(1).every((result) => result.failure));
    });

    for (const [name, { ends }] of Object.entries(MISBEHAVIOURS)) {
      test(`a server that ${name} ends in ${ends}`, { timeout: 60_000 }, async () => {
        const limit = /^(drips|floods)/.test(name) ? "timeout" : "idleTimeout";
        const limits = ends.endsWith("timeout") ? { [limit]: 300 } : {};
        const result = await one("check", { ...small, server: `${mocks.url}/${name}`, ...limits });
        assert.equal(result.failure ?? result.failed_check, ends, result.message);
      });
    }
  });
}

test("the program in the manual works, and Node exits after it", () => {
  const [, program] = readFileSync(join(ROOT, "docs/embedding.md"), "utf8").match(
    /```js\n(.*?)\n```/s,
  );
  write("example.js", program.replace("http://127.0.0.1:8080", server));
  assert.equal(run("node", "example.js"), "accepted 131069\naccepted 131069\n");
});

test("the types narrow by verdict and by claim", () => {
  write(
    "types.ts",
    `import { check } from "lincert";
     import { connect } from "lincert/worker";
     connect(new Worker("")).check satisfies typeof check;
     const result = await check({ server: "", claim: "rank", modulus: 7, matrices: [[[1n, 2, "3"]]] });
     // @ts-expect-error: a rejection has no value
     result.value;
     if (result.verdict === "accepted") result.value satisfies number;`,
  );
  const flags = ["--noEmit", "--strict", "--module", "nodenext", "--target", "es2022"];
  run(join(ROOT, "node_modules/.bin/tsc"), ...flags, "types.ts");
});
