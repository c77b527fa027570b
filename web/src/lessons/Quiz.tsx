import { useState } from "preact/hooks";
import { Prose } from "../math/Tex";
import { Icon } from "../ui/Icon";
import type { Choice, Lesson } from "./lesson";

export function Quiz({ lesson: { question, choices } }: { lesson: Lesson }) {
  const [picked, pick] = useState<Choice | null>(null);
  return (
    <section class="quiz card stack" aria-label="Question">
      <h2>Try it</h2>
      <p>
        <Prose>{question}</Prose>
      </p>
      {choices.map((choice) => (
        <button
          key={choice.text}
          type="button"
          aria-pressed={choice === picked}
          onClick={() => pick(choice)}
        >
          <span>
            <Prose>{choice.text}</Prose>
          </span>
        </button>
      ))}
      <p role="status">
        {picked && (
          <>
            <strong class={picked.right ? "accepted" : "rejected"}>
              <Icon name={picked.right ? "check" : "cross"} />{" "}
              {picked.right ? "Right." : "Not quite."}
            </strong>{" "}
            <Prose>{picked.reply}</Prose>
          </>
        )}
      </p>
    </section>
  );
}
