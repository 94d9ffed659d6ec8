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

  async type(text: string, editor = "Sketch") {
    await this.editor(editor).press("ControlOrMeta+a");
    await this.page.keyboard.insertText(text);
  }

  async openSample(name: string) {
    await this.button("Samples").click();
    await this.page.getByRole("dialog").getByText(name, { exact: true }).last().click();
  }

  async openFile(name: string, buffer: Buffer) {
    await this.button("Samples").click();
    const [chooser] = await Promise.all([
      this.page.waitForEvent("filechooser"),
      this.button("File…").click(),
    ]);
    await chooser.setFiles({ name, mimeType: "application/octet-stream", buffer });
  }

  async openTab(name: string) {
    await this.page.getByRole("tab", { name, exact: true }).click();
  }

  /** In the simulator. */
  async step(process: string) {
    await this.panel.getByRole("group", { name: process, exact: true }).getByRole("button").click();
  }

  /** Presses Escape and Tab, which also leaves an editor, until `label` has the focus. */
  async tabTo(label: string) {
    for (let presses = 0; presses < 40; presses++) {
      if ((await this.page.evaluate(() => document.activeElement?.ariaLabel)) === label) return;
      await this.page.keyboard.press("Escape");
      await this.page.keyboard.press("Tab");
    }
    throw new Error(`the keyboard does not reach "${label}"`);
  }

  /** Presses a button that runs a command, and waits for the verdict. */
  async press(name: string) {
    await this.button(name).click();
    return this.verdict();
  }

  async verdict() {
    const status = this.page.locator(".status:not(.busy, .idle)");
    const title = await status.locator("h2").textContent();
    // For a crash, the cause is what a failing test should show.
    return title === "Something went wrong" ? status.textContent() : title;
  }

  /** The line at which each process is marked, in the source that is in sight. */
  async markers() {
    const badges = this.page.locator(".marker:visible");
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
