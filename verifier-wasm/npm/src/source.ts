// Turns whatever a caller gives into chunks of bytes. Only the Wasm's reader interprets them.

import { LincertError } from "./error.js";
import { badOption, cancelled, whole } from "./options.js";
import { isPath, openPath, unreadable } from "./seekable.js";
import type { Bytes, Entry, FilePath, MatrixSource, ShapedArray } from "./types.js";

/** Bytes enter the Wasm in pieces of at most this size, so that it never holds a whole file. */
const CHUNK = 1 << 20;

/** Hears a chunk, and the share of the source that has then been given, if that is known. It is awaited. */
type Sink = (chunk: Uint8Array, done: number | null) => unknown;

const encoder = new TextEncoder();

function entryText(entry: Entry, row: number, col: number): string {
  if (typeof entry === "bigint" || Number.isSafeInteger(entry)) return String(entry);
  // Nothing that could pass for a separator or a comment gets through.
  if (typeof entry === "string" && /^[-+\u2212]?[\d.][\d.eE+/-]*$/.test(entry)) return entry;
  const why = Number.isInteger(entry)
    ? "may have been rounded: give it as a bigint or a string"
    : "is not an integer";
  const message = `row ${row}, column ${col}: \`${String(entry).slice(0, 40)}\` ${why}`;
  throw new LincertError("input", message, { code: "not-integer", line: row });
}

/** Writes rows as a bracketed list, one to a line, so that an error's line is its row. */
function* listed(rows: readonly (readonly Entry[])[]): Generator<[Uint8Array, number]> {
  let text = "[";
  for (const [i, row] of rows.entries()) {
    if (!Array.isArray(row) && !ArrayBuffer.isView(row)) {
      const message = `row ${i + 1} is not an array: a matrix is an array of rows`;
      throw new LincertError("input", message, { code: "syntax", line: i + 1 });
    }
    const entries = Array.from(row as readonly Entry[], (x, j) => entryText(x, i + 1, j + 1));
    text += `${i ? ",\n" : ""}[${entries.join(", ")}]`;
    if (text.length >= CHUNK) {
      yield [encoder.encode(text), (i + 1) / rows.length];
      text = "";
    }
  }
  yield [encoder.encode(`${text}]`), 1];
}

function* sliced(bytes: Uint8Array): Generator<[Uint8Array, number]> {
  for (let at = 0; at < bytes.length; at += CHUNK) {
    yield [bytes.subarray(at, at + CHUNK), Math.min(1, (at + CHUNK) / bytes.length)];
  }
}

/** NumPy's name for the entries of each typed array. */
const DTYPES: Record<string, string> = {
  Int8Array: "|i1",
  Uint8Array: "|u1",
  Uint8ClampedArray: "|u1",
  Int16Array: "<i2",
  Uint16Array: "<u2",
  Int32Array: "<i4",
  Uint32Array: "<u4",
  BigInt64Array: "<i8",
  BigUint64Array: "<u8",
  Float32Array: "<f4",
  Float64Array: "<f8",
};

/** Gives a typed array as the `.npy` file that it is, but for a header. */
function* shaped({ data, shape, ...rest }: ShapedArray): Generator<[Uint8Array, number]> {
  // With a stride or an offset ignored, another matrix would be certified.
  const [extra] = Object.keys(rest);
  if (extra) throw badOption(`a matrix with \`data\` and \`shape\` cannot have \`${extra}\` too`);
  const dtype = ArrayBuffer.isView(data) ? DTYPES[data[Symbol.toStringTag]] : undefined;
  if (!dtype)
    throw badOption("`data` must be a typed array of integers, or of 32 or 64-bit floats");
  if (shape?.length !== 2) throw badOption("`shape` must be [rows, columns]");
  const [rows, cols] = [
    whole("rows", shape[0], 0, 2 ** 32),
    whole("columns", shape[1], 0, 2 ** 32),
  ];
  if (rows * cols !== data.length) {
    throw badOption(
      `the shape is ${rows} x ${cols}, but \`data\` has ${data.length} entries`,
      "shape",
    );
  }
  const header = `{'descr': '${dtype}', 'fortran_order': False, 'shape': (${rows}, ${cols}), }\n`;
  const magic = [0x93, ...encoder.encode("NUMPY"), 1, 0, header.length, 0];
  yield [Uint8Array.of(...magic, ...encoder.encode(header)), 0];
  yield* sliced(new Uint8Array(data.buffer, data.byteOffset, data.byteLength));
}

