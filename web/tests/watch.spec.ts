import { expect, test } from "./support/test";

test("the workbench's one button ends in a verdict, with its bound and cost", async ({
  app,
  page,
}) => {
  await app.open();
  await expect(app.matrices.locator("tbody td")).toHaveCount(16);
  await expect(page.locator("button.primary:visible")).toHaveCount(1);
  await app.certify();
  await expect(app.ruling).toHaveText("Accepted");
  await expect(app.value).toHaveText("42");
  // Two levels, and 101^7 challenges: 101^7 / 2 is 53.6 trillion.
  await expect(app.verdict).toContainText("at most 1 in 53 trillion");
  await expect(app.verdict).toContainText("1 round, 1 matrix-vector product");
  await expect(app.verdict.locator(".cost dt")).toHaveText(["Messages", "Factors"]);
  await expect(app.matrices.locator(".pivot")).toHaveText(["2", "3", "1", "7"]);
  expect(await app.drawn(app.matrices, "L")).toBe("1 0 0 0; 2 1 0 0; 1 1 1 0; 0 2 1 1");
});

test("a cheater is rejected, and its lie and the failed check are shown", async ({ app, page }) => {
  await app.open();
  await app.certify();
  await app.button("Now let the prover lie").click();
  await expect(app.ruling).toHaveText("Rejected");
  await expect(app.verdict).toContainText("tree-root");
  await expect(app.value).toHaveCount(0);
  await expect(page.locator(".truth output")).toHaveText("42");
  // 79 * 3 * 1 * 7 is 43 modulo 101.
  await expect(page.locator("[data-label=d]:has(.lie) mark")).toHaveText("79");
  const sides = page.locator(".check.failed [data-side]");
  await expect(sides).toHaveCount(2);
  expect(new Set(await sides.allTextContents()).size).toBe(2);
  await expect(app.matrices.locator(".wrong")).toHaveText("79");
  await expect(app.verdict).toContainText("does not tell whether the answer was right");
  await app.button("Back to an honest prover").click();
  await expect(app.value).toHaveText("42");
});

test("stepping by button and by key hides the verdict until the end", async ({ app, page }) => {
  await app.open();
  await app.button("Step through it").click();
  const at = (step: number) => expect(page.locator(".position")).toHaveText(`Step ${step} of 12`);
  await at(1);
  for (const [key, step] of [
    ["ArrowRight", 2],
    ["PageDown", 3],
    ["ArrowLeft", 2],
    ["End", 12],
    ["Home", 1],
  ] as const) {
    await page.keyboard.press(key);
    await at(step);
    await expect(app.verdict).toHaveCount(Number(step === 12));
  }
  await page.keyboard.press("Space");
  await expect(page.locator(".position")).not.toHaveText("Step 1 of 12");
  await page.keyboard.press("Space");
  await expect(app.button("Play")).toBeVisible();
  for (const [name, step] of [
    ["Run to the end", 12],
    ["Previous step", 11],
    ["Back to the start", 1],
    ["Next step", 2],
  ] as const) {
    await app.button(name).click();
    await at(step);
  }
  await app.field("Speed").selectOption("200");
  await app.button("Play").click();
  await expect(app.value).toHaveText("42");
});

test("a message opens to its formula, numbers, size and reason, and lights the matrix", async ({
  app,
  page,
}) => {
  await app.open(
    "run?v=1&claim=det&mod=101&protocol=paper&security=base-field&A=grid:2,4,1;4,11,2;2,7,6",
  );
  await app.certify();
  const pivots = page.locator("[data-label=d]");
  await pivots.getByRole("button").click();
  await expect(pivots.locator("dt")).toHaveText([
    "Formula",
    "With numbers",
    "Sent",
    "Size",
    "Why now",
  ]);
  await expect(pivots.locator(".formula math").first()).toBeVisible();
  await expect(pivots.locator(".chip")).toHaveText(["2", "3", "5"]);
  await expect(pivots).toContainText("3 numbers, 21 bits");

  await page.locator("[data-label=lambda]").nth(1).getByRole("button").click();
  await expect(app.matrices.locator("th.lit")).toHaveText(["2", "2"]);
  await expect(app.matrices.locator("td.lit")).toHaveCount(5);

  const check = page.locator("[data-check=bilinear-phi]");
  await check.getByRole("button").click();
  const [left, right] = await check.locator("[data-side]").allTextContents();
  expect(left).toMatch(/^\d+$/);
  expect(right).toBe(left);
  await expect(app.verdict).toContainText("too risky for real use");
});

