import type { ComponentChildren } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Cast } from "../engine/messages";
import { MatrixPanel } from "../matrix/MatrixPanel";
import { overlayOf } from "../matrix/overlay";
import type { Matrices } from "../matrix/useMatrices";
import type { Setup } from "../setup/setup";
import { Conversation } from "./Conversation";
import { FailureNotice } from "./FailureNotice";
import { ProgressBar } from "./ProgressBar";
import { usePlayback } from "./usePlayback";
import { isRunning, type Run } from "./useRun";
import { Verdict } from "./Verdict";

/** A run of so few steps leaves room to open its last. */
const ROOMY = 6;

interface Props {
  setup: Setup;
  matrices: Matrices;
  run: Run | null;
  cast?: Cast["kind"];
  onCancel: () => void;
  /** Takes a file dropped on the matrix at this position. */
  onFile?: (at: number, file: File) => void;
  /** Where a person types, under the messages. */
  prompt?: ComponentChildren;
  /** Shown with the verdict. */
  children?: ComponentChildren;
}

/** A run as it is watched: the matrices, the verdict and the conversation. */
export function Stage({
  setup,
  matrices,
  run,
  cast = "live",
  onCancel,
  onFile,
  prompt,
  children,
}: Props) {
  const playback = usePlayback(run);
  const { shown, atEnd, following } = playback;
  const ending = useRef<HTMLDivElement>(null);
  const result = (atEnd && run?.outcome?.result) || null;

  // The current step is open, until the reader opens another. After a jump to the verdict, it is
  // open only if it failed or there is room to spare.
  const [chosen, choose] = useState<{ shown: number; of: unknown; at: number | null } | null>(null);
  const current =
    !following || result?.verdict === "rejected" || (result && shown <= ROOMY) ? shown - 1 : null;
  const open = chosen?.shown === shown && chosen.of === run?.transcript ? chosen.at : current;
  const place =
    open !== null ? run?.transcript.steps[open] : run?.asking ? run.transcript.place : undefined;

  const committed = run
    ? [...run.transcript.commitment().keys()].filter((at) => at < shown).length
    : 0;
  const overlay = useMemo(
    () => run && overlayOf(run, shown, result),
    [run?.transcript, committed, result, run?.honest],
  );

  const over = run !== null && !isRunning(run);
  useLayoutEffect(() => {
    if (over && atEnd)
      ending.current?.querySelector(".ruling, .notice")?.scrollIntoView({ block: "nearest" });
  }, [over, run?.transcript]);

  return (
    <div class="stage">
      <div class="evidence">
        <MatrixPanel
          setup={setup}
          matrices={matrices}
          focus={place?.focus ?? null}
          overlay={overlay}
          onFile={onFile}
        />
        <div class="ending" ref={ending} aria-live="polite">
          {run && isRunning(run) && !prompt && (
            <ProgressBar progress={run.progress} onCancel={onCancel} />
          )}
          {run?.failure && <FailureNotice failure={run.failure} setup={run.setup} />}
          {run?.outcome && result && (
            <Verdict run={run} outcome={run.outcome}>
              {children}
            </Verdict>
          )}
        </div>
      </div>
      <Conversation
        cast={cast}
        cheat={setup.cheat}
        run={run}
        playback={playback}
        open={open}
        onOpen={(at) => choose({ shown, of: run?.transcript, at })}
      >
        {prompt}
      </Conversation>
    </div>
  );
}
