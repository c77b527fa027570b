// UNSTABLE: what lincert's own page is built on. It may change in any release.

import { Engine } from "./engine.js";
import { Matrix, type ReadOptions, read } from "./matrix.js";
import type { Check } from "./names.js";
import { modulusText, whole } from "./options.js";
import type { Domain, MatrixSource } from "./types.js";

export { init } from "./engine.js";
export * from "./error.js";
export type * from "./events.js";
export { Matrix, type Picture, type ReadOptions } from "./matrix.js";
export * from "./names.js";
export * from "./run.js";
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

let current: Promise<Engine> | undefined;

/** The instance that all handles share. A new one follows a trap or a failure to load. */
async function shared(): Promise<Engine> {
  const seen = current;
  const engine = await seen?.catch(() => undefined);
  if (engine?.alive) return engine;
  if (current === undefined || current === seen) current = Engine.start();
  return current;
}

/** The prime in decimal, or an `input` error that says what is wrong with it. */
export async function parseModulus(text: string): Promise<string> {
  return (await shared()).call((wasm) => wasm.parseModulus(String(text)));
}

/** The Wasm's own lists of names, and the reason that goes with each check. */
export async function names(): Promise<
  Record<"claims" | "protocols" | "parts" | "labels" | "checks" | "reasons", string[]>
> {
  return (await shared()).call((wasm) => wasm.names());
}

/** What the failure of each check means. */
export async function checkReasons(): Promise<Record<Check, string>> {
  const { checks, reasons } = await names();
  return Object.fromEntries(checks.map((check, i) => [check, reasons[i]])) as Record<Check, string>;
}

export async function readMatrix(source: MatrixSource, options: ReadOptions): Promise<Matrix> {
  return read(await shared(), source, options);
}

export async function generate(example: Example, domain: Domain): Promise<Matrix> {
  const engine = await shared();
  const [start, modulus] = [performance.now(), modulusText(domain)];
  const given: { name: string } & Partial<
    Record<"size" | "rows" | "cols" | "rank" | "seed", number | undefined>
  > = example;
  const count = (name: "size" | "rows" | "cols" | "rank") =>
    whole(name, given[name] as number, 0, 2 ** 31 - 1);
  const size = given.name === "petersen" || given.name === "random" ? 0 : count("size");
  const [rows, cols] = given.name === "random" ? [count("rows"), count("cols")] : [size, size];
  const rank = given.rank === undefined ? undefined : count("rank");
  const seed = whole("seed", given.seed ?? 1, 0, Number.MAX_SAFE_INTEGER);
  const raw = engine.call((wasm) => wasm.generate(given.name, modulus, rows, cols, rank, seed));
  return new Matrix(engine, raw, start);
}
