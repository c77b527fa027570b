// A transcript as a file. People keep these, so a change of meaning needs a new version.

import type { Outcome } from "../engine/messages";
import { encodeLink } from "../setup/link";
import type { Run } from "./useRun";

export function transcriptJson({ setup, cast, transcript }: Run, { result }: Outcome): string {
  const head = {
    format: "lincert-transcript",
    version: 1,
    setup: encodeLink(setup),
    mode: cast.kind,
    result,
  };
  const events = transcript.events.map((event) => `    ${JSON.stringify(event)}`).join(",\n");
  // One event to a line: indenting each number would make a long run's file several times larger.
  return `${JSON.stringify(head, null, 2).slice(0, -2)},\n  "events": [\n${events}\n  ]\n}\n`;
}
