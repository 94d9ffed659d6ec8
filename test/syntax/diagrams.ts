// Draws the grammar that Chevrotain recorded from the parser as railroad diagrams.
import type { ISerializedGast } from "chevrotain";
import railroad from "railroad-diagrams";

const { Choice, Diagram, NonTerminal, OneOrMore, Optional, Sequence, Skip, Terminal, ZeroOrMore } =
  railroad;

export interface Production extends ISerializedGast {
  name: string;
  label?: string;
  terminalLabel?: string;
  separator?: Production;
  definition?: Production[];
}

/** Tokens that have no fixed spelling. */
const DESCRIBED = new Set(["Name", "Literal", "Infix", "EndOfLine"]);

/** More spellings than this share one box. */
const MOST_BRANCHES = 3;
const TITLE_HEIGHT = 24;

const STYLE = `path, g > rect { fill: none; stroke: #444; stroke-width: 1.5 }
g > rect[rx] { fill: #e6f0ff }
text { font: 13px monospace; text-anchor: middle; fill: #111 }
text.title { font: bold 15px sans-serif; text-anchor: start }`;

function token({ name, label = name, terminalLabel }: Production) {
  if (DESCRIBED.has(name)) return NonTerminal(label);
  const spellings = (terminalLabel ?? label).split(" ");
  if (name === "Include" || spellings.length > MOST_BRANCHES) return Terminal(label);
  return spellings.length === 1
    ? Terminal(spellings[0])
    : Choice(0, ...spellings.map((text) => Terminal(text)));
}

function sequence({ definition = [] }: Production) {
  return definition.length === 0 ? Skip() : Sequence(...definition.map(track));
}

function track(production: Production): unknown {
  const separator = production.separator && token(production.separator);
  switch (production.type) {
    case "Terminal":
      return token(production);
    case "NonTerminal":
      return NonTerminal(production.name);
    case "Alternation":
      return Choice(0, ...production.definition!.map(sequence));
    case "Option":
      return Optional(sequence(production));
    case "Repetition":
    case "RepetitionWithSeparator":
      return ZeroOrMore(sequence(production), separator);
    case "RepetitionMandatory":
    case "RepetitionMandatoryWithSeparator":
      return OneOrMore(sequence(production), separator);
    default:
      return sequence(production);
  }
}

/** One self-contained picture of several rules, each below its name. */
export function drawRules(rules: Production[]) {
  let [width, height] = [0, 0];
  const parts = rules.map((rule) => {
    const diagram = Diagram(sequence(rule)).format(10);
    const top = height + TITLE_HEIGHT;
    diagram.attrs.y = top;
    width = Math.max(width, diagram.attrs.width);
    height = top + diagram.attrs.height;
    return `<text class="title" x="10" y="${top - 4}">${rule.name}</text>${String(diagram).replaceAll("\n", "")}`;
  });
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}">
<style>${STYLE}</style>
<rect width="100%" height="100%" fill="white"/>
${parts.join("\n")}
</svg>
`;
}
