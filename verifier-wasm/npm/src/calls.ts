// The three stable calls. Each has a Wasm instance to itself, whose memory goes when it ends.

import { LincertError } from "./error.js";
import type { Matrix } from "./matrix.js";
import { CLAIMS, type Claim } from "./names.js";
import { badOption, choicePairs, oneOf, whole } from "./options.js";
import { read } from "./reading.js";
import * as run from "./run.js";
import { isFile } from "./source.js";
import type * as T from "./types.js";
import { VERIFIER } from "./verifier.js";

const STATEMENT =
  "claim matrices modulus integers upper left invertible as header labels name security signal onProgress";
const SERVER = "server protocol cheat token timeout idleTimeout";

/** Reads the matrices. A misspelt option is refused: it could weaken the statement unseen. */
async function prepare<O extends T.StatementOptions>(
  options: O,
  others: string,
): Promise<Omit<O, "matrices"> & { matrices: Matrix[] }> {
  if (typeof options !== "object" || options === null) throw badOption("the options are missing");
  const known = `${STATEMENT} ${others}`.split(" ");
  const unknown = Object.keys(options).find((name) => !known.includes(name));
  if (unknown) throw badOption(`\`${unknown}\` is not an option; these are: ${known.join(", ")}`);
  const { claim, matrices: sources, modulus, security } = options;
  oneOf("claim", claim, CLAIMS);
  if (security !== undefined) whole("security", security, 1, 256);
  if (!Array.isArray(sources) || sources.length === 0) {
    throw badOption("`matrices` must be an array that holds at least one matrix");
  }
  const [choice] = choicePairs(options)[0] ?? [];
  if (choice && !sources.some(isFile)) {
    throw badOption(`\`${choice}\` says how to read a file, but every matrix is an array`);
  }
  const integers = options.integers ?? (claim === "signature" && modulus === undefined);
  const [engine, matrices] = [await VERIFIER.start(), [] as Matrix[]];
  for (const [matrix, source] of sources.entries()) {
    const named = (error: unknown): never => {
      if (!(error instanceof LincertError) || error.kind !== "input") throw error;
      const { code, line, readings, cause } = error;
      if (code === "modulus" || code === "option") throw error;
      const message = `matrix ${"ABC"[matrix] ?? matrix + 1}: ${error.message}`;
      throw new LincertError("input", message, {
        code,
        line,
        matrix,
        readings,
        ...(cause ? { cause } : {}),
      });
    };
    matrices.push(await read(engine, source, { ...options, integers }).catch(named));
  }
  return { ...options, matrices };
}

/**
 * Has the prover at `server` answer a claim, and checks the answer by an interactive proof.
 *
 * A rejection is a result. Whatever prevents a verdict is a {@link LincertError}.
 */
export async function check<C extends Claim>(options: T.CheckOptions<C>): Promise<T.Result<C>> {
  return run.check(await prepare(options, SERVER));
}

/** Like {@link check}, but an accepted result holds a certificate that anyone can {@link verify}. */
export async function prove<C extends Claim>(options: T.CheckOptions<C>): Promise<T.Proved<C>> {
  return run.prove(await prepare(options, SERVER));
}

/**
 * Checks a certificate, with no server. You name the statement and the security level: a
 * certificate that is damaged, or was made for others, is rejected.
 */
export async function verify<C extends Claim>(options: T.VerifyOptions<C>): Promise<T.Result<C>> {
  return run.verify(await prepare(options, `certificate ${SERVER}`));
}
