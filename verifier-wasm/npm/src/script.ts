// What a plain script tag loads, as the global `lincert`. It holds the verifier and the reader, so it
// also works from `file://`, and fetches the reader of containers from beside itself.

import embedded from "./generated/lincert-embedded.js";
import reader from "./generated/reader-embedded.js";
import { platform, unpack } from "./platform.js";

const script = globalThis.document?.currentScript as HTMLScriptElement | null | undefined;

platform.verifier = () => unpack(embedded);
platform.reader = () => unpack(reader);
platform.containers = () => new URL("generated/containers.wasm", script?.src || location.href);

export * from "./index.js";
export * from "./worker.js";