const isShaped = (source: unknown): source is ShapedArray =>
  typeof source === "object" && source !== null && "data" in source;

/** Whether `source` is the content of a file, and so could be read in more than one way. */
export const isFile = (source: MatrixSource): boolean =>
  !Array.isArray(source) && !isShaped(source);

async function drain(source: Blob | ReadableStream<Uint8Array>, sink: Sink, signal?: AbortSignal) {
  const size = source instanceof Blob ? source.size : null;
  const stream = source instanceof Blob ? source.stream() : source;
  if (stream.locked) unreadable("its stream is in use, or has been read before");
  const reader = stream.getReader();
  const stop = () => void reader.cancel().catch(() => {});
  signal?.addEventListener("abort", stop);
  try {
    for (let given = 0; ; ) {
      const { value } = await reader.read().catch(unreadable);
      if (value === undefined) return;
      if (!(value instanceof Uint8Array)) unreadable("its stream does not give bytes");
      for (const [chunk] of sliced(value)) {
        given += chunk.length;
        await sink(chunk, size === null ? null : given / size);
      }
    }
  } finally {
    signal?.removeEventListener("abort", stop);
    stop();
  }
}

/** Gives all of `source` to `sink`, unless `signal` fires. */
export async function pour(source: MatrixSource, sink: Sink, signal?: AbortSignal): Promise<void> {
  const heed = () => {
    if (signal?.aborted) throw cancelled(signal);
  };
  heed();
  if (source instanceof Blob || source instanceof ReadableStream) {
    await drain(source, sink, signal);
    return heed();
  }
  if (isPath(source)) {
    const file = await openPath(source);
    for (let at = 0; ; at += CHUNK) {
      const chunk = await file.read(at, at + CHUNK);
      heed();
      await sink(chunk, Math.min(1, (at + CHUNK) / file.size));
      if (chunk.length < CHUNK) return;
    }
  }
  let rested = performance.now();
  for (const [chunk, done] of chunks(source)) {
    await sink(chunk, done);
    if (performance.now() - rested > 100) {
      // Lets the event loop deliver a cancellation.
      await new Promise((resume) => setTimeout(resume));
      rested = performance.now();
    }
    heed();
  }
}

function chunks(source: Exclude<MatrixSource, Blob | ReadableStream | FilePath>) {
  if (typeof source === "string") return sliced(encoder.encode(source));
  if (source instanceof ArrayBuffer) return sliced(new Uint8Array(source));
  if (source instanceof Uint8Array) return sliced(source);
  if (Array.isArray(source)) return listed(source);
  if (isShaped(source)) return shaped(source);
  const kinds =
    "an array of rows, { data, shape }, text, a Uint8Array, a Blob, a stream or { path }";
  throw badOption(`a matrix must be ${kinds}`);
}

export function joined(parts: readonly Uint8Array[]): Uint8Array {
  const all = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  let at = 0;
  for (const part of parts) {
    all.set(part, at);
    at += part.length;
  }
  return all;
}

/** All the bytes of a certificate. */
export async function collect(
  source: Bytes | undefined,
  signal?: AbortSignal,
): Promise<Uint8Array> {
  if (source instanceof Uint8Array) return source;
  if (!source || ![ArrayBuffer, Blob, ReadableStream].some((type) => source instanceof type)) {
    throw badOption("`certificate` must be a Uint8Array, an ArrayBuffer, a Blob or a stream");
  }
  const parts: Uint8Array[] = [];
  await pour(source, (chunk) => parts.push(new Uint8Array(chunk)), signal);
  return joined(parts);
}
