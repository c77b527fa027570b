// What a run says about positions in A, read from its messages. Indices start at 1.

import type { Label, Result } from "lincert/internal";
import { isDoubtful } from "../run/lies";
import type { Run } from "../run/useRun";

export interface Overlay {
  /** Otherwise the prover has only claimed it. */
  certified: boolean;
  name: string;
  rows: number[];
  cols: number[];
  pivots: [row: number, col: number][];
}

const upTo = (count: number) => Array.from({ length: count }, (_, at) => at + 1);

/** As of the first `shown` steps. `result` is the verdict, once the reader has reached it. */
export function overlayOf(run: Run, shown: number, result: Result | null): Overlay | null {
  const { setup, transcript } = run;
  const accepted = result?.verdict === "accepted";
  const { claim, protocol, modulus } = setup;
  if (modulus === null || claim === "triangular" || claim === "product") return null;
  const said: Partial<Record<Label, number[]>> = {};
  for (const [at, { label, values, length }] of transcript.commitment()) {
    if (at < shown && values.length === length) said[label] = values.map(Number);
  }
  const { rows, cols, pi, rank, answer } = said;
  const blank = { certified: accepted && !isDoubtful(run), rows: [], cols: [], pivots: [] };
  const pivots = (rows: number[], cols: number[]): Overlay => ({
    ...blank,
    name: "places of the pivots",
    pivots: rows.map((row, k) => [row, cols[k] ?? 0]),
  });

  if (claim === "col-profile") return cols ? { ...blank, name: "column profile", cols } : null;
  if (claim === "row-profile") return cols ? { ...blank, name: "row profile", rows: cols } : null;
  if (protocol === "factors") return rows && cols ? pivots(rows, cols) : null;
  if (claim === "rank") return cols ? { ...blank, name: "basis", cols, rows: rows ?? [] } : null;
  if (claim === "generic" && answer?.[0] === 1) {
    // The rank is the prover's word, and nothing is allocated on it before it is accepted.
    const diagonal = upTo(accepted ? (rank?.[0] ?? 0) : 0);
    return diagonal.length > 0 ? pivots(diagonal, diagonal) : null;
  }
  if (!pi) return null;
  return pivots(rows ?? upTo(pi.length), cols ? pi.map((l) => cols[l - 1] ?? 0) : pi);
}
