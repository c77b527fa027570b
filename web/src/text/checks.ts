// What each check asks. The verifier makes the check; this only puts it into words.

import type { Check, Claim, Part } from "lincert/internal";
import { tex } from "./note";

export interface CheckText {
  title: string;
  /** One sentence, with `$...$` formulas. */
  why: string;
  /** Both sides in TeX, in the verifier's order, if it is an equation. */
  sides?: [string, string];
}

const rule = (title: string, why: string): CheckText => ({ title, why });
const equation = (title: string, left: string, right: string, why: string): CheckText => ({
  title,
  why,
  sides: [left, right],
});

const freivalds = (whole: string, factored: string) =>
  equation(
    "The product holds on a random vector",
    whole,
    factored,
    "Two different matrices agree on few vectors, and each side costs only products of a matrix with a vector.",
  );
const bilinear = (left: string, vector: string) =>
  equation(
    "The factors agree with the matrix",
    left,
    tex`\lambda^\top B ${vector}`,
    tex`The left side uses only the prover's replies, and the right side only the verifier's own matrix and coins.`,
  );

const CHECKS: Record<Check, CheckText> = {
  "message-shape": rule(
    "The message is the one expected",
    "The verifier knows the name and the length of each message before it reads it.",
  ),
  canonical: rule(
    "Every number is in range",
    "Each value has one spelling, so a number outside its range is refused rather than reduced.",
  ),
  "trailing-data": rule(
    "Nothing extra was sent",
    "A turn must end where the protocol says that it does.",
  ),
  "certificate-format": rule(
    "The file is a certificate",
    "It must begin with lincert's mark and a format version that this release reads.",
  ),
  "certificate-statement": rule(
    "The certificate is for this statement",
    "The matrix, the claim, the prime and the security level are yours to name, and the certificate must match them all.",
  ),
  "certificate-seal": rule(
    "The seal matches",
    "The seal is a hash of the whole transcript, so it fails even when a change leaves the proof valid.",
  ),
  "count-in-range": rule(
    "The count fits the shape",
    "A rank cannot exceed the number of rows or of columns, and this is tested before anything of that length is read.",
  ),
  increasing: rule(
    "The indices increase",
    "Strictly increasing indices name a set in exactly one way, with nothing counted twice.",
  ),
  distinct: rule("No index is repeated", "Each row or column can hold at most one pivot."),
  "nonzero-pivots": rule(
    "No pivot is zero",
    "With a zero pivot, the factors would no longer show the rank that is claimed.",
  ),
  "echelon-shape": rule(
    "E is zero to the left of its pivots",
    tex`Each row of $E$ must begin at its pivot, so that no column is built from later ones.`,
  ),
  "triangular-shape": rule(
    "C is zero above its pivots",
    tex`This makes the columns of $C$ independent, so that $A$ has the same column dependencies as $E$.`,
  ),
  freivalds: freivalds("A v", "C (E v)"),
  "product-differs": rule(
    "That column really differs",
    tex`The verifier computes $A B_j$ itself and compares it with $C_j$, so no chance is involved.`,
  ),
  "triangular-image": equation(
    "The replies take A to B",
    "A y",
    "B x",
    tex`If $y = T x$ and $A T = B$, both sides are $A T x$.`,
  ),
  "triangular-polynomial": equation(
    "The image matches the polynomial",
    tex`\sum_i y_i \, \mu^{i - 1}`,
    tex`\mu^{n - 1} g(\mu)`,
    tex`An entry above the diagonal puts a power below $\mu^{n - 1}$ on the left, and the right side has none.`,
  ),
  "witness-kills": equation(
    "The witness is orthogonal to A's columns",
    tex`u^\top A_{j \dots n}`,
    "0",
    tex`A lower triangular $T$ builds column $j$ of $B$ from these columns of $A$ alone.`,
  ),
  "witness-separates": rule(
    "The witness is not orthogonal to B's column",
    tex`Since $u^\top B_j \ne 0$, that column is no combination of the ones that $u$ is orthogonal to.`,
  ),
  solves: equation(
    "The solution is right",
    tex`A_{I, J} \, x`,
    "b",
    tex`Solving for a random $b$ shows that the submatrix is invertible, so its rows and its columns are independent.`,
  ),
  "secret-recovered": equation(
    "The prover found the secret",
    tex`\beta`,
    tex`\alpha`,
    tex`Dependent columns give the same $v$ from at least $s$ secrets, and the prover could only guess among them.`,
  ),
  "in-kernel": equation(
    "The columns cancel",
    "A z",
    "0",
    tex`The prover could cancel a random mix of the other columns, so they lie in the span of $J$.`,
  ),
  "nonzero-kernel": rule(
    "The vector is not zero",
    "Every matrix sends the zero vector to zero, so that would show nothing.",
  ),
  "same-image": equation(
    "The chosen columns give the same vector",
    tex`A_J \, \gamma`,
    "w",
    tex`A random mix of all the columns lies in the span of $J$, so almost surely they all do.`,
  ),
  "echelon-image": equation(
    "Every column is accounted for",
    tex`A z - A_J \, y`,
    "0",
    tex`The verifier's random mix $z$ of the columns must equal the prover's mix $y$ of the profile.`,
  ),
  "echelon-polynomial": equation(
    "The reply matches the polynomial",
    tex`\sum_k y_k \, \mu^{r - k}`,
    tex`\mu^r h(\mu)`,
    tex`A column that needs a profile column on its right puts a power below $\mu^r$ on the left, and the right side has none.`,
  ),
  "bilinear-phi": bilinear(tex`z^\top D x`, tex`\phi`),
  "bilinear-psi": bilinear(tex`z^\top D y`, tex`\psi`),
  "tree-root": equation(
    "The joined claim holds for the matrix",
    "B v",
    "w",
    "All the pivots have been folded into this one equation, which costs one product with the matrix.",
  ),
  "pattern-polynomial": equation(
    "The image matches the polynomial",
    tex`\sum_l f_l \, c_l \, \mu^{\pi(l) - 1}`,
    tex`\mu^{r - 1} g(\mu)`,
    tex`An entry to the left of a pivot puts a power below $\mu^{r - 1}$ on the left, and the right side has none.`,
  ),
  "pattern-projection": equation(
    "The image comes from the true U",
    tex`f \cdot v`,
    tex`e \cdot \omega`,
    tex`The tree has shown that $U v = \omega$, a vector made of its challenges, so both sides must be $e^\top U v$.`,
  ),
  "answer-matches": rule(
    "The answer fits the rank profile matrix",
    "A matrix has generic rank profile exactly when its ones run down the diagonal from the corner.",
  ),
  "integer-bound": rule(
    "The integer is no larger than a minor can be",
    "Without Hadamard's bound, a false integer could agree with the true one modulo every prime that might be drawn.",
  ),
  "nonzero-minors": rule(
    "No minor is zero",
    "Each pivot is a ratio of two of them, and each needs a sign.",
  ),
  "disjoint-pairs": rule(
    "The pairs do not overlap",
    "Disjoint pairs keep the minors within the bound that the verifier relies on.",
  ),
  "prime-modulus": rule("The modulus is prime", "The argument for independence needs a field."),
  "residue-matches": rule(
    "The integer answer agrees modulo the prime",
    "What has just been certified modulo this prime must fit the answer given before the prime was known.",
  ),
};

