// From a caller's source to a matrix in the verifier's memory.

import { unpackContainer } from "./containers.js";
import { LincertError } from "./error.js";
import { Matrix } from "./matrix.js";
import { badOption, choicePairs, modulusText } from "./options.js";
import { isFile, joined, pour } from "./source.js";
import type { Choices, Domain, MatrixInfo, MatrixSource, StatementOptions } from "./types.js";
import type { Verifier } from "./verifier.js";

/** A container is held whole, and its reader has to fit beside it in 32 bits. */
const MAX_CONTAINER_BYTES = 1 << 30;

export type ReadOptions = Domain & Choices & Pick<StatementOptions, "signal" | "onProgress">;

/** What the container's reader has found, when `source` is its packed matrix. */
interface Found {
  start: number;
  info: MatrixInfo;
}

export async function read(
  engine: Verifier,
  source: MatrixSource,
  options: ReadOptions,
  found?: Found,
): Promise<Matrix> {
  const [start, modulus] = [found?.start ?? performance.now(), modulusText(options)];
  // Rows reach the reader as a list, about which nothing may be guessed.
  const fixed: Choices = Array.isArray(source) ? { as: "list" } : {};
  const choices = choicePairs(isFile(source) && !found ? options : fixed);
  const reader = engine.call((wasm) => new wasm.Reader(modulus, choices));
  let kind = "unknown" as "unknown" | "plain" | "container";
  /** Gives `undefined` from when the reader has met a container. */
  const attempt = <T>(step: () => T): T | undefined => {
    try {
      if (kind !== "container") return engine.call(step);
    } catch (error) {
      if (!(error instanceof LincertError && error.code === "container")) throw error;
      kind = "container";
    }
  };
  // A stream can be read only once, so its bytes are kept while they may be a container's.
  let [kept, size] = [[] as Uint8Array[], 0];
  const feed = (chunk: Uint8Array, done: number | null) => {
    if (attempt(() => reader.feed(chunk))) [kind, kept] = ["plain", []];
    if (kind !== "plain") {
      size += chunk.length;
      kept.push(new Uint8Array(chunk));
      if (size > MAX_CONTAINER_BYTES) {
        throw badOption("the container is over 1 GiB: unpack it first", "limit-bytes");
      }
    }
    options.onProgress?.({ stage: "reading", done });
  };
  try {
    await pour(source, feed, options.signal);
    const raw = attempt(() => reader.finish());
    if (raw) return new Matrix(engine, raw, start, found?.info);
  } finally {
    engine.free(reader);
  }
  const most = engine.call((wasm) => wasm.maxEntries());
  const { packed, info } = await unpackContainer(joined(kept.splice(0)), modulus, choices, most);
  return read(engine, packed, { ...options, onProgress: undefined }, { start, info });
}
