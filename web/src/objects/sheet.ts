// What a small run is about, as of one step: the messages so far, and the objects behind them.
// It serves the drawings only. The verifier has its own, and never sees L, U, T or X.

import type { Label, MessageEvent, Part } from "lincert/internal";
import type { Look } from "../draw/Mat";
import { pairsOf } from "../draw/Tree";
import { Arithmetic } from "../math/arithmetic";
import {
  column,
  diagonal,
  elementsOf,
  entry,
  type Grid,
  isKnown,
  others,
  range,
  select,
  tabulate,
  transpose,
  UNKNOWN,
  widthOf,
} from "../math/grid";
import type { Values } from "../math/substitute";
import { partOf, type Step } from "../run/transcript";
import type { Setup } from "../setup/setup";
import { messageText } from "../text/messages";

/** The most rows or columns for which the objects are drawn. */
export const DRAWN = 8;

/** The parts whose messages are single coordinates of vectors. */
const LOOPS: (Part | undefined)[] = ["tri", "generic-lu", "ldup", "echelon", "rpm-invertible"];
/** The messages that are about the index before their loop's. */
const EARLY: Label[] = ["x-bar", "y-bar", "z-bar"];

export interface Sheet {
  ring: Arithmetic;
  /** By TeX name. */
  values: Values;
  /** Whose each message is. */
  looks: Record<string, Look>;
  /** From 0: the rows I, the columns J, and the order π. */
  indices: Partial<Record<Label, number[]>>;
}

/** The running vectors of LDU-TREE, after the levels whose challenges are in `steps`. */
function ldu(steps: Step[], d: string[], ring: Arithmetic): Values {
  let [v, w] = [column(d.map(() => 1)), column(d)];
  let [omega, before] = [v, {} as Values];
  const said: Partial<Record<Label, string[]>> = {};
  for (const step of steps) {
    const { event } = step;
    if (event.type !== "message" || partOf(step) !== "ldu-tree") continue;
    said[event.label] = elementsOf(event);
    const [[rho] = [], width] = [event.label === "rho" ? said.rho : [], step.focus?.step ?? 1];
    if (rho === undefined || rho === UNKNOWN) continue;
    before = { "v^{\\text{old}}": v, "w^{\\text{old}}": w };
    [v, w, omega] = [[...v], [...w], [...omega]];
    pairsOf(d.length, width).forEach(({ first, second }, at) => {
      const part = (label: Label, { length }: number[]) =>
        column(said[label]?.slice(at * width, at * width + length) ?? []);
      const put = (into: Grid, rows: number[], grid: Grid) =>
        into.splice(rows[0] ?? 0, rows.length, ...grid);
      put(v, first, ring.add(ring.scale(rho, select(v, first)), part("t", first)));
      put(w, second, ring.add(select(w, second), ring.scale(rho, part("u", second))));
      for (const scaled of [w, omega]) put(scaled, first, ring.scale(rho, select(scaled, first)));
    });
  }
  return { v, w, "\\omega": omega, ...before };
}

/** The running vector of PROFILE-TREE, after the levels whose challenges are in `steps`. */
function weights(steps: Step[], profile: number[], n: number, ring: Arithmetic): Grid {
  const v = range(n).map((j): string => (profile.includes(j) ? "0" : "1"));
  let t: string[] = [];
  for (const { event, focus } of steps) {
    if (event.type !== "message") continue;
    const [rho = UNKNOWN] = elementsOf(event);
    if (event.label === "t") t = elementsOf(event);
    if (event.label !== "rho" || rho === UNKNOWN) continue;
    for (const j of pairsOf(n, focus?.step ?? 1).flatMap(({ first }) => first))
      v[j] = ring.plus(ring.times(rho, v[j] ?? 0), (profile.includes(j) && t.shift()) || 0);
  }
  return column(v);
}

