import { useState } from "preact/hooks";
import { call, failureOf } from "../engine/client";
import type { Failure } from "../engine/messages";
import { type Matrices, viewAt } from "../matrix/useMatrices";
import { FailureNotice } from "../run/FailureNotice";
import { download } from "../ui/download";
import { Icon } from "../ui/Icon";
import { encodeSource, runLink } from "./link";
import { NAMES, type Setup, type Source, sourcesOf } from "./setup";
import { compareSetup } from "./stores";

interface Props {
  setup: Setup;
  matrices: Matrices;
  onCertificate: () => void;
}

/** What can be taken away from a setup: a link, a certificate and the matrices. */
export function Takeaways({ setup, matrices, onCertificate }: Props) {
  const [shared, setShared] = useState<{ of: Setup; url: string; remark: string } | null>(null);
  const [failure, setFailure] = useState<Failure | null>(null);

  async function share() {
    // A small matrix from a file goes into the link entry by entry.
    const sources = sourcesOf(setup).map((source, at): Source => {
      const cells = viewAt(matrices, at)?.entries;
      return encodeSource(source) === null && cells?.[0]?.length ? { kind: "grid", cells } : source;
    });
    const url = new URL(runLink({ ...setup, sources }), location.href).href;
    const copied = await navigator.clipboard?.writeText(url).then(
      () => true,
      () => false,
    );
    const left = NAMES.filter((_, at) => sources[at] && encodeSource(sources[at]) === null);
    const remark = `${copied ? "Copied." : "Copy it from here."}${left.length > 0 ? ` The link leaves out ${left.join(" and ")}: send the file with it.` : ""}`;
    setShared({ of: setup, url, remark });
  }

  function compare() {
    compareSetup.set({ ...setup, cheat: null, seed: null });
    location.hash = "#/compare";
  }

  async function save(source: Source, name: string) {
    setFailure(null);
    await call("write", { source, modulus: setup.modulus }).then(
      (text) => download(`${name}.txt`, text),
      (error) => setFailure(failureOf(error)),
    );
  }

  return (
    <div class="takeaways">
      <div class="row">
        <button type="button" class="quiet" disabled={matrices.reading} onClick={share}>
          <Icon name="link" />
          Copy link
        </button>
        <button type="button" class="quiet" disabled={!matrices.ready} onClick={onCertificate}>
          <Icon name="download" />
          Download a certificate
        </button>
        {sourcesOf(setup).map((source, at) => (
          <button
            key={at}
            type="button"
            class="quiet"
            disabled={!matrices.ready}
            onClick={() => save(source, NAMES[at] ?? "")}
          >
            <Icon name="download" />
            Download {NAMES[at]}
          </button>
        ))}
        <button type="button" class="quiet" onClick={compare}>
          Compare the three families on it
        </button>
      </div>
      {shared?.of === setup && (
        <p class="shared">
          <input
            type="text"
            readOnly
            aria-label="Link to this setup"
            value={shared.url}
            onFocus={(event) => event.currentTarget.select()}
          />
          <small role="status">{shared.remark}</small>
        </p>
      )}
      {failure && <FailureNotice failure={failure} setup={setup} />}
    </div>
  );
}
