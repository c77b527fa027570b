import "./platform.js";

export * from "../prover.js";
