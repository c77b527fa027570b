// What an observer sees of a run, and what a person who plays one side is asked.

import type { Check, Label, Part } from "./names.js";

/** The start of a vector. An element of F_{p^k} is k numbers in a row, constant term first. */
export interface Numbers {
  /** The numbers in one element: k, or 1 for scalars, counts, indices and integers. */
  degree: number;
  /** The elements of the whole vector. */
  length: number;
  /** The numbers of its first elements, in decimal. Indices start at 1. */
  values: string[];
}

/** From here on, scalars are modulo `modulus` and challenges are in its extension of `degree`. */
export interface FieldEvent {
  type: "field";
  modulus: string;
  degree: number;
  /** The coefficients of the extension's monic polynomial, constant term first. */
  polynomial: string[];
}

/** A part begins. Parts nest; one that shares its round with another is entered twice. */
export interface EnterEvent {
  type: "enter";
  part: Part;
  /** Its number in the paper. */
  number: number | null;
  /** Whether it works on the transpose, so that its columns are the matrix's rows. */
  transposed: boolean;
}

/** The innermost part ends. A rejection ends all parts without this event. */
export interface LeaveEvent {
  type: "leave";
}

/** The messages that follow concern these rows and columns of the first matrix. */
export interface FocusEvent {
  type: "focus";
  /** The part's loop: a coordinate, from 1, or in `ldu-tree` and `profile-tree` the width of the level's nodes. */
  step: number | null;
  /** Runs of consecutive indices: the first and the last of each, from 1. */
  rows: [number, number][];
  cols: [number, number][];
}

export interface MessageEvent extends Numbers {
  type: "message";
  /** `private` is the verifier's own draw, which the prover never sees. */
  speaker: "prover" | "verifier" | "private";
  /** The prover's commitment is round 0. */
  round: number;
  label: Label;
  /** The packed size of the whole message. */
  bits: number;
}

export interface CheckEvent {
  type: "check";
  check: Check;
  passed: boolean;
  /** Both sides, if it is an equation. */
  sides: [Numbers, Numbers] | null;
  /** The first element at which the sides differ, from 1, with its numbers on each side. */
  difference: { at: number; left: string[]; right: string[] } | null;
}

export type RunEvent =
  FieldEvent | EnterEvent | LeaveEvent | FocusEvent | MessageEvent | CheckEvent;

/** A request for one typed message. */
export interface Question {
  label: Label;
  /** How many numbers are needed. */
  count: number;
  /** The least and the greatest that each may be; `null` for any integer. Indices start at 1. */
  range: [string, string] | null;
  /** Why the previous answer to this question was not taken. */
  problem: string | null;
}

/** Gives the numbers, in decimal. An answer that does not fit is asked for again. */
export type Ask = (question: Question) => readonly string[] | Promise<readonly string[]>;
