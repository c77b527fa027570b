// Every test gets the real server, and fails if the page throws, breaks its Content-Security-Policy
// or asks anything of another origin.

import { readFile } from "node:fs/promises";
import { test as base, expect, type Locator, type Page } from "@playwright/test";
import { type Host, serve } from "./servers";

export { expect };

/** The page as a user handles it. */
export class App {
  constructor(
    readonly page: Page,
    readonly server: Host,
  ) {}

  async open(route = "run", host = this.server) {
    const before = await this.page.$("h1");
    const url = `${host.url}#/${route}`;
    await (this.page.url() === url ? this.page.reload() : this.page.goto(url));
    // Within one document, the old view stays until the new one is drawn.
    await before?.waitForElementState("hidden").catch(() => {});
    await expect(this.page.locator("h1")).toBeVisible();
  }

  /** Opens a link to a setup, with the form unfolded. */
  async edit(query = "") {
    await this.open(query ? `run?v=1&${query}` : "run");
    await this.page.getByText("Change the matrix").click();
  }

  button(name: string | RegExp) {
    return this.page.getByRole("button", { name, exact: true });
  }

  field(label: string) {
    return this.page.getByLabel(label, { exact: true });
  }

  get verdict() {
    return this.page.getByRole("region", { name: "Verdict", exact: true });
  }

  get ruling() {
    return this.verdict.locator("h2");
  }

  get value() {
    return this.verdict.locator(".ruling output");
  }

  get matrices() {
    return this.page.getByRole("region", { name: "Matrices" });
  }

  async certify() {
    await this.page.locator(".start .primary").click();
    await this.page.locator(".verdict, .ending .notice").waitFor();
  }

  figure(name: string) {
    return this.page.locator(`[data-figure=${name}]`);
  }

  /** The entries of the first drawing of this symbol in `scope`, as "1 2; 3 4". */
  async drawn(scope: Locator, symbol: string) {
    const label = await scope
      .locator(`.mat[data-symbol="${symbol}"] .entries`)
      .first()
      .getAttribute("aria-label");
    return label?.slice(symbol.length + 2);
  }

  /** Clicks, and gives the file that the page then offers. */
  async download(control: Locator) {
    const [download] = await Promise.all([this.page.waitForEvent("download"), control.click()]);
    return { name: download.suggestedFilename(), buffer: await readFile(await download.path()) };
  }

  /** Drops a file as a user would. */
  async drop(target: Locator, name: string, content: string | Buffer) {
    const dataTransfer = await this.page.evaluateHandle(
      ([name, base64]) => {
        const transfer = new DataTransfer();
        transfer.items.add(
          new File([Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))], name),
        );
        return transfer;
      },
      [name, Buffer.from(content).toString("base64")] as const,
    );
    await target.dispatchEvent("drop", { dataTransfer });
  }
}

export const test = base.extend<{ app: App }, { server: Host }>({
  server: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from it
    async ({}, use) => {
      const server = await serve();
      await use(server);
      server.stop();
    },
    { scope: "worker" },
  ],
  app: async ({ page, context, server }, use) => {
    const faults: string[] = [];
    const requested = (url: string) => {
      const foreign = !/^(blob|data):/.test(url) && new URL(url).host !== new URL(page.url()).host;
      if (foreign) faults.push(`foreign request: ${url}`);
    };
    context.on("request", (request) => request.isNavigationRequest() || requested(request.url()));
    page.on("websocket", (socket) => requested(socket.url()));
    page.on("pageerror", (error) => faults.push(String(error)));
    page.on("dialog", (dialog) => faults.push(`dialog: ${dialog.message()}`));
    page.on(
      "console",
      (message) => /Content.Security.Policy/i.test(message.text()) && faults.push(message.text()),
    );
    await use(new App(page, server));
    expect(faults).toEqual([]);
  },
});
