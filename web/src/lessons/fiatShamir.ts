import { DET } from "../setup/examples";
import { tex } from "../text/note";
import type { Lesson } from "./lesson";

const STORED = { ...DET, security: 128 };

export const fiatShamir: Lesson = {
  title: "Fiat-Shamir: a proof you can keep",
  summary: "Replace the verifier's dice with a hash.",
  protocols: [2, 3],
  paragraphs: [
    "A conversation convinces only the one who rolled the dice. Show its transcript to a friend, and they may suspect that you and the prover agreed on the challenges beforehand.",
    "All that the verifier contributes is numbers that the prover cannot foresee. A hash function can supply those. Let each challenge be the **hash of everything so far**: the matrix, the claim and every earlier message. The prover can now play both parts alone and write its messages to a file. Anyone can recompute the hashes and run the same checks, with no server.",
    "The order of messages still holds, because changing a message changes every challenge after it. But the hash must cover all of it: whatever is left out, a forger may choose after seeing the challenges.",
    tex`One thing is lost. A live cheater gets a single try, while a forger can try in private as often as it can hash. A chance of $2^{-40}$ is ample in a conversation, but a forger with one computer can beat it. So certificates use a larger field, with a chance of $2^{-128}$ **for each hash**. Repeating a weak protocol is no substitute: a forger can beat the copies one round at a time.`,
  ],
  scenes: [
    { label: "A certificate", setup: STORED, stored: true },
    { label: "A conversation", setup: DET },
    { label: "A forgery", setup: { ...STORED, cheat: "wrong-answer" }, stored: true },
  ],
  question: tex`Run the first scene twice and compare the first $\rho$ of each run. Then do the same with the conversation. What do you find?`,
  choices: [
    {
      text: "It changes in both",
      reply: "Look again at the certificate. Where would a new value come from?",
    },
    {
      text: "It repeats in the certificate only",
      right: true,
      reply:
        "The same matrix and messages give the same hash. The prover can compute it too, but only once its messages are fixed, and that is all that the proof needs.",
    },
    {
      text: "It repeats in both",
      reply:
        "Look again at the conversation: its challenges come fresh from your browser's random source.",
    },
  ],
};
