// Node reads the Wasm from disk, and connects through `ws`, which can refuse a frame by its header.

// biome-ignore assist/source/organizeImports: `require` must be lent before `ws` is evaluated.
import { takeBackRequire } from "./require.js";
import { open, readFile, realpath, stat } from "node:fs/promises";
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

// The file is opened for each part, so that a call that ends leaves nothing to close.
platform.open = async (given) => {
  const path = await realpath(given);
  let buffer = new Uint8Array();
  const read = async (start: number, end: number) => {
    if (buffer.length < end - start) buffer = new Uint8Array(end - start);
    const file = await open(path);
    try {
      for (let got = 0; ; ) {
        const { bytesRead } = await file.read(buffer, got, end - start - got, start + got);
        got += bytesRead;
        if (bytesRead === 0 || got === end - start) return buffer.subarray(0, got);
      }
    } finally {
      await file.close();
    }
  };
  const about = await stat(path);
  if (!about.isFile()) throw new Error(`${path} is not a plain file`);
  return { size: about.size, read };
};

platform.connect = (address, protocols) => {
  const options = { maxPayload: MAX_PAYLOAD, perMessageDeflate: false, autoPong: false };
  const socket = new Socket(address, protocols, options);
  // A server that pings and never reads must not fill our memory with pongs.
  socket.on("ping", (data) => {
    if (socket.bufferedAmount < MAX_UNSENT_BYTES) socket.pong(data);
  });
  // Without a listener, an error after the run would end the process.
  socket.on("error", () => {});
  // Unlike a browser, `ws` may keep what it is given, which is a view of the Wasm's memory.
  const send = socket.send.bind(socket);
  socket.send = (view: Uint8Array) => send(view.slice());
  return socket as unknown as WebSocket;
};

platform.release = (released) => {
  const socket = released as unknown as Socket;
  socket.close(1000);
  setTimeout(() => socket.terminate(), CLOSING_MILLISECONDS).unref();
};
