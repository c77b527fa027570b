import type { Label, MessageEvent } from "lincert/internal";
import { elementsOf } from "../math/grid";
import type { Run } from "./useRun";

/** An honest prover has a choice in these, so a person who chooses otherwise has not lied. */
const FREE: Label[] = [
  "rows",
  "cols",
  "pi",
  "sigma",
  "kernel",
  "column",
  "witness",
  "prime",
  "block-size",
  "block-rows",
  "block-cols",
];

/**
 * The first message of the commitment that an honest prover did not send, by the index of its step.
 * Later ones may only follow from it, and replies answer other challenges, so neither is compared.
 */
export function firstLie({
  setup,
  transcript,
  honest,
}: Run): { at: number; told: MessageEvent; truth: MessageEvent } | null {
  const truths = [...(honest?.transcript.commitment().values() ?? [])];
  for (const [order, [at, told]] of [...transcript.commitment()].entries()) {
    const truth = truths[order];
    if (truth?.label !== told.label) break;
    // The two runs may use different fields, in which one number has different lengths.
    if (elementsOf(truth).join(" ") === elementsOf(told).join(" ")) continue;
    const answer = told.label === "cols" && setup.claim.endsWith("profile");
    return setup.cheat === null && FREE.includes(told.label) && !answer
      ? null
      : { at, told, truth };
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
