// The page away from `lincert serve`: as a static site, in someone else's page, and as a file.

import { pathToFileURL } from "node:url";
import { test as base, expect } from "@playwright/test";
import { startFirefox } from "./support/firefox";
import { otherPage, type Site, serve, staticSite } from "./support/servers";
import { App } from "./support/test";

/** Unlike the other tests, these start no server unless they say so. */
const test = base.extend<{ site: Site; app: App }>({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from it
  site: async ({}, use) => {
    const site = await staticSite();
    await use(site);
    site.stop();
    expect(site.missed).toEqual([]);
  },
  app: ({ page, site }, use) => use(new App(page, site)),
});

test("every view of the static site works, on a prover that is loaded on demand", async ({
  app,
  page,
  context,
}) => {
  const asked: string[] = [];
  context.on("request", (request) => asked.push(request.url()));
  await app.open("");
  await expect(page.locator(".place summary")).toHaveText("Prover: in this page");
  await app.button("Ask a random question").click();
  await expect(app.figure("dice").locator(".reading")).toContainText("agree");
  expect(asked.filter((url) => url.includes("prover"))).toEqual([]);

  // A cancelled prover is replaced.
  await app.figure("payoff").getByRole("radio").last().check();
  await app.button("Compute it, then check it").click();
  await app.button("Cancel").click();
  await app.figure("payoff").getByRole("radio").first().check();
  await app.button("Compute it, then check it").click();
  await expect(app.figure("payoff").locator(".reading")).toContainText("Verified.");
  expect(asked.filter((url) => url.includes("prover"))).not.toEqual([]);

  await app.edit("claim=det&mod=integers&A=grid-laplacian,3");
  await app.certify();
  await expect(app.value).toHaveText("192");
  expect((await app.download(app.button("Download a certificate"))).name).toBe("det.lcert");
  await app.edit("claim=inverse&mod=rationals&A=grid:1/2,0;1,3");
  await app.download(app.button("Download a certificate"));
  await expect(app.verdict.locator(".answer tbody td")).toHaveText(["2", "0", "−2/3", "1/3"]);
  await app.open("protocols");
  await page.locator(".cheats a").first().click();
  await app.certify();
  await expect(page.locator(".truth output")).toHaveText("42");
  for (const [route, start, shown] of [
    ["lessons/certificates", "Forge a certificate", ".reading.failed"],
    ["verifier", "Start", "form.prompt"],
    ["prover", "Start", "button:text('Hint: honest')"],
    ["compare?v=1&claim=rank&mod=7&A=petersen", "Run all three", ".comparison"],
    ["lab", /^Run it/, "tbody tr:last-child td:text-matches('/[1-9]')"],
  ] as const) {
    await app.open(route);
    await app.button(start).click();
    await expect(page.locator(shown), route).toBeVisible();
  }
  expect(
    asked.filter((url) => !url.startsWith("blob:") && !url.startsWith(app.server.url)),
  ).toEqual([]);
});

test("a visitor points the static site at a server that allows it", async ({ app, page, site }) => {
  const [closed, open] = await Promise.all([
    serve(),
    serve("--allow-origin", new URL(site.url).origin),
  ]);
  const point = async (url: string) => {
    await page.locator(".place summary").click();
    await app.field("On another server").fill(url);
    await app.button("Use it").click();
  };
  try {
    await app.open();
    await point(closed.url);
    await expect(page.locator(".notice")).toContainText("--allow-origin");
    await point(open.url);
    await page.reload();
    await expect(page.locator(".place summary")).toHaveText(`Prover: on ${new URL(open.url).host}`);
    const socket = page.waitForEvent("websocket");
    await app.certify();
    await expect(app.value).toHaveText("42");
    expect(new URL((await socket).url()).host).toBe(new URL(open.url).host);
  } finally {
    for (const server of [closed, open]) server.stop();
  }
});

