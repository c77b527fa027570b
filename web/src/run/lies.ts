import type { MessageEvent } from "lincert/internal";
import type { Run } from "./useRun";

/**
 * The first message of the commitment that an honest prover did not send, by the index of its step.
 * Later ones may only follow from it, and replies answer other challenges, so neither is compared.
 */
export function firstLie({
  transcript,
  honest,
}: Run): { at: number; told: MessageEvent; truth: MessageEvent } | null {
  const truths = [...(honest?.transcript.commitment().values() ?? [])];
  for (const [order, [at, told]] of [...transcript.commitment()].entries()) {
    const truth = truths[order];
    if (truth?.label !== told.label) break;
    if (truth.values.join() !== told.values.join()) return { at, told, truth };
  }
  return null;
}

/** Whether an accepted value differs from the one that an honest run certified. */
export function fooled({ outcome, honest }: Run): boolean {
  const [got, truth] = [outcome?.result, honest?.outcome.result];
  if (got?.verdict !== "accepted" || truth?.verdict !== "accepted") return false;
  return JSON.stringify([got.value, got.product]) !== JSON.stringify([truth.value, truth.product]);
}

/** Whether an acceptance must not be shown as settling the claim. */
export const isDoubtful = (run: Run) => run.outcome?.result.evidence === false || fooled(run);
