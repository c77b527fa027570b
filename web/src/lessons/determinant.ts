import { BY_HAND, plain, randomSquare } from "../setup/examples";
import { tex } from "../text/note";
import type { Lesson } from "./lesson";

export const determinant: Lesson = {
  name: "determinant",
  title: "The determinant, by halving",
  summary: "Fold a thousand small claims into one, and test that.",
  sections: [
    {
      title: "Elimination and its pivots",
      blocks: [
        "**Elimination** makes a square matrix upper triangular. Subtract multiples of the first row from the rows below, until the first column is zero under its top entry. Then do the same with the second row, and so on. The numbers left on the diagonal are the **pivots**.",
        { figure: "eliminate" },
        tex`The product of the pivots is the **determinant**, written $\det A$. It is zero exactly when the columns are dependent. For $n$ rows, elimination takes about $n^3 / 3$ multiplications. That is the work that the verifier wants to skip.`,
      ],
    },
    {
      title: "What the prover claims",
      blocks: [
        tex`A record of the elimination fits in three matrices, whose product is $A$. The lower triangular $L$ holds the multiples that were subtracted. $D$ holds the pivots. The upper triangular $U$ holds the finished rows, each divided by its pivot.`,
        { figure: "factors" },
        tex`$L$ and $U$ are as large as $A$, so the prover keeps them. It sends only the pivots, $d_1$, $d_2$ and so on. How can the verifier test those?`,
      ],
    },
    {
      title: "Two claims become one",
      blocks: [
        tex`Start with two rows. Each pivot can be put as a claim that $A$ takes some vector $v$ to some vector $w$.`,
        tex`**Claim 1:** the first column has $d_1$ on top, and some number $u$ under it. **Claim 2:** adding $t$ times the first column to the second clears its top entry, and leaves $d_2$ under it. That is elimination, done with columns, and it gives the same pivots. The prover supplies $t$ and $u$.`,
        tex`Testing both claims would cost two products with $A$. Instead the verifier picks a random number $\rho$, the Greek letter rho. It adds $\rho$ times the first claim to the second, and tests only the sum. Claim a false pivot below, then move $t$ and $u$ to cover it up.`,
        { figure: "join" },
        tex`If either claim is false, at most one $\rho$ makes the two mistakes cancel. The prover has to send $t$ and $u$ before it learns $\rho$, so it can only guess which.`,
      ],
    },
    {
      title: "And again, and again",
      blocks: [
        tex`With more rows, one $\rho$ joins pivots 1 and 2, pivots 3 and 4, and so on, all at once. Each joined claim is about a **block** of two pivots, and has the same form as before. So the next $\rho$ can join the blocks in pairs.`,
        { figure: "halve" },
        "A million pivots need only 20 challenges, and one product with the matrix at the very end. Each challenge gives a cheater one guess, so its chance is at most 20 in the size of the field.",
      ],
    },
    {
      title: "A real run",
      blocks: [
        tex`The run begins with two formalities. The prover says that the determinant is not zero. Then it gives an order $\pi$ for the columns, in case one has to be moved to avoid a pivot of zero. The reordered matrix is called $B$. Here nothing moves, so $B$ is $A$.`,
        tex`The verifier stacks all the claims in two vectors. At first $v$ is all ones, and $w$ is the pivots. In the formulas, a small 1 means the first block of a pair, and a small 2 the second.`,
        {
          run: [
            {
              label: "Honest",
              setup: plain(BY_HAND),
              watch: tex`Step through it, and watch the blocks of $v$ and $w$ join at each $\rho$.`,
            },
            {
              label: "A false pivot",
              setup: plain(BY_HAND, { cheat: "wrong-answer" }),
              watch: tex`The cheater gets two guesses at $\rho$, each with a chance of 1 in 11.`,
            },
            {
              label: "64 × 64",
              setup: plain(randomSquare(64), { modulus: "131071" }),
              watch: tex`Count the challenges $\rho$.`,
            },
          ],
        },
      ],
    },
  ],
  question: tex`The third run has 64 pivots, and uses six challenges $\rho$. How many would 128 pivots need?`,
  choices: [
    {
      text: "Seven",
      right: true,
      reply:
        "Twice the pivots is one more halving. That matters on a network, where each exchange is a wait.",
    },
    {
      text: "Twelve",
      reply:
        "One challenge serves all the pairs of a level. How many claims are left after the first?",
    },
    {
      text: "Still six",
      reply: "Each challenge joins blocks only in pairs. Six would leave two claims.",
    },
  ],
  paper: {
    protocols: [5, 6],
    remarks: [
      "This is LDU-TREE, which is not in the paper. [Its page](#/protocols/LDU-TREE) says what has been proved about it.",
      tex`The paper's P6 uses the order of messages on $L$ and $U$ at once, in two rounds for each row. The verifier reveals three random vectors an entry at a time: $\lambda$ for the left, and both $\phi$ and $\psi$ for the right, so that each row of $U$ has to fit two vectors. The prover answers with $\lambda^\top L$, $U \phi$ and $U \psi$. Joined by $D$, they must give $\lambda^\top B \phi$ and $\lambda^\top B \psi$.`,
    ],
  },
};
