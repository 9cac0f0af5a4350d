import { X509Certificate } from "node:crypto";
import { describe, expect, test } from "vitest";
import { DAY } from "@/lib/core/clock";
import { sendReminders } from "@/lib/pki/inventory/reminders/send-reminders";
import { ok, outcome } from "../support/person";
import { authority, hierarchy } from "../support/pki/authorities";
import { ownPortal, sharedPortal } from "../support/portal";

const portal = sharedPortal();

const post = (path, body) => portal.admin.post(path, body);

describe("a certificate from a request", () => {
  test("that would outlive its CA or its profile is shortened, and the answer says so", async () => {
    const [brief, lasting] = [await authority(portal, { days: 30 }), await authority(portal)];
    expect(await brief.issue({ days: 365 })).toMatchObject({ shortened: true, notAfter: brief.notAfter });
    expect((await lasting.issue({ days: 3000 })).notices).toEqual([expect.stringContaining("825 days")]);
    const { shortened, certificate } = await lasting.issue({ days: 10 });
    const { validFrom, validTo } = new X509Certificate(certificate);
    expect([shortened, Date.parse(validTo) - Date.parse(validFrom)]).toEqual([false, 10 * DAY]);
  });
});

test("an authority is deleted only without subordinates and valid certificates, and its parent revokes it", async () => {
  const { root, issuing } = await hierarchy(portal);
  const issued = await issuing.issue();
  for (const { path } of [root, issuing]) expect(await outcome(portal.admin.delete(path))).toBe("409 in_use");
  await ok(issuing.revoke(issued, "superseded"));
  await ok(portal.admin.delete(issuing.path));
  const { items } = await ok(portal.admin.get(`${root.path}/certificates?status=revoked`));
  expect(items).toMatchObject([{ reason: "cessationOfOperation", authority: true }]);
});

test("a name of any script and with a slash works in the addresses", async () => {
  const ca = await authority(portal, { name: "Zürich / 東京", subject: "CN=Zürich" });
  expect((await fetch(ca.addresses.crl)).headers.get("content-type")).toBe("application/pkix-crl");
  expect(await outcome(post("/authorities", { name: "ZÜRICH / 東京", subject: "CN=x" }))).toBe(
    "409 name_taken",
  );
});

test("an issued certificate is reminded of, unless it was renewed or revoked", async () => {
  const own = await ownPortal();
  await ok(own.admin.patch("/accounts/admin", { email: "admin@example.org" }));
  const ca = await authority(own);
  const ending = (name) => ca.issue({ subject: `CN=${name}.example`, days: 5 });
  const [renewed, revoked] = [await ending("renewed"), await ending("revoked")];
  await ok(own.admin.post(`${ca.path}/certificates/${renewed.serial}/renew`));
  await ok(ca.revoke(revoked));
  await ending("forgotten");
  await sendReminders(own.ctx);
  const { items } = await ok(own.admin.get("/audit?q=certificate.reminded"));
  expect(items.map(({ target }) => target)).toEqual(["forgotten.example"]);
});
