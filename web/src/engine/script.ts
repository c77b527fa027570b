// Plays one side of a run from messages that are already written.

import { type Ask, LincertError } from "lincert/internal";
import type { Line } from "./messages";

/** Answers each question with the next line. The real verifier judges what it is given. */
export function recite(lines: Line[]): Ask {
  const left = lines.filter(({ values }) => values.length > 0);
  return ({ label, count, problem }) => {
    if (count === 0) return [];
    const line = left.shift();
    if (line?.label === label && problem === null) return line.values;
    const why = problem ?? `the verifier asks for \`${label}\`, which does not come next`;
    throw new LincertError("input", `the recorded messages are not a run: ${why}`, {
      code: "script",
    });
  };
}
