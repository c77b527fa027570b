import { LESSONS } from "../lessons";
import { Quiz } from "../lessons/Quiz";
import { Prose } from "../math/Tex";
import { LiveRun } from "../run/LiveRun";
import { Page } from "../ui/Page";

function Contents() {
  return (
    <Page
      title="Six short lessons"
      lead="From one random vector to a proof that you can keep. Each has a few paragraphs, a live run and a question. You need to know what a rank and a determinant are, and no more."
    >
      <ol class="tiles large">
        {LESSONS.map(({ title, summary }, at) => (
          <li key={title}>
            <a class="card" href={`#/lessons/${at + 1}`}>
              <span class="badge">Lesson {at + 1}</span>
              <strong>{title}</strong>
              <span>{summary}</span>
            </a>
          </li>
        ))}
      </ol>
    </Page>
  );
}

export function LessonView({ item }: { item: string }) {
  const number = Number(item);
  const [previous, lesson, next] = [LESSONS[number - 2], LESSONS[number - 1], LESSONS[number]];
  if (!lesson) return <Contents />;
  return (
    <Page
      title={lesson.title}
      kicker={
        <>
          <a href="#/lessons">Lessons</a> › {number} of {LESSONS.length}
        </>
      }
    >
      <div class="split reading">
        <div class="prose">
          {lesson.paragraphs.map((paragraph) => (
            <p key={paragraph}>
              <Prose>{paragraph}</Prose>
            </p>
          ))}
          <p class="row see-also">
            In the paper:
            {lesson.protocols.map((protocol) => (
              <a key={protocol} href={`#/protocols/P${protocol}`}>
                P{protocol}
              </a>
            ))}
          </p>
        </div>
        <Quiz lesson={lesson} />
      </div>
      <LiveRun scenes={lesson.scenes} />
      <nav class="turn" aria-label="Lessons">
        {previous && <a href={`#/lessons/${number - 1}`}>← {previous.title}</a>}
        {next ? (
          <a href={`#/lessons/${number + 1}`}>{next.title} →</a>
        ) : (
          <a href="#/certificate">Verify a certificate of your own →</a>
        )}
      </nav>
    </Page>
  );
}
