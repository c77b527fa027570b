import { useState } from "preact/hooks";
import { Prose } from "../math/Tex";
import { useMatrices } from "../matrix/useMatrices";
import { Stage } from "../run/Stage";
import { useRun } from "../run/useRun";
import { StatementEditor } from "../setup/StatementEditor";
import { fileSource, type Setup, withSource } from "../setup/setup";
import { certificateSetup } from "../setup/stores";
import { question } from "../text/question";
import { FileDrop } from "../ui/FileDrop";
import { Page } from "../ui/Page";
import { useStore } from "../ui/store";

/** It asks nothing of any server, so it works from a static host. */
export function CertificateView() {
  const setup = useStore(certificateSetup);
  const [certificate, setCertificate] = useState<File | null>(null);
  const matrices = useMatrices(setup);
  const { run, start, cancel, clear } = useRun();
  const edit = (next: Setup) => {
    clear();
    certificateSetup.set(next);
  };
  const choose = (file: File) => {
    clear();
    setCertificate(file);
  };
  return (
    <Page
      title="Verify a certificate"
      lead="You name the statement, and the certificate has to prove it. All of this happens in your browser: no server is asked, and no file leaves it."
    >
      <div class="card">
        <StatementEditor setup={setup} matrices={matrices} onChange={edit}>
          <div class="wide">
            <FileDrop
              what="the certificate"
              file={certificate}
              hint="From “Download a certificate” on the Run page, or from lincert prove"
              onFile={choose}
            />
          </div>
        </StatementEditor>
        <div class="ask closing">
          <h2>
            <Prose>{question(setup, matrices.modulus)}</Prose>
          </h2>
          <button
            type="button"
            class="primary"
            disabled={!certificate || !matrices.ready}
            onClick={() => certificate && start(setup, { kind: "verify", certificate })}
          >
            Verify the certificate
          </button>
        </div>
      </div>
      <Stage
        setup={setup}
        matrices={matrices}
        run={run}
        cast="verify"
        onCancel={cancel}
        onFile={(at, file) => edit(withSource(setup, at, fileSource(file)))}
      />
    </Page>
  );
}
