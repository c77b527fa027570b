// What each message is, and why it comes when it does. Indices start at 1, as on the page.

import type { Claim, Label, Part } from "lincert/internal";
import { COMMITMENTS, COMMITMENTS_BY_CLAIM } from "./commitments";
import { type MessageNotes, type MessageText, message, tex } from "./note";

export const SPEAKERS = {
  prover: "The prover sends",
  verifier: "The verifier sends",
  private: "The verifier draws",
};

const FACTORS: MessageNotes = {
  rows: message(
    "I",
    "The row of each pivot",
    tex`C_{I(k), k} \ne 0`,
    "The positions come first, because they fix the shape that the factors must have.",
  ),
  cols: message(
    "J",
    "The column of each pivot",
    tex`E_{k, J(k)} \ne 0`,
    "With the rows, this is the whole answer; the factors that follow are its proof.",
  ),
  "left-factor": message(
    "C",
    "The left factor, row by row",
    "A = C E",
    "The factors are sent whole before any coin is tossed, so no conversation is needed.",
  ),
  "right-factor": message(
    "E",
    "The right factor, row by row",
    "A = C E",
    "Once both factors are fixed, one random vector is enough to test their product.",
  ),
};

const PHI = message(
  tex`\phi_#`,
  "One coordinate of a right-hand vector",
  tex`\phi_# \in K`,
  tex`Coordinates are revealed from the last to the first, so replies cannot use earlier ones, just as an upper triangular $U$ cannot.`,
);
const PSI = message(
  tex`\psi_#`,
  "One coordinate of a second vector",
  tex`\psi_# \in K`,
  tex`It comes with $\phi_#$, so that the same row of $U$ has to fit two independent vectors.`,
);
const LAMBDA = message(
  tex`\lambda_#`,
  "One coordinate of the left-hand vector",
  tex`\lambda_# \in K`,
  tex`It waits until the prover has answered for $U$, so that those replies cannot be tuned to it.`,
);

