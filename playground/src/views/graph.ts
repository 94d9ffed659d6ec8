import type { Output } from "../../../src/report/report.ts";
import { stem } from "../documents/samples.ts";
import { h } from "../widgets/dom.ts";
import { PanZoom } from "../widgets/pan-zoom.ts";
import type { View } from "../widgets/view.ts";
import { diagnosticList } from "./diagnostics.ts";
import type { Page } from "./page.ts";
import { exportButtons } from "./text-panel.ts";

/** The run graph. It is shown as an image, in which nothing of a sketch's text can be active. */
export async function graphView(
  { text, diagnostics }: Output,
  name: string,
  page: Page,
): Promise<View> {
  if (text === undefined) return () => h("div", { class: "column" }, diagnosticList(diagnostics));
  const svg = await page.viewer.run("drawGraph", text);
  const src = URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
  const image = h("img", {
    src,
    alt: "The run graph: a node for each state, an edge for each step",
  });
  await image.decode().finally(() => URL.revokeObjectURL(src));
  return () => {
    const picture = new PanZoom(image);
    requestAnimationFrame(() => picture.fit());
    const bar = h(
      "div",
      { class: "bar" },
      h("h3", {}, "Run graph"),
      h("span", { class: "legend" }, ...picture.controls),
      ...exportButtons(`${stem(name)}.dot`, text),
    );
    return h("div", { class: "column" }, bar, picture.element);
  };
}
