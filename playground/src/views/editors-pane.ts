// The left half of the page: the sketch, and below it the program that Diff compares it with.
import { SAMPLES, stem } from "../documents/samples.ts";
import type { Sketch } from "../documents/sketch.ts";
import { SketchEditor } from "../editor/sketch-editor.ts";
import { fill, h } from "../widgets/dom.ts";
import { download } from "../widgets/export.ts";
import { iconButton } from "../widgets/icons.ts";

interface EditorActions {
  edit(change: Partial<Sketch>): void;
  format(): void;
  /** The second program is about to be closed or replaced. */
  setSecondAside(): void;
}

export class EditorsPane {
  readonly editor: SketchEditor;
  readonly secondEditor: SketchEditor;
  readonly element: HTMLElement;
  private readonly name = h("input", {
    class: "name",
    "aria-label": "File name",
    spellcheck: "false",
    maxlength: 100,
  });
  private readonly picker = this.samplePicker();
  private readonly second: HTMLElement;

  constructor(
    toolbar: HTMLElement,
    private readonly actions: EditorActions,
  ) {
    this.editor = new SketchEditor("Sketch", (text) => actions.edit({ text }));
    this.secondEditor = new SketchEditor("Second program", (second) => actions.edit({ second }));
    this.name.onchange = () => actions.edit({ name: (this.name.value ||= "sketch.sk") });
    const bar = h(
      "div",
      { class: "bar" },
      this.name,
      iconButton("format", "Format", actions.format),
      iconButton("download", "Download the sketch", () =>
        download(this.name.value, this.editor.text),
      ),
    );
    const secondBar = h(
      "div",
      { class: "bar" },
      h("h3", {}, "Second program"),
      h("span", { class: "spacer" }),
      this.picker,
      iconButton("cross", "Close the second program", () => this.closeSecond()),
    );
    this.second = h("div", { class: "column second" }, secondBar, this.secondEditor.element);
    const first = h("div", { class: "column" }, bar, this.editor.element);
    this.element = h("section", { class: "pane editors", "aria-label": "Editor" }, toolbar, first);
  }

  load({ name, text, second }: Sketch): void {
    this.name.value = name;
    this.picker.selectedIndex = 0;
    this.editor.load(text);
    this.secondEditor.load(second ?? "");
    if (second === undefined) this.second.remove();
    else this.element.append(this.second);
  }

  openSecond(text: string): void {
    this.secondEditor.load(text);
    this.element.append(this.second);
    this.actions.edit({ second: text });
  }

  private closeSecond(): void {
    this.actions.setSecondAside();
    this.second.remove();
    this.actions.edit({ second: undefined });
    this.editor.view.focus();
  }

  private samplePicker(): HTMLSelectElement {
    const picker = h("select", { "aria-label": "Load a sample as the second program" });
    fill(
      picker,
      h("option", { hidden: true }, "Load a sample…"),
      ...SAMPLES.map(({ name }) => h("option", {}, stem(name))),
    );
    picker.onchange = () => {
      this.actions.setSecondAside();
      this.secondEditor.replace(SAMPLES[picker.selectedIndex - 1].text);
    };
    picker.onblur = () => (picker.selectedIndex = 0);
    return picker;
  }
}
