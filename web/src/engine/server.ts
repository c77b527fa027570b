// The prover that served this page: whether it is there, its token, and its cheats.

import { useEffect } from "preact/hooks";
import { createStore, useStore } from "../ui/store";
import type { Link } from "./messages";

export interface Cheat {
  name: string;
  description: string;
  claims: { modular: string[]; integers: string[] };
}

export interface Server {
  /** `locked`: it wants a token. `absent`: the page came from a static host. */
  status: "unknown" | "ready" | "locked" | "absent";
  cheats: Cheat[];
  /** Whether a token has been tried. */
  tried: boolean;
}

const server = createStore<Server>({ status: "unknown", cheats: [], tried: false });
/** Kept in memory only: never in storage, a link or a transcript. */
let token: string | undefined;
let asked = false;

export const serverLink = (): Link => ({ server: new URL(".", location.href).href, token });

const isList = (value: unknown) =>
  Array.isArray(value) && value.every((name) => typeof name === "string");

function isCheat(cheat: Partial<Cheat> | null): boolean {
  const described = typeof cheat?.name === "string" && typeof cheat.description === "string";
  return described && isList(cheat.claims?.modular) && isList(cheat.claims?.integers);
}

async function probe(): Promise<Omit<Server, "tried">> {
  try {
    const response = await fetch("api/v1/cheats", {
      headers: token ? { authorization: `Bearer ${token}` } : {},
    });
    if (response.status === 401) return { status: "locked", cheats: [] };
    return { status: "ready", cheats: (await response.json()).cheats.filter(isCheat) };
  } catch {
    return { status: "absent", cheats: [] };
  }
}

export async function connect(secret = token) {
  [token, asked] = [secret, true];
  server.set({ ...(await probe()), tried: token !== undefined });
}

/** The first use asks the server, so a view that needs no prover makes no request. */
export function useServer(): Server {
  useEffect(() => void (asked || connect()), []);
  return useStore(server);
}
