// The tarball under each bundler, with no configuration, and in a script tag.

import assert from "node:assert/strict";
import { copyFileSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { promisify } from "node:util";
import * as esbuild from "esbuild";
import * as vite from "vite";
import webpack from "webpack";
import { startBrowser } from "./support/browser.js";
import { home, run, write } from "./support/installed.js";
import { ROOT, serveFolder, startProver } from "./support/server.js";
import { zip } from "./support/zip.js";

const [site, browser] = await Promise.all([serveFolder(home), startBrowser()]);
const prover = await startProver("--allow-origin", site.url);
/** A folder with no `node_modules` above it. */
const elsewhere = mkdtempSync(join(tmpdir(), "lincert-bundle-"));
after(async () => {
  await browser.close();
  for (const started of [site, prover]) started.stop();
  rmSync(elsewhere, { recursive: true });
});

/** Checks a plain matrix and then one in an archive, which needs the second Wasm module. */
const PROGRAM = `(async () => {
  const archive = new Uint8Array([${[...zip({ "a.txt": "2 7\n1 8\n" })]}]);
  for (const a of ["1 2\\n3 4", archive]) {
    const options = { server: "${prover.url}", claim: "det", modulus: 131071, matrices: [a] };
    console.log((await check(options)).value);
  }
})().catch((error) => console.log(String(error))).then(() => console.log("end"));`;
const PRINTED = ["131069", "9", "end"];

write("main.js", `import { check } from "lincert";\n${PROGRAM}`);
write("worker.js", 'import { expose } from "lincert";\nexpose();');
write(
  "caller.js",
  `import { connect } from "lincert/worker";
   const { check } = connect(new Worker(new URL("./worker.js", import.meta.url), { type: "module" }));
   ${PROGRAM}`,
);

/** Opens a page, and gives what it prints and what it fetched before its first line. */
async function visit(path) {
  const [page, printed, early] = [await browser.newPage(), [], []];
  page.on("request", (request) => printed.length || early.push(request.url()));
  await new Promise((end, fail) => {
    page.on("pageerror", fail).on("console", (line) => {
      if (line.location().url.endsWith("favicon.ico")) return;
      printed.push(line.text());
      if (line.text() === "end") end();
    });
    page.goto(`${site.url}/${path}`).catch(fail);
  });
  await page.close();
  assert.deepEqual(printed, PRINTED);
  return early;
}

function open(tags) {
  write("page.html", `<!doctype html>${tags}`);
  return visit("page.html");
}

const script = (path, type = "module") => `<script type="${type}" src="${path}"></script>`;
const slow = { timeout: 120_000 };

async function bundle(entryPoints, options) {
  const common = { absWorkingDir: home, bundle: true, outdir: "out", logLevel: "silent" };
  const { warnings } = await esbuild.build({ ...common, entryPoints, ...options });
  assert.deepEqual(warnings, []);
}

for (const [format, type] of Object.entries({ esm: "module", iife: "text/javascript" })) {
  test(`esbuild, ${format} for a browser`, slow, async () => {
    await bundle(["main.js"], { format });
    await open(script("out/main.js", type));
  });
}

for (const [format, name] of Object.entries({ esm: "main.mjs", cjs: "main.cjs" })) {
  test(`esbuild, ${format} for Node`, slow, async () => {
    await bundle(["main.js"], { format, platform: "node" });
    copyFileSync(join(home, "out/main.js"), join(elsewhere, name));
    assert.deepEqual(run("node", join(elsewhere, name)).trim().split("\n"), PRINTED);
  });
}

test("esbuild, with a worker", slow, async () => {
  await bundle(["caller.js", "worker.js"], { format: "esm", splitting: true });
  await open(script("out/caller.js"));
  assert.ok(readFileSync(join(home, "out/caller.js")).length < 20_000);
});

async function pack(options) {
  const stats = await promisify(webpack)({ context: home, mode: "production", ...options });
  const { errors, warnings } = stats.toJson();
  // Its advice on the size of files, and on the optional add-ons of `ws`, is no fault.
  const faults = warnings.filter(
    ({ message }) => !/size limit|performance|bufferutil|utf-8/.test(message),
  );
  assert.deepEqual(
    [...errors, ...faults].map(({ message }) => message),
    [],
  );
}

test("webpack, in a page and in a worker", slow, async () => {
  const entry = { main: "./main.js", caller: "./caller.js" };
  // By default it would write below the working folder, which is this package's own.
  await pack({ entry, output: { path: join(home, "dist") } });
  for (const name of ["main", "caller"]) await open(script(`dist/${name}.js`, "text/javascript"));
});

test("webpack, for Node", slow, async () => {
  await pack({ entry: "./main.js", target: "node", output: { path: elsewhere, module: false } });
  assert.deepEqual(run("node", join(elsewhere, "main.js")).trim().split("\n"), PRINTED);
});

test("Vite, in a page and in a worker", slow, async () => {
  for (const entry of ["main.js", "caller.js"]) {
    write("index.html", script(`./${entry}`));
    await vite.build({ root: home, base: "./", logLevel: "error", configFile: false });
    const early = await visit("dist/index.html");
    assert.ok(!early.some((url) => url.includes("containers")));
  }
});

test("a plain script tag", slow, async () => {
  const tag = script("node_modules/lincert/dist/lincert.js", "text/javascript");
  const early = await open(`${tag}<script>const { check } = lincert; ${PROGRAM}</script>`);
  assert.ok(!early.some((url) => url.includes("containers")));
});

test("the page in the manual works", slow, async () => {
  const [, html] = readFileSync(join(ROOT, "docs/embedding.md"), "utf8").match(
    /```html\n(.*?)\n```/s,
  );
  assert.ok(html.split("\n").length <= 10);
  write("example.html", html.replace("http://127.0.0.1:8080", prover.url));
  const example = await browser.newPage();
  await example.goto(`${site.url}/example.html`);
  assert.equal(await example.locator("output:not(:empty)").textContent(), "accepted: 131069");
});
