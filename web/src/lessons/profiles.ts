import { PROFILE, plain, RPM } from "../setup/examples";
import { tex } from "../text/note";
import type { Lesson } from "./lesson";

const PAPER = { protocol: "paper" } as const;

export const profiles: Lesson = {
  title: "Rank profiles, and a forgotten column",
  summary: "Prove that a basis is the first one, and mind the edge.",
  protocols: [9, 14, 10, 11],
  paragraphs: [
    tex`Read the columns of $A$ from left to right, and keep each one that is independent of those before it. The ones you keep are the **column rank profile**. Many sets of columns are a basis; this is the first.`,
    tex`To prove that $J$ is that basis, show that it is independent, and that every other column is a combination of the columns of $J$ **on its left**. This is a triangular shape again, so the order of messages can prove it. P9 reveals challenges from right to left, and the prover must settle each profile column before it sees the challenges further left.`,
    tex`What of the columns before the first one in $J$? They have nothing on their left, so they must be zero. The printed protocol never tests that. Give it the matrix $(1, 1)$ and claim that the profile is column 2: it accepts every time.`,
    tex`The repair is one more challenge, $x_0$, that covers those leading columns. It is drawn last and gets no reply, so nothing can cancel it. Run the same test on the rows too, prove how the two profiles pair up, and you have the whole **rank profile matrix**, which gives the rank of every leading submatrix.`,
  ],
  scenes: [
    { label: "Honest", setup: plain(PROFILE, PAPER) },
    { label: "A hidden column", setup: plain(PROFILE, { ...PAPER, cheat: "hidden-column" }) },
    { label: "A later basis", setup: plain(PROFILE, { ...PAPER, cheat: "non-minimal-profile" }) },
    { label: "Rank profile matrix", setup: plain(RPM) },
  ],
  question:
    "In the second scene the prover claims columns 2, 3 and 5. Run it. What is wrong with that claim?",
  choices: [
    {
      text: "Those columns are dependent",
      reply: "Look at P8 in the run: the prover finds the secret, so they are independent.",
    },
    { text: "They do not span the others", reply: "They do: column 1 is half of column 2." },
    {
      text: "Column 1 is not zero",
      right: true,
      reply: tex`Columns 2, 3 and 5 are a perfectly good basis, but not the first. Open $x_0$: it lights column 1, and it is the only challenge that the prover could not answer for.`,
    },
  ],
};