test("the HTML that the page offers embeds a figure and a run, at their own heights", async ({
  app,
  page,
}) => {
  await app.open("lessons/modular");
  await app.figure("clock").getByRole("button", { name: "Embed" }).click();
  const figure = await app.field("HTML for your own page").inputValue();
  await app.edit("claim=det&mod=101&A=grid:1,2;3,4");
  await app.button("Embed this run").click();
  const notes = await otherPage();
  notes.html = `<h1>Notes</h1>${figure}${await app.field("HTML for your own page").inputValue()}`;
  try {
    await page.goto(notes.url);
    const frames = page.locator("iframe");
    const [clock, run] = [frames.first().contentFrame(), frames.last().contentFrame()];
    await clock.getByRole("radio", { name: "Multiply" }).check();
    await expect(clock.getByRole("status")).toContainText("5×4=6");
    await run.getByRole("button", { name: "Certify the determinant" }).click();
    await expect(run.locator(".ruling output")).toHaveText("99");
    await expect(run.locator(".place summary")).toHaveText("Prover: in this page");
    for (const frame of [clock, run]) {
      const spare = () =>
        frame.locator("main").evaluate((main) => Math.abs(innerHeight - main.scrollHeight));
      await expect.poll(spare).toBeLessThan(2);
    }
  } finally {
    notes.stop();
  }
});

base("a server's page can be framed only by the origins that it names", async ({ page }) => {
  const [named, other] = await Promise.all([otherPage(), otherPage()]);
  const server = await serve("--allow-frame", new URL(named.url).origin);
  try {
    named.html = other.html = `<iframe src="${server.url}#/embed/dice"></iframe>`;
    await page.goto(named.url);
    await expect(page.frameLocator("iframe").getByText("Let the prover lie")).toBeAttached();
    const refusal = page.waitForEvent("console", (message) =>
      message.text().includes("frame-ancestors"),
    );
    await Promise.all([page.goto(other.url), refusal]);
  } finally {
    for (const host of [named, other, server]) host.stop();
  }
});

test("opened from a file, the page says what to do", async ({ app, page, site }) => {
  const advice = page.getByText("python3 -m http.server");
  await page.goto(pathToFileURL(`${site.folder}/index.html`).href);
  await expect(advice).toBeVisible();
  await app.open("");
  await expect(advice).toBeHidden();
});

test("in Firefox a run is verified, scripts are small, and arrows reach their line", async ({
  site,
}) => {
  const firefox = await startFirefox();
  const text = (selector: string) =>
    firefox.evaluate((of) => document.querySelector(of)?.textContent, selector);
  const click = async (selector: string) => {
    await expect.poll(() => text(selector)).not.toBeNull();
    await firefox.evaluate((of) => document.querySelector<HTMLElement>(of)?.click(), selector);
  };
  try {
    await firefox.open(site.url);
    await click(".throw .primary");
    await expect.poll(() => text(".dice .reading")).toContain("agree");
    await firefox.open(`${site.url}#/protocols/P14`);
    await click(".start .primary:enabled");
    await expect.poll(() => text(".ruling output")).toBe("1, 3, 5");
    const { ratios, gaps } = await firefox.evaluate(() => {
      const size = (of: Element | null) =>
        Number.parseFloat(of ? getComputedStyle(of).fontSize : "");
      const right = (of: Element | null) => of?.getBoundingClientRect().right ?? Number.NaN;
      return {
        ratios: [...document.querySelectorAll("msub, msup")].map(
          (of) => size(of.lastElementChild?.querySelector("mi, mn") ?? null) / size(of),
        ),
        gaps: [...document.querySelectorAll(".prover > .arrow")].map(
          (of) => right(of.closest("ol")) - right(of),
        ),
      };
    });
    expect(Math.min(ratios.length, gaps.length)).toBeGreaterThan(5);
    expect(Math.max(...ratios)).toBeLessThan(0.8);
    // The line is the list's border.
    expect(new Set(gaps.map(Math.round))).toEqual(new Set([2]));
  } finally {
    await firefox.stop();
  }
});
