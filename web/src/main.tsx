import { render } from "preact";
import { App } from "./App";
import "./styles/tokens.css";
import "./styles/base.css";
import "./styles/math.css";
import "./styles/controls.css";
import "./styles/setup.css";
import "./styles/matrix.css";
import "./styles/stage.css";
import "./styles/transcript.css";
import "./styles/elements.css";
import "./styles/verdict.css";
import "./styles/charts.css";
import "./styles/reading.css";

// A file dropped beside a drop zone would replace the page, and all that was typed into it.
for (const type of ["dragover", "drop"] as const) {
  addEventListener(
    type,
    (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault(),
  );
}

render(<App />, document.getElementById("app") ?? document.body);
