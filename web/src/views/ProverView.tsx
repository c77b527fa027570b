import type { Question } from "lincert/internal";
import { useState } from "preact/hooks";
import { roll } from "../play/dice";
import { Game } from "../play/Game";
import { nextMessage } from "../play/hints";
import { fooled } from "../run/lies";
import type { Hint } from "../run/Prompt";
import { type Scene, useScenes } from "../run/SceneBar";
import { type Reference, type Run, reference } from "../run/useRun";
import { plain } from "../setup/examples";
import { BLANK, grid, type Setup } from "../setup/setup";
import { odds } from "../text/format";
import { Page } from "../ui/Page";
import { useAbort } from "../ui/useAbort";

const game = (claim: Setup["claim"], rows: string) =>
  plain({ ...BLANK, claim, modulus: "5", sources: [grid(rows)] });

type Task = Scene & { brief: string };

const GAMES: [Task, ...Task[]] = [
  {
    label: "Determinant",
    setup: game("det", "1 2 0; 2 1 1; 0 3 2"),
    brief:
      "The truth is 1, with pivots 1, 2, 3; below its diagonal L has 2, 0, 4, and above it U has 2, 0, 3. Claim other pivots.",
  },
  {
    label: "Rank",
    setup: game("rank", "1 2 0; 2 1 1; 3 3 1"),
    brief: "The truth is 2. Claim 1 or 3.",
  },
];

function moral(run: Run): [string, string] {
  const result = run.outcome?.result;
  if (result?.verdict !== "accepted") {
    return [
      "You were caught",
      "To pass, a reply had to fit a challenge that you had not seen yet. Play again: in so small a field, a good guess comes up now and then.",
    ];
  }
  if (fooled(run))
    return [
      "You fooled the verifier",
      `No strategy does that more often than ${odds(result.error)}. A real run uses a field of trillions, where your chance is next to none.`,
    ];
  return run.honest
    ? [
        "You told the truth",
        "A true answer with honest replies always passes. Now commit to a false one.",
      ]
    : ["You passed", "Hold your answer against the truth above."];
}

export function ProverView() {
  const scenes = useScenes(GAMES);
  const [{ setup, brief }, { run }] = [scenes.scene, scenes.stage];
  const [models, setModels] = useState<[string, Reference | null][]>([]);
  const { begin } = useAbort();

  // The hints are real runs on the server that share this game's seed, and so its challenges.
  async function play() {
    const [seeded, signal] = [{ ...setup, seed: roll(2 ** 32) }, begin()];
    setModels([]);
    void scenes.start(seeded, { kind: "typed-prover" });
    const [honest, cheater] = await Promise.all([
      reference(seeded, signal),
      reference({ ...seeded, cheat: "wrong-answer" }, signal),
    ]);
    if (!signal.aborted)
      setModels([
        ["Hint: honest", honest],
        ["Hint: cheater", cheater],
      ]);
  }

  const hints = (question: Question): Hint[] =>
    models.flatMap(([label, model]) => {
      const values = run && model && nextMessage(model.transcript, run.transcript, question);
      return values ? [{ label, values: () => values }] : [];
    });
  const [heading, lesson] = run ? moral(run) : [];

  return (
    <Page
      title="Be the prover"
      lead="Commit to a false answer about a 3 × 3 matrix, then type replies that get it past the real verifier. The hints show what the server's honest and cheating provers would send."
    >
      <Game side="prover" scenes={scenes} hints={hints} brief={brief} onStart={play}>
        <h3>{heading}</h3>
        <p>{lesson}</p>
      </Game>
    </Page>
  );
}
