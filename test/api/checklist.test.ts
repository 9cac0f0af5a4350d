import { expect, test } from "vitest";
import { coreSteps } from "@/lib/core/checklist/core-steps";
import { DAY } from "@/lib/core/clock";
import { backupSteps } from "@/lib/operations/backups/checklist";
import { recordBackup } from "@/lib/operations/backups/record-backup";
import { ok } from "../support/person";
import { sharedPortal } from "../support/portal";

const portal = sharedPortal();
const steps = async (person = portal.admin) =>
  Object.fromEntries((await ok(person.get("/checklist"))).items.map((step) => [step.code, step]));
const isDone = async (code) => (await steps())[code].done;
const key = { algorithm: "EC", curve: "P-256" };

test("in a new portal on localhost every step is open", async () => {
  const all = Object.values(await steps());
  expect(all.filter(({ done }) => done)).toEqual([]);
  expect(all.map(({ code }) => code)).toEqual([
    "host_name",
    "organisation",
    "spare_key",
    "mail",
    "registration",
    "colleague",
    "certificate",
    "backup",
  ]);
});

test("the organisation counts while it has a name", async () => {
  for (const name of ["Example Works", ""]) {
    await ok(portal.admin.patch("/branding", { name }));
    expect(await isDone("organisation")).toBe(name !== "");
  }
});

test("a spare counts only while it could sign in", async () => {
  const { link } = await ok(
    portal.admin.post("/invitations", { account: "admin", service: "security-keys", roles: ["admin"] }),
  );
  await ok(portal.admin.accept(link, { service: "security-keys" }));
  expect(await isDone("spare_key")).toBe(true);
  await ok(portal.admin.put("/accounts/admin/memberships/security-keys", { roles: ["user"] }));
  expect(await isDone("spare_key")).toBe(false);
});

test("who may register is decided by a choice, and again for each new open service", async () => {
  const policyOf = async (name) =>
    (await ok(portal.admin.get(`/identity-services/${name}`))).selfRegistration;
  await ok(portal.admin.put("/self-registration", { enabled: true, domains: [] }));
  expect((await steps()).registration).toMatchObject({
    done: true,
    detail: expect.stringMatching(/^Anyone/),
  });

  await ok(portal.admin.post("/identity-services", { name: "later", type: "fido" }));
  expect(await isDone("registration")).toBe(false);
  await ok(portal.admin.put("/self-registration", { enabled: true, domains: ["example.org"] }));
  expect(await isDone("registration")).toBe(true);
  expect([await policyOf("later"), await policyOf("passkeys")]).toEqual([
    { enabled: true, domains: ["example.org"] },
    { enabled: true, domains: [] },
  ]);
});

test("a colleague counts once they have signed in, and while they can", async () => {
  const link = await portal.invite("colleague", "passkeys", ["user"]);
  expect((await steps()).colleague).toMatchObject({
    done: false,
    detail: "colleague is invited, and has not signed in yet.",
  });
  await ok(portal.person("colleague").accept(link, { service: "passkeys" }));
  expect(await isDone("colleague")).toBe(true);
  await ok(portal.admin.put("/accounts/colleague/memberships/passkeys", { roles: [] }));
  expect(await isDone("colleague")).toBe(false);
});

test("an authority's own certificate is not the first certificate, nor is a revoked one", async () => {
  await ok(portal.admin.post("/authorities", { name: "root", subject: "CN=Root", key }));
  await ok(
    portal.admin.post("/authorities", { name: "issuing", subject: "CN=Issuing", parent: "root", key }),
  );
  expect((await steps()).certificate).toMatchObject({ done: false, href: "/authorities/issuing?do=issue" });
  await ok(portal.admin.post("/keystores", { name: "web" }));
  await ok(portal.admin.post("/keystores/web/key-pairs", { alias: "site", subject: "CN=site.test", key }));
  const { serial } = await ok(
    portal.admin.post("/keystores/web/entries/site/certify", { authority: "issuing" }),
  );
  expect(await isDone("certificate")).toBe(true);
  await ok(portal.admin.post(`/authorities/issuing/certificates/${serial}/revoke`, { reason: "superseded" }));
  expect(await isDone("certificate")).toBe(false);
});

test("it can be hidden, and shows only the steps that the caller could take", async () => {
  const member = await portal.memberWith("narrow", ["settings:manage"]);
  expect(Object.keys(await steps(member))).toEqual(["host_name", "organisation", "spare_key", "backup"]);
  await ok(member.patch("/checklist", { hidden: true }));
  expect((await ok(portal.admin.get("/checklist"))).hidden).toBe(true);
});

test("a backup counts for 30 days", async () => {
  await recordBackup(portal.ctx, "backup.age", { madeAt: "", rows: 1, recipients: undefined });
  expect(await isDone("backup")).toBe(true);
  const clock = { now: () => new Date(Date.now() + 31 * DAY) };
  expect(await backupSteps({ ...portal.ctx, clock })).toMatchObject([{ done: false }]);
});

test("a real host name counts", async () => {
  const [step] = await coreSteps({
    ...portal.ctx,
    config: { ...portal.ctx.config, url: "https://keys.example.org" },
  });
  expect(step).toMatchObject({ code: "host_name", done: true });
});
