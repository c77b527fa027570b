import { PARTS } from "lincert/internal";
import { EXPERIMENTS, PRIMES } from "../src/lab/experiments";
import { LESSONS } from "../src/lessons";
import { CATALOGUE } from "../src/protocols/catalogue";
import { encodeLink } from "../src/setup/link";
import { type App, expect, test } from "./support/test";

/** In a small field a cheater may win, but the page must then call the answer false. */
async function runScene(app: App, label: string, cheating: boolean) {
  await app.field(label).check();
  await app.certify();
  await expect(app.ruling, `${app.page.url()} ${label}`).toHaveText(
    cheating ? /^(Rejected|Accepted, but false)/ : "Accepted",
  );
}

test("each of the six lessons has scenes that run, and a question", async ({ app, page }) => {
  expect(LESSONS).toHaveLength(6);
  await app.open("lessons");
  for (const { title, scenes, choices } of LESSONS) {
    await page.getByRole("link", { name: title }).click();
    await expect(page.locator("h1")).toHaveText(title);
    for (const { label, setup } of scenes) await runScene(app, label, setup.cheat !== null);
    expect(choices.filter(({ right }) => right)).toHaveLength(1);
    for (const [at, { right }] of choices.entries()) {
      await page.locator(".quiz button").nth(at).click();
      await expect(page.locator(".quiz").getByRole("status")).toContainText(
        right ? "Right." : "Not quite.",
      );
    }
  }
});

test("P1 to P14 are reached by number, and each example runs that protocol", async ({
  app,
  page,
}) => {
  expect(CATALOGUE.slice(0, 14).map(({ part }) => part)).toEqual(PARTS.slice(0, 14));
  for (const [at, { part }] of CATALOGUE.entries()) {
    await app.open(`protocols/${at < 14 ? at + 1 : part}`);
    await expect(page.locator("h1")).toContainText(at < 14 ? `P${at + 1}:` : part.toUpperCase());
    await runScene(app, "Honest prover", false);
    await app.button("Back to the start").click();
    await app
      .field("Step")
      .fill(String(Math.min(60, Number(await app.field("Step").getAttribute("max")))));
    await expect(page.locator(`[data-part=${part}]`).first()).toBeAttached();
    await runScene(app, "Cheating prover", true);
  }
});

test("each of the lab's cheaters has a lie to tell modulo its smallest prime", async ({ app }) => {
  for (const { label, setup } of EXPERIMENTS) {
    await app.open(`run?${encodeLink({ ...setup, modulus: String(PRIMES[0]) })}`);
    await app.certify();
    await expect(app.ruling, label).toHaveText("Rejected");
  }
});
