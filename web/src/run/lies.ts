import type { Accepted, Label, MessageEvent } from "lincert/internal";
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
  "block-size",
  "block-rows",
  "block-cols",
  "denominator",
  "sparse",
  "row-lengths",
  "positions",
];

/** Whether another solution than the honest one may be right too. */
function isOneOfMany(honest: Run["honest"]): boolean {
  const truth = honest?.outcome.result;
  return truth?.verdict === "accepted" && Boolean(truth.nullity);
}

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
    // Two honest runs may pick different primes.
    if (told.label === "prime") continue;
    const answer = told.label === "cols" && /profile|rref|kernel/.test(setup.claim);
    const chosen = FREE.includes(told.label) || (told.label === "entries" && isOneOfMany(honest));
    return setup.cheat === null && chosen && !answer ? null : { at, told, truth };
  }
  return null;
}

/** Whether an accepted value differs from the one that an honest run certified. */
export function fooled({ setup, outcome, honest }: Run): boolean {
  const [got, truth] = [outcome?.result, honest?.outcome.result];
  if (got?.verdict !== "accepted" || truth?.verdict !== "accepted") return false;
  const free = setup.cheat === null && isOneOfMany(honest);
  const spelt = ({ value, nullity, product, answer }: Accepted) =>
    JSON.stringify([value, nullity, product, free || answer]);
  return spelt(got) !== spelt(truth);
}

/** Whether an acceptance must not be shown as settling the claim. */
export const isDoubtful = (run: Run) => run.outcome?.result.evidence === false || fooled(run);
