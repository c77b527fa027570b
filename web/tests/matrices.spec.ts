import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "./support/test";

test("a matrix is edited in a grid", async ({ app }) => {
  await app.edit("claim=det&mod=101&A=grid:1,2;3,4");
  await app.button("Add a row to A").click();
  await app.certify();
  await expect(app.page.locator(".ending")).toContainText("3 x 2");
  await app.button("Add a column to A").click();
  await app.field("A, row 3, column 3").fill("x");
  await expect(app.matrices.getByRole("alert")).toContainText("could not be read");
  await expect(app.button(/^Certify/)).toBeDisabled();
  await app.field("A, row 3, column 3").fill("-1/2");
  await app.certify();
  await expect(app.value).toHaveText("1");
});

test("cells pasted from a spreadsheet are read, and what was skipped is reported", async ({
  app,
}) => {
  await app.edit();
  await app.field("A, row 1, column 1").evaluate((cell) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", "north\tsouth\r\n5\t2\r\n3\t4\r\n");
    cell.dispatchEvent(
      new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }),
    );
  });
  await expect(app.matrices).toContainText("2 × 2");
  await expect(app.matrices.getByRole("listitem").first()).toContainText(
    "line 1: skipped the header",
  );
  await app.certify();
  await expect(app.value).toHaveText("14");

  await app.field("Text of A").fill("1 2 3\n4 5 6\n7 8\n");
  await expect(app.matrices.getByRole("alert")).toContainText(/line 3/i);
});

test("a modulus that is not prime is refused by name", async ({ app }) => {
  await app.edit();
  await app.field("Prime").fill("91");
  await expect(app.matrices.getByRole("alert")).toContainText("91");
  await expect(app.button(/^Certify/)).toBeDisabled();
});

test("a dropped file is read by its content, and its name is shown as text", async ({
  app,
  page,
}) => {
  const name = `<img src=x onerror=alert(1)>$\\oops$ **b**.txt`;
  await app.open();
  await app.drop(
    page.locator(".ask"),
    name,
    gzipSync("%%MatrixMarket matrix coordinate integer general\n2 2 2\n1 2 3\n2 1 4\n"),
  );
  await expect(app.matrices.locator("bdi")).toHaveText(name);
  await expect(app.matrices).toContainText("matrix-market");
  await app.certify();
  await expect(app.value).toHaveText("89");

  await app.drop(app.matrices.locator("figure"), name, "1 2\n3 <script>alert(1)</script>\n");
  await expect(app.matrices.getByRole("alert")).toContainText(`${name}: line 2`);
  await app.drop(app.matrices.locator("figure"), "huge.sms", "1000000000 1000000000 M\n0 0 0\n");
  await expect(app.matrices.getByRole("alert")).toContainText("limit");
  await expect(page.locator("main img, main script")).toHaveCount(0);
});

test("the examples have their known values", async ({ app }) => {
  await app.edit();
  for (const [title, value] of [
    ["Lights Out", "23"],
    ["Petersen graph", "(6, 4, 0)"],
    ["Spanning trees", "192"],
    ["Vandermonde", "288"],
    ["Toric code", "9999"],
    ["Random, of rank 40", /\(40 in all\)$/],
  ] as const) {
    await app.button(title).click();
    await app.certify();
    await expect(app.value, title).toHaveText(value);
  }
  await app.field("Rank").fill("17");
  await app.field("Claim").selectOption("rank");
  await app.certify();
  await expect(app.value).toHaveText("17");
  await app.button("Trefethen").click();
  await expect(app.page.getByRole("img", { name: "Sparsity picture of matrix A" })).toBeVisible();
});

