import type { Reading } from "./types.js";

/** Control, line and direction characters, which could disguise a message or steer a terminal. */
const UNPRINTABLE = /[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu;

const printable = (text: string): string => String(text).replace(UNPRINTABLE, "\ufffd");

/**
 * Why there is no verdict.
 *
 * - `input`: a matrix, the modulus or an option is bad.
 * - `connection`: the prover could not be reached, went away or took too long.
 * - `protocol`: the other end does not follow the wire protocol.
 * - `refused`: the prover declined or gave up.
 * - `cancelled`: the caller's signal fired.
 * - `internal`: the Wasm could not be loaded, ran out of memory or trapped.
 */
export type ErrorKind = "input" | "connection" | "protocol" | "refused" | "cancelled" | "internal";

/** What more is known about an error. */
export interface ErrorDetails {
  /** A finer, stable name, such as `ragged`, `modulus`, `timeout` or the server's own. */
  code?: string | undefined;
  /** The line at fault in a matrix file, from 1. */
  line?: number | undefined;
  /** The position in `matrices` of the file at fault, from 0. */
  matrix?: number | undefined;
  /** Other ways to read the file at fault. */
  readings?: readonly Reading[] | undefined;
  cause?: unknown;
}

/** A call ended without a verdict. It says nothing about the claim. */
export class LincertError extends Error {
  override readonly name = "LincertError";
  readonly kind: ErrorKind;
  /** A finer, stable name, such as `ragged`, `modulus`, `timeout` or the server's own. */
  readonly code: string;
  /** The line at fault in a matrix file, from 1. */
  readonly line: number | undefined;
  /** The position in `matrices` of the file at fault, from 0. */
  readonly matrix: number | undefined;
  /** Other ways to read the file at fault, if it was refused for a doubt. */
  readonly readings?: readonly Reading[] | undefined;

  constructor(kind: ErrorKind, message: string, details: ErrorDetails = {}) {
    super(printable(message), "cause" in details ? { cause: details.cause } : {});
    this.kind = kind;
    this.code = printable(details.code ?? kind);
    this.line = details.line;
    this.matrix = details.matrix;
    this.readings = details.readings;
  }
}
