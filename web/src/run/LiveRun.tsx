import { useState } from "preact/hooks";
import type { Cast } from "../engine/messages";
import { Prose } from "../math/Tex";
import { useMatrices } from "../matrix/useMatrices";
import { runLink } from "../setup/link";
import type { Setup } from "../setup/setup";
import { question } from "../text/question";
import { Segments } from "../ui/fields";
import { ServerNotice } from "../ui/ServerNotice";
import { Stage } from "./Stage";
import { StartButtons } from "./StartButtons";
import { useRun } from "./useRun";

export interface Scene {
  label: string;
  setup: Setup;
  /** Make a certificate and verify that, instead of talking. */
  stored?: boolean;
}

/** A run inside a text, with a few ready-made scenes to choose from. */
export function LiveRun({ scenes }: { scenes: [Scene, ...Scene[]] }) {
  const [chosen, choose] = useState(0);
  const { setup, stored } = scenes[chosen] ?? scenes[0];
  const matrices = useMatrices(setup);
  const { run, start, cancel, clear } = useRun();
  const cast: Cast = { kind: stored ? "prove" : "live" };
  const switchTo = (at: number) => {
    clear();
    choose(at);
  };
  return (
    <section class="live" aria-label="Live run">
      <ServerNotice />
      <div class="card ask">
        <div class="asked">
          <Segments
            label="Scene"
            value={chosen}
            onChange={switchTo}
            options={scenes.map(({ label }, at) => [at, label] as const)}
          />
          <p>
            <Prose>{question(setup, matrices.modulus)}</Prose>{" "}
            <a href={runLink(setup)}>Change it</a>
          </p>
        </div>
        <StartButtons
          claim={setup.claim}
          ready={matrices.ready}
          onStart={(stepwise) => start(setup, cast, stepwise)}
        />
      </div>
      <Stage setup={setup} matrices={matrices} run={run} cast={cast.kind} onCancel={cancel} />
    </section>
  );
}
