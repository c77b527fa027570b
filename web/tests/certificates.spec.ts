import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { staticSite } from "./support/servers";
import { expect, test } from "./support/test";

test("a downloaded certificate verifies on a static host, and only for its own statement", async ({
  app,
  page,
}) => {
  await app.edit("claim=det&mod=131071&A=complete-laplacian,6");
  const certificate = await app.download(app.button("Download a certificate"));
  const matrix = await app.download(app.button("Download A"));

  const host = await staticSite();
  try {
    await app.open("certificate", host);
    const verify = async () => {
      await app.button("Verify the certificate").click();
      return app.verdict;
    };
    const offer = (buffer: Buffer) =>
      app
        .field("File with the certificate")
        .setInputFiles({ name: certificate.name, mimeType: "", buffer });
    await app.drop(page.locator(".source .drop"), matrix.name, matrix.buffer);
    await offer(certificate.buffer);
    await expect(await verify()).toContainText("it is modulo 131071");
    await app.field("Prime").fill("131071");
    await expect(await verify()).toContainText("Each hash that a forger tries");
    // Cayley's formula: 6^4.
    await expect(app.value).toHaveText("1296");

    const damaged = Buffer.from(certificate.buffer);
    damaged.writeUInt8(damaged.readUInt8(100) ^ 1, 100);
    await offer(damaged);
    await expect(await verify()).toHaveAttribute("data-verdict", "rejected");
    await offer(matrix.buffer);
    await expect(await verify()).toContainText("not a certificate");
    await offer(certificate.buffer);
    await app.drop(page.locator(".source .drop"), "other.txt", "1 2\n3 4\n");
    await expect(await verify()).toContainText("another matrix");
    expect(host.missed).toEqual([]);

    // A paper's link to a result.
    await writeFile(join(host.folder, "k6.txt"), matrix.buffer);
    await writeFile(join(host.folder, "k6.lcert"), certificate.buffer);
    const link = "certificate?v=1&claim=det&mod=131071&A=file:k6.txt&certificate=";
    await app.open(`${link}k6.lcert`, host);
    await verify();
    await expect(app.value).toHaveText("1296");
    await app.open(`${link}k6.lcert&security=8`, host);
    await expect(page.getByRole("alert")).toContainText("less than 128 bits");
    await app.open(`${link}gone.lcert`, host);
    await verify();
    await expect(page.getByRole("alert")).toContainText("gone.lcert could not be fetched");
  } finally {
    host.stop();
  }
});

test("a cheater's certificate is rejected, and not handed out", async ({ app, page }) => {
  const downloads: string[] = [];
  page.on("download", (download) => downloads.push(download.suggestedFilename()));
  await app.edit("claim=det&mod=101&cheat=wrong-answer&A=grid:1,2;3,4");
  await app.button("Download a certificate").click();
  await expect(app.ruling).toHaveText("Rejected");
  await app.download(app.button("Save transcript"));
  expect(downloads).toEqual(["transcript.json"]);
});