/** The T of any shape with A T = B, if there is only one. */
function transform(a: Grid, b: Grid, ring: Arithmetic): Grid | null {
  const determined = a.length === b.length && ring.profile(a).length === widthOf(a);
  return determined ? ring.solve(a, b) : null;
}

/** A triangular claim in the one form that the protocols take: A T = B, with T lower. */
function orient(a: Grid, { claim, left, upper }: Setup): Grid {
  if (claim !== "triangular") return a;
  const turned = left ? transpose(a) : a;
  return upper === left ? turned : turned.map((row) => row.toReversed());
}

/** What is left of `a` once the triangular block on these rows and columns is eliminated. */
export function complement(a: Grid, rows: number[], cols: number[], ring: Arithmetic): Grid | null {
  const [restRows, restCols] = [others(rows, a.length), others(cols, widthOf(a))];
  const rest = select(a, restRows, restCols);
  if (rows.length === 0 || widthOf(rest) === 0) return rest;
  const solved = ring.solve(select(a, rows, cols), select(a, rows, restCols));
  return solved && ring.sub(rest, ring.mul(select(a, restRows, cols), solved));
}

/** `steps` end with the step in question. `null` if the run is too large to write out. */
export function sheetOf(setup: Setup, matrices: (Grid | null)[], steps: Step[]): Sheet | null {
  const last = steps.at(-1);
  const drawn = (a: Grid | null) => a && widthOf(a) > 0 && Math.max(a.length, widthOf(a)) <= DRAWN;
  if (!last || matrices.length === 0 || !matrices.every(drawn)) return null;
  const { field } = last;
  const ring = new Arithmetic(field?.modulus ?? setup.modulus, field?.polynomial);
  const [part, transposed] = [partOf(last), last.parts.at(-1)?.transposed ?? false];
  const [first = [], second, third] = matrices.map((a) => ring.reduce(orient(a ?? [], setup)));
  const [values, looks, indices]: [Values, Sheet["looks"], Sheet["indices"]] = [{}, {}, {}];

  // Over the integers, each prime starts afresh. Where two parts use one letter, this part's wins.
  const recent = steps.filter((step) => step.field === field || step.field === null);
  const own = (step: Step) =>
    partOf(step) === part && step.parts.at(-1)?.transposed === last.parts.at(-1)?.transposed;
  const vectors = new Map<string, string[]>();
  const hear = (step: Step, event: MessageEvent) => {
    const [{ label, speaker }, from, at] = [event, partOf(step), step.focus?.step ?? null];
    const symbol = messageText(label, from, setup.claim, "i")?.symbol ?? label;
    const looping = LOOPS.includes(from) && /_\{i/.test(symbol);
    const name = looping ? symbol.replace(/_\{.*/, "") : symbol;
    let elements = elementsOf(event);
    if (elements.length < event.length) return;
    indices[label] = elements.map((index) => Number(index) - 1);
    if (looping && at !== null) {
      const key = `${from} ${step.parts.at(-1)?.transposed} ${label}`;
      const size = from === "tri" ? widthOf(first) : (indices.cols ?? first).length;
      const vector = vectors.get(key) ?? Array<string>(size).fill(UNKNOWN);
      vector[at - (EARLY.includes(label) ? 2 : 1)] = elements[0] ?? UNKNOWN;
      vectors.set(key, vector);
      elements = vector;
    }
    values[looping && at === null ? `${name}_0` : name] = column(elements);
    looks[name] = { tone: speaker === "prover" ? "prover" : "verifier" };
  };
  const commitment = (step: Step) => step.parts.every(({ part }) => !LOOPS.includes(part));
  for (const step of [...recent, ...recent.filter((step) => own(step) && !commitment(step))])
    if (step.event.type === "message") hear(step, step.event);

  const flat = (name: string, rows: number, cols: number) => {
    const all = values[name]?.flat();
    return all?.length === rows * cols
      ? tabulate(rows, cols, (i, j) => all[i * cols + j] ?? "")
      : null;
  };
  const known = (label: Label) =>
    indices[label]?.every(Number.isInteger) ? indices[label] : undefined;
  let a = first;
  const [blockRows, blockCols] = [known("block-rows"), known("block-cols")];
  if (blockRows && blockCols) {
    const core = complement(a, blockRows, blockCols, ring);
    if (!core) return null;
    values.S = a = core;
  }
  if (transposed || setup.claim === "row-profile") a = transpose(a);
  const [m, n, r] = [a.length, widthOf(a), Number(values.r?.[0]?.[0])];
  const swapped = transposed && setup.claim !== "row-profile";
  const leading =
    setup.claim === "generic" && values["\\text{answer}"]?.[0]?.[0] === "1" && r <= Math.min(m, n)
      ? range(r)
      : undefined;
  const spanning = setup.claim === "triangular" ? range(n) : leading;
  const I = known(swapped ? "cols" : "rows") ?? leading;
  const J = known(swapped ? "rows" : "cols") ?? spanning;
  Object.assign(indices, { rows: I, cols: J });
  Object.assign(values, {
    A: a,
    A_J: J && select(a, null, J),
    "A_{I, J}": I && J && select(a, I, J),
    ...Object.fromEntries(range(n).map((j) => [`A_{${j + 1}}`, select(a, null, [j])])),
  });
  const basis = values.A_J;
  if (basis && J?.length && ring.profile(basis).length === J.length)
    values.X = ring.solve(basis, a);

  if (setup.claim === "product") {
    Object.assign(values, { B: second, C: third ?? flat("C", m, widthOf(second ?? [])) });
  } else if (setup.claim === "triangular") {
    // An invertible T is proved in both directions, and the second swaps the matrices.
    const proofs = new Set(
      steps.flatMap(({ parts }) =>
        parts.filter(({ part }) => /^(tri|tri-const|freivalds)$/.test(part)),
      ),
    );
    if (proofs.size > 1 || indices.converse?.[0] === 0 || (setup.invertible && part === "nonsing"))
      return null;
    Object.assign(values, { B: second, T: second && transform(a, second, ring) });
  } else if (values.C) {
    Object.assign(values, { C: flat("C", m, r), E: flat("E", r, n) });
  } else if (setup.claim !== "signature" && (known("pi") || (leading && values.r))) {
    const order = known("pi") ?? leading ?? [];
    const rows = known("sigma") ?? I ?? null;
    const b = select(a, rows, J ? order.map((l) => J[l] ?? 0) : order);
    const factors = b.length > 0 && b.length === widthOf(b) && isKnown(b) ? ring.ldu(b) : null;
    const d = values.d?.flat();
    const D = part === "generic-lu" ? null : diagonal(d ?? b.map(() => UNKNOWN));
    Object.assign(values, { B: b, L: factors?.L, U: factors?.U, D });
    values["d^{\\text{true}}"] = factors && column(factors.d);
    if (part === "generic-lu") values.U = factors && ring.mul(diagonal(factors.d), factors.U);
    const tree = part === "ldu-tree" || (part === "rpm-tree" && last.event.type === "check");
    if (d && tree) Object.assign(values, ldu(recent, d, ring));
  }
  if (part === "profile-tree" && J) values.v = weights(recent.filter(own), J, n, ring);
  if (part === "span" && J) {
    const free = others(J, n);
    const [chosen, drawn] = [values.z_J ?? [], values["z_{\\text{free}}"] ?? []];
    values.z = column(
      range(n).map((j) =>
        J.includes(j) ? entry(chosen, J.indexOf(j)) : entry(drawn, free.indexOf(j)),
      ),
    );
    looks.z = { tone: "verifier", mark: (j) => J.includes(j) && "prover" };
  }
  for (const name of ["L", "D", "U", "T", "X"]) looks[name] = { tone: "prover" };
  return { ring, values, looks, indices };
}
