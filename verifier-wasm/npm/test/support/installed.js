// The packed tarball, installed in a folder outside the checkout.

import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { ROOT } from "./server.js";

export const home = mkdtempSync(join(tmpdir(), "lincert-npm-"));
process.once("exit", () => rmSync(home, { recursive: true }));

export const run = (program, ...words) =>
  execFileSync(program, words, { cwd: home, encoding: "utf8", timeout: 120_000 });
export const write = (name, content) => writeFileSync(join(home, name), content);

// `ws` is packed too, so that the installation needs no registry.
const ws = dirname(createRequire(import.meta.url).resolve("ws/package.json"));
write("package.json", '{"type": "module"}');
const tarballs = run(
  "npm",
  "pack",
  "--silent",
  "--ignore-scripts",
  join(ROOT, "verifier-wasm/npm"),
  ws,
);
run("npm", "install", "--offline", "--silent", "--no-audit", ...tarballs.trim().split("\n"));