test("the tree shows every pair, its formulas have their numbers, and symbols light their parts", async ({
  app,
  page,
}) => {
  await app.open(
    "run?v=1&claim=det&mod=11&security=base-field&A=grid:2,2,0,2;4,5,2,4;2,3,5,5;0,1,8,10",
  );
  await app.certify();
  const t = page.locator("[data-label=t]").first();
  await t.getByRole("button").click();
  await expect(app.matrices.locator(".tree :is(.first, .second)")).toHaveCount(4);
  expect(await app.drawn(app.matrices, "w")).toBe("2; 1; 3; 4");
  // Each pair's square, the weights (-1, 1), and zero above the second pivot.
  const entries = await t.locator(".worked .entry").allTextContents();
  expect(entries.join(" ")).toBe("2 2 4 5 10 1 0 1 3 3 6 10 10 1 0 4");
  await t.locator('.formula [data-symbol="w_2"]').hover();
  await expect(app.matrices.locator("[data-pointed]")).toHaveText(["1", "4"]);

  await page.setViewportSize({ width: 375, height: 667 });
  await app.button("Step through it").click();
  for (let step = 0; step < 8; step++) await app.button("Next step").click();
  for (const part of [
    app.matrices.locator(".tree"),
    app.matrices.locator('.mat[data-symbol="U"]'),
    app.button("Next step"),
  ])
    await expect(part).toBeInViewport({ ratio: 0.9 });
});

test("a compound protocol shows its parts", async ({ app, page }) => {
  await app.open("run?v=1&claim=rpm&mod=101&A=grid:0,0,1;1,2,1;1,2,2");
  await app.certify();
  await expect(page.locator(".part .badge")).toHaveText([
    "P11",
    "P14",
    "P14",
    "RPM-TREE",
    "LDU-TREE",
    "RPM-TREE",
  ]);
  await expect(page.locator(".part").nth(1)).toContainText("on the transpose");
});

test("thousands of rounds keep few steps in the document, and can be scrolled back", async ({
  app,
  page,
}) => {
  await app.open("run?v=1&claim=det&mod=131071&protocol=paper&A=complete-laplacian,1025");
  await app.certify();
  // Cayley's formula.
  await expect(app.value).toHaveText(String(1025n ** 1023n % 131071n));
  await expect(app.verdict).toContainText("2,046 rounds");
  await expect(app.verdict.locator(".cost dt")).toContainText(["Verifier", "Prover"]);
  const steps = page.locator(".lanes li");
  await expect(steps).toHaveCount(60);
  const first = async () => Number(await page.locator(".lanes ol").getAttribute("start"));
  const before = await first();
  await app.button(/^Scroll back/).click();
  await expect.poll(first).toBe(before - 30);
  await app.button(/^Scroll on/).click();
  await expect.poll(first).toBe(before);
  await app.field("Step").fill("3000");
  await expect(page.locator(".position")).toContainText("Step 3,000 of");
  await expect(page.locator(".heat path.lit")).toBeVisible();
  await expect(steps).toHaveCount(60);
});

test("seeded challenges repeat, and are shown as no evidence", async ({ app, page }) => {
  await app.edit();
  await app.field("Seed of the challenges").fill("7");
  const challenges = async () => {
    await app.certify();
    await expect(app.ruling).toContainText("not evidence");
    return page.locator("[data-label=rho] .chip").allTextContents();
  };
  const first = await challenges();
  expect(first).toHaveLength(2);
  expect(await challenges()).toEqual(first);
});

test("a change of the statement takes the verdict away", async ({ app }) => {
  await app.edit();
  await app.certify();
  await app.field("A, row 1, column 1").fill("3");
  await expect(app.verdict).toHaveCount(0);
});
