import { plain, RANK } from "../setup/examples";
import { tex } from "../text/note";
import type { Lesson } from "./lesson";

export const rank: Lesson = {
  title: "Rank, from both sides",
  summary: "Some columns are independent, and they span the rest.",
  protocols: [7, 8],
  paragraphs: [
    tex`To say that $A$ has rank $r$ is to say two things: the rank is **at least** $r$, and it is **at most** $r$. The prover names $r$ columns $J$ and $r$ rows $I$, and each half gets a test of its own.`,
    tex`At least: the square submatrix $A_{I, J}$ is invertible. The verifier draws a random $b$, and the prover must solve $A_{I, J} \, x = b$. A singular matrix reaches only a proper subspace, which a random $b$ falls in at most once in $s$ tries.`,
    tex`At most: the columns $J$ span the others. The verifier draws a random weight for each other column, and the prover must find weights for $J$ that cancel the mix, so that $A z = 0$. If one column lies outside the span, so does almost every mix.`,
    tex`The columns must be named **before** the challenge. As printed, P7 lets the prover choose them afterwards, and then the matrix with rows $(1, 0, 1)$ and $(0, 1, 1)$ always passes for rank 1 modulo 2: each non-zero vector is one of its columns.`,
  ],
  scenes: [
    { label: "Honest", setup: plain(RANK) },
    { label: "Too high", setup: plain(RANK, { cheat: "rank-too-high" }) },
    { label: "Too low", setup: plain(RANK, { cheat: "rank-too-low" }) },
    { label: "P8 and P7", setup: plain(RANK, { protocol: "paper" }) },
  ],
  question:
    "A prover claims a rank that is too high. Which test catches it? Predict, then run the second scene.",
  choices: [
    {
      text: tex`The one that asks for $A z = 0$`,
      reply:
        "With a column to spare, spanning only gets easier. A prover that is careful passes this one.",
    },
    {
      text: tex`The one that asks for $A_{I, J} \, x = b$`,
      right: true,
      reply: tex`Every submatrix of that size is singular, so most right-hand sides $b$ have no solution at all. Each test guards one side.`,
    },
    {
      text: "Either is enough alone",
      reply: "Each test is blind to one kind of lie. Compare the second scene with the third.",
    },
  ],
};
