// The example generators as the form and the links see them: a name and a few whole numbers.

import type { Example } from "lincert/internal";

export interface Parameter {
  key: "size" | "rows" | "cols" | "rank" | "seed" | "dimension";
  label: string;
  least: number;
  /** Keeps a link from filling the memory of the browser that opens it. */
  most: number;
  /** Without one, the parameter may be left out. */
  initial?: number;
}

const size = (label: string, initial: number, most: number): Parameter => ({
  key: "size",
  label,
  least: 1,
  most,
  initial,
});
const dimension = (initial: number): Parameter => ({
  key: "dimension",
  label: "Dimension",
  least: 1,
  most: 8,
  initial,
});
const SEED: Parameter = { key: "seed", label: "Seed", least: 0, most: 2 ** 32 - 1, initial: 1 };

/** Links list the parameters in this order: add new ones at the end. */
export const GENERATORS: Record<Example["name"], { title: string; parameters: Parameter[] }> = {
  random: {
    title: "Random, of a given rank",
    parameters: [
      { key: "rows", label: "Rows", least: 1, most: 5000, initial: 8 },
      { key: "cols", label: "Columns", least: 1, most: 5000, initial: 8 },
      SEED,
      { key: "rank", label: "Rank", least: 0, most: 5000 },
    ],
  },
  "random-symmetric": { title: "Random symmetric", parameters: [size("Order", 6, 2000), SEED] },
  "lights-out": { title: "Lights Out", parameters: [size("Board side", 5, 100)] },
  petersen: { title: "Petersen graph", parameters: [] },
  "grid-laplacian": { title: "Laplacian of a grid", parameters: [size("Grid side", 3, 100)] },
  "complete-laplacian": {
    title: "Laplacian of a complete graph",
    parameters: [size("Vertices", 6, 2000)],
  },
  vandermonde: { title: "Vandermonde", parameters: [size("Order", 5, 500)] },
  trefethen: { title: "Trefethen", parameters: [size("Order", 500, 20000)] },
  hadamard: { title: "Hadamard", parameters: [size("Order", 8, 2048)] },
  matching: { title: "Matching complex", parameters: [size("Vertices", 9, 14), dimension(3)] },
  chessboard: {
    title: "Chessboard complex",
    parameters: [
      { key: "rows", label: "Board rows", least: 1, most: 9, initial: 7 },
      { key: "cols", label: "Board columns", least: 1, most: 9, initial: 6 },
      dimension(4),
    ],
  },
  toric: { title: "Toric code", parameters: [size("Torus side", 30, 1000)] },
  ldpc: { title: "LDPC code", parameters: [size("Length", 10000, 1000000), SEED] },
};

export type Arguments = (number | undefined)[];

export const isGenerator = (name: string): name is Example["name"] =>
  Object.hasOwn(GENERATORS, name);

export function argumentsOf(example: Example): Arguments {
  const values: Partial<Record<Parameter["key"] | "name", unknown>> = example;
  return GENERATORS[example.name].parameters.map(({ key }) => values[key] as number | undefined);
}

export function makeExample(name: Example["name"], values: Arguments): Example {
  const given = GENERATORS[name].parameters.flatMap(({ key, initial }, at) => {
    const value = values[at] ?? initial;
    return value === undefined ? [] : [[key, value]];
  });
  return { name, ...Object.fromEntries(given) };
}
