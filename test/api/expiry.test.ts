import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { DAY } from "@/lib/core/clock";
import { colonHex } from "@/lib/formats/text/hex";
import { reference } from "@/lib/notifications/mail/templates/variables";
import { sendReminders } from "@/lib/pki/inventory/reminders/send-reminders";
import { startMailServer } from "../support/mail-server";
import { ok } from "../support/person";
import { storeWith } from "../support/pki/portal-stores";
import { sample } from "../support/pki/samples";
import { ownPortal, sharedPortal } from "../support/portal";

const smtp = await startMailServer();
afterAll(() => smtp.close());
const root = await sample("Root", { authority: true, days: 3650 });
const soon = await sample("Soon", { issuer: root, days: 20, names: ["shop.example"] });
const gone = await sample("Gone", { from: new Date("2020-01-01") });

test("a page of the inventory reaches past any number of deleted certificates", async () => {
  const { admin, ctx } = await ownPortal();
  const old = await Promise.all(Array.from({ length: 110 }, (_, n) => sample(`Old ${n}`, { days: 1 })));
  await storeWith(
    admin,
    old.map(({ trusted }) => trusted),
  );
  await ctx.db.write((tx) => tx.keystoreEntry.updateMany({ data: { removedIn: 2 } }));
  await storeWith(admin, [soon.entry]);
  const { items, next } = await ok(admin.get("/certificates?limit=1"));
  expect(items).toMatchObject([{ title: "Soon" }]);
  expect(await ok(admin.get(`/certificates?cursor=${next}`))).toMatchObject({
    items: [{ title: "Root" }],
    next: null,
  });
});

describe("the inventory", () => {
  const portal = sharedPortal();
  const titles = async (query) =>
    (await ok(portal.admin.get(`/certificates?${query}`))).items.map(({ title }) => title);

  beforeAll(async () => {
    const deleted = await sample("Deleted");
    const web = await storeWith(portal.admin, [soon.entry, gone.entry, deleted.entry], { name: "web" });
    await ok(portal.admin.delete(`${web.path}/entries/deleted`));
    await storeWith(portal.admin, [{ ...root.trusted, alias: "anchor" }], { name: "trust" });
  });

  test.each([
    ["", ["Gone", "Soon", "Root"]],
    ["expires=past", ["Gone"]],
    ["expires=30", ["Soon"]],
    ["expires=later", ["Root"]],
    [`expires=${soon.certificate.notAfter.toISOString().slice(0, 7)}`, ["Soon"]],
    ["role=own&expires=future", ["Soon"]],
    ["q=SHOP.example", ["Soon"]],
    ["q=anchor", ["Root"]],
    ["q=web+gone", ["Gone"]],
    [`q=${colonHex(root.certificate.sha256)}`, ["Root"]],
  ])("lists what the stores hold now, by expiry (%#)", async (query, expected) => {
    expect(await titles(query)).toEqual(expected);
  });

  test("pages, and says where each certificate is", async () => {
    const { next } = await ok(portal.admin.get("/certificates?limit=2"));
    expect(await titles(`cursor=${next}`)).toEqual(["Root"]);
    expect((await ok(portal.admin.get(`/certificates/${root.certificate.sha256}`))).places).toEqual([
      { keystore: "trust", alias: "anchor", role: "trusted" },
      { keystore: "web", alias: "soon", role: "issuer" },
    ]);
  });

  test("feeds the timeline and the home page", async () => {
    const { expired, months, later } = await ok(portal.admin.get("/certificates/timeline"));
    expect([expired, later]).toEqual([1, 1]);
    expect(months.filter(({ count }) => count > 0)).toEqual([
      { month: soon.certificate.notAfter.toISOString().slice(0, 7), count: 1 },
    ]);
    const attention = async (person) =>
      (await ok(person.get("/attention"))).items
        .map(({ code }) => code)
        .filter((code) => code.startsWith("cert"));
    expect(await attention(portal.admin)).toEqual(["certificates_expired", "certificates_expiring"]);
    expect(await attention(await portal.member("plain", ["user"]))).toEqual([]);
  });
});

describe("reminders", () => {
  async function subjectsAfter(portal, days) {
    portal.travel(days * DAY);
    await Promise.all([sendReminders(portal.ctx), sendReminders(portal.ctx)]);
    const mails = await portal.ctx.db.read.mail.findMany({
      where: { purpose: "reminder" },
      orderBy: { id: "asc" },
    });
    return mails.map(({ subject }) => subject);
  }

  test("go out once at each distance, however many stores hold the certificate and however many nodes look", async () => {
    const portal = await ownPortal();
    await ok(
      portal.admin.patch("/reminders", {
        to: "ops@example.org",
        days: [0, 60, 30, 7, 3],
        subject: reference("EXPIRES"),
      }),
    );
    await storeWith(portal.admin, [soon.entry, gone.entry]);
    await storeWith(portal.admin, [soon.trusted]);
    expect(await subjectsAfter(portal, 0)).toEqual(["expires in 20 days"]);
    await portal.start();
    expect(await subjectsAfter(portal, 12)).toHaveLength(1);
    expect(await subjectsAfter(portal, 1)).toEqual(["expires in 20 days", "expires in 7 days"]);
    expect((await subjectsAfter(portal, 8)).slice(2)).toEqual(["has expired"]);
    expect(await subjectsAfter(portal, 1)).toHaveLength(3);
  });

  test("reach those who manage keystores, with a certificate's text kept as text", async () => {
    const portal = await ownPortal({ SMTP_URL: smtp.url });
    const odd = await sample('"<b>x</b>"', { days: 5 });
    await storeWith(portal.admin, [odd.entry], { name: "shop" });
    await sendReminders(portal.ctx);
    const mail = await smtp.take(portal.admin.email, /Certificate/);
    expect(mail.subject).toBe("Certificate <b>x</b> expires in 5 days");
    expect(mail.html).not.toContain("<b>");
    expect(mail.text).toContain(`${portal.url}/certificates?open=${odd.certificate.sha256}`);
  });

  test("stay quiet when switched off, and for a certificate that was removed", async () => {
    const portal = await ownPortal();
    await ok(portal.admin.patch("/reminders", { enabled: false }));
    const store = await storeWith(portal.admin, [soon.entry]);
    expect(await subjectsAfter(portal, 0)).toEqual([]);
    await ok(portal.admin.delete(`${store.path}/entries/soon`));
    await ok(portal.admin.patch("/reminders", { enabled: true }));
    expect(await subjectsAfter(portal, 0)).toEqual([]);
  });

  test("have a template that is checked, previewed and tried", async () => {
    const portal = await ownPortal({ SMTP_URL: smtp.url });
    const refusal = await portal.admin.patch("/reminders", { body: reference("DAYS_LFT") });
    expect(refusal.body.fields).toEqual([{ path: "body", message: expect.stringContaining("DAYS_LEFT") }]);
    const draft = { ...(await ok(portal.admin.get("/reminders"))), body: `Left: ${reference("DAYS_LEFT")}` };
    expect((await ok(portal.admin.post("/reminders/preview", draft))).text).toBe("Left: 14");
    await ok(portal.admin.post("/reminders/test", { ...draft, to: "try@example.org" }));
    expect((await smtp.take("try@example.org")).text).toContain("Left: 14");
  });
});
