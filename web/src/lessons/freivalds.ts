import { FALSE_PRODUCT, PRODUCT, plain } from "../setup/examples";
import { tex } from "../text/note";
import type { Lesson } from "./lesson";

const LIE = { cheat: "wrong-answer" };

export const freivalds: Lesson = {
  title: "Freivalds: checking is easier than doing",
  summary: "Test a matrix product with one random vector.",
  protocols: [1],
  paragraphs: [
    tex`Someone hands you three $n \times n$ matrices and says that $A B = C$. You could multiply $A$ by $B$ yourself, but that takes about $n^3$ steps, and then you might as well have computed $C$ in the first place.`,
    tex`Instead, pick a random vector $v$ and compare $C v$ with $A (B v)$. The brackets matter: these are three products of a matrix with a **vector**, about $3 n^2$ steps in all. If the claim is true, the two sides agree for every $v$.`,
    tex`If it is false, some row of $A B - C$ has a non-zero entry, say in column $j$. Fix every coordinate of $v$ but $v_j$. Of the $s$ values that $v_j$ can take, exactly one makes that row vanish on $v$. So a false claim passes **at most once in** $s$ **tries**, however cleverly it was made.`,
    tex`Every protocol on this site repeats that pattern. The prover commits first, the verifier draws afterwards, and the only heavy thing that the verifier ever does is multiply its own matrix by a vector.`,
  ],
  scenes: [
    { label: "A true product", setup: plain(PRODUCT) },
    { label: "One wrong entry", setup: plain(FALSE_PRODUCT, LIE) },
    { label: "The same, modulo 2", setup: plain(FALSE_PRODUCT, { ...LIE, modulus: "2" }) },
  ],
  question: "Run the third scene ten times or so. Modulo 2, how often does the wrong product pass?",
  choices: [
    {
      text: "Never: it is wrong",
      reply: tex`Run it a few more times, and open the vector $v$ whenever it passes.`,
    },
    {
      text: "About half the time",
      right: true,
      reply: tex`The wrong entry is in column 2, so it goes unseen exactly when $v_2 = 0$. That is why a real run draws $v$ from a much larger field.`,
    },
    {
      text: "About one time in eight",
      reply: tex`That is the chance that all of $v$ is zero. Fewer zeros than that are enough to hide one entry.`,
    },
  ],
};
