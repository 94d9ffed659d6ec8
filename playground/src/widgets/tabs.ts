import { button, h } from "./dom.ts";

/** A row of tabs for `panel`. The arrow keys, Home and End move between them. */
export class Tabs<Name extends string> {
  readonly element: HTMLElement;
  private readonly buttons: HTMLButtonElement[];

  constructor(
    private readonly names: readonly Name[],
    private readonly panel: HTMLElement,
    private readonly onSelect: (name: Name) => void,
  ) {
    this.buttons = names.map((name, index) =>
      button(
        { role: "tab", id: `${panel.id}-tab-${index}`, "aria-controls": panel.id },
        () => this.select(name),
        name,
      ),
    );
    this.element = h("div", { class: "tabs", role: "tablist" }, ...this.buttons);
    this.element.addEventListener("keydown", (event) => this.move(event));
    panel.role = "tabpanel";
  }

  get selected(): Name {
    return this.names[this.buttons.findIndex((tab) => tab.ariaSelected === "true")];
  }

  select(name: Name): void {
    for (const [index, tab] of this.buttons.entries()) {
      const selected = this.names[index] === name;
      tab.ariaSelected = String(selected);
      tab.tabIndex = selected ? 0 : -1;
      if (selected) this.panel.setAttribute("aria-labelledby", tab.id);
    }
    this.onSelect(name);
  }

  private move(event: KeyboardEvent): void {
    const at = this.names.indexOf(this.selected);
    const target = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 }[event.key];
    if (target === undefined) return;
    event.preventDefault();
    const index = (target + this.names.length) % this.names.length;
    this.select(this.names[index]);
    this.buttons[index].focus();
  }
}
