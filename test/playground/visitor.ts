// What a person does on the page, and what they see.
import type { Page } from "playwright-core";

export class Visitor {
  constructor(readonly page: Page) {}

  button(name: string | RegExp) {
    return this.page.getByRole("button", { name, exact: true });
  }

  editor(name = "Sketch") {
    return this.page.getByRole("textbox", { name, exact: true });
  }

  get panel() {
    return this.page.getByRole("tabpanel");
  }

  /** The lines that an editor or a view of code has drawn. */
  async textOf(name: string) {
    await this.editor(name).waitFor();
    return (await this.editor(name).locator(".cm-line").allTextContents()).join("\n");
  }

  async type(text: string) {
    await this.editor().press("ControlOrMeta+a");
    await this.page.keyboard.insertText(text);
  }

  async openSample(name: string) {
    await this.button("Samples").click();
    await this.page.getByRole("dialog").getByText(name, { exact: true }).last().click();
  }

  async openTab(name: string) {
    await this.page.getByRole("tab", { name, exact: true }).click();
  }

  /** Presses a button that runs a command, and waits for the verdict. */
  async press(name: string) {
    await this.button(name).click();
    return this.verdict();
  }

  async verdict() {
    return this.page.locator(".status:not(.busy, .idle) h2").textContent();
  }

  /** The line at which each process is marked, in the source that is in sight. */
  async markers() {
    const badges = this.page.locator(".markers .badge:visible");
    const pairs = await badges.evaluateAll((all) =>
      all.map((badge) => [badge.textContent, Number(badge.dataset.line)]),
    );
    return Object.fromEntries(pairs);
  }

  async variables() {
    const rows = await this.panel.locator(".variables tbody tr").allInnerTexts();
    return Object.fromEntries(rows.map((row) => row.split(/\s+/)));
  }

  clipboard() {
    return this.page.evaluate(() => navigator.clipboard.readText());
  }

  async download() {
    const [file] = await Promise.all([
      this.page.waitForEvent("download"),
      this.button("Download").click(),
    ]);
    const chunks = await (await file.createReadStream()).toArray();
    return { name: file.suggestedFilename(), text: Buffer.concat(chunks).toString() };
  }
}
