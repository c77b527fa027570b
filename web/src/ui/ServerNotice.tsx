import { useState } from "preact/hooks";
import { connect, useServer } from "../engine/server";
import { TextField } from "./fields";
import { Notice } from "./Notice";

/** Says so when the prover is missing, and asks for its token when it wants one. */
export function ServerNotice() {
  const { status, tried } = useServer();
  const [token, setToken] = useState("");
  if (status === "absent") {
    return (
      <Notice title="No prover answers at this address">
        <p>
          Live runs need <code>lincert serve</code>. You can still{" "}
          <a href="#/certificate">verify a certificate</a> or <a href="#/prover">be the prover</a>{" "}
          yourself.
        </p>
      </Notice>
    );
  }
  if (status !== "locked") return null;
  const submit = (event: Event) => {
    event.preventDefault();
    void connect(token.trim());
  };
  return (
    <Notice title={tried ? "The prover refused that token" : "This prover asks for a token"}>
      <form class="row" onSubmit={submit}>
        <TextField label="Token" secret value={token} onChange={setToken} />
        <button type="submit">Unlock</button>
      </form>
    </Notice>
  );
}
