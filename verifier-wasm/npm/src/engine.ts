// Loads the Wasm, and guards every call into it.

import { type ErrorKind, LincertError } from "./error.js";
import type * as Bindings from "./generated/bindings.js";
import instantiate from "./generated/glue.js";
import { platform, type WasmSource } from "./platform.js";

export type Wasm = typeof Bindings;

let compiled: Promise<WebAssembly.Module> | undefined;

async function compile(source: WasmSource): Promise<WebAssembly.Module> {
  if (source instanceof WebAssembly.Module) return source;
  if (typeof source === "string" || source instanceof URL) return platform.compile(source);
  return WebAssembly.compile(source as BufferSource);
}

function load(source?: WasmSource): Promise<WebAssembly.Module> {
  compiled ??= compile(source ?? new URL("./generated/lincert.wasm", import.meta.url)).catch(
    (cause: unknown) => {
      compiled = undefined;
      const message = `the verifier's Wasm could not be loaded: ${cause}`;
      throw new LincertError("internal", message, { code: "load", cause });
    },
  );
  return compiled;
}

/**
 * Loads the Wasm now. Every call does that by itself, from beside this package's code, so this is
 * needed only to load early or, before any other call, from another `source`.
 */
export async function init(source?: WasmSource): Promise<void> {
  await load(source);
}

/** What the Wasm throws when it refuses something. Anything else that it throws is a trap. */
interface Failure {
  kind: ErrorKind;
  code: string;
  message: string;
  line?: number | null;
}

/** One instance of the Wasm, with its own memory. After a trap, it is never entered again. */
export class Engine {
  readonly #wasm: Wasm;
  #trap: LincertError | undefined;

  private constructor(wasm: Wasm) {
    this.#wasm = wasm;
  }

  static async start(): Promise<Engine> {
    const module = await load();
    try {
      return new Engine(await instantiate(module));
    } catch (cause) {
      const message = `the verifier's Wasm could not be started: ${cause}`;
      throw new LincertError("internal", message, { code: "load", cause });
    }
  }

  get alive(): boolean {
    return this.#trap === undefined;
  }

  /** Calls into the Wasm. `work` must throw nothing of its own. */
  call<T>(work: (wasm: Wasm) => T): T {
    try {
      if (this.alive) {
        const result = work(this.#wasm);
        if (this.alive) return result;
      }
    } catch (cause) {
      if (this.alive && typeof cause === "object" && cause !== null && "kind" in cause) {
        const { kind, message, code, line } = cause as Failure;
        throw new LincertError(kind, message, { code, line: line ?? undefined });
      }
      const message = `the verifier stopped, most likely for lack of memory (${cause})`;
      this.#trap ??= new LincertError("internal", message, { code: "trap", cause });
    }
    throw this.#trap;
  }

  /** Frees an object in the Wasm's memory, unless that memory is already given up. */
  free(object: { free(): void }): void {
    if (this.alive) this.call(() => object.free());
  }
}
