// The stable API.

export { check, prove, verify } from "./calls.js";
export { type ErrorDetails, type ErrorKind, LincertError } from "./error.js";
export { expose, type WorkerScope } from "./expose.js";
export type { Check, Claim, Format, Protocol } from "./names.js";
export type { WasmSource } from "./platform.js";
export type * from "./types.js";
export { init } from "./verifier.js";
