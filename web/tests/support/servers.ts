// What the browser talks to, all on loopback: the real binary, a proxy before it, a static host.

import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { rmSync } from "node:fs";
import { cp, mkdtemp, readFile, writeFile } from "node:fs/promises";
import { createServer, request, type Server } from "node:http";
import { type AddressInfo, connect, type Socket } from "node:net";
import { tmpdir } from "node:os";
import { basename, extname, join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";

export interface Host {
  /** Ends in a slash. */
  url: string;
  stop: () => void;
}

export const BINARY =
  process.env.LINCERT_BIN ??
  fileURLToPath(new URL("../../../target/debug/lincert", import.meta.url));

/** `lincert serve`. It reads LINCERT_ASSETS itself. */
export async function serve(...flags: string[]): Promise<Host> {
  const child = spawn(BINARY, ["serve", "--port", "0", "--log-level", "error", ...flags], {
    stdio: ["ignore", "pipe", "inherit"],
  });
  await once(child, "spawn");
  for await (const line of createInterface(child.stdout)) {
    const url = /http:\S+/.exec(line)?.[0];
    if (url) return { url: new URL(url).href, stop: () => child.kill("SIGKILL") };
  }
  throw new Error(`${BINARY} ended without printing its address`);
}

const PREFIX = "/some/prefix/";

async function listen(server: Server): Promise<Host> {
  await once(server.listen(0, "127.0.0.1"), "listening");
  const stop = () => server.close().closeAllConnections();
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}${PREFIX}`, stop };
}

const TYPES: Record<string, string> = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
};

export interface Site extends Host {
  folder: string;
  /** What was asked for and is not there. */
  missed: string[];
}

/** What `lincert site` writes, on a plain file server, under a path prefix. */
export async function staticSite(): Promise<Site> {
  const folder = await mkdtemp(join(tmpdir(), "lincert-site-"));
  const assets = process.env.LINCERT_ASSETS;
  // The binary can write only the page that it holds.
  if (assets) {
    await cp(assets, folder, { recursive: true });
    const index = await readFile(join(assets, "index.html"), "utf8");
    await writeFile(
      join(folder, "index.html"),
      index.replace('content="server"', 'content="page"'),
    );
  } else {
    await promisify(execFile)(BINARY, ["site", folder]);
  }
  const missed: string[] = [];
  const server = createServer(async ({ url = "" }, response) => {
    const name = url.startsWith(PREFIX) && (basename(url.slice(PREFIX.length)) || "index.html");
    const body = name && (await readFile(join(folder, name)).catch(() => null));
    if (!body) missed.push(url);
    const type = TYPES[extname(name || "")] ?? "application/octet-stream";
    response.writeHead(body ? 200 : 404, { "content-type": type }).end(body || "");
  });
  const host = await listen(server);
  const stop = () => {
    host.stop();
    rmSync(folder, { recursive: true });
  };
  return { ...host, stop, folder, missed };
}

/** Someone else's page, on an origin of its own. Its HTML can be changed. */
export async function otherPage(): Promise<Host & { html: string }> {
  const server = createServer((_, response) => {
    response.writeHead(200, { "content-type": "text/html" }).end(self.html);
  });
  const self = { ...(await listen(server)), html: "" };
  return self;
}

export interface Line extends Host {
  /** Each session stalls once the prover has sent this many bytes. */
  allowance: number;
  sessions: Socket[];
}

/** The server under a path prefix, on a line that can stall or be cut. */
export async function proxy(origin: Host): Promise<Line> {
  const port = Number(new URL(origin.url).port);
  const strip = (url = "") => url.slice(PREFIX.length - 1);
  const server = createServer((incoming, response) => {
    const { method, headers } = incoming;
    const forwarded = request(
      { host: "127.0.0.1", port, path: strip(incoming.url), method, headers },
      (answer) => {
        answer.pipe(response.writeHead(answer.statusCode ?? 502, answer.headers));
      },
    );
    incoming.pipe(forwarded.on("error", () => response.destroy()));
  });
  const self: Line = { ...(await listen(server)), allowance: Infinity, sessions: [] };
  server.on("upgrade", ({ url, headers }, browser: Socket) => {
    const prover = connect({ host: "127.0.0.1", port, noDelay: true });
    const lines = Object.entries(headers).map(([name, value]) => `${name}: ${value}\r\n`);
    prover.write(`GET ${strip(url)} HTTP/1.1\r\n${lines.join("")}\r\n`);
    let left = self.allowance;
    prover.on("data", (chunk: Buffer) => {
      left -= chunk.length;
      if (left >= 0) browser.write(chunk);
    });
    browser.pipe(prover);
    const hangUp = () => [browser, prover].map((socket) => socket.destroy());
    browser.on("error", hangUp).on("close", hangUp);
    prover.on("error", hangUp).on("end", () => browser.end());
    self.sessions.push(browser);
  });
  return self;
}
