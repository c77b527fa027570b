// UNSTABLE: what lincert's own page is built on. It may change in any release.

import type { Ask, RunEvent } from "./events.js";
import type { Check, Claim } from "./names.js";
import type * as T from "./types.js";

export * from "./error.js";
export type * from "./events.js";
export * from "./names.js";
export type * from "./types.js";

export type Example =
  | { name: "petersen" }
  | {
      name:
        | "lights-out"
        | "complete-laplacian"
        | "grid-laplacian"
        | "vandermonde"
        | "trefethen"
        | "hadamard";
      size: number;
    }
  /** Modulo a prime, uniform or of a given `rank`; over the integers, in -99..99 and `rank` is refused. */
  | {
      name: "random";
      rows: number;
      cols: number;
      rank?: number | undefined;
      seed?: number | undefined;
    }
  /** Entries in -99..99, reduced if there is a modulus. */
  | { name: "random-symmetric"; size: number; seed?: number | undefined };

export interface Picture {
  width: number;
  height: number;
  /** For each cell, row by row: 0 if all its entries are zero, else 1..255 by the share that is not. */
  density: Uint8Array;
  /** For each cell: 0 if all its entries are zero, else 1..255 by the mean size of the others. */
  heat: Uint8Array;
}

/** A matrix in the Wasm's memory. After an `internal` error, `alive` is false: read it again. */
export declare class Matrix {
  readonly info: T.MatrixInfo;
  readonly modulus: string | null;
  readonly digest: string;
  readonly alive: boolean;
  /** In decimal. Throws above 65536 entries. */
  entries(): string[][];
  /** A file that reads back as this matrix: dense text, or Matrix Market if it is sparse. */
  text(): string;
  /** At most `size` cells each way. */
  picture(size: number): Picture;
  /** The bytes that the `factors` family would send for this rank (the full one by default). */
  factorBytes(rank?: number): number;
  free(): void;
}

export interface ReadOptions extends T.Domain {
  signal?: AbortSignal | undefined;
  onProgress?: ((progress: T.Progress) => void) | undefined;
}

/** The matrices give the domain. Any exception of a callback ends the run and is passed on. */
export interface RunOptions<C extends Claim = Claim>
  extends Omit<T.StatementOptions<C, Matrix>, "modulus" | "integers" | "security"> {
  /** `base-field` keeps challenges in the prime field, however small it is. */
  security?: number | "base-field" | undefined;
  /** The run waits if this returns a promise. */
  onEvent?: ((event: RunEvent) => unknown) | undefined;
  /** The most elements of a vector that an event shows: 16 by default; `Infinity` for all. */
  maxElements?: number | undefined;
}

export interface LinkOptions extends T.ServerOptions {
  /** Milliseconds added to each round trip. */
  delay?: number | undefined;
}

/** Random by default. With a seed or a person, the result's `evidence` is false. */
export interface CoinOptions {
  coins?: { seed: number } | Ask | undefined;
}

/** Loads the Wasm now; every async function does so by itself. */
export declare function init(): Promise<void>;
/** The prime in decimal, or an `input` error that says what is wrong with it. */
export declare function parseModulus(text: string): Promise<string>;
/** What the failure of each check means. */
export declare function checkReasons(): Promise<Record<Check, string>>;
export declare function readMatrix(source: T.MatrixSource, options: ReadOptions): Promise<Matrix>;
export declare function generate(example: Example, domain: T.Domain): Promise<Matrix>;
export declare function check<C extends Claim>(
  options: RunOptions<C> & LinkOptions & CoinOptions,
): Promise<T.Result<C>>;
/** A run against a person who types the prover's messages. It needs no server. */
export declare function checkTyped<C extends Claim>(
  options: RunOptions<C> & CoinOptions & Pick<T.ServerOptions, "protocol"> & { prover: Ask },
): Promise<T.Result<C>>;
export declare function prove<C extends Claim>(
  options: RunOptions<C> & LinkOptions,
): Promise<T.Proved<C>>;
export declare function verify<C extends Claim>(
  options: RunOptions<C> & { certificate: T.Bytes },
): Promise<T.Result<C>>;
