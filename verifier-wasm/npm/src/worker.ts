// `lincert/worker`: the stable calls, done by a worker that has called `expose`. No Wasm loads here.

import type * as calls from "./calls.js";
import { LincertError } from "./error.js";
import type { Answer, Request } from "./expose.js";
import { badOption, cancelled, endpoint } from "./options.js";

export { LincertError } from "./error.js";

/** `check`, `prove` and `verify`, with the options, results and errors of the main entry. */
export type Calls = typeof calls;

/** A browser's `Worker`, or that of `node:worker_threads`. */
export interface WorkerLike {
  postMessage(message: unknown, transfer: never[]): void;
  addEventListener?(type: "error", listener: (event: object) => void): void;
  on?(type: "error" | "exit", listener: (cause: unknown) => void): unknown;
}

/** Gives calls that run in `worker`. Once it has failed, each of them is an `internal` error. */
export function connect(worker: WorkerLike): Calls {
  const pending = new Set<(error: unknown) => void>();
  let broken: LincertError | undefined;
  const stopped = (cause: unknown) => {
    const why = (cause as Partial<Error> | undefined)?.message ?? "it ended, or did not load";
    broken ??= new LincertError("internal", `the worker failed: ${why}`, { code: "worker", cause });
    for (const fail of pending) fail(broken);
  };
  worker.addEventListener?.("error", stopped);
  worker.on?.("error", stopped);
  worker.on?.("exit", stopped);

  const call = (name: Request["lincert"]) => async (given: Request["options"]) => {
    if (typeof given !== "object" || given === null) throw badOption("the options are missing");
    const { signal, onProgress, ...options } = given;
    if (broken) throw broken;
    if (signal?.aborted) throw cancelled(signal);
    // An address is relative to the page, and not to the worker's script.
    const server = name === "verify" ? "" : endpoint(options)[0].href;
    const { port1: port, port2 } = new MessageChannel();
    let fail: (error: unknown) => void = () => {};
    const abort = () => signal && fail(cancelled(signal));
    try {
      return await new Promise((resolve, reject) => {
        fail = reject;
        pending.add(fail);
        signal?.addEventListener("abort", abort);
        port.onmessage = ({ data }: MessageEvent<Answer>) => {
          try {
            if ("progress" in data) onProgress?.(data.progress);
            else if ("result" in data) resolve(data.result);
            else reject(new LincertError(data.failure.kind, data.failure.message, data.failure));
          } catch (error) {
            reject(error);
          }
        };
        send(worker, { lincert: name, options: { ...options, server }, port: port2 });
      });
    } finally {
      pending.delete(fail);
      signal?.removeEventListener("abort", abort);
      port.postMessage("cancel");
      port.close();
    }
  };
  return { check: call("check"), prove: call("prove"), verify: call("verify") } as Calls;
}

/** Streams move to the worker. Everything else is copied, so the caller keeps its arrays. */
function send(worker: WorkerLike, request: Request): void {
  const { matrices, certificate } = request.options;
  const sources = [...(Array.isArray(matrices) ? matrices : []), certificate];
  const streams = sources.filter((source) => source instanceof ReadableStream);
  try {
    worker.postMessage(request, [request.port, ...streams] as never[]);
  } catch (cause) {
    throw badOption(`the options cannot be sent to a worker: ${cause}`);
  }
}
