// The ways in which a sketch comes into the page from outside, and leaves it.
import { decode } from "../../src/source/decode.ts";
import { fromFragment, toFragment } from "./documents/link.ts";
import { newSketch, type Sketch, Unreadable } from "./documents/sketch.ts";
import type { Playground } from "./playground.ts";
import { prose } from "./widgets/dom.ts";
import { copy } from "./widgets/export.ts";
import { warn } from "./widgets/notice.ts";

export async function openLink(playground: Playground): Promise<void> {
  const { hash } = location;
  if (hash === "") return;
  try {
    playground.open(await fromFragment(hash));
    // From here on a reload has to bring back the user's edits, not the link.
    history.replaceState(null, "", pageAddress());
  } catch (failure) {
    if (!(failure instanceof Unreadable)) throw failure;
    warn(`This link cannot be opened: ${failure.message}. Your own sketches are untouched.`);
  }
}

export async function shareLink(sketch: Sketch): Promise<void> {
  await copy(pageAddress() + (await toFragment(sketch)), "Link copied. It holds the whole sketch.");
}

export async function openFile(file: File, playground: Playground): Promise<void> {
  try {
    const { text } = decode(new Uint8Array(await file.arrayBuffer()));
    playground.open(newSketch(file.name, text));
  } catch (failure) {
    warn(`${file.name} cannot be opened: `, ...prose((failure as Error).message));
  }
}

function pageAddress(): string {
  return location.href.replace(/#.*/, "");
}
