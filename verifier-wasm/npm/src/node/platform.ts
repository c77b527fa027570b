// Node reads the Wasm from disk, and connects through `ws`, which can refuse a frame by its header.

// biome-ignore assist/source/organizeImports: `require` must be lent before `ws` is evaluated.
import { takeBackRequire } from "./require.js";
import { readFile } from "node:fs/promises";
import Socket from "ws";
import { platform } from "../platform.js";

takeBackRequire();

/** Above the wire's own limit, which the Wasm holds each frame to. */
const MAX_PAYLOAD = 1 << 19;
const MAX_UNSENT_BYTES = 4 << 20;
const CLOSING_MILLISECONDS = 500;

const download = platform.compile;

platform.compile = async (address) =>
  /^https?:/.test(String(address))
    ? download(address)
    : WebAssembly.compile(
        await readFile(String(address).startsWith("file:") ? new URL(address) : address),
      );

platform.connect = (address, protocols) => {
  const options = { maxPayload: MAX_PAYLOAD, perMessageDeflate: false, autoPong: false };
  const socket = new Socket(address, protocols, options);
  // A server that pings and never reads must not fill our memory with pongs.
  socket.on("ping", (data) => {
    if (socket.bufferedAmount < MAX_UNSENT_BYTES) socket.pong(data);
  });
  // Without a listener, an error after the run would end the process.
  socket.on("error", () => {});
  return socket as unknown as WebSocket;
};

platform.release = (released) => {
  const socket = released as unknown as Socket;
  socket.close(1000);
  setTimeout(() => socket.terminate(), CLOSING_MILLISECONDS).unref();
};
