// The four kinds of run, on matrices that have been read.

import type { Ask, RunEvent } from "./events.js";
import { Host, type Job } from "./host.js";
import { Matrix } from "./matrix.js";
import { CLAIMS, type Claim, PROTOCOLS } from "./names.js";
import { badOption, endpoint, flag, milliseconds, oneOf, whole } from "./options.js";
import { collect } from "./source.js";
import type { Bytes, Proved, Result, ServerOptions, StatementOptions } from "./types.js";

/** The matrices give the domain. Any exception of a callback ends the run and is passed on. */
export interface RunOptions<C extends Claim = Claim>
  extends Omit<StatementOptions<C, Matrix>, "modulus" | "integers" | "security"> {
  /** `base-field` keeps challenges in the prime field, however small it is. */
  security?: number | "base-field" | undefined;
  /** The run waits if this returns a promise. */
  onEvent?: ((event: RunEvent) => unknown) | undefined;
  /** The most elements of a vector that an event shows: 16 by default; `Infinity` for all. Indices are never cut. */
  maxElements?: number | undefined;
}

export interface LinkOptions extends ServerOptions {
  /** Milliseconds added to each round trip. */
  delay?: number | undefined;
}

/** Random by default. With a seed or a person, the result's `evidence` is false. */
export interface CoinOptions {
  coins?: { seed: number } | Ask | undefined;
}

type AnyOptions = RunOptions & Partial<LinkOptions> & CoinOptions & { prover?: Ask };

/** What the Wasm decides: `outcome` in `src/outcome.rs`. */
type Outcome = { verdict: string; seconds: object };

function job(mode: Job["mode"], given: AnyOptions): Job {
  const { security, coins, signal, onProgress, onEvent } = given;
  const baseField = security === "base-field";
  const seed = typeof coins === "object" ? coins.seed : undefined;
  const verifier = typeof coins === "function" ? coins : undefined;
  const options = {
    claim: oneOf("claim", given.claim, CLAIMS),
    protocol: oneOf("protocol", given.protocol ?? "fast", PROTOCOLS),
    upper: flag("upper", given.upper),
    left: flag("left", given.left),
    invertible: flag("invertible", given.invertible),
    baseField,
    security: security === undefined || baseField ? undefined : whole("security", security, 1, 256),
    seed: seed === undefined ? undefined : whole("seed", seed, 0, Number.MAX_SAFE_INTEGER),
    typedCoins: verifier !== undefined,
    maxElements: onEvent && Number(given.maxElements ?? 16),
    cheat: given.cheat ? String(given.cheat) : undefined,
    delay: milliseconds("delay", given.delay ?? 0),
    timeout: milliseconds("timeout", given.timeout ?? 600_000),
    idleTimeout: milliseconds("idleTimeout", given.idleTimeout ?? 30_000),
  };
  const link = mode === "check" || mode === "prove";
  const address = link ? { endpoint: endpoint(given as ServerOptions) } : {};
  const people = { verifier, prover: given.prover };
  return { mode, options, signal, onProgress, onEvent, people, ...address };
}

async function run<R>(
  mode: Job["mode"],
  options: AnyOptions,
  certificate?: Uint8Array,
): Promise<R> {
  const [work, { claim, matrices }] = [job(mode, options), options];
  const [first] = matrices;
  if (!first || !matrices.every((a) => a instanceof Matrix && a.engine === first.engine)) {
    throw badOption("`matrices` must hold at least one matrix, and none from before a trap");
  }
  // Computed here, the digests count as reading.
  if (work.endpoint) for (const a of matrices) void a.digest;
  else options.onProgress?.({ stage: "verifying", done: null });

  const host = new Host(first.engine, work, certificate ?? new Uint8Array());
  const outcome = await host.drive((run) => {
    for (const a of matrices) a.use((raw) => run.add(raw));
  });
  const { verdict, seconds, ...rest } = outcome as Outcome;
  return {
    verdict,
    claim,
    modulus: first.modulus,
    ...rest,
    seconds: { read: matrices.reduce((sum, a) => sum + a.seconds, 0), ...seconds },
    matrices: matrices.map((a) => a.info),
  } as R;
}

export function check<C extends Claim>(
  options: RunOptions<C> & LinkOptions & CoinOptions,
): Promise<Result<C>> {
  return run("check", options);
}

/** A run against a person who types the prover's messages. It needs no server. */
export function checkTyped<C extends Claim>(
  options: RunOptions<C> & CoinOptions & Pick<ServerOptions, "protocol"> & { prover: Ask },
): Promise<Result<C>> {
  return run("typed", options);
}

export function prove<C extends Claim>(options: RunOptions<C> & LinkOptions): Promise<Proved<C>> {
  return run("prove", options);
}

export async function verify<C extends Claim>(
  options: RunOptions<C> & { certificate: Bytes },
): Promise<Result<C>> {
  return run("verify", options, await collect(options.certificate, options.signal));
}
