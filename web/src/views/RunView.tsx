import { useEffect, useState } from "preact/hooks";
import { LIVE } from "../engine/client";
import { Prose } from "../math/Tex";
import { useMatrices } from "../matrix/useMatrices";
import { Stage } from "../run/Stage";
import { StartButtons } from "../run/StartButtons";
import { useRun } from "../run/useRun";
import { noteOn } from "../setup/examples";
import { Gallery } from "../setup/Gallery";
import { LinkProblem } from "../setup/LinkProblem";
import { ProverFields } from "../setup/ProverFields";
import { StatementEditor } from "../setup/StatementEditor";
import { fileSource, isBlank, type Setup, sourcesOf, withSource } from "../setup/setup";
import { CERTIFICATE_BITS, certificateSetup, runSetup } from "../setup/stores";
import { Takeaways } from "../setup/Takeaways";
import { useSetup } from "../setup/useSetup";
import { question } from "../text/question";
import { download } from "../ui/download";
import { takeDrop } from "../ui/FileDrop";
import { Page } from "../ui/Page";
import { ServerNotice } from "../ui/ServerNotice";

export function RunView({ query }: { query: string }) {
  const { setup, problem, change } = useSetup("run", runSetup, query);
  const matrices = useMatrices(setup);
  const { run, start, cancel, clear } = useRun();
  const [incomplete] = useState(sourcesOf(setup).some(isBlank));
  // A verdict must never stand beside a statement that it is not about.
  const edit = (next: Setup) => {
    clear();
    change(next);
  };
  const load = (at: number, file: File) => edit(withSource(setup, at, fileSource(file)));
  const switchProver = () => {
    const next = { ...setup, cheat: setup.cheat === null ? "wrong-answer" : null };
    change(next);
    void start(next);
  };

  const certificate = run?.outcome?.certificate;
  useEffect(() => {
    if (!certificate) return;
    download(`${run.setup.claim}.lcert`, certificate);
    certificateSetup.set({ ...run.setup, cheat: null });
  }, [certificate]);
  const prove = () =>
    start(
      { ...setup, seed: null, security: Math.max(CERTIFICATE_BITS, Number(setup.security) || 0) },
      { kind: "prove" },
    );

  const note = noteOn(setup);
  return (
    <Page
      title="Check the answer, skip the work"
      lead="A server does the linear algebra; your browser asks it a few random questions and finds out whether it told the truth."
    >
      {/* biome-ignore lint/a11y/noStaticElementInteractions: the File tab does the same by keyboard */}
      <div class="stack" onDrop={(event) => takeDrop(event, (file) => load(0, file))}>
        <LinkProblem problem={problem} />
        <ServerNotice />
        <div class="card">
          <div class="ask">
            <div class="asked">
              <h2>
                <Prose>{question(setup, matrices.modulus)}</Prose>
              </h2>
              {note && <small>{note}</small>}
            </div>
            <StartButtons
              claim={setup.claim}
              ready={matrices.ready}
              onStart={(stepwise) => start(setup, LIVE, stepwise)}
            />
          </div>
          <details class="options" open={incomplete}>
            <summary>Change the matrix, the claim or the prover</summary>
            <Gallery onChoose={edit} />
            <StatementEditor setup={setup} matrices={matrices} onChange={edit}>
              <ProverFields setup={setup} onChange={edit} />
            </StatementEditor>
            <Takeaways setup={setup} matrices={matrices} onCertificate={prove} />
          </details>
        </div>
        <Stage
          setup={setup}
          matrices={matrices}
          run={run}
          cast={run?.cast.kind}
          onCancel={cancel}
          onFile={load}
        >
          {certificate ? (
            <p class="aside">
              The certificate was verified here and then downloaded, at {run.setup.security} bits.
              With the matrix, anyone can <a href="#/certificate">verify it</a> without a server.
            </p>
          ) : (
            <p class="aside">
              <button type="button" onClick={switchProver}>
                {setup.cheat === null ? "Now let the prover lie" : "Back to an honest prover"}
              </button>
            </p>
          )}
        </Stage>
      </div>
    </Page>
  );
}
