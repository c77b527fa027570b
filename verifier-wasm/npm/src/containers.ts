// Archives, workbooks and the like are read by a Wasm module that is loaded when one is met.

import { Module, refusal } from "./engine.js";
import instantiate from "./generated/containers.js";
import { platform } from "./platform.js";
import type { MatrixInfo, Note } from "./types.js";

const CONTAINERS = /* @__PURE__ */ new Module("unpacker", () => platform.containers(), instantiate);

/** The matrix of a container in packed form, and how it was read. */
export interface Unpacked {
  packed: Uint8Array;
  info: MatrixInfo;
}

/** Each file has an instance to itself, whose memory goes with it. */
export async function unpackContainer(
  file: Uint8Array,
  modulus: string | undefined,
  choices: [string, string][],
  maxEntries: number,
): Promise<Unpacked> {
  const engine = await CONTAINERS.start();
  const answer: Unpacked | { refusal: Note } = engine.call((wasm) =>
    wasm.unpack(file, modulus, choices, maxEntries),
  );
  if ("refusal" in answer) throw refusal({ kind: "input", details: answer.refusal });
  return answer;
}
