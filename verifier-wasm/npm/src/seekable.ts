// Files that can be read from any place, and so more than once.

import { LincertError } from "./error.js";
import { badOption } from "./options.js";
import { platform } from "./platform.js";
import type { FilePath, MatrixSource } from "./types.js";

export interface Seekable {
  size: number;
  /** The bytes from `start` to `end`, or to the end of the file. The next call may reuse them. */
  read(start: number, end: number): Promise<Uint8Array>;
}

export function unreadable(cause: unknown): never {
  const message = `the file could not be read: ${cause}`;
  throw new LincertError("input", message, { code: "unreadable", cause });
}

export const isPath = (source: unknown): source is FilePath =>
  typeof source === "object" &&
  source !== null &&
  "path" in source &&
  Object.keys(source).join() === "path";

export async function openPath({ path }: FilePath): Promise<Seekable> {
  if (!platform.open) throw badOption("only Node can read a `path`: give a File or a Blob");
  const { size, read } = await platform.open(path).catch(unreadable);
  return { size, read: (start, end) => read(start, end).catch(unreadable) };
}

/** `undefined` for a source that is no path and no `Blob`. */
export async function seekable(source: MatrixSource): Promise<Seekable | undefined> {
  if (isPath(source)) return openPath(source);
  if (!(source instanceof Blob)) return undefined;
  const read = async (start: number, end: number) =>
    new Uint8Array(await source.slice(start, end).arrayBuffer().catch(unreadable));
  return { size: source.size, read };
}
