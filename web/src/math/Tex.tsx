import { h, type VNode } from "preact";
import { type MathNode, parse } from "./parse";

function element({ tag, text, role, children }: MathNode): VNode {
  // Left to itself, a browser swaps a lone letter for a character that only maths fonts have.
  const upright = tag === "mi" ? { mathvariant: "normal" } : {};
  const content = role?.includes("barred") ? `${text}\u0304` : text;
  return h(tag as string, { class: role, ...upright }, content ?? children?.map(element));
}

/** A formula as native MathML. It can break across lines at each `\quad`. */
export function Tex({ children }: { children: string }) {
  const pieces = children.split("\\quad");
  const formula = (piece: string) => h("math", null, parse(piece).map(element));
  if (pieces.length === 1) return formula(children);
  return <span class="formulas">{pieces.map(formula)}</span>;
}

/** Our own text, in which `$...$` is a formula and `**...**` is strong. Never a stranger's text. */
export function Prose({ children }: { children: string }) {
  const pieces = children.split(/(\$[^$]+\$[.,:;?)]*|\*\*[^*]+\*\*)/).map((piece) => {
    if (piece.startsWith("**")) return <strong>{piece.slice(2, -2)}</strong>;
    if (!piece.startsWith("$")) return piece;
    const [, formula = "", punctuation] = piece.split("$");
    return (
      <span class="unbroken">
        <Tex>{formula}</Tex>
        {punctuation}
      </span>
    );
  });
  return <>{pieces}</>;
}
