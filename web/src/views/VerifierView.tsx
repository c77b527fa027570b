import type { Question } from "lincert/internal";
import { useState } from "preact/hooks";
import { Prose } from "../math/Tex";
import { useMatrices } from "../matrix/useMatrices";
import { roll } from "../play/dice";
import { DUELS } from "../play/duels";
import { GameBar } from "../play/GameBar";
import { type Hint, Prompt } from "../run/Prompt";
import { Stage } from "../run/Stage";
import { isRunning, useRun } from "../run/useRun";
import { Page } from "../ui/Page";
import { ServerNotice } from "../ui/ServerNotice";

export function VerifierView() {
  const [chosen, choose] = useState(0);
  const { setup, habit, secret } = DUELS[chosen] ?? DUELS[0];
  const matrices = useMatrices(setup);
  const { run, start, cancel, clear } = useRun();

  const hints = ({ count }: Question): Hint[] => [
    {
      label: "Roll dice",
      values: () => Array.from({ length: count }, () => String(roll(Number(setup.modulus)))),
    },
    { label: `Always ${habit}`, values: () => Array(count).fill(habit) },
  ];
  const typed = run?.transcript.steps.flatMap(({ event }) =>
    event.type === "message" && event.speaker !== "prover" ? event.values : [],
  );
  const lost = run?.outcome?.result.verdict === "accepted";

  return (
    <Page
      title="Be the verifier"
      lead="This prover is lying, and it is studying you. Type the challenges yourself, in a field of 11 numbers, and try to catch it."
    >
      <ServerNotice />
      <GameBar
        games={DUELS.map(({ label }) => label)}
        chosen={chosen}
        onChoose={(at) => {
          clear();
          choose(at);
        }}
        setup={setup}
        matrices={matrices}
        started={run !== null}
        onStart={() => start(setup, { kind: "typed-verifier" })}
      />
      <Stage
        setup={setup}
        matrices={matrices}
        run={run}
        cast="typed-verifier"
        onCancel={cancel}
        prompt={run && isRunning(run) && <Prompt run={run} side="verifier" hints={hints} />}
      >
        <div class="aside moral">
          <h3>
            {lost ? "The cheater won. Here is why" : "You caught it. Here is what it hoped for"}
          </h3>
          <p>
            Your challenges were {typed?.join(", ")}. <Prose>{secret}</Prose>
          </p>
          <p>
            {lost
              ? "Dice leave it only a small chance, and a larger field leaves it next to none."
              : `Play again and type ${habit} every time: a verifier that can be predicted checks nothing.`}
          </p>
        </div>
      </Stage>
    </Page>
  );
}