const SPECIAL: Partial<Record<Part | Claim, Partial<Record<Check, CheckText>>>> = {
  product: { freivalds: freivalds("C v", "A (B v)") },
  triangular: { freivalds: freivalds("B v", "A (T v)") },
  "generic-lu": {
    "bilinear-phi": bilinear(tex`z^\top x`, tex`\phi`),
    "bilinear-psi": bilinear(tex`z^\top y`, tex`\psi`),
  },
  "rpm-invertible": {
    "pattern-projection": equation(
      "The image comes from the true U",
      tex`e \cdot x`,
      tex`f \cdot \phi`,
      tex`P6 has shown that $x = U \phi$, so both sides must be $e^\top U \phi$.`,
    ),
  },
  kernel: {
    "in-kernel": equation(
      "The vector is in the kernel",
      "A z",
      "0",
      "A matrix that sends a non-zero vector to zero has determinant zero.",
    ),
  },
  "integer-det": {
    "residue-matches": {
      ...CHECKS["residue-matches"],
      sides: [tex`\det (A \, \mod q)`, tex`\delta \, \mod q`],
    },
  },
};

/** The text of a check in the innermost `part` of a run. */
export function checkText(check: Check, part: Part | undefined, claim: Claim): CheckText {
  return (part && SPECIAL[part]?.[check]) ?? SPECIAL[claim]?.[check] ?? CHECKS[check];
}
