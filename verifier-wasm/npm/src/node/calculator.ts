import "./platform.js";

export * from "../calculator.js";
