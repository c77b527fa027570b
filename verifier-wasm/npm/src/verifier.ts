// The verifier's Wasm module.

import { type Engine, Module } from "./engine.js";
import instantiate from "./generated/lincert.js";
import type * as Bindings from "./generated/lincert-bindings.js";
import { platform, type WasmSource } from "./platform.js";

export type Verifier = Engine<typeof Bindings>;

export const VERIFIER: Module<typeof Bindings> = /* @__PURE__ */ new Module(
  "verifier",
  () => platform.verifier(),
  instantiate,
);

/**
 * Loads the Wasm now. Every call does that by itself, from this package's own copy, so this is
 * needed only to load early or, before any other call, from another `source`.
 */
export async function init(source?: WasmSource): Promise<void> {
  await VERIFIER.load(source);
}
