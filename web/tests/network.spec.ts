import { type Line, proxy, serve } from "./support/servers";
import { type App, test as base, expect } from "./support/test";

const test = base.extend<{ line: Line }>({
  line: async ({ server }, use) => {
    const line = await proxy(server);
    await use(line);
    for (const session of line.sessions) session.destroy();
    line.stop();
  },
});

/** Starts a run of 398 rounds, which the line stalls part of the way through. */
async function stall(app: App, line: Line) {
  line.allowance = 2500;
  await app.open("run?v=1&claim=det&mod=131071&protocol=paper&A=complete-laplacian,201", line);
  await app.button(/^Certify/).click();
  await expect(app.page.locator(".ending .progress")).toContainText("Verifying");
  await expect(app.page.locator(".round").last()).toContainText("Round");
  line.allowance = Infinity;
}

async function recovers(app: App) {
  await expect(app.verdict).toHaveCount(0);
  await app.button(/^Certify/).click();
  await expect(app.value).toHaveText(String(201n ** 199n % 131071n));
}

test("long work shows progress and can be cancelled, under a path prefix too", async ({
  app,
  page,
  line,
}) => {
  await stall(app, line);
  await app.button("Cancel").click();
  await expect(page.locator(".ending")).toContainText("Cancelled");
  await expect.poll(() => line.sessions.map((session) => session.destroyed)).toEqual([true]);
  await recovers(app);
});

test("a lost connection is shown as that, and is no verdict", async ({ app, page, line }) => {
  await stall(app, line);
  for (const session of line.sessions) session.destroy();
  await expect(page.getByRole("alert")).toContainText("could not be reached, or went away");
  await expect(page.locator(".check.failed")).toHaveCount(0);
  await recovers(app);
});

test("a prover behind a token asks for it, and the token stays out of links", async ({
  app,
  page,
}) => {
  const locked = await serve("--token", "open-sesame");
  try {
    await app.open("run", locked);
    await app.field("Token").fill("wrong");
    await app.button("Unlock").click();
    await expect(page.getByText("refused that token")).toBeVisible();
    await expect(app.button(/^Certify/)).toBeDisabled();
    await app.field("Token").fill("open-sesame");
    await app.button("Unlock").click();
    await expect(app.field("Token")).toHaveCount(0);
    await app.button(/^Certify/).click();
    await expect(app.value).toHaveText("42");
    const saved = await app.download(app.button("Save transcript"));
    expect(page.url() + saved.buffer).not.toContain("sesame");
  } finally {
    locked.stop();
  }
});

test("a server's refusal is named, and is no verdict", async ({ app, page }) => {
  const strict = await serve("--max-dimension", "3");
  try {
    await app.open("run", strict);
    await app.certify();
    await expect(page.getByRole("alert")).toContainText(/declined.*limit/);
    await expect(app.verdict).toHaveCount(0);
  } finally {
    strict.stop();
  }
});

test("the server's text is shown as text", async ({ app, page }) => {
  const description = "<img src=x onerror=alert(1)> $\\oops$";
  const cheats = [
    { name: "wrong-answer", description, claims: { modular: ["det"], integers: [] } },
    { name: 7 },
    null,
  ];
  await page.route("**/api/v1/cheats", (route) => route.fulfill({ json: { cheats } }));
  await app.open("protocols");
  await expect(page.locator(".cheats span")).toHaveText([description]);
  await page.locator(".cheats a").click();
  await app.certify();
  await expect(app.verdict).toContainText(description);
  await expect(page.locator("main img")).toHaveCount(0);
});

test("a worker that is too busy to hear a cancel is replaced", async ({ app, page }) => {
  const deaf = { contentType: "text/javascript", body: "" };
  await page.route("**/worker.js", (route) => route.fulfill(deaf), { times: 1 });
  await app.edit();
  await app.button("Cancel").click();
  await expect(app.matrices).toContainText("Reading was cancelled");
  await app.field("Prime").fill("11");
  await app.certify();
  await expect(app.value).toHaveText("9");
});

test("with no prover nothing can be started, until the page's own is chosen", async ({
  app,
  page,
}) => {
  await page.route("**/api/v1/cheats", (route) => route.abort());
  for (const [route, start] of [
    ["lab", /^Run it/],
    ["compare", "Run all three"],
    ["verifier", "Start"],
    ["run", /^Certify/],
  ] as const) {
    await app.open(route);
    await expect(page.getByText("No prover answers")).toBeVisible();
    await expect(page.locator("[aria-busy=true]")).toHaveCount(0);
    await expect(app.button(start), route).toBeDisabled();
  }
  await app.button("Use the prover in this page").click();
  await app.certify();
  await expect(app.value).toHaveText("42");
  await expect(page.locator(".parties .prover")).toContainText("in this page");
});
