// From a caller's source to a matrix in the verifier's memory.

import { type Converted, converter } from "./converting.js";
import type * as Bindings from "./generated/lincert-bindings.js";
import { Matrix } from "./matrix.js";
import { type Settings, settings } from "./options.js";
import { isFile, joined, pour } from "./source.js";
import type { Choices, Domain, MatrixInfo, MatrixSource, StatementOptions } from "./types.js";
import type { Verifier } from "./verifier.js";

/** The bytes that show whether the verifier can read a file itself: a packed matrix's header. */
const HEAD_BYTES = 33;

export type ReadOptions = Domain & Choices & Pick<StatementOptions, "signal" | "onProgress">;

/** Takes a file chunk by chunk. `free` follows, whether it was finished or not. */
interface Reader {
  feed(chunk: Uint8Array): void;
  finish(): Matrix | Promise<Matrix>;
  free?(): void;
}

/** The verifier's own reader. `info` says how the matrix was read, if that was done elsewhere. */
function direct(engine: Verifier, raw: Bindings.Reader, start: number, info?: MatrixInfo) {
  return {
    feed: (chunk: Uint8Array) => engine.call(() => raw.feed(chunk)),
    finish: () =>
      new Matrix(
        engine,
        engine.call(() => raw.finish()),
        start,
        info,
      ),
    free: () => engine.free(raw),
  };
}

/** Moves a matrix from the module that made it into the verifier. */
export function adopt(engine: Verifier, found: Converted, how: Settings, start: number): Matrix {
  const first = found.piece() as Uint8Array;
  const raw = engine.call((wasm) => wasm.Reader.of(first, { ...how, choices: [] }));
  const reader = direct(engine, raw as Bindings.Reader, start, found.info);
  try {
    for (let piece: Uint8Array | undefined = first; piece; piece = found.piece())
      reader.feed(piece);
    return reader.finish();
  } finally {
    reader.free();
  }
}

export async function read(
  engine: Verifier,
  source: MatrixSource,
  options: ReadOptions,
): Promise<Matrix> {
  // Rows reach the reader as a list, about which nothing may be guessed.
  const fixed: Choices = Array.isArray(source) ? { as: "list" } : { floats: options.floats };
  const [start, how] = [performance.now(), settings(options, isFile(source) ? options : fixed)];
  let head: Uint8Array = new Uint8Array();
  let reader: Reader | undefined;
  const begin = async (): Promise<Reader> => {
    const raw = engine.call((wasm) => wasm.Reader.of(head.subarray(0, HEAD_BYTES), how));
    if (raw) reader = direct(engine, raw, start);
    else {
      const { feed, finish } = await converter(how);
      reader = { feed, finish: async () => adopt(engine, await finish(), how, start) };
    }
    reader.feed(head);
    return reader;
  };
  const feed = async (chunk: Uint8Array, done: number | null) => {
    if (reader) reader.feed(chunk);
    else {
      head = joined([head, chunk]);
      if (head.length >= HEAD_BYTES) await begin();
    }
    options.onProgress?.({ stage: "reading", done });
  };
  try {
    await pour(source, feed, options.signal);
    return await (reader ?? (await begin())).finish();
  } finally {
    reader?.free?.();
  }
}
