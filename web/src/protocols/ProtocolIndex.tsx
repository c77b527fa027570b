import { useServer } from "../engine/server";
import { Prose } from "../math/Tex";
import { suiting } from "../setup/examples";
import { runLink } from "../setup/link";
import { PART_TEXT } from "../text/parts";
import { Page } from "../ui/Page";
import type { Entry } from "./entry";
import { FAST } from "./fast";
import { PAPER } from "./paper";

function Tiles({ entries }: { entries: Entry[] }) {
  return (
    <ul class="tiles">
      {entries.map(({ part, rounds }) => {
        const { name, title } = PART_TEXT[part];
        return (
          <li key={part}>
            <a class="card" href={`#/protocols/${name}`}>
              <span class="badge">{name}</span>
              <strong>{title}</strong>
              <span>
                Rounds: <Prose>{rounds}</Prose>
              </span>
            </a>
          </li>
        );
      })}
    </ul>
  );
}

export function ProtocolIndex() {
  const { cheats } = useServer();
  return (
    <Page
      title="The protocols"
      lead="All 14 from the paper, by their numbers, and the four that the fast family adds. Each has its flow, its bound and a live run."
    >
      <Tiles entries={PAPER} />
      <h2>Beyond the paper</h2>
      <Tiles entries={FAST} />
      {cheats.length > 0 && <h2>The cheating provers</h2>}
      <ul class="tiles cheats">
        {cheats.map(({ name, description }) => (
          <li key={name}>
            <a class="card" href={runLink(suiting(name))}>
              <strong>{name}</strong>
              <span>{description}</span>
            </a>
          </li>
        ))}
      </ul>
    </Page>
  );
}
