// The work that the worker does, on the Wasm verifier.

import * as engine from "lincert/internal";
import { GRID_SIDE } from "../setup/link";
import { isBlank, sourcesOf } from "../setup/setup";
import type { Failure, Inspection, Job, Jobs, MatrixView, Outcome } from "./messages";
import { withMatrices } from "./shelf";

/** The most elements of one vector that the page keeps. */
const ELEMENTS = 36;
const PICTURE_SIDE = 250;

export interface Context {
  signal: AbortSignal;
  onProgress: (progress: engine.Progress) => void;
  onEvent: (event: engine.RunEvent) => void;
  ask: engine.Ask;
}

export function toFailure(error: unknown): Failure {
  if (error instanceof engine.LincertError)
    return { kind: error.kind, code: error.code, message: error.message };
  return { kind: "internal", code: "internal", message: String(error) };
}

function view(matrix: engine.Matrix): MatrixView {
  const small = Math.max(matrix.info.rows, matrix.info.cols) <= GRID_SIDE;
  return {
    info: matrix.info,
    entries: small ? matrix.entries() : null,
    picture: matrix.picture(PICTURE_SIDE),
  };
}

async function inspect(
  input: Jobs["inspect"]["input"],
  { signal, onProgress }: Context,
): Promise<Inspection> {
  await engine.init();
  const modulus = input.modulus === null ? null : await engine.parseModulus(input.modulus);
  const matrices: Inspection["matrices"] = [];
  for (const source of input.sources) {
    const read = () =>
      withMatrices([source], input.modulus, { signal, onProgress }, (all) =>
        all.map((matrix) => ({ view: view(matrix) })),
      );
    matrices.push(
      ...(isBlank(source)
        ? [null]
        : await read().catch((error) => [{ failure: toFailure(error) }])),
    );
  }
  return { modulus, matrices };
}

function run(
  { setup, cast, link, observed }: Jobs["run"]["input"],
  { signal, onProgress, onEvent, ask }: Context,
): Promise<Outcome> {
  return withMatrices(sourcesOf(setup), setup.modulus, { signal, onProgress }, async (matrices) => {
    const { claim, protocol, security, upper, left, invertible, seed } = setup;
    let rank: number | undefined;
    const observe = (event: engine.RunEvent) => {
      if (event.type === "message" && event.label === "rank") rank ??= Number(event.values[0]);
      onEvent(event);
    };
    const statement = {
      claim,
      matrices,
      security,
      signal,
      onProgress,
      ...(claim === "triangular" && { upper, left, invertible }),
      ...(observed && { onEvent: observe, maxElements: ELEMENTS }),
    };
    const remote = { ...statement, ...link, protocol, cheat: setup.cheat ?? undefined };
    const coins = seed === null ? undefined : { seed };
    const play = async (): Promise<engine.Result & { certificate?: Uint8Array<ArrayBuffer> }> => {
      switch (cast.kind) {
        case "live":
          return engine.check({ ...remote, coins });
        case "typed-verifier":
          return engine.check({ ...remote, coins: ask });
        case "typed-prover":
          return engine.checkTyped({ ...statement, protocol, coins, prover: ask });
        case "prove":
          return engine.prove(remote);
        case "verify":
          return engine.verify({ ...statement, certificate: cast.certificate });
      }
    };
    const { certificate, ...result } = await play();
    // A rank that was not accepted is only the prover's word.
    const factorBytes = matrices[0]?.factorBytes(result.verdict === "accepted" ? rank : undefined);
    return {
      result,
      factorBytes: (matrices.length === 1 && factorBytes) || null,
      certificate: certificate ? new Blob([certificate]) : null,
    };
  });
}

export function perform(job: Job, context: Context): Promise<unknown> {
  switch (job.name) {
    case "inspect":
      return inspect(job.input, context);
    case "run":
      return run(job.input, context);
    case "write":
      return withMatrices([job.input.source], job.input.modulus, {}, ([matrix]) => matrix?.text());
  }
}
