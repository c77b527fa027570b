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
        "How does a prover find out whether columns are dependent? By **elimination**, which makes a square matrix upper triangular. Subtract multiples of the first row from the rows below, until the first column is zero under its top entry. Then do the same with the second row, and so on. The numbers left on the diagonal are the **pivots**.",
        { figure: "eliminate" },
        tex`Subtracting rows does not change which columns are mixes of which. And in a triangle with no zero on its diagonal, each column reaches one row lower than those before it, so it is no mix of them. So the columns are independent exactly when no pivot has to be zero.`,
        tex`The product of the pivots says that in one number: the **determinant**, written $\det A$. For $n$ rows, elimination takes about $n^3 / 3$ multiplications. That is the work that the verifier wants to skip.`,
      ],
    },
    {
      title: "What the prover claims",
      blocks: [
        tex`A record of the elimination fits in three matrices. $U$ holds the finished rows, each divided by its pivot. $D$ holds the pivots, so $D U$ is the finished triangle. $L$ puts back what was subtracted: its second row, 2 and 1, says that row 2 of $A$ is 2 times the first finished row plus 1 times the second.`,
        { figure: "factors" },
        tex`$L$ and $U$ are as large as $A$, so the prover keeps them, and uses them only to work out its replies. It sends just the pivots, $d_1$, $d_2$ and so on. How can the verifier test those?`,
      ],
    },
    {
      title: "A pivot is a claim about a mix",
      blocks: [
        tex`Start with a matrix of two rows and columns. Elimination gives the same pivots if it subtracts columns instead of rows, and then each pivot shows up in a mix of the columns. Write $v$ for the weights of a mix, and $w$ for its result.`,
        tex`**Claim 1.** The first column has $d_1$ on top, and some number $u$ under it. The weights $(1, 0)$ pick out that column.`,
        tex`**Claim 2.** Adding some multiple $t$ of the first column to the second clears its top entry, and leaves $d_2$ under it. The weights are $(t, 1)$. Find the $t$ that does it, and remember that 10 is $-1$ modulo 11.`,
        { figure: "clear" },
      ],
    },
    {
      title: "Two claims become one",
      blocks: [
        tex`The prover sends $t$ and $u$. Testing both claims would cost two products with $A$. Instead the verifier picks a random number $\rho$, the Greek letter rho. It takes $\rho$ times the first $v$ plus the second $v$, does the same with the two $w$, and tests only that.`,
        tex`With $\rho = 3$, the weights are $3 \times (1, 0) + (10, 1) = (2, 1)$. Now claim a false pivot, and move $t$ and $u$ to cover it up.`,
        { figure: "join" },
        tex`If either claim is false, at most one $\rho$ makes the two mistakes cancel. The prover has to send $t$ and $u$ before it learns $\rho$, so it can only guess which.`,
      ],
    },
    {
      title: "And again, and again",
      blocks: [
        tex`In a larger matrix, any stretch of neighbouring pivots has a square of its own, which we call its **block**: what stands in its rows and columns once the earlier columns are cleared. Pivots 3 and 4 play the same game on their block as pivots 1 and 2 do on theirs, and one $\rho$ serves both pairs.`,
        { figure: "blocks" },
        tex`The verifier has not eliminated, so it does not know the second block, and cannot test that claim yet. It joins again instead. The two joined claims take the places of claims 1 and 2, and $t$ and $u$ become lists as long as a block. In the end one claim is left. Its block is all of $A$, which the verifier does know.`,
        { figure: "halve" },
        tex`A million pivots need only 20 challenges, and one product with the matrix at the very end. Each challenge gives a cheater one guess. So in a field of $s$ numbers its chance is at most 20 in $s$, which is tiny for a large field.`,
      ],
    },
    {
      title: "A real run",
      blocks: [
        tex`The run begins with two formalities. The prover says that the determinant is not zero; if it were, it would just send weights that cancel the columns. Then it lists the columns in an order that meets no zero pivot. That list is called $\pi$, and the reordered matrix $B$. Here nothing moves, so $B$ is $A$.`,
        tex`The verifier stacks the weights of all the blocks in one vector $v$, and their results in $w$. At first each block is a single pivot, and its claim is that 1 times it is $d_1$, or $d_2$, and so on. Only after the last join should $B v$ equal $w$. The last $\rho$ needs no reply, so it is never sent.`,
        tex`In the formulas, $v_1$ is the part of $v$ in the first block of a pair, drawn in violet, and $v_2$ the part in the second, in teal. You can skip how the prover gets $t$ and $u$ from its $L$ and $U$: the verifier never looks at that.`,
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
              watch: tex`The cheater gets two guesses at $\rho$, each with a chance of 1 in 11. That makes about 18 in 100.`,
            },
            {
              label: "64 × 64",
              setup: plain(randomSquare(64), { modulus: "131071" }),
              watch: tex`Count the challenges $\rho$. The blocks get fewer but longer, so each $t$ has 32 numbers.`,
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
