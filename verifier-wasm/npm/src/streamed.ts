// A file that the verifier reads in passes and never stores.

import type * as Bindings from "./generated/lincert-bindings.js";
import { settings } from "./options.js";
import type { ReadOptions } from "./reading.js";
import { type Seekable, seekable } from "./seekable.js";
import type { MatrixSource } from "./types.js";
import type { Verifier } from "./verifier.js";

/** Enough for the header of any file that can be streamed. */
const HEAD_BYTES = 4096;

export class Streamed {
  readonly engine: Verifier;
  readonly file: Seekable;
  readonly outline: Bindings.Outline;

  private constructor(engine: Verifier, file: Seekable, outline: Bindings.Outline) {
    this.engine = engine;
    this.file = file;
    this.outline = outline;
  }

  /** `undefined` if `source` cannot be streamed, or is small and `options` do not ask for it. */
  static async of(
    engine: Verifier,
    source: MatrixSource,
    options: ReadOptions & { stream?: boolean | undefined },
  ): Promise<Streamed | undefined> {
    const file = options.stream === false ? undefined : await seekable(source);
    if (!file) return undefined;
    const [head, how] = [await file.read(0, HEAD_BYTES), settings(options, options)];
    const outline = engine.call((wasm) => wasm.Outline.of(head, how));
    const wanted = outline && (options.stream || engine.call(() => outline.isLarge()));
    return wanted ? new Streamed(engine, file, outline) : undefined;
  }
}
