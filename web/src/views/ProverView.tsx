import type { Question } from "lincert/internal";
import { useState } from "preact/hooks";
import { useMatrices } from "../matrix/useMatrices";
import { roll } from "../play/dice";
import { GameBar } from "../play/GameBar";
import { nextMessage } from "../play/hints";
import { fooled } from "../run/lies";
import { type Hint, Prompt } from "../run/Prompt";
import { Stage } from "../run/Stage";
import { isRunning, type Reference, type Run, reference, useRun } from "../run/useRun";
import { plain } from "../setup/examples";
import { BLANK, grid, type Setup } from "../setup/setup";
import { odds } from "../text/format";
import { Page } from "../ui/Page";
import { ServerNotice } from "../ui/ServerNotice";
import { useAbort } from "../ui/useAbort";

const game = (claim: Setup["claim"], rows: string) =>
  plain({ ...BLANK, claim, modulus: "5", sources: [grid(rows)] });

const GAMES = [
  {
    label: "Determinant",
    setup: game("det", "1 2 0; 2 1 1; 0 3 2"),
    brief: "The truth is 1, with pivots 1, 2, 3. Claim other pivots.",
  },
  {
    label: "Rank",
    setup: game("rank", "1 2 0; 2 1 1; 3 3 1"),
    brief: "The truth is 2. Claim 1 or 3.",
  },
] as const;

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
  const [chosen, choose] = useState(0);
  const { setup, brief } = GAMES[chosen] ?? GAMES[0];
  const matrices = useMatrices(setup);
  const { run, start, cancel, clear } = useRun();
  const [models, setModels] = useState<[string, Reference | null][]>([]);
  const { begin } = useAbort();

  // The hints are real runs on the server that share this game's seed, and so its challenges.
  async function play() {
    const [seeded, signal] = [{ ...setup, seed: roll(2 ** 32) }, begin()];
    setModels([]);
    void start(seeded, { kind: "typed-prover" });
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
      <ServerNotice />
      <GameBar
        games={GAMES.map(({ label }) => label)}
        chosen={chosen}
        onChoose={(at) => {
          clear();
          choose(at);
        }}
        setup={setup}
        matrices={matrices}
        started={run !== null}
        onStart={play}
      >
        {brief}
      </GameBar>
      <Stage
        setup={setup}
        matrices={matrices}
        run={run}
        cast="typed-prover"
        onCancel={cancel}
        prompt={run && isRunning(run) && <Prompt run={run} side="prover" hints={hints} />}
      >
        <div class="aside moral">
          <h3>{heading}</h3>
          <p>{lesson}</p>
        </div>
      </Stage>
    </Page>
  );
}
