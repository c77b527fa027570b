import "./embed.js";

export * from "./index.js";
