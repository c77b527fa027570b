// UNSTABLE: arithmetic on small matrices for the page's figures, from a small Wasm module of its own.

import { Module } from "./engine.js";
import instantiate from "./generated/calculator.js";

const CALCULATOR = /* @__PURE__ */ new Module(
  "calculator",
  () => new URL("./generated/calculator.wasm", import.meta.url),
  instantiate,
);

/**
 * A number in decimal; in an extension field, its coefficients joined by commas, constant term
 * first. A result is reduced and has no trailing zeros, so equal elements are equal strings.
 */
export type Element = string;

/** The rows of a matrix. */
export type Grid = Element[][];

type Given = readonly (readonly Element[])[];

export interface Ring {
  /** Any number from 2 up, or `null` for the integers. Division and extensions need a prime. */
  modulus: string | null;
  /** For an extension field, the verifier's polynomial, constant term first. */
  polynomial?: readonly string[] | undefined;
}

/** Each call throws a `LincertError` if the numbers or the shapes do not fit it. */
export interface Calculator {
  add(ring: Ring, a: Given, b: Given): Grid;
  sub(ring: Ring, a: Given, b: Given): Grid;
  mul(ring: Ring, a: Given, b: Given): Grid;
  scale(ring: Ring, c: Element, a: Given): Grid;
  /** The X with A X = B whose free unknowns are zero, or `null` if there is no solution. */
  solve(ring: Ring, a: Given, b: Given): Grid | null;
  /** A = L diag(d) U for a square A, with no pivoting, or `null` if a leading minor is zero. */
  ldu(ring: Ring, a: Given): { L: Grid; d: Element[]; U: Grid } | null;
  /** The reduced row echelon form, and its pivot columns, from 0. */
  echelon(ring: Ring, a: Given): { R: Grid; pivots: number[] };
  /** The polynomial by which the verifier builds the field with `modulus ** degree` elements. */
  polynomial(modulus: string, degree: number): string[];
}

/** The grids and the indices of one answer. */
type Answer = [[Grid, Grid, Grid], number[]];

export async function calculator(): Promise<Calculator> {
  const engine = await CALCULATOR.shared();
  const ask = <A = Answer>(operation: string, ring: Ring, a: Given, b: Given = []): A => {
    const request = { operation, modulus: ring.modulus, polynomial: ring.polynomial, a, b };
    return engine.call((wasm) => wasm.calculate(request));
  };
  return {
    add: (ring, a, b) => ask("add", ring, a, b)[0][0],
    sub: (ring, a, b) => ask("sub", ring, a, b)[0][0],
    mul: (ring, a, b) => ask("mul", ring, a, b)[0][0],
    scale: (ring, c, a) => ask("scale", ring, a, [[c]])[0][0],
    solve: (ring, a, b) => ask<Answer | undefined>("solve", ring, a, b)?.[0][0] ?? null,
    ldu(ring, a) {
      const grids = ask<Answer | undefined>("ldu", ring, a)?.[0];
      return grids ? { L: grids[0], d: grids[1].flat(), U: grids[2] } : null;
    },
    echelon(ring, a) {
      const [[R], pivots] = ask("echelon", ring, a);
      return { R, pivots };
    },
    polynomial: (modulus, degree) =>
      engine.call((wasm) => wasm.polynomial(String(modulus), degree)),
  };
}
