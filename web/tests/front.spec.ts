import { expect, test } from "./support/test";

test("the dice's sums are right, confidence climbs, and a lie is caught", async ({ app }) => {
  await app.open("");
  const dice = app.figure("dice");
  expect(await app.drawn(dice, "C")).toBe("4 1 4; 3 4 4; 5 4 1");
  await app.button("Ask a random question").click();
  await expect(dice.locator(".meter")).toContainText("this far with a chance of at most 1 in 6.");
  await app.button("Ask another question").click();
  await expect(dice.locator(".meter")).toContainText("1 in 36.");
  const lines = await dice.locator(".sums p").allTextContents();
  expect(lines).toHaveLength(9);
  for (const line of lines) {
    const [a = 0, x = 0, b = 0, y = 0, c = 0, z = 0, total] = line.split(/\D/).map(Number);
    expect(a * x + b * y + c * z, line).toBe(total);
  }

  await app.button("Let the prover lie").click();
  await expect(dice.getByRole("status")).toContainText("Caught.");
  await expect(dice.locator(".mat .wrong")).toHaveCount(1);
  await expect(dice.locator(".total.failed")).toHaveCount(2);
  await app.button("Make it honest again").click();
  await expect(dice.locator(".meter")).toContainText("this far with a chance of at most 1 in 6.");
});

test("the pay-off is a real run, with a clock for each side", async ({ app, page }) => {
  await app.open("");
  const payoff = app.figure("payoff");
  await payoff.getByRole("radio").first().check();
  await app.button("Compute it, then check it").click();
  await expect(payoff.locator(".reading")).toContainText("Verified.");
  await expect(payoff.locator("output")).toHaveText([/\d m?s$/, /\d m?s$/]);
  const value = /remainder (\d+)/.exec((await payoff.locator(".reading").textContent()) ?? "")?.[1];
  await page.getByRole("link", { name: "Open this problem in the workbench" }).click();
  await app.certify();
  await expect(app.value).toHaveText(value ?? "a value");
  await expect(app.matrices.locator(".reordered")).toContainText("triangular block");
});
