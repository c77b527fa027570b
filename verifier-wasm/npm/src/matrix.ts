// Handles on matrices in the Wasm's memory.

import type * as Bindings from "./generated/lincert-bindings.js";
import { badOption, whole } from "./options.js";
import type { MatrixInfo } from "./types.js";
import type { Verifier } from "./verifier.js";

export interface Picture {
  width: number;
  height: number;
  /** For each cell, row by row: 0 if all its entries are zero, else 1..255 by the share that is not. */
  density: Uint8Array;
  /** For each cell: 0 if all its entries are zero, else 1..255 by the mean size of the others. */
  heat: Uint8Array;
  /** Like `density`, but by the square root of its share of the fullest cell: for sparse matrices. */
  contrast: Uint8Array;
}

/** A matrix in the Wasm's memory. After an `internal` error, `alive` is false: read it again. */
export class Matrix {
  readonly engine: Verifier;
  readonly info: MatrixInfo;
  /** In decimal; `null` over the integers. */
  readonly modulus: string | null;
  #raw: Bindings.Matrix | undefined;
  #digest: string | undefined;
  #seconds: number;

  /** `start` is when the work on it began, and `info` how it was read, if not by the verifier. */
  constructor(engine: Verifier, raw: Bindings.Matrix, start: number, info?: MatrixInfo) {
    this.engine = engine;
    this.#raw = raw;
    this.info = info ?? engine.call(() => raw.info());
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
    return this.corner(this.info.rows, this.info.cols);
  }

  /** The top left of {@link entries}: at most this many rows and columns. */
  corner(rows: number, cols: number): string[][] {
    return this.use((raw) => raw.corner(rows, cols));
  }

  /** A file that reads back as this matrix: rows in brackets, or Matrix Market if it is large and sparse. */
  text(): string {
    return this.use((raw) => raw.text());
  }

  /**
   * At most `size` cells each way. The rows and columns in `first`, from 1, are moved to the front
   * in that order: with `block-rows` and `block-cols`, that shows the triangular block and the core.
   */
  picture(size: number, first?: { rows: ArrayLike<number>; cols: ArrayLike<number> }): Picture {
    whole("size", size, 1, 4096);
    const [height, width] = [Math.min(size, this.info.rows), Math.min(size, this.info.cols)];
    const [rows, cols] = [new Uint32Array(first?.rows ?? []), new Uint32Array(first?.cols ?? [])];
    const cells = this.use((raw) => raw.picture(height, width, rows, cols));
    const plane = (i: number) => cells.slice(i * height * width, (i + 1) * height * width);
    return { width, height, density: plane(0), heat: plane(1), contrast: plane(2) };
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
