// Loads a Wasm module, and guards every call into it.

import { type ErrorKind, LincertError } from "./error.js";
import { platform, type WasmSource } from "./platform.js";
import type { Note } from "./types.js";

async function compile(source: WasmSource): Promise<WebAssembly.Module> {
  if (source instanceof WebAssembly.Module) return source;
  if (typeof source === "string" || source instanceof URL) return platform.compile(source);
  return WebAssembly.compile(source as BufferSource);
}

/** A Wasm module whose bindings are `W`. It is fetched and compiled once, when first needed. */
export class Module<W> {
  readonly #title: string;
  readonly #locate: () => WasmSource | Promise<WasmSource>;
  readonly #instantiate: (module: WebAssembly.Module) => Promise<W>;
  #compiled: Promise<WebAssembly.Module> | undefined;
  #shared: Promise<Engine<W>> | undefined;

  /** `title` names it in messages. */
  constructor(
    title: string,
    locate: () => WasmSource | Promise<WasmSource>,
    instantiate: (module: WebAssembly.Module) => Promise<W>,
  ) {
    this.#title = title;
    this.#locate = locate;
    this.#instantiate = instantiate;
  }

  #failure(step: string, cause: unknown): LincertError {
    const message = `the ${this.#title}'s Wasm could not be ${step}: ${cause}`;
    return new LincertError("internal", message, { code: "load", cause });
  }

  load(source?: WasmSource): Promise<WebAssembly.Module> {
    const fetched = async () => compile(source ?? (await this.#locate()));
    this.#compiled ??= fetched().catch((cause: unknown) => {
      this.#compiled = undefined;
      throw this.#failure("loaded", cause);
    });
    return this.#compiled;
  }

  /** A new instance, with a memory of its own. */
  async start(): Promise<Engine<W>> {
    const wasm = await this.#instantiate(await this.load()).catch((cause: unknown) => {
      throw this.#failure("started", cause);
    });
    return new Engine(this.#title, wasm);
  }

  /** The same instance each time. A new one follows a trap or a failure to load. */
  async shared(): Promise<Engine<W>> {
    const seen = this.#shared;
    const engine = await seen?.catch(() => undefined);
    if (engine?.alive) return engine;
    if (this.#shared === undefined || this.#shared === seen) this.#shared = this.start();
    return this.#shared;
  }
}

/** What the Wasm throws when it refuses something. Anything else that it throws is a trap. */
interface Failure {
  kind: ErrorKind;
  details: Pick<Note, "code" | "message"> & Partial<Note>;
}

/** The error for what a module has refused. */
function refusal({ kind, details }: Failure): LincertError {
  const { message, code, line, readings } = details;
  return new LincertError(kind, message, { code, line: line ?? undefined, readings });
}

/** One instance of a module, with its own memory. After a trap, it is never entered again. */
export class Engine<W> {
  readonly #title: string;
  readonly #wasm: W;
  #trap: LincertError | undefined;

  constructor(title: string, wasm: W) {
    this.#title = title;
    this.#wasm = wasm;
  }

  get alive(): boolean {
    return this.#trap === undefined;
  }

  /** Calls into the Wasm. `work` must throw nothing of its own. */
  call<T>(work: (wasm: W) => T): T {
    try {
      if (this.alive) {
        const result = work(this.#wasm);
        if (this.alive) return result;
      }
    } catch (cause) {
      if (this.alive && typeof cause === "string") throw new LincertError("input", cause);
      if (this.alive && typeof cause === "object" && cause !== null && "kind" in cause) {
        throw refusal(cause as Failure);
      }
      const message = `the ${this.#title} stopped, most likely for lack of memory (${cause})`;
      this.#trap ??= new LincertError("internal", message, { code: "trap", cause });
    }
    throw this.#trap;
  }

  /** Frees an object in the Wasm's memory, unless that memory is already given up. */
  free(object: { free(): void }): void {
    if (this.alive) this.call(() => object.free());
  }
}
