import "@fontsource-variable/inter/wght.css";
import "@fontsource-variable/jetbrains-mono/wght.css";
import "./styles/theme.css";
import "./styles/controls.css";
import "./styles/layout.css";
import "./styles/code.css";
import "./styles/results.css";
import "./styles/run.css";
import { Shelf } from "./documents/shelf.ts";
import { newSketch } from "./documents/sketch.ts";
import starter from "./documents/starter.sk?raw";
import { openFile, openLink, shareLink } from "./opening.ts";
import { Playground } from "./playground.ts";
import { header } from "./views/header.ts";
import { openSketchMenu } from "./views/sketch-menu.ts";
import { noticeArea, warn } from "./widgets/notice.ts";

const shelf = new Shelf({ tab: () => sessionStorage, lasting: () => localStorage }, () =>
  warn("This browser's storage is full or blocked. Download the sketch, or share it, to keep it."),
);
const playground = new Playground(shelf);

function openMenu(): void {
  openSketchMenu(shelf, {
    openSample: (name) => playground.openSample(name),
    openShelved: (key) => playground.openShelved(key),
    openFile: (file) => void openFile(file, playground),
    openNew: () => playground.open(newSketch("sketch.sk", starter)),
  });
}

function onShortcut(event: KeyboardEvent): void {
  const { key, ctrlKey, metaKey, shiftKey, altKey } = event;
  if (!(ctrlKey || metaKey) || event.defaultPrevented || document.querySelector("dialog")) return;
  if (key === "Enter") playground.run(altKey ? "diff" : shiftKey ? "check" : "build");
  else if (key === "." && !altKey) playground.runner.cancel();
  else if (key === "o" && !altKey) openMenu();
  else return;
  event.preventDefault();
}

const share = (): void => void shareLink(playground.sketch);
document.body.append(header({ openMenu, share }), playground.element, noticeArea);
addEventListener("keydown", onShortcut);
addEventListener("hashchange", () => void openLink(playground));
void openLink(playground);
playground.runner.warmUp();
