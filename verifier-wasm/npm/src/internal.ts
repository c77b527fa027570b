// UNSTABLE: what lincert's own page is built on. It may change in any release.

import { generated } from "./converting.js";
import type { Matrix } from "./matrix.js";
import type { Check } from "./names.js";
import { settings, whole } from "./options.js";
import { adopt, type ReadOptions, read } from "./reading.js";
import type { Domain, MatrixSource } from "./types.js";
import { VERIFIER } from "./verifier.js";

export * from "./error.js";
export type * from "./events.js";
export { Matrix, type Picture } from "./matrix.js";
export * from "./names.js";
export type { ReadOptions } from "./reading.js";
export * from "./run.js";
export type * from "./types.js";
export { init } from "./verifier.js";

export type Example =
  | { name: "petersen" }
  | {
      name:
        | "lights-out"
        | "complete-laplacian"
        | "grid-laplacian"
        | "vandermonde"
        | "trefethen"
        | "hadamard"
        | "toric";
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
  | { name: "random-symmetric"; size: number; seed?: number | undefined }
  /** A boundary matrix of the matching complex: mk12.b4 has size 12 and dimension 4. */
  | { name: "matching"; size: number; dimension: number }
  /** A boundary matrix of the chessboard complex: ch7-8.b5 has 7 rows, 8 columns and dimension 5. */
  | { name: "chessboard"; rows: number; cols: number; dimension: number }
  | { name: "ldpc"; size: number; seed?: number | undefined };

/** The prime in decimal, or an `input` error that says what is wrong with it. */
export async function parseModulus(text: string): Promise<string> {
  return (await VERIFIER.shared()).call((wasm) => wasm.parseModulus(String(text)));
}

/** The Wasm's own lists of names, and the reason that goes with each check. */
export async function names(): Promise<
  Record<"claims" | "protocols" | "formats" | "parts" | "labels" | "checks" | "reasons", string[]>
> {
  const lists: [string, string[]][] = (await VERIFIER.shared()).call((wasm) => wasm.names());
  return Object.fromEntries(lists) as Awaited<ReturnType<typeof names>>;
}

/** What the failure of each check means. */
export async function checkReasons(): Promise<Record<Check, string>> {
  const { checks, reasons } = await names();
  return Object.fromEntries(checks.map((check, i) => [check, reasons[i]])) as Record<Check, string>;
}

export async function readMatrix(source: MatrixSource, options: ReadOptions): Promise<Matrix> {
  return read(await VERIFIER.shared(), source, options);
}

export async function generate(example: Example, domain: Domain): Promise<Matrix> {
  const engine = await VERIFIER.shared();
  const [start, how] = [performance.now(), settings(domain, {})];
  type Count = "size" | "rows" | "cols" | "dimension" | "rank";
  const given: Partial<Record<Count | "seed", number | undefined>> & Pick<Example, "name"> =
    example;
  const count = (name: Count) => whole(name, given[name] as number, 0, 2 ** 31 - 1);
  const { name } = given;
  const oblong = name === "random" || name === "chessboard";
  const size = name === "petersen" || oblong ? 0 : count("size");
  const request = {
    name: String(name),
    rows: oblong ? count("rows") : size,
    cols: oblong ? count("cols") : size,
    dimension: name === "matching" || name === "chessboard" ? count("dimension") : 0,
    rank: given.rank === undefined ? undefined : count("rank"),
    seed: whole("seed", given.seed ?? 1, 0, Number.MAX_SAFE_INTEGER),
  };
  return adopt(engine, await generated(request, how), how, start);
}
