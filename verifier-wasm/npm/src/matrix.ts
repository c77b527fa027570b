// Handles on matrices in the Wasm's memory.

import type { Engine } from "./engine.js";
import type * as Bindings from "./generated/bindings.js";
import { badOption, modulusText, whole } from "./options.js";
import { pour } from "./source.js";
import type { Domain, MatrixInfo, MatrixSource, StatementOptions } from "./types.js";

export interface Picture {
  width: number;
  height: number;
  /** For each cell, row by row: 0 if all its entries are zero, else 1..255 by the share that is not. */
  density: Uint8Array;
  /** For each cell: 0 if all its entries are zero, else 1..255 by the mean size of the others. */
  heat: Uint8Array;
}

export type ReadOptions = Domain & Pick<StatementOptions, "signal" | "onProgress">;

/** A matrix in the Wasm's memory. After an `internal` error, `alive` is false: read it again. */
export class Matrix {
  readonly engine: Engine;
  readonly info: MatrixInfo;
  /** In decimal; `null` over the integers. */
  readonly modulus: string | null;
  #raw: Bindings.Matrix | undefined;
  #digest: string | undefined;
  #seconds: number;

  /** `start` is when the work on it began. */
  constructor(engine: Engine, raw: Bindings.Matrix, start: number) {
    this.engine = engine;
    this.#raw = raw;
    this.info = engine.call(() => raw.info());
    this.modulus = engine.call(() => raw.modulus()) ?? null;
    this.#seconds = (performance.now() - start) / 1000;
  }

  get alive(): boolean {
    return this.#raw !== undefined && this.engine.alive;
  }

  /** The time spent on reading it, and on its digest once that is known. */
  get seconds(): number {
    return this.#seconds;
  }

  /** In hexadecimal. It is computed once. */
  get digest(): string {
    if (this.#digest === undefined) {
      const start = performance.now();
      this.#digest = this.use((raw) => raw.digest());
      this.#seconds += (performance.now() - start) / 1000;
    }
    return this.#digest;
  }

  /** In decimal. Throws above 65536 entries. */
  entries(): string[][] {
    return this.use((raw) => raw.entries());
  }

  /** A file that reads back as this matrix: rows in brackets, or Matrix Market if it is large and sparse. */
  text(): string {
    return this.use((raw) => raw.text());
  }

  /** At most `size` cells each way. */
  picture(size: number): Picture {
    whole("size", size, 1, 4096);
    const [height, width] = [Math.min(size, this.info.rows), Math.min(size, this.info.cols)];
    const cells = this.use((raw) => raw.picture(height, width));
    const count = height * width;
    return { width, height, density: cells.slice(0, count), heat: cells.slice(count) };
  }

  /** The bytes that the `factors` family sends at this rank; over the integers, for one prime. */
  factorBytes(rank: number = Math.min(this.info.rows, this.info.cols)): number {
    return this.use((raw) => raw.factorBytes(rank));
  }

  /** Gives its memory back, once the runs that use it have ended. */
  free(): void {
    const raw = this.#raw;
    this.#raw = undefined;
    if (raw) this.engine.free(raw);
  }

  /** Calls into the Wasm with this matrix. */
  use<T>(work: (raw: Bindings.Matrix) => T): T {
    const raw = this.#raw;
    if (raw === undefined) throw badOption("the matrix has been freed");
    return this.engine.call(() => work(raw));
  }
}

export async function read(
  engine: Engine,
  source: MatrixSource,
  options: ReadOptions,
): Promise<Matrix> {
  const [start, modulus] = [performance.now(), modulusText(options)];
  const reader = engine.call((wasm) => new wasm.Reader(modulus));
  try {
    const feed = (chunk: Uint8Array, done: number | null) => {
      engine.call(() => reader.feed(chunk));
      options.onProgress?.({ stage: "reading", done });
    };
    await pour(source, feed, options.signal);
    const raw = engine.call(() => reader.finish());
    return new Matrix(engine, raw, start);
  } finally {
    engine.free(reader);
  }
}
