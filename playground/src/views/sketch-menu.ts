// The menu of the samples and of the user's own sketches.
import { firstComment, SAMPLES, stem } from "../documents/samples.ts";
import type { Shelf, Shelved } from "../documents/shelf.ts";
import { openDialog } from "../widgets/dialog.ts";
import { button, fill, h, prose } from "../widgets/dom.ts";
import { icon, iconButton } from "../widgets/icons.ts";

export interface MenuActions {
  openSample(name: string): void;
  openShelved(key: string): void;
  openFile(file: File): void;
  openNew(): void;
}

export function openSketchMenu(shelf: Shelf, actions: MenuActions): void {
  const thenClose = (action: () => void) => (): void => {
    dialog.close();
    action();
  };
  const entry = (name: string, line: string, action: () => void): HTMLButtonElement =>
    button(
      { class: "entry" },
      thenClose(action),
      h("strong", {}, name),
      h("span", {}, ...prose(line)),
    );

  function shelvedRow({ key, sketch, created }: Shelved): HTMLElement {
    const date = created.toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
    const open = entry(stem(sketch.name), `${date} · ${firstComment(sketch.text)}`, () =>
      actions.openShelved(key),
    );
    const remove = iconButton("bin", `Delete ${sketch.name}`, () => {
      const restore = shelf.remove(key);
      const undo = button(
        { class: "link" },
        () => {
          restore();
          fill(row, open, remove);
          open.focus();
        },
        "Undo",
      );
      fill(row, h("p", { class: "muted" }, `Deleted ${sketch.name}. `, undo));
      undo.focus();
    });
    const row: HTMLElement = h(
      "li",
      {},
      open,
      key === shelf.openKey ? h("span", { class: "muted small" }, "open") : remove,
    );
    return row;
  }

  const picker = h("input", { type: "file", hidden: true });
  picker.onchange = thenClose(() => [...(picker.files ?? [])].forEach(actions.openFile));
  const search = h("input", {
    type: "search",
    placeholder: "Filter",
    "aria-label": "Filter",
    autofocus: true,
  });
  const own = shelf.list().map(shelvedRow);
  const samples = SAMPLES.map(({ name, lesson }) =>
    h(
      "li",
      {},
      entry(stem(name), lesson, () => actions.openSample(name)),
    ),
  );
  const dialog = openDialog(
    "Open a sketch",
    h(
      "div",
      { class: "menu-tools" },
      search,
      button({}, thenClose(actions.openNew), icon("plus"), "New"),
      button({}, () => picker.click(), icon("open"), "File…"),
      picker,
    ),
    own.length > 0 &&
      h(
        "section",
        {},
        h("h3", {}, "Your sketches, kept in this browser"),
        h("ul", { class: "entries" }, ...own),
      ),
    h("section", {}, h("h3", {}, "Samples"), h("ul", { class: "entries" }, ...samples)),
  );
  search.oninput = () => {
    for (const row of [...own, ...samples])
      row.hidden = !row.textContent.toLowerCase().includes(search.value.trim().toLowerCase());
  };
  dialog.onkeydown = (event) => moveFocus(event, dialog, search);
}

/** The arrow keys go from the filter through the entries; Enter in the filter opens the first. */
function moveFocus(event: KeyboardEvent, dialog: HTMLElement, search: HTMLElement): void {
  const stops = [search, ...dialog.querySelectorAll<HTMLElement>("li:not([hidden]) .entry")];
  const at = stops.findIndex((stop) => stop === document.activeElement);
  if (event.key === "ArrowDown") stops[at + 1]?.focus();
  else if (event.key === "ArrowUp") stops[at - 1]?.focus();
  else if (event.key === "Enter" && at === 0) stops[1]?.click();
  else return;
  event.preventDefault();
}
