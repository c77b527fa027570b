import type { FocusEvent } from "lincert/internal";
import type { MatrixView } from "../engine/messages";
import { Tex } from "../math/Tex";
import type { Source } from "../setup/setup";
import { whole } from "../text/format";
import { HeatMap, isSparse } from "./HeatMap";
import { NumberGrid } from "./NumberGrid";
import type { Overlay } from "./overlay";

/** The most characters in a row of numbers that can still be read. */
const LEGIBLE = 64;

interface Props {
  name: string;
  source: Source;
  view: MatrixView;
  focus: FocusEvent | null;
  overlay: Overlay | null;
}

/** One matrix, with what the reader made of it. */
export function MatrixFigure({ name, source, view, focus, overlay }: Props) {
  const { rows, cols, nonzeros, format, notes } = view.info;
  const entries = view.entries?.every((row) =>
    row.every((entry) => (entry.length + 2) * cols <= LEGIBLE),
  )
    ? view.entries
    : null;
  const empty = rows * cols === 0;
  return (
    <>
      <figcaption>
        <Tex>{name}</Tex>
        <span class="shape">
          {whole(rows)} × {whole(cols)}
        </span>
        {!entries && !empty && (
          <span>
            {isSparse(view) ? `${whole(nonzeros)} non-zero entries` : "shaded by size of entry"}
          </span>
        )}
        {(source.kind === "file" || source.kind === "text") && (
          <span class="origin">
            read as {format}
            {source.kind === "file" && (
              <>
                {" from "}
                <bdi>{source.file.name}</bdi>
              </>
            )}
          </span>
        )}
      </figcaption>
      {empty ? (
        <p class="empty">It has no entries.</p>
      ) : entries ? (
        <NumberGrid name={name} entries={entries} focus={focus} overlay={overlay} />
      ) : (
        <HeatMap name={name} view={view} focus={focus} overlay={overlay} />
      )}
      {notes.length > 0 && (
        <ul class="notes" aria-label={`Notes on reading ${name}`}>
          {notes.map(({ message }) => (
            <li key={message}>{message}</li>
          ))}
        </ul>
      )}
    </>
  );
}
