// The Wasm modules that turn files and examples into packed matrices. Each is loaded when it is
// first needed, and each matrix has an instance to itself, whose memory goes with it.

import { type Engine, Module } from "./engine.js";
import { LincertError } from "./error.js";
import startContainers from "./generated/containers.js";
import startReader from "./generated/reader.js";
import type * as Bindings from "./generated/reader-bindings.js";
import { badOption, type Settings } from "./options.js";
import { platform } from "./platform.js";
import { joined } from "./source.js";
import type { MatrixInfo } from "./types.js";

/** A container is held whole, and its reader has to fit beside it in 32 bits. */
const MAX_CONTAINER_BYTES = 1 << 30;

const READER = /* @__PURE__ */ new Module("reader", () => platform.reader(), startReader);
const CONTAINERS = /* @__PURE__ */ new Module(
  "unpacker",
  () => platform.containers(),
  startContainers,
);

/** How a matrix was read, and its packed form piece by piece. */
export interface Converted {
  info: MatrixInfo;
  piece(): Uint8Array | undefined;
}

function converted(engine: Engine<unknown>, raw: Bindings.Converted): Converted {
  return { info: engine.call(() => raw.info()), piece: () => engine.call(() => raw.piece()) };
}

export async function generated(example: object, how: Settings): Promise<Converted> {
  const engine = await READER.start();
  return converted(
    engine,
    engine.call((wasm) => wasm.generate(example, how)),
  );
}

/** Takes a file of any format, chunk by chunk. */
export async function converter(how: Settings) {
  const engine = await READER.start();
  const reader = engine.call((wasm) => new wasm.Reader(how));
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
  return {
    feed(chunk: Uint8Array): void {
      if (attempt(() => reader.feed(chunk))) [kind, kept] = ["plain", []];
      if (kind === "plain") return;
      size += chunk.length;
      kept.push(new Uint8Array(chunk));
      if (size > MAX_CONTAINER_BYTES) {
        throw badOption("the container is over 1 GiB: unpack it first", "limit-bytes");
      }
    },
    async finish(): Promise<Converted> {
      const raw = attempt(() => reader.finish());
      if (raw) return converted(engine, raw);
      const [unpacker, file] = [await CONTAINERS.start(), joined(kept.splice(0))];
      return converted(
        unpacker,
        unpacker.call((wasm) => wasm.unpack(file, how)),
      );
    },
  };
}
