// The worker's end of `worker.ts`. Each call comes with a port of its own, for its answers.

import { check, prove, verify } from "./calls.js";
import { type ErrorDetails, type ErrorKind, LincertError } from "./error.js";
import type { CheckOptions, Progress, Result, VerifyOptions } from "./types.js";

const calls = { check, prove, verify };

export interface Request {
  lincert: keyof typeof calls;
  options: CheckOptions & VerifyOptions;
  port: MessagePort;
}

export type Answer =
  | { progress: Progress }
  | { result: Result }
  | { failure: ErrorDetails & { kind: ErrorKind; message: string } };

/** A worker's global scope, or in Node its `parentPort`. */
export interface WorkerScope {
  addEventListener(type: "message", listener: (event: object) => void): void;
}

/** In a worker, answers the calls that come from `connect` of `lincert/worker`. */
export function expose(scope: WorkerScope = globalThis): void {
  scope.addEventListener("message", (event) => {
    const { data } = event as MessageEvent<Request | undefined>;
    if (data?.lincert && Object.keys(calls).includes(data.lincert)) void answer(data);
  });
}

async function answer({ lincert: name, options, port }: Request): Promise<void> {
  const [controller, post] = [new AbortController(), (said: Answer) => port.postMessage(said)];
  // The caller speaks only to cancel.
  port.onmessage = () => controller.abort();
  const onProgress = (progress: Progress) => post({ progress });
  try {
    post({ result: await calls[name]({ ...options, signal: controller.signal, onProgress }) });
  } catch (error) {
    const { kind, message, code, line, matrix, readings } =
      error instanceof LincertError ? error : new LincertError("internal", String(error));
    post({ failure: { kind, message, code, line, matrix, readings } });
  }
  port.onmessage = null;
}
