// Checks what callers pass, for those whom the types do not hold.

import { LincertError } from "./error.js";
import type { Choices, Domain, ServerOptions } from "./types.js";

export function badOption(message: string, code = "option"): LincertError {
  return new LincertError("input", message, { code });
}

export function cancelled(signal: AbortSignal): LincertError {
  return new LincertError("cancelled", "the call was cancelled", { cause: signal.reason });
}

export function oneOf<T extends string>(name: string, value: T, all: readonly T[]): T {
  if (all.includes(value)) return value;
  throw badOption(`\`${name}\` must be one of ${all.join(", ")}, but is ${String(value)}`);
}

export function whole(name: string, value: number, least: number, most: number): number {
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  throw badOption(`\`${name}\` must be a whole number from ${least} to ${most}, but is ${value}`);
}

export function milliseconds(name: string, value: number): number {
  if (typeof value === "number" && value >= 0) return value;
  throw badOption(`\`${name}\` must be a number of milliseconds, but is ${value}`);
}

export function flag(name: string, value: boolean | undefined): boolean {
  if (value === undefined || typeof value === "boolean") return value === true;
  throw badOption(`\`${name}\` must be true or false, but is ${String(value)}`);
}

/** The modulus as text for the Wasm to parse, or `undefined` for the integers. */
export function modulusText({ modulus, integers }: Domain): string | undefined {
  if (flag("integers", integers) === (modulus !== undefined)) {
    throw badOption("give either `modulus` or `integers: true`");
  }
  if (typeof modulus === "number" && Math.abs(modulus) > Number.MAX_SAFE_INTEGER) {
    const advice = "give it as a bigint or a string";
    throw badOption(`the modulus ${modulus} may have been rounded: ${advice}`, "modulus");
  }
  return modulus === undefined ? undefined : String(modulus);
}

/** The reading choices that are given, as text for the Wasm to parse. */
export function choicePairs(choices: Choices): [string, string][] {
  const keys = ["as", "header", "labels", "name"] as const;
  return keys.flatMap((key) => (choices[key] === undefined ? [] : [[key, String(choices[key])]]));
}

/** Where the server's WebSocket is, and the subprotocols that carry the token. */
export function endpoint({ server, token }: ServerOptions): [URL, string[]] {
  const base = globalThis.location?.href;
  const given = typeof server === "string" || server instanceof URL;
  let address: URL | undefined;
  try {
    address = given ? new URL(server, base) : undefined;
  } catch {}
  if (address === undefined || !/^(http|ws)s?:$/.test(address.protocol)) {
    throw badOption(`\`server\` must be an address like http://127.0.0.1:8080, but is ${server}`);
  }
  address.protocol = address.protocol.replace("http", "ws");
  address.pathname = address.pathname.replace(/\/*(api\/v1\/ws)?$/, "/api/v1/ws");
  address.hash = "";
  if (!token) return [address, []];
  if (!/^[\w!#$%&'*+.^`|~-]+$/.test(token)) {
    throw badOption(
      "`token` has a character that a WebSocket cannot carry, such as a space, / or =",
    );
  }
  return [address, ["lincert", `bearer.${token}`]];
}
