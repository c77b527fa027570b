import { useLayoutEffect, useState } from "preact/hooks";

/** A value that outlives the view that shows it. */
export interface Store<T> {
  get(): T;
  set(value: T): void;
  listeners: Set<() => void>;
}

export function createStore<T>(initial: T): Store<T> {
  let current = initial;
  const listeners = new Set<() => void>();
  const set = (value: T) => {
    current = value;
    for (const listener of listeners) listener();
  };
  return { get: () => current, set, listeners };
}

export function useStore<T>(store: Store<T>): T {
  const [, redraw] = useState({});
  useLayoutEffect(() => {
    const listener = () => redraw({});
    store.listeners.add(listener);
    return () => void store.listeners.delete(listener);
  }, [store]);
  return store.get();
}
