// `ws` is CommonJS. In an ES module that esbuild has bundled, it finds Node's own modules only
// through a global `require`. So one is lent from when this module is evaluated until `ws` is.

import modules from "node:module";

const scope = globalThis as { require?: unknown };
const lent = !("require" in scope);

// By `Reflect`, so that webpack does not try to follow the call.
if (lent) scope.require = Reflect.get(modules, "createRequire")(process.execPath);

export function takeBackRequire(): void {
  if (lent) delete scope.require;
}
