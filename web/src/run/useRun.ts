import type { Progress, Question } from "lincert/internal";
import { useRef, useState } from "preact/hooks";
import { failureOf, LIVE, run } from "../engine/client";
import type { Cast, Failure, Outcome } from "../engine/messages";
import type { Setup } from "../setup/setup";
import { useAbort } from "../ui/useAbort";
import { Transcript } from "./transcript";

/** A finished honest run, to hold a cheater's against. */
export interface Reference {
  transcript: Transcript;
  outcome: Outcome;
}

export interface Run {
  setup: Setup;
  cast: Cast;
  /** Whether the reader starts at the first step rather than at the verdict. */
  stepwise: boolean;
  transcript: Transcript;
  progress: Progress | null;
  /** Set while the run waits for a person. */
  asking: { question: Question; answer: (values: string[]) => void } | null;
  outcome: Outcome | null;
  failure: Failure | null;
  honest: Reference | null;
}

export const isRunning = (run: Run | null) => run !== null && !run.outcome && !run.failure;

/** A whole run against the server, or `null` if there is none to be had. */
export async function reference(setup: Setup, signal: AbortSignal): Promise<Reference | null> {
  const transcript = new Transcript();
  const outcome = await run(setup, LIVE, {
    signal,
    onEvent: (event) => transcript.add(event),
  }).catch(() => null);
  return outcome && { transcript, outcome };
}

/** The setup whose verdict can be taken as the truth. */
export const trusted = (setup: Setup): Setup => ({
  ...setup,
  cheat: null,
  security: 40,
  seed: null,
});

/** The latest run of a view. It goes at full speed and is recorded; stepping reads the record. */
export function useRun() {
  const [current, setCurrent] = useState<Run | null>(null);
  const latest = useRef<Transcript | null>(null);
  const { begin, cancel } = useAbort();

  async function start(setup: Setup, cast: Cast = LIVE, stepwise = false) {
    const [signal, transcript] = [begin(), new Transcript()];
    const change = (changes: Partial<Run>) => {
      if (latest.current === transcript) setCurrent((last) => last && { ...last, ...changes });
    };
    latest.current = transcript;
    setCurrent({
      setup,
      cast,
      stepwise,
      transcript,
      progress: null,
      asking: null,
      outcome: null,
      failure: null,
      honest: null,
    });
    try {
      const outcome = await run(setup, cast, {
        signal,
        onEvent: (event) => transcript.add(event),
        onBatch: () => change({}),
        onProgress: (progress) => change({ progress }),
        onQuestion(question, reply) {
          const answer = (values: string[]) => {
            change({ asking: null });
            reply(values);
          };
          change({ asking: { question, answer } });
        },
      });
      transcript.close(outcome.result);
      change({ outcome });
      if (setup.cheat !== null || cast.kind === "typed-prover")
        change({ honest: await reference(trusted(setup), signal) });
    } catch (error) {
      change({ failure: failureOf(error), asking: null });
    }
  }

  function clear() {
    latest.current = null;
    cancel();
    setCurrent(null);
  }

  return { run: current, start, cancel, clear };
}
