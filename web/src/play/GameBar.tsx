import type { ComponentChildren } from "preact";
import { Prose } from "../math/Tex";
import type { Matrices } from "../matrix/useMatrices";
import type { Setup } from "../setup/setup";
import { question } from "../text/question";
import { Segments } from "../ui/fields";

interface Props {
  games: string[];
  chosen: number;
  onChoose: (at: number) => void;
  setup: Setup;
  matrices: Matrices;
  started: boolean;
  onStart: () => void;
  children?: ComponentChildren;
}

/** Picks a game and starts it. */
export function GameBar({
  games,
  chosen,
  onChoose,
  setup,
  matrices,
  started,
  onStart,
  children,
}: Props) {
  return (
    <div class="card ask">
      <div class="asked">
        <Segments
          label="Game"
          value={chosen}
          onChange={onChoose}
          options={games.map((label, at) => [at, label] as const)}
        />
        <p>
          <Prose>{question(setup, matrices.modulus)}</Prose> {children}
        </p>
      </div>
      <button type="button" class="primary" disabled={!matrices.ready} onClick={onStart}>
        {started ? "Play again" : "Start"}
      </button>
    </div>
  );
}
