import "./platform.js";

export * from "../internal.js";