/** In a symbol or a formula, `#` is the index of the part's loop, and `@` the index before it. */
const BY_PART: Partial<Record<Part, MessageNotes>> = {
  freivalds: {
    v: message(
      "v",
      "A random test vector",
      tex`v \in K^n`,
      "It is drawn only after all three matrices are fixed, so no error in them can be arranged to miss it.",
    ),
  },
  "profile-factors": FACTORS,
  "rpm-factors": FACTORS,
  tri: {
    x: message(
      "x_#",
      "The next coordinate of a random vector",
      tex`x_# \in K`,
      "The verifier reveals one coordinate at a time, and keeps the later ones back until this one is answered.",
    ),
    y: message(
      "y_#",
      "The same coordinate of its image",
      tex`y_# = \sum_{j \le #} T_{#, j} \, x_j`,
      tex`It is due before the next coordinate of $x$ exists, so it cannot depend on it: that is what being lower triangular means.`,
    ),
  },
  "generic-lu": {
    phi: PHI,
    psi: PSI,
    x: message(
      "x_#",
      "One coordinate of the first image",
      tex`x_# = \sum_{j \ge #} U_{#, j} \, \phi_j`,
      tex`It is due before any earlier coordinate of $\phi$ is known, which forces $U$ to be upper triangular.`,
    ),
    y: message(
      "y_#",
      "One coordinate of the second image",
      tex`y_# = \sum_{j \ge #} U_{#, j} \, \psi_j`,
      tex`It is due before $\lambda_#$ is drawn, so it cannot be bent to cancel an error on the left.`,
    ),
    lambda: LAMBDA,
    z: message(
      "z_#",
      "One coordinate of the left image",
      tex`z_# = \sum_{j \ge #} \lambda_j \, L_{j, #}`,
      tex`It is due before any earlier coordinate of $\lambda$ is known, which forces $L$ to be lower triangular.`,
    ),
  },
  ldup: {
    phi: PHI,
    psi: PSI,
    "x-bar": message(
      tex`\bar x_@`,
      "The first image, less its diagonal term",
      tex`\bar x_@ = \sum_{j \ge #} U_{@, j} \, \phi_j`,
      tex`It is due before $\phi_@$ is drawn; the verifier adds that term itself, which forces ones on the diagonal of $U$.`,
    ),
    "y-bar": message(
      tex`\bar y_@`,
      "The second image, less its diagonal term",
      tex`\bar y_@ = \sum_{j \ge #} U_{@, j} \, \psi_j`,
      tex`It is due before $\psi_@$ and $\lambda_#$ are drawn, so it can depend on neither.`,
    ),
    lambda: LAMBDA,
    "z-bar": message(
      tex`\bar z_@`,
      "The left image, less its diagonal term",
      tex`\bar z_@ = \sum_{j \ge #} \lambda_j \, L_{j, @}`,
      tex`It is due before $\lambda_@$ is drawn; the verifier adds that term itself, which forces ones on the diagonal of $L$.`,
    ),
  },
  "rank-upper": {
    v: message(
      "v",
      "A random mix of all the columns",
      tex`v \in K^n`,
      tex`It is drawn after $J$ is fixed, so the prover cannot choose columns that happen to fit it.`,
    ),
    w: message(
      "w",
      "The mixed column",
      "w = A v",
      tex`If any column lies outside the span of $J$, then almost every such mix does too.`,
    ),
    gamma: message(
      tex`\gamma`,
      "The same column, from the chosen ones",
      tex`A_J \, \gamma = w`,
      tex`Only now that it has seen $w$ can the prover write it with the columns $J$ alone, and only if they span.`,
    ),
  },
  "rank-lower": {
    alpha: message(
      tex`\alpha`,
      "Secret coefficients",
      tex`\alpha \in K^r`,
      tex`They are drawn after $J$ is fixed, and the prover's task will be to find them.`,
    ),
    v: message(
      "v",
      "The combination that they give",
      tex`v = A_J \, \alpha`,
      tex`It gives $\alpha$ away if the columns are independent, and leaves many candidates if they are not.`,
    ),
    beta: message(
      tex`\beta`,
      "The prover's guess at the secret",
      tex`A_J \, \beta = v`,
      tex`Having seen only $v$, the prover can be sure of the secret only if this system has one solution.`,
    ),
  },
  echelon: {
    v: message(
      "v",
      "A random weight for each column",
      tex`v \in K^n`,
      "The weights come first, so that errors in neighbouring columns cannot cancel each other.",
    ),
    x: message(
      "x_#",
      "A challenge for the next group of columns",
      tex`x_# \in K`,
      tex`Groups are revealed from right to left; the last, $x_0$, covers the columns before the profile, which the printed protocol forgets.`,
    ),
    y: message(
      "y_#",
      "What this profile column must supply",
      tex`y_# = \sum_{j \ge J(#)} X_{#, j} \, v_j (W x)_j`,
      "It is due before the challenges further left are drawn, so this column can only help to build columns on its right.",
    ),
  },
  "rpm-invertible": {
    "f-bar": message(
      tex`\bar f_#`,
      "One coordinate of an image, less its diagonal term",
      tex`\bar f_# = \sum_{j < #} e_j \, \bar U_{j, #}`,
      tex`It is due before $e_#$ is drawn, which forces $U$ to stay triangular with its indices in the order of the columns of $A$.`,
    ),
    e: message(
      "e_#",
      "The next coordinate of a random vector",
      tex`e_# \in K`,
      tex`It is revealed only after the reply for this index, and all of $e$ is settled before P6 draws $\phi$.`,
    ),
  },
  "tri-const": {
    c: message(
      "c",
      "A random weight for each column",
      tex`c \in K^n`,
      tex`The weights come first, so that entries on one diagonal of $T$ cannot cancel each other.`,
    ),
    g: message(
      "g",
      "A polynomial that sums the diagonals",
      tex`g(Y) = \sum_{i \ge j} T_{i, j} \, c_j \, Y^{i - j}`,
      tex`It is fixed before $\mu$ is drawn, and has no room for the negative powers that an entry above the diagonal would need.`,
    ),
    mu: message(
      tex`\mu`,
      "The point at which to test it",
      tex`\mu \in K \quad x_j = c_j \, \mu^{n - j}`,
      tex`It is drawn after $g$ is fixed, and two different polynomials agree at only a few points.`,
    ),
    y: message(
      "y",
      "The image of the test vector",
      "y = T x",
      tex`The prover has no freedom left: the columns of $A$ are independent, so only one $y$ has $A y = B x$.`,
    ),
  },
  "echelon-const": {
    v: message(
      "v",
      "A random weight for each other column",
      tex`v_j \in K \text{ for } j \notin J`,
      tex`The weights come first, so that entries of $X$, in $A = A_J X$, cannot cancel each other.`,
    ),
    h: message(
      "h",
      "A polynomial that sums the diagonals",
      tex`h(Y) = \sum_{j \notin J} \sum_{k \le g(j)} X_{k, j} \, v_j \, Y^{g(j) - k}`,
      tex`It is fixed before $\mu$ is drawn, and has room only for the $g(j)$ profile columns to the left of each column $j$.`,
    ),
    mu: message(
      tex`\mu`,
      "The point at which to test it",
      tex`\mu \in K \quad z_j = v_j \, \mu^{g(j)}`,
      tex`It is drawn after $h$ is fixed, and two different polynomials agree at only a few points.`,
    ),
    y: message(
      "y",
      "The test vector, in the profile's columns",
      "y = X z",
      tex`The prover has no freedom left: the columns $J$ are independent, so only one $y$ has $A_J \, y = A z$.`,
    ),
  },
  span: {
    "z-free": message(
      tex`z_{\text{free}}`,
      "Random weights for the other columns",
      tex`z_j \in K \text{ for } j \notin J`,
      tex`They are drawn after $J$ is fixed, so a column outside its span almost surely gets into the mix.`,
    ),
    "z-bound": message(
      "z_J",
      "Weights that cancel them",
      tex`A_J \, z_J = - \sum_{j \notin J} z_j A_j`,
      tex`The prover must now cancel the verifier's mix with the columns $J$ alone, which it can if they span.`,
    ),
  },
  nonsing: {
    b: message(
      "b",
      "A random right-hand side",
      tex`b \in K^r`,
      "It is drawn after the submatrix is fixed, and a singular one can reach only a sliver of all vectors.",
    ),
    x: message(
      "x",
      "The solution",
      tex`A_{I, J} \, x = b`,
      tex`It answers a $b$ that the prover did not choose, which only an invertible submatrix can always do.`,
    ),
  },
  "ldu-tree": {
    t: message(
      "t",
      "A correction to v, for each pair of blocks",
      tex`t = - U_{11}^{-1} \, U_{12} \, v_2`,
      tex`Each block holds a claim that it takes a vector $v$ to a vector $w$; blocks of width $#$ are about to be joined in pairs, and the prover must say how each second block reaches into the first before it knows $\rho$.`,
    ),
    u: message(
      "u",
      "A correction to w, for each pair of blocks",
      tex`u = L_{21} \, D_1 \, U_{11} \, v_1`,
      tex`This says how each first block spills into the second, and it too is fixed before $\rho$ is drawn.`,
    ),
    rho: message(
      tex`\rho`,
      "A challenge that joins each pair of blocks",
      tex`v \gets (\rho v_1 + t, \, v_2) \quad w \gets (\rho w_1, \, w_2 + \rho u)`,
      tex`It comes after the corrections, so if either block's claim is false, the joined claim is false for all but one $\rho$.`,
    ),
  },
  "rpm-tree": {
    c: message(
      "c",
      "A random weight for each column",
      tex`c \in K^r`,
      tex`The weights come first, so that entries of $U$ cannot cancel each other.`,
    ),
    g: message(
      "g",
      "A polynomial that sums the entries of U",
      tex`g(Y) = \sum_{k, l} U_{k, l} \, c_l \, Y^{\pi(l) - \pi(k)}`,
      tex`It is fixed before $\mu$ is drawn, and has no room for the negative power that an entry to the left of a pivot would need.`,
    ),
    mu: message(
      tex`\mu`,
      "The point at which to test it",
      tex`\mu \in K \quad e_k = \mu^{r - \pi(k)}`,
      tex`It is drawn after $g$ is fixed, and two different polynomials agree at only a few points.`,
    ),
    f: message(
      "f",
      "The image of the test vector",
      tex`f = U^\top e`,
      tex`It is fixed before the tree's challenges, which will show whether it really comes from $U$.`,
    ),
  },
  "tri-witness": {
    column: message(
      "j",
      "A column that cannot be made",
      tex`1 \le j \le n`,
      tex`To refute the statement, one column is enough (for an upper $T$ on the right or a lower one on the left, it is counted from the end).`,
    ),
    witness: message(
      "u",
      "A vector that shows it",
      tex`u^\top A_k = 0 \text{ for } k \ge j \quad u^\top B_j \ne 0`,
      "It needs no challenge, since the verifier can check it exactly with two products.",
    ),
  },
  "product-witness": {
    column: message(
      "j",
      "A column in which the product is wrong",
      tex`A B_j \ne C_j`,
      "It needs no challenge, since the verifier can afford to compute one column exactly.",
    ),
  },
};

/** The text of a message in the innermost `part` of a run. `step` is the index of its loop. */
export function messageText(
  label: Label,
  part: Part | undefined,
  claim: Claim,
  step: number | "i" | null,
): MessageText | undefined {
  const text =
    (part && BY_PART[part]?.[label]) ?? COMMITMENTS_BY_CLAIM[claim]?.[label] ?? COMMITMENTS[label];
  if (!text) return undefined;
  const before = step === "i" ? "i - 1" : (step ?? 1) - 1;
  const fill = (source: string) =>
    source.replaceAll("#", `{${step ?? 0}}`).replaceAll("@", `{${before}}`);
  return { ...text, symbol: fill(text.symbol), formula: fill(text.formula), why: fill(text.why) };
}
