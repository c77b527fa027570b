import { useEffect, useRef, useState } from "preact/hooks";
import { Page } from "./ui/Page";
import { ThemeButton } from "./ui/ThemeButton";
import { CertificateView } from "./views/CertificateView";
import { CompareView } from "./views/CompareView";
import { LabView } from "./views/LabView";
import { LessonView } from "./views/LessonView";
import { ProtocolView } from "./views/ProtocolView";
import { ProverView } from "./views/ProverView";
import { RunView } from "./views/RunView";
import { VerifierView } from "./views/VerifierView";

const SECTIONS = [
  ["run", "Run"],
  ["lessons", "Lessons"],
  ["protocols", "Protocols"],
  ["verifier", "Be the verifier"],
  ["prover", "Be the prover"],
  ["lab", "Lab"],
  ["compare", "Compare"],
  ["certificate", "Certificates"],
];

/** Reads `#/section/item?query`. People keep these addresses, so none may change its meaning. */
function readRoute() {
  const [, section, item = "", query = ""] =
    /^#?\/?([^/?]*)\/?([^?]*)\??(.*)$/s.exec(location.hash) ?? [];
  return { section: section || "run", item, query };
}

function View({ section, item, query }: ReturnType<typeof readRoute>) {
  switch (section) {
    case "run":
      return <RunView query={query} />;
    case "lessons":
      return <LessonView item={item} />;
    case "protocols":
      return <ProtocolView item={item} />;
    case "verifier":
      return <VerifierView />;
    case "prover":
      return <ProverView />;
    case "lab":
      return <LabView />;
    case "compare":
      return <CompareView query={query} />;
    case "certificate":
      return <CertificateView />;
    default:
      return (
        <Page
          title="No such page"
          lead="Nothing is at this address. The menu above lists all that there is."
        />
      );
  }
}

export function App() {
  const [{ route, visits }, setLocation] = useState({ route: readRoute(), visits: 0 });
  const main = useRef<HTMLElement>(null);
  useEffect(() => {
    const follow = () => {
      setLocation((last) => ({ route: readRoute(), visits: last.visits + 1 }));
      main.current?.focus({ preventScroll: true });
      scrollTo(0, 0);
    };
    addEventListener("hashchange", follow);
    return () => removeEventListener("hashchange", follow);
  }, []);

  return (
    <>
      <header class="masthead">
        <a class="brand" href="#/">
          <img src="icon.svg" alt="" width="28" height="28" />
          lincert
        </a>
        <nav aria-label="Sections">
          {SECTIONS.map(([section, name]) => (
            <a
              key={section}
              href={`#/${section}`}
              aria-current={section === route.section ? "page" : undefined}
            >
              {name}
            </a>
          ))}
        </nav>
        <ThemeButton />
      </header>
      <main ref={main} tabIndex={-1}>
        <View key={visits} {...route} />
      </main>
      <footer>
        P1 to P14 are the protocols of Dumas, Kaltofen, Lucas and Pernet (arXiv 1909.05692). Our
        repairs and log-round protocols rest on written proofs and experiments, not on peer review.
      </footer>
    </>
  );
}
