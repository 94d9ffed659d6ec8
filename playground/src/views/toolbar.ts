// The commands, and the settings that they run with.
import { type Mode, MODES } from "../../../src/report/options.ts";
import type { Sketch } from "../documents/sketch.ts";
import { button, enable, fill, h } from "../widgets/dom.ts";
import { icon } from "../widgets/icons.ts";
import type { DeclaredConstant } from "../worker/constants.ts";
import { MODIFIER } from "./help.ts";
import { MODE_MEANINGS, MODE_NAMES } from "./modes.ts";
import type { Command } from "./page.ts";

const MOST_CONSTANTS = 24;

interface ToolbarActions {
  run(command: Command): void;
  cancel(): void;
  setMode(mode: Mode): void;
  /** An empty value leaves the constant as the sketch has it. */
  setConstant(name: string, value: string): void;
}

export class Toolbar {
  readonly element: HTMLElement;
  private readonly cancel: HTMLButtonElement;
  private readonly mode = h(
    "select",
    {},
    ...MODES.map((mode) => h("option", { title: MODE_MEANINGS[mode] }, MODE_NAMES[mode])),
  );
  private readonly constants = h("div", {
    class: "constants",
    role: "group",
    "aria-label": "Constants",
  });
  private shownConstants = "";

  constructor(private readonly actions: ToolbarActions) {
    const { run, cancel, setMode } = actions;
    this.cancel = button({ title: `Stop (${MODIFIER}+.)` }, cancel, icon("stop"), "Cancel");
    this.mode.onchange = () => setMode(MODES[this.mode.selectedIndex]);
    const commands = h(
      "div",
      { class: "commands" },
      button(
        { class: "primary", title: `Fill the holes (${MODIFIER}+Enter)` },
        () => run("build"),
        icon("play"),
        "Build",
      ),
      button(
        { title: `Verify a program with no holes (${MODIFIER}+Shift+Enter)` },
        () => run("check"),
        icon("tick"),
        "Check",
      ),
      button(
        { title: `Compare with a second program (${MODIFIER}+Alt+Enter)` },
        () => run("diff"),
        icon("diff"),
        "Diff",
      ),
      this.cancel,
    );
    const settings = h(
      "div",
      { class: "settings" },
      h("label", {}, "Mode", this.mode),
      this.constants,
    );
    this.element = h("div", { class: "toolbar" }, commands, settings);
    this.setBusy(false);
  }

  setBusy(busy: boolean): void {
    enable(this.cancel, busy);
  }

  showMode({ mode }: Sketch): void {
    this.mode.selectedIndex = MODES.indexOf(mode);
    this.mode.title = MODE_MEANINGS[mode];
  }

  /** The fields stay while the declarations do, so that typing in one is not interrupted. */
  showConstants(declared: DeclaredConstant[], values: Sketch["constants"]): void {
    const shown = declared.filter(({ name }, index) => index < MOST_CONSTANTS || values.has(name));
    if (JSON.stringify(shown) === this.shownConstants) return;
    this.shownConstants = JSON.stringify(shown);
    const fields = shown.map(({ name, source }) => {
      const field = h("input", {
        value: values.get(name),
        placeholder: source,
        spellcheck: "false",
        autocomplete: "off",
      });
      field.oninput = () => this.actions.setConstant(name, field.value.trim());
      return h("label", { title: `Leave it empty for ${source}` }, h("code", {}, name), field);
    });
    fill(this.constants, ...fields);
  }
}
