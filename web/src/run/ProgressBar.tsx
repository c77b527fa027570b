import type { Progress } from "lincert/internal";
import { plural } from "../text/format";

const STAGES: Record<Progress["stage"], string> = {
  reading: "Reading the matrix",
  connecting: "Calling the prover",
  uploading: "Sending the matrix",
  queued: "Waiting for the prover's turn",
  eliminating: "The prover is eliminating",
  verifying: "Verifying",
};

interface Props {
  progress: Progress | null;
  /** Stands in for the name of the stage. */
  label?: string;
  onCancel: () => void;
}

export function ProgressBar({
  progress,
  label = STAGES[progress?.stage ?? "connecting"],
  onCancel,
}: Props) {
  const done = progress?.done ?? null;
  return (
    <div class="progress card" aria-live="off">
      <p>
        {label}
        {progress?.rounds ? `: ${plural(progress.rounds, "round")}` : "…"}
      </p>
      {done === null ? (
        <progress key="unknown" aria-label={label} />
      ) : (
        <progress aria-label={label} value={done} />
      )}
      <button type="button" onClick={onCancel}>
        Cancel
      </button>
    </div>
  );
}