test("the sparse families are generated, with their known shapes and ranks", async ({ app }) => {
  for (const [matrix, shape, rank] of [
    ["matching,9,3", "945 × 1,260", "875"],
    ["chessboard,7,6,4", "15,120 × 12,600", "8989"],
    ["ldpc,2000,1", "1,000 × 2,000", /^\d+$/],
  ] as const) {
    await app.open(`run?v=1&claim=rank&mod=42013&protocol=auto&A=${matrix}`);
    await expect(app.matrices).toContainText(shape);
    await app.certify();
    await expect(app.value, matrix).toHaveText(rank);
  }
});

test("a large sparse file gets its rank by the sparse family, with its block drawn", async ({
  app,
  page,
}) => {
  // The edges of a cycle of 3000 vertices, and a vertex by itself.
  const edges = Array.from(
    { length: 3000 },
    (_, i) => `${i + 1} ${i + 1} 1\n${i + 1} ${((i + 1) % 3000) + 1} -1\n`,
  );
  await page.goto(app.server.url);
  await app.drop(page.locator("h1"), "cycle.sms", `3000 3001 M\n${edges.join("")}0 0 0\n`);
  await expect(app.matrices.locator(".corner tbody tr").first().locator("td")).toContainText([
    "1",
    "100",
    "0",
  ]);
  await app.button("Certify the rank").click();
  await expect(app.value).toHaveText("2999");
  await expect(page.locator("[data-part=schur]")).toBeAttached();
  await expect(app.matrices.locator(".reordered")).toContainText(
    /block: 2,999 pivots.*core: 1 × 2, of rank 0/,
  );
});

test("a doubt is settled by a button or by the form, and links keep the choice", async ({
  app,
  page,
}) => {
  await app.edit("claim=rank&mod=2&A=text:1101100%0A1011010%0A0111001");
  await expect(app.matrices).toContainText("3 × 7");
  await page.getByText("How to read A").click();
  await app.field("Format").selectOption("table");
  await expect(app.matrices).toContainText("3 × 1");
  await expect(page).toHaveURL(/A\.as=table/);
  await page.reload();
  await expect(app.matrices).toContainText("3 × 1");

  await app.open("run?v=1&claim=rank&mod=101&A=text:1+2%0A2+3%0A3+4%0A4+1%0A1+3");
  await app.matrices.getByRole("button", { name: /edge/ }).first().click();
  await expect(app.matrices).toContainText("4 × 4");
});

test("an archive's reader is loaded only when an archive is dropped", async ({ app, context }) => {
  const modules = new Set<string>();
  context.on("request", (request) => request.url().endsWith(".wasm") && modules.add(request.url()));
  await app.open();
  await app.drop(app.matrices.locator("figure"), "plain.txt", "1 2\n3 5\n");
  await expect(app.matrices).toContainText("plain.txt");
  const before = modules.size;
  // [[1, 2], [3, 4]], packed by Python's bz2.
  await app.drop(
    app.matrices.locator("figure"),
    "a.bz2",
    Buffer.from(
      "QlpoOTFBWSZTWY2LBOAAAAbaAAAQQAQ8AAAKIAAin6mjTQgyYiL9tRgDWzhdyRThQkI2LBOA",
      "base64",
    ),
  );
  await expect(app.matrices).toContainText("a.bz2");
  await app.certify();
  await expect(app.value).toHaveText("99");
  expect(modules.size).toBe(before + 1);
});

test("the corpus's Trefethen matrix is dropped in, and its determinant certified", async ({
  app,
}) => {
  const [corpus = "", name] = [process.env.LINCERT_CORPUS, "spasm_trefethen_2000.sms"];
  test.skip(!corpus, "LINCERT_CORPUS is not set");
  const expected = JSON.parse(readFileSync(join(corpus, "expected.json"), "utf8"))[name].mod[
    "131071"
  ].det;
  await app.edit();
  await app.field("Prime").fill("131071");
  await app.drop(app.matrices.locator("figure"), name, readFileSync(join(corpus, name)));
  await expect(app.matrices).toContainText("2,000 × 2,000");
  await app.certify();
  await expect(app.value).toHaveText(expected);
});
