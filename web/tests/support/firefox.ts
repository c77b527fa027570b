// Debian's own Firefox, which Playwright cannot drive, over the few WebDriver BiDi commands needed.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import WebSocket from "ws";

/** With no name resolved, Firefox reaches only the addresses that it is given. */
const OFFLINE = `user_pref("network.dns.disabled", true);`;

export async function startFirefox() {
  const profile = await mkdtemp(join(tmpdir(), "lincert-firefox-"));
  await writeFile(join(profile, "user.js"), OFFLINE);
  const flags = ["--headless", "--profile", profile, "--remote-debugging-port", "0"];
  const child = spawn("firefox-esr", flags, { stdio: ["ignore", "ignore", "pipe"] });
  await once(child, "spawn");
  let address: string | undefined;
  for await (const line of createInterface(child.stderr)) {
    address = /ws:\S+/.exec(line)?.[0];
    if (address) break;
  }
  child.stderr.resume();
  const socket = new WebSocket(`${address}/session`);
  await once(socket, "open");

  async function send(method: string, params: object) {
    socket.send(JSON.stringify({ id: 1, method, params }));
    const reply = JSON.parse(String((await once(socket, "message"))[0]));
    const fault = reply.message ?? reply.result.exceptionDetails?.text;
    if (fault) throw new Error(`${method}: ${fault}`);
    return reply.result;
  }
  await send("session.new", { capabilities: {} });
  const { context } = await send("browsingContext.create", { type: "tab" });
  await send("browsingContext.setViewport", { context, viewport: { width: 1280, height: 1000 } });

  async function evaluate<T>(work: (argument: string) => T, argument = ""): Promise<T> {
    const expression = `JSON.stringify((${work})(${JSON.stringify(argument)}) ?? null)`;
    const { result } = await send("script.evaluate", {
      expression,
      target: { context },
      awaitPromise: false,
    });
    return JSON.parse(result.value);
  }
  return {
    open: (url: string) => send("browsingContext.navigate", { context, url, wait: "complete" }),
    send: (method: string, params: object) => send(method, { context, ...params }),
    evaluate,
    async stop() {
      socket.terminate();
      child.kill();
      await once(child, "exit");
      await rm(profile, { recursive: true, force: true, maxRetries: 5 });
    },
  };
}
