import type { Sketch } from "../documents/sketch.ts";
import { FIRST_SAMPLE } from "../documents/samples.ts";
import { button, type Child, h, prose } from "../widgets/dom.ts";
import { icon } from "../widgets/icons.ts";
import type { Command, Page } from "./page.ts";

const TOUR: [sample: string, Command, title: string, line: string][] = [
  [FIRST_SAMPLE, "build", "Fill in a lock", "Peterson's protocol, from its outline."],
  [
    "peterson-memory-inputs.sk",
    "build",
    "Invent a variable",
    "A lock whose shared state skc has to invent.",
  ],
  ["hyman.sk", "check", "Find a bug", "Step through the run that breaks a published lock."],
  [
    "double-buffer-blind.sk",
    "build",
    "Ask why not",
    "A sketch with no solution, and what it lacks.",
  ],
];

export function welcomeView({ name }: Sketch, page: Page): HTMLElement {
  const point = (title: string, text: string): Child =>
    h("li", {}, h("strong", {}, title), " ", ...prose(text));
  const tour = TOUR.filter(([sample]) => sample !== name)
    .slice(-3)
    .map(([sample, command, title, line]) =>
      button(
        { class: "card" },
        () => page.openSample(sample, command),
        h("strong", {}, title),
        h("span", {}, line),
      ),
    );
  return h(
    "div",
    { class: "welcome" },
    h("h2", {}, "Leave the hard part of a concurrent program open"),
    h(
      "ol",
      {},
      point(
        "Sketch the processes.",
        "Where you are not sure of a condition, write a hole: `?` may look at everything, `f(a, b)` only at `a` and `b`.",
      ),
      point(
        "Say what must hold.",
        "`G` is always and `F` is eventually, so `G (flag1 -> F cr1)` says that whoever asks gets in.",
      ),
      point(
        "Press Build.",
        "skc fills the holes and verifies the result for every order in which the processes can take turns.",
      ),
    ),
    h(
      "p",
      {},
      button(
        { class: "primary large" },
        () => page.run("build"),
        icon("play"),
        "Build this sketch",
      ),
    ),
    h("h3", {}, "Then try"),
    h("div", { class: "cards" }, ...tour),
  );
}
