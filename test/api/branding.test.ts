import { expect, onTestFinished, test } from "vitest";
import { startMailServer } from "../support/mail-server";
import { ok, outcome } from "../support/person";
import { png } from "../support/png";
import { ownPortal } from "../support/portal";

const logo = png(120, 40);
const file = logo.toString("base64");

test("anyone reads the branding, and each change is audited once", async () => {
  const portal = await ownPortal();
  const [admin, visitor] = [portal.admin, portal.person("visitor")];
  expect(await ok(visitor.get("/branding"))).toEqual({ name: "", accent: "", logo: null });
  for (const _ of [1, 2]) await ok(admin.patch("/branding", { name: " Müller & Söhne ", accent: "#F0A" }));
  expect(await ok(visitor.get("/branding"))).toEqual({
    name: "Müller & Söhne",
    accent: "#ff00aa",
    logo: null,
  });
  expect((await ok(admin.get("/audit?q=branding"))).items).toHaveLength(1);
  expect(await outcome(admin.patch("/branding", { accent: "red;}*{" }))).toBe("400 invalid_input");
  const start = { service: "passkeys", account: "new", email: "new@example.org" };
  expect((await ok(visitor.post("/registrations/options", start))).rp.name).toBe("Müller & Söhne");
});

test("a logo is served under its hash and can run nothing; an SVG is refused and changes nothing", async () => {
  const { admin, address } = await ownPortal();
  const upload = (content) => admin.request("PUT", "/branding/logo", { file: content });
  const download = ({ logo: { sha256 } }) => fetch(`${address}/api/v1/branding/logo/${sha256}`);
  const first = await ok(upload(file));
  expect(await outcome(upload(btoa('<svg onload="alert(1)"/>')))).toBe("400 invalid_input");
  const answer = await download(first);
  expect(Buffer.from(await answer.arrayBuffer())).toEqual(logo);
  expect(Object.fromEntries(answer.headers)).toMatchObject({
    "content-type": "image/png",
    "x-content-type-options": "nosniff",
    "content-security-policy": "sandbox; default-src 'none'",
    "cache-control": expect.stringContaining("immutable"),
  });

  const second = await ok(upload(png(8, 8).toString("base64")));
  expect([(await download(first)).status, (await download(second)).status]).toEqual([404, 200]);
  await ok(admin.delete("/branding/logo"));
  expect((await download(second)).status).toBe(404);
});

test("a mail has the name, the host, a readable accent and the logo inside it", async () => {
  const smtp = await startMailServer();
  onTestFinished(smtp.close);
  const portal = await ownPortal({ SMTP_URL: smtp.url });
  await ok(portal.admin.patch("/branding", { name: "<b>R&D</b>", accent: "#ffff00", logo: file }));
  await ok(portal.person("colleague").register());
  const mail = await smtp.take("colleague@example.org");
  expect(mail.subject).toBe("Confirm your address for <b>R&D</b>");
  expect(mail.from.value[0].name).toBe("<b>R&D</b>");
  expect(mail.text).toContain(`Sent by <b>R&D</b> from ${new URL(portal.url).host}`);
  expect(mail.html).not.toMatch(/<b>|#ffff00|#0b7062/);
  // The parser puts each part that the HTML names in its place.
  expect(mail.html).toContain(`<img src="data:image/png;base64,${file}"`);
  expect(mail.attachments).toMatchObject([{ related: true, contentDisposition: "inline" }]);
});

test("a waiting mail leaves out a logo that was removed meanwhile", async () => {
  const portal = await ownPortal();
  await ok(portal.admin.patch("/branding", { logo: file }));
  await ok(portal.person("colleague").register());
  const [{ id }] = (await ok(portal.admin.get("/outbox?q=colleague"))).items;
  const eml = async () => String(await ok(portal.admin.get(`/outbox/${id}/eml`)));
  expect(await eml()).toContain("<img");
  await ok(portal.admin.delete("/branding/logo"));
  expect(await eml()).not.toMatch(/<img|image\/png/);
});

test("a configuration file carries the branding to another portal", async () => {
  const [{ admin }, other] = [await ownPortal(), await ownPortal()];
  const branding = await ok(admin.patch("/branding", { name: "Example", accent: "#123456", logo: file }));
  const exported = { file: (await ok(admin.get("/configuration"))).toString("base64") };
  expect((await ok(other.admin.post("/configuration", exported))).changes).toHaveLength(1);
  expect(await ok(other.admin.get("/branding"))).toEqual(branding);
  expect((await ok(other.admin.post("/configuration", exported))).changes).toEqual([]);
});
