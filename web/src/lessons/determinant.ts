import { DET, plain, randomSquare } from "../setup/examples";
import { tex } from "../text/note";
import type { Lesson } from "./lesson";

export const determinant: Lesson = {
  title: "The determinant, in n rounds and in log\u00a0n",
  summary: "Commit to the pivots, and show that the factors exist.",
  protocols: [5, 6],
  paragraphs: [
    tex`Elimination writes $A$, with its columns reordered, as $L D U$: two triangular matrices with ones on their diagonals, and a diagonal $D$ of pivots. Up to the sign of the reordering, the determinant is the product of the pivots. So the prover sends just those $n$ numbers, and has to show that $L$ and $U$ exist.`,
    tex`P6 does it with the trick of the last lesson, on both sides at once. The verifier reveals random vectors $\lambda$ and $\phi$ a coordinate at a time, and the prover answers with $\lambda^\top L$ and $U \phi$ as it goes. Joined by $D$, they must give $\lambda^\top A \phi$. That takes **two rounds for each row**.`,
    tex`LDU-TREE works on all the rows together. Each pivot starts as a tiny claim: this block, once the earlier ones are eliminated, takes a vector $v$ to a vector $w$. In each round the prover says how neighbouring blocks affect each other, and one random $\rho$ joins every pair of claims into one. A false claim stays false for all but one $\rho$.`,
    tex`**Each round halves the number of claims.** After $\lceil \log_2 n \rceil$ levels one is left, about the whole matrix, and the verifier tests it with a single product. The messages are longer, but across a network it is the rounds that you wait for.`,
  ],
  scenes: [
    { label: "P6, 4 × 4", setup: plain(DET, { protocol: "paper" }) },
    { label: "Tree, 4 × 4", setup: plain(DET) },
    { label: "P6, 64 × 64", setup: { ...randomSquare(64), protocol: "paper" } },
    { label: "Tree, 64 × 64", setup: randomSquare(64) },
    { label: "A false pivot", setup: plain(DET, { cheat: "wrong-answer" }) },
  ],
  question:
    "Compare the rounds of the two 64 × 64 scenes. If the matrix grows to 128 × 128, how many more rounds does the tree need?",
  choices: [
    {
      text: "One",
      right: true,
      reply:
        "Twice the rows is one more level. P6 needs 128 more rounds, which is over six seconds more at 50 ms a trip.",
    },
    {
      text: "Twice as many",
      reply: "That is how P6 grows. Step through the tree, and watch the width of the lit blocks.",
    },
    {
      text: "None",
      reply:
        "Each round joins blocks only in pairs. Step through the tree, and watch the width of the lit blocks.",
    },
  ],
};
