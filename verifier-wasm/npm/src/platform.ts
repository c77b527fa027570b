// What depends on where the package runs. These defaults are for a browser that can fetch the
// package's files; `node/platform.ts`, `embed.ts` and `script.ts` replace some.

import type { Seekable } from "./seekable.js";

/** The Wasm itself, or where to get it. */
export type WasmSource = string | URL | BufferSource | WebAssembly.Module;

export interface Platform {
  verifier(): WasmSource | Promise<WasmSource>;
  reader(): WasmSource | Promise<WasmSource>;
  containers(): WasmSource | Promise<WasmSource>;
  compile(address: string | URL): Promise<WebAssembly.Module>;
  connect(address: URL, protocols: string[]): WebSocket;
  /** Closes a socket, whatever the other end does. */
  release(socket: WebSocket): void;
  /** A file on disk, where there are any. */
  open?(path: string | URL): Promise<Seekable>;
}

export const platform: Platform = {
  verifier: () => new URL("./generated/lincert.wasm", import.meta.url),
  reader: () => new URL("./generated/reader.wasm", import.meta.url),
  containers: () => new URL("./generated/containers.wasm", import.meta.url),
  async compile(address) {
    const response = await fetch(address);
    if (!response.ok) throw new Error(`${address} gave the status ${response.status}`);
    return response.headers.get("content-type") === "application/wasm"
      ? WebAssembly.compileStreaming(response)
      : WebAssembly.compile(await response.arrayBuffer());
  },
  connect: (address, protocols) => new WebSocket(address, protocols),
  release: (socket) => socket.close(1000),
};

/** The bytes of a Wasm module that is embedded as Base64 of gzip. */
export function unpack(embedded: string): Promise<ArrayBuffer> {
  const text = atob(embedded);
  const gzipped = new Uint8Array(text.length).map((_, i) => text.charCodeAt(i));
  const stream = new Blob([gzipped]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Response(stream).arrayBuffer();
}
