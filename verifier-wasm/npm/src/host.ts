// A run's line to its caller and to the network: the JavaScript end of `src/host.rs`.

import type { Engine } from "./engine.js";
import { LincertError } from "./error.js";
import type { Ask, Question, RunEvent } from "./events.js";
import type * as Bindings from "./generated/bindings.js";
import { cancelled } from "./options.js";
import { platform } from "./platform.js";
import type { Progress } from "./types.js";

/** `setTimeout` takes no more. */
const LONGEST_ALARM = 2 ** 31 - 1;

/** Rounds are reported at most this often. */
const PROGRESS_MILLISECONDS = 50;

/** Everything about one run, already checked. */
export interface Job {
  mode: "check" | "typed" | "prove" | "verify";
  /** What the Wasm reads by name. */
  options: Record<string, string | number | boolean | undefined>;
  endpoint?: [URL, string[]];
  signal?: AbortSignal | undefined;
  onProgress?: ((progress: Progress) => void) | undefined;
  onEvent?: ((event: RunEvent) => unknown) | undefined;
  people?: { verifier?: Ask | undefined; prover?: Ask | undefined };
}

/** No method that the Wasm calls may throw: an exception is kept, and ends the run. */
export class Host {
  readonly #engine: Engine;
  readonly #job: Job;
  readonly #run: Bindings.Run;
  #socket: WebSocket | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #wake = () => {};
  /** Whether the run waits for a promise of the caller's, and so must not be polled. */
  #held = false;
  #failure: { error: unknown } | undefined;
  #answer: string[] = [];
  #reported = Number.NEGATIVE_INFINITY;

  constructor(engine: Engine, job: Job, certificate: Uint8Array) {
    this.#engine = engine;
    this.#job = job;
    this.#run = engine.call((wasm) => new wasm.Run(this, certificate));
  }

  /** Lets `prepare` add the matrices, polls the run to its end, and releases all that it held. */
  async drive(prepare: (run: Bindings.Run) => void): Promise<unknown> {
    const { signal } = this.#job;
    const abort = () => signal && this.#fail(cancelled(signal));
    signal?.addEventListener("abort", abort);
    try {
      if (signal?.aborted) throw cancelled(signal);
      prepare(this.#run);
      for (;;) {
        const woken = new Promise<void>((wake) => {
          this.#wake = wake;
        });
        const result = this.#held ? undefined : this.#poll();
        this.#rethrow();
        if (result !== undefined) return result;
        await woken;
        this.#rethrow();
      }
    } finally {
      signal?.removeEventListener("abort", abort);
      clearTimeout(this.#timer);
      this.#release();
      this.#engine.free(this.#run);
    }
  }

  #poll(): unknown {
    try {
      return this.#engine.call(() => this.#run.poll());
    } catch (error) {
      return this.#fail(error);
    }
  }

  #rethrow(): void {
    if (this.#failure) throw this.#failure.error;
  }

  #fail(error: unknown): undefined {
    this.#failure ??= { error };
    this.#wake();
  }

  /** Does `work`, unless the run has failed; its exception fails the run. */
  #attempt<T>(work: () => T): T | undefined {
    try {
      return this.#failure ? undefined : work();
    } catch (error) {
      return this.#fail(error);
    }
  }

  #hold(until: PromiseLike<unknown>): void {
    this.#held = true;
    const resume = () => {
      this.#held = false;
      this.#wake();
    };
    until.then(resume, (error) => this.#fail(error));
  }

  #release(): void {
    const socket = this.#socket;
    this.#socket = undefined;
    if (socket) platform.release(socket);
  }

  get mode(): string {
    return this.#job.mode;
  }

  option(name: string): unknown {
    return this.#job.options[name];
  }

  connect(): WebSocket | undefined {
    return this.#attempt(() => {
      const [address, protocols] = this.#job.endpoint as [URL, string[]];
      try {
        this.#socket = platform.connect(address, protocols);
      } catch (cause) {
        throw new LincertError("connection", `no connection to the prover: ${cause}`, { cause });
      }
      this.#listen(this.#socket, address);
      return this.#socket;
    });
  }

  #listen(socket: WebSocket, address: URL): void {
    const on = <K extends keyof WebSocketEventMap>(
      type: K,
      wanted: (event: WebSocketEventMap[K]) => unknown,
    ) =>
      socket.addEventListener(type, (event) => {
        if (!this.#socket) return;
        if (this.#attempt(() => this.#engine.call(() => wanted(event))) === false) this.#release();
        this.#wake();
      });
    let cause = `${address.host} cannot be reached, or refused the connection`;
    on("open", () => {
      cause = "the connection was closed";
    });
    on("message", (event) => this.#run.hear(event));
    on("close", () => this.#run.ended(cause, false));
    on("error", (event) => {
      // A browser tells nothing about an error, but `ws` does.
      const { error } = event as { error?: { code?: string; message: string } };
      const broken = error?.code?.startsWith("WS_ERR_") === true;
      this.#run.ended(error?.message ? `${cause} (${error.message})` : cause, broken);
    });
  }

  alarm(milliseconds: number): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#wake(), Math.min(Math.ceil(milliseconds), LONGEST_ALARM));
  }

  progress(stage: Progress["stage"], done?: number, rounds?: number): void {
    const { onProgress } = this.#job;
    if (!onProgress) return;
    if (rounds !== undefined) {
      if (performance.now() - this.#reported < PROGRESS_MILLISECONDS) return;
      this.#reported = performance.now();
    }
    const counted = rounds === undefined ? {} : { rounds };
    this.#attempt(() => onProgress({ stage, done: done ?? null, ...counted }));
  }

  observe(event: RunEvent): boolean {
    this.#attempt(() => {
      const wait = this.#job.onEvent?.(event) as PromiseLike<unknown> | undefined;
      if (typeof wait?.then === "function") this.#hold(wait);
    });
    return this.#held || this.#failure !== undefined;
  }

  ask(side: "verifier" | "prover", question: Question): void {
    const answered = async () => {
      const numbers = (await this.#job.people?.[side]?.(question)) ?? [];
      this.#answer = Array.from(numbers, (number) => String(number).trim());
    };
    this.#attempt(() => this.#hold(answered()));
  }

  answer(index: number): string | undefined {
    return this.#answer[index];
  }
}
