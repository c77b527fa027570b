// What the page and its worker say to each other.

import type {
  ErrorKind,
  MatrixInfo,
  Picture,
  Progress,
  Question,
  Result,
  RunEvent,
} from "lincert/internal";
import type { Setup, Source } from "../setup/setup";

/** Why there is no verdict. It says nothing about the claim. */
export interface Failure {
  kind: ErrorKind;
  code: string;
  message: string;
}

/** All that the page needs to draw a matrix. */
export interface MatrixView {
  info: MatrixInfo;
  /** Only of a small matrix. */
  entries: string[][] | null;
  picture: Picture;
}

export interface Inspection {
  /** In decimal. */
  modulus: string | null;
  /** One for each source; `null` where there is no matrix yet. */
  matrices: ({ view: MatrixView } | { failure: Failure } | null)[];
}

export interface Link {
  server: string;
  token: string | undefined;
}

/** Who plays the two sides. */
export type Cast =
  | { kind: "live" }
  | { kind: "typed-verifier" }
  | { kind: "typed-prover" }
  /** Fetches a certificate and verifies it. */
  | { kind: "prove" }
  | { kind: "verify"; certificate: Blob };

export interface Outcome {
  result: Result;
  /** The size of the factors of A, where they bear on the claim. */
  factorBytes: number | null;
  certificate: Blob | null;
}

export interface Jobs {
  inspect: { input: { sources: Source[]; modulus: string | null }; output: Inspection };
  run: { input: { setup: Setup; cast: Cast; link: Link; observed: boolean }; output: Outcome };
  write: { input: { source: Source; modulus: string | null }; output: string };
}

export type Job = { [Name in keyof Jobs]: { name: Name; input: Jobs[Name]["input"] } }[keyof Jobs];

export type ToWorker = { id: number } & (
  | { type: "start"; job: Job }
  | { type: "cancel" }
  | { type: "answer"; values: string[] }
);

export type Update =
  | { type: "events"; events: RunEvent[] }
  | { type: "progress"; progress: Progress }
  | { type: "question"; question: Question };

export type Ending = { type: "done"; output: unknown } | { type: "failed"; failure: Failure };

export type FromWorker = { id: number } & (Update | Ending);
