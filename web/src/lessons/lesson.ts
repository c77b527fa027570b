import type { LiveScene } from "../run/LiveRun";

export interface Choice {
  text: string;
  right?: boolean;
  /** Shown once it has been chosen. */
  reply: string;
}

/** All of its text may hold `$...$` formulas and `**...**` emphasis. */
export interface Lesson {
  title: string;
  summary: string;
  paragraphs: string[];
  scenes: [LiveScene, ...LiveScene[]];
  question: string;
  choices: Choice[];
  /** The protocols that it teaches, by their numbers in the paper. */
  protocols: number[];
}
