import type { Question } from "lincert/internal";
import type { ComponentChildren } from "preact";
import { type Hint, Prompt } from "../run/Prompt";
import { SceneBar, type useScenes } from "../run/SceneBar";
import { Stage } from "../run/Stage";
import { isRunning } from "../run/useRun";
import { ServerNotice } from "../ui/ServerNotice";

interface Props {
  /** The side that the person plays. */
  side: "prover" | "verifier";
  scenes: Pick<ReturnType<typeof useScenes>, "bar" | "stage">;
  brief?: string;
  onStart: () => void;
  hints: (question: Question) => Hint[];
  /** The moral, shown with the verdict. */
  children: ComponentChildren;
}

/** A run in which a person types one side's messages. */
export function Game({ side, scenes: { bar, stage }, brief, onStart, hints, children }: Props) {
  const { run } = stage;
  return (
    <>
      <ServerNotice />
      <SceneBar {...bar} remark={brief}>
        <button type="button" class="primary" disabled={!bar.matrices.ready} onClick={onStart}>
          {run === null ? "Start" : isRunning(run) ? "Start over" : "Play again"}
        </button>
      </SceneBar>
      <Stage
        {...stage}
        cast={`typed-${side}`}
        prompt={run && isRunning(run) && <Prompt run={run} side={side} hints={hints} />}
      >
        <div class="aside">{children}</div>
      </Stage>
    </>
  );
}
