// The real `lincert` binary, and a plain file server.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join, resolve } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../../../..", import.meta.url));
export const BINARY = resolve(ROOT, process.env.LINCERT_BIN ?? "target/debug/lincert");

const TYPES = { ".html": "text/html", ".js": "text/javascript", ".wasm": "application/wasm" };

/** Starts a prover on a free port. */
export async function startProver(...flags) {
  const words = ["serve", "--port", "0", "--log-level", "off", ...flags];
  const child = spawn(BINARY, words, { stdio: ["ignore", "pipe", "inherit"] });
  const stop = () => child.kill("SIGKILL");
  process.once("exit", stop);
  await once(child, "spawn");
  for await (const line of createInterface({ input: child.stdout })) {
    const [url] = line.match(/http:\/\/\S+/) ?? [];
    if (url) return { url, stop };
  }
  throw new Error(`${BINARY} printed no address`);
}

/** Serves a folder, by default on a free port, as a static host would. */
export async function serveFolder(folder, port = 0) {
  const server = createServer(async ({ url }, response) => {
    const { pathname } = new URL(url, "http://localhost");
    const body = pathname === "/" ? "" : await readFile(join(folder, pathname)).catch(() => null);
    const type = TYPES[extname(pathname) || ".html"] ?? "application/octet-stream";
    response.writeHead(body === null ? 404 : 200, { "content-type": type }).end(body);
  });
  await once(server.listen(port, "127.0.0.1"), "listening");
  const stop = () => server.close().closeAllConnections();
  return { url: `http://127.0.0.1:${server.address().port}`, stop };
}
