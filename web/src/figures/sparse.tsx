import { useState } from "preact/hooks";
import { Worked } from "../draw/Worked";
import { Arithmetic } from "../math/arithmetic";
import { entry, type Grid, range, rowsOf, tabulate } from "../math/grid";
import { complement } from "../objects/sheet";
import { tex } from "../text/note";
import { Slider } from "../ui/fields";
import { Beside, Choice, eliminated, MOD_11, Reading } from "./parts";

interface PatternProps {
  a: Grid;
  description: string;
  /** A CSS class for each non-zero entry. */
  kind: (i: number, j: number) => string;
  /** Where each row and each column is drawn. */
  places?: [rows: number[], cols: number[]] | undefined;
  /** The size of a triangular block to outline. */
  block?: number;
}

/** A square for each non-zero entry. */
function Pattern({ a, description, kind, places, block = 0 }: PatternProps) {
  const n = a.length;
  const stairs = range(block)
    .map(() => "v-1h-1")
    .join("");
  return (
    <svg
      class="plane pattern"
      viewBox={`-0.2 -0.2 ${n + 0.4} ${n + 0.4}`}
      role="img"
      aria-label={description}
    >
      <rect class="paper" width={n} height={n} />
      {block > 0 && (
        <path class="triangle" d={`M0 0H${block}V${block}h-1${stairs.slice(0, -3)}z`} />
      )}
      {block > 0 && <rect class="core" x={block} y={block} width={n - block} height={n - block} />}
      {range(n).flatMap((i) =>
        range(n).map(
          (j) =>
            entry(a, i, j) !== "0" && (
              <rect
                key={`${i} ${j}`}
                class={`cell ${kind(i, j)}`}
                width={0.76}
                height={0.76}
                rx={0.14}
                style={{
                  translate: `${(places?.[1][j] ?? j) + 0.12}px ${(places?.[0][i] ?? i) + 0.12}px`,
                }}
              />
            ),
        ),
      )}
    </svg>
  );
}

const SIDE = 12;

export function Fill() {
  const [order, setOrder] = useState<"first" | "last">("first");
  const [steps, setSteps] = useState(0);
  const hub = order === "first" ? 0 : SIDE - 1;
  const a = tabulate(SIDE, SIDE, (i, j) =>
    i === j ? String(i + 20) : i === hub || j === hub ? "1" : "0",
  );
  const now = eliminated(new Arithmetic(10007), a, steps) ?? a;
  const fresh = (i: number, j: number) => entry(a, i, j) === "0" && entry(now, i, j) !== "0";
  const filled = range(SIDE).flatMap((i) => range(SIDE).filter((j) => fresh(i, j))).length;
  return (
    <Beside>
      <Pattern
        a={now}
        description={`A matrix with ${filled} entries filled in`}
        kind={(i, j) => (fresh(i, j) ? "failed" : "neutral")}
      />
      <Choice
        label="The full row and column come"
        value={order}
        options={["first", "last"]}
        onChange={setOrder}
      />
      <Slider label="Columns cleared" value={steps} most={SIDE - 1} onChange={setSteps} />
      <Reading>
        {steps === 0
          ? "Each square is a non-zero entry. Drag the slider to eliminate."
          : filled > 0
            ? `**${filled}** entries that were zero are now filled in, in red.`
            : "**Nothing** has filled in. In this order, the same matrix stays sparse."}
      </Reading>
    </Beside>
  );
}

const SORTED = rowsOf(
  "1 0 1 0 0 0 0 0 1 0; 0 1 0 0 1 0 1 0 0 0; 0 0 1 1 0 0 0 0 0 1; 0 0 0 1 0 1 0 1 0 0; 0 0 0 0 1 0 0 1 1 0; 0 0 0 0 0 1 1 0 0 1; 0 0 0 0 0 0 1 0 1 1; 0 0 0 0 0 0 0 1 1 1; 1 0 0 1 0 0 0 0 1 0; 0 1 0 0 0 1 0 0 0 1",
);
const SHUFFLE: [number[], number[]] = [
  [6, 2, 9, 0, 4, 8, 1, 5, 3, 7],
  [3, 8, 0, 6, 9, 1, 5, 2, 7, 4],
];

export function Peel() {
  const [order, setOrder] = useState<"as given" | "reordered">("as given");
  const sorted = order === "reordered";
  return (
    <Beside>
      <Pattern
        a={SORTED}
        description={`A sparse matrix, ${order}`}
        kind={(i, j) => (i === j && i < 8 ? "prover" : "neutral")}
        places={sorted ? undefined : SHUFFLE}
        block={sorted ? 8 : 0}
      />
      <Choice
        label="Rows and columns"
        value={order}
        options={["as given", "reordered"]}
        onChange={setOrder}
      />
      <Reading>
        {sorted
          ? "The 8 amber entries now run down a diagonal, with only zeros under them in the first 8 rows. Just the blue **2 × 2** corner is left to work on."
          : "The prover has found 8 special entries, in amber. They look scattered, until you reorder the rows and columns."}
      </Reading>
    </Beside>
  );
}

export function Core() {
  const [k, setK] = useState(4);
  const A = rowsOf("1 2 0 0 0 0; 0 1 3 0 0 0; 0 0 1 0 1 0; 0 0 0 1 0 1; 2 0 0 3 1 2; 1 2 1 0 1 0");
  const S = complement(A, range(k), range(k), MOD_11) ?? [];
  const rank = MOD_11.profile(S).length;
  const span: [number, number] = [0, k];
  const look = {
    boxes: k > 0 ? [{ rows: span, cols: span, kind: "prover" }] : [],
    mark: (i: number, j: number) => i === j && i < k && "pivot",
  };
  return (
    <>
      <Worked values={{ A, S }} looks={{ A: look, S: { tone: "verifier" } }}>
        {tex`A \quad S`}
      </Worked>
      <Slider label="Block size $k$" value={k} most={4} onChange={setK} />
      <Reading>
        {tex`The core $S$ is ${6 - k} × ${6 - k}, and has rank ${rank}. So $A$ has rank $${k} + ${rank} = ${k + rank}$, whatever the size of the block.`}
      </Reading>
    </>
  );
}
