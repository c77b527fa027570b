// What differs between a browser and Node. These are the browser's; `node/platform.ts` replaces them.

/** The Wasm itself, or where to get it. */
export type WasmSource = string | URL | BufferSource | WebAssembly.Module;

export interface Platform {
  compile(address: string | URL): Promise<WebAssembly.Module>;
  connect(address: URL, protocols: string[]): WebSocket;
  /** Closes a socket, whatever the other end does. */
  release(socket: WebSocket): void;
}

export const platform: Platform = {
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
