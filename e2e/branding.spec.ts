import { png } from "../test/support/png";
import { expect, expectAccessible, test } from "./support/fixtures";

const drawing = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 60 40" onload="console.error('ran')">
  <title>Müller</title><script>console.error("ran")</script>
  <circle cx="20" cy="20" r="18" fill="#c2410c"/><circle cx="40" cy="20" r="18" fill="#1e293b"/>
</svg>`;

const choose = (admin, name, content) =>
  admin
    .field("Logo")
    .setInputFiles({ name, mimeType: "application/octet-stream", buffer: Buffer.from(content) });

const isDrawn = (image) => expect.poll(() => image.evaluate((img) => img.naturalWidth)).toBeGreaterThan(0);

test("the name, logo and colour show in the preview, at once in the sidebar, and at first paint for a visitor", async ({
  admin,
  visit,
}) => {
  const { page } = admin;
  await admin.open("Branding");
  await admin.fill({ "Organisation's name": "Müller & Söhne Logistik", "Accent colour": "#FFD400" });
  await choose(admin, "logo.svg", drawing);
  const [preview, sidebar] = [page.getByRole("figure"), page.getByRole("complementary", { name: "Sidebar" })];
  await isDrawn(preview.locator("img").first());
  await expect(preview).toContainText("Müller & Söhne Logistik");
  await expect(sidebar).toContainText("Keystead");
  await expect(admin.button("Save")).toBeInViewport({ ratio: 1 });
  await admin.press("Save");
  await expect(sidebar).toContainText("Müller & Söhne Logistik");
  await isDrawn(sidebar.locator("img"));
  await expect(page).toHaveTitle("Branding · Müller & Söhne Logistik");
  expect((await admin.api("GET", "/branding")).logo).toMatchObject({
    type: "image/png",
    width: 288,
    height: 192,
  });
  await expectAccessible(page, "branding", { sidebar: true });

  await page.goto("/mail-templates/invitation");
  await expect(page.frameLocator("iframe").locator("body")).toContainText("Sent by Müller & Söhne Logistik");
  await isDrawn(page.frameLocator("iframe").locator("img"));

  const visitor = await visit();
  const html = await (await visitor.page.goto("/login")).text();
  expect(html).toMatch(/<title>[^<]*· Müller &amp; Söhne Logistik<\/title>/);
  expect(html).toContain("<style>:root{--color-accent:light-dark(");
  await isDrawn(visitor.page.locator("main img"));
  await expectAccessible(visitor.page, "login-branded");

  await admin.open("Branding");
  await admin.press("Remove logo");
  await admin.press("Use the default");
  await admin.fill({ "Organisation's name": "" });
  await admin.press("Save");
  await expect(sidebar).toContainText("Keystead");
  expect(await admin.api("GET", "/branding")).toEqual({ name: "", accent: "", logo: null });
});

test("a logo is taken however it was saved, a large one is scaled down, and another file is refused by name", async ({
  admin,
}) => {
  await admin.open("Branding");
  const image = admin.page.getByRole("figure").locator("img").first();
  for (const [content, width] of [
    [Buffer.from(`\ufeff<?xml version="1.0" encoding="UTF-16"?>\r\n${drawing}`, "utf16le"), 288],
    [Buffer.from(`\n<?xml version="1.0" encoding="ISO-8859-1"?>${drawing}`, "latin1"), 288],
    [drawing.replace(/ xmlns="[^"]*"/, ""), 288],
    [png(3000, 3000), 192],
  ]) {
    await choose(admin, "LOGO", content);
    await expect(image).toHaveJSProperty("naturalWidth", width);
    await admin.press("Remove logo");
    await expect(image).toBeHidden();
  }
  await choose(admin, "notes.png", "Not a picture");
  await expect(admin.field("Logo")).toHaveAccessibleDescription(/notes.png is not a picture/);
});
