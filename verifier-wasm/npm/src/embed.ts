// For bundlers that copy no files, such as esbuild: the Wasm comes from JavaScript modules that
// hold it gzipped, in Base64. A server's own compression takes the cost of Base64 back.

import { platform, unpack } from "./platform.js";

platform.verifier = async () => unpack((await import("./generated/lincert-embedded.js")).default);
platform.reader = async () => unpack((await import("./generated/reader-embedded.js")).default);
platform.containers = async () =>
  unpack((await import("./generated/containers-embedded.js")).default);
