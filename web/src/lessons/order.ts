import { NOT_TRIANGULAR, plain, TRIANGULAR } from "../setup/examples";
import { tex } from "../text/note";
import type { Lesson } from "./lesson";

const PAPER = { protocol: "paper" } as const;

export const order: Lesson = {
  title: "The order of messages proves a shape",
  summary: "Show that a matrix is triangular without showing the matrix.",
  protocols: [4, 13],
  paragraphs: [
    tex`The prover says that $A T = B$ for some lower triangular $T$, but will not send its $n^2 / 2$ entries. Freivalds suggests a start: the verifier draws $x$, the prover returns $y = T x$, and the verifier checks $A y = B x$. That shows that some $T$ exists. It says nothing about its shape.`,
    tex`Look at what lower triangular means. The first entry of $T x$ depends on $x_1$ alone, the second on $x_1$ and $x_2$, and so on: **no output depends on a later input**.`,
    tex`So the verifier reveals $x$ one coordinate at a time, and demands $y_i$ before it draws $x_{i + 1}$. An honest prover is not hindered at all. A prover whose $T$ has an entry above the diagonal needs a number that does not exist yet, and can only guess it.`,
    tex`No check ever looks at a zero of $T$: time does the work. The price is $n$ rounds. P13 gets the same effect in two, by making the prover commit to a polynomial in which an entry above the diagonal would need a negative power.`,
  ],
  scenes: [
    { label: "Triangular", setup: plain(TRIANGULAR, PAPER) },
    { label: "One entry above", setup: plain(NOT_TRIANGULAR, { ...PAPER, cheat: "wrong-answer" }) },
    { label: "An honest no", setup: plain(NOT_TRIANGULAR, PAPER) },
    { label: "In two rounds", setup: plain(TRIANGULAR) },
  ],
  question: tex`In the second scene, $T$ has a one in its top right corner. Suppose that the verifier saved rounds by sending all of $x$ at once. How often could that prover pass?`,
  choices: [
    {
      text: tex`Once in $s$ tries, as before`,
      reply: tex`Step through the second scene and stop at $y_1$. What is the prover missing at that moment?`,
    },
    {
      text: "Always",
      right: true,
      reply: tex`It would compute $y = T x$ with its real $T$, and $A y = B x$ would hold. The messages would be the same numbers; only their order made them a proof.`,
    },
    {
      text: "Never",
      reply: tex`The only check is $A y = B x$, and a $T$ of any shape satisfies it.`,
    },
  ],
};
