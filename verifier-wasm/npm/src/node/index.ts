import "./platform.js";

export * from "../embedded.js";
