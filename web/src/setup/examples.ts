// Ready-made setups. The small matrices were chosen so that each protocol and each cheat has
// something to show on them.

import type { Claim, Example } from "lincert/internal";
import { BLANK, grid, type Setup, type Source, sourceKey, sourcesOf, withClaim } from "./setup";

const generated = (example: Example): Source => ({ kind: "example", example });
const about = (claim: Claim, ...sources: Source[]): Setup =>
  withClaim({ ...BLANK, sources }, claim);

/** Its pivots are 2, 3, 1 and 7. */
export const DET = about("det", grid("2 4 0 2; 4 11 3 4; 2 7 4 4; 0 6 7 9"));
/** Pascal's matrix: every pivot is 1, so it is invertible modulo every prime. */
export const PASCAL = about("det", grid("1 1 1 1; 1 2 3 4; 1 3 6 10; 1 4 10 20"));

/** Modulo every prime, its pivots are at (1, 3), (2, 1) and (4, 5). Column 2 is twice column 1. */
const STAIRS = grid("0 0 1 2 1; 1 2 1 3 0; 1 2 2 5 1; 2 4 1 4 0");
export const RANK = about("rank", STAIRS);
export const PROFILE = about("col-profile", STAIRS);
export const RPM = about("rpm", STAIRS);
export const GENERIC = { ...DET, claim: "generic" } satisfies Setup;

/** Invertible, with its pivots off the diagonal. */
export const SHUFFLED: Setup = { ...RPM, sources: [grid("0 1 2; 1 1 1; 2 3 5")] };

const LEFT = grid("1 2 0; 0 1 3; 1 2 1");
const RIGHT = grid("2 1 1; 1 3 0; 4 1 1");
export const PRODUCT = about("product", LEFT, RIGHT, grid("4 7 1; 13 6 3; 8 8 2"));
/** The middle entry of C is off by one. */
export const FALSE_PRODUCT = about("product", LEFT, RIGHT, grid("4 7 1; 13 5 3; 8 8 2"));
/** T has the rows (2, 0, 0), (1, 3, 0) and (4, 1, 1). */
export const TRIANGULAR = about("triangular", LEFT, grid("4 6 0; 13 6 3; 8 7 1"));
/** The same, with a one in the top right corner of T. */
export const NOT_TRIANGULAR = about("triangular", LEFT, grid("4 6 1; 13 6 3; 8 7 2"));

export const PETERSEN = about("signature", generated({ name: "petersen" }));
export const TREES: Setup = {
  ...about("det", generated({ name: "grid-laplacian", size: 3 })),
  modulus: null,
};

export function randomSquare(size: number): Setup {
  return {
    ...about("det", generated({ name: "random", rows: size, cols: size, seed: 1 })),
    modulus: "131071",
  };
}

export const GALLERY: { title: string; note?: string; setup: Setup }[] = [
  { title: "A small determinant", setup: DET },
  {
    title: "Lights Out",
    note: "Rank 23 of 25 modulo 2: one board in four can be solved.",
    setup: { ...about("rank", generated({ name: "lights-out", size: 5 })), modulus: "2" },
  },
  {
    title: "Petersen graph",
    note: "The signs of its eigenvalues, with none computed.",
    setup: PETERSEN,
  },
  {
    title: "Spanning trees",
    note: "A Laplacian's determinant counts those of a 3 × 3 grid.",
    setup: TREES,
  },
  {
    title: "Vandermonde",
    note: "Its determinant is 1! 2! 3! 4!, over the integers.",
    setup: { ...about("det", generated({ name: "vandermonde", size: 5 })), modulus: null },
  },
  {
    title: "Trefethen",
    note: "Sparse, 2000 × 2000: here checking is far cheaper than computing.",
    setup: { ...about("det", generated({ name: "trefethen", size: 2000 })), modulus: "131071" },
  },
  {
    title: "Random, of rank 40",
    note: "Where the pivots of a 60 × 80 matrix lie.",
    setup: about("rpm", generated({ name: "random", rows: 60, cols: 80, seed: 1, rank: 40 })),
  },
];

/** The gallery's note, for as long as the statement is the gallery's. */
export function noteOn({ sources, claim, modulus }: Setup): string | undefined {
  return GALLERY.find(
    ({ setup }) => setup.sources === sources && setup.claim === claim && setup.modulus === modulus,
  )?.note;
}

const BY_CLAIM: Record<Claim, Setup> = {
  det: DET,
  rank: RANK,
  "col-profile": PROFILE,
  "row-profile": { ...PROFILE, claim: "row-profile" },
  rpm: RPM,
  generic: GENERIC,
  triangular: TRIANGULAR,
  product: PRODUCT,
  signature: PETERSEN,
};

/** Another claim. A starter matrix gives way to that claim's own; any other matrix is kept. */
export function switchClaim(setup: Setup, claim: Claim): Setup {
  const key = (of: Setup) => sourcesOf(of).map(sourceKey).join();
  const starter = setup.sources[0]?.kind === "grid" && key(setup) === key(BY_CLAIM[setup.claim]);
  return withClaim(starter ? { ...setup, sources: BY_CLAIM[claim].sources } : setup, claim);
}

const BY_CHEAT: Record<string, Setup> = {
  "rank-too-high": RANK,
  "rank-too-low": RANK,
  "non-minimal-profile": PROFILE,
  "hidden-column": PROFILE,
  "wrong-permutation": RPM,
  "flipped-sign": PETERSEN,
  "smooth-offset": TREES,
  "oversized-minor": about("signature", generated({ name: "grid-laplacian", size: 5 })),
  "hidden-rank": PETERSEN,
};

/** A setup on which this cheat has a lie to tell. */
export function suiting(cheat: string): Setup {
  return { ...((Object.hasOwn(BY_CHEAT, cheat) && BY_CHEAT[cheat]) || DET), cheat };
}

/** With challenges from the prime field itself, so that every number can be read. */
export function plain(setup: Setup, changes: Partial<Setup> = {}): Setup {
  return { ...setup, security: "base-field", ...changes };
}
