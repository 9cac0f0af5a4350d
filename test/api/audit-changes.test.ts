import { afterAll, beforeAll, expect, test } from "vitest";
import { newestRelease } from "../releases/releases";
import { ok } from "../support/person";
import { shellJob, workflow } from "../support/workflows";

// A release's portal has a record of every kind.
let portal;
beforeAll(async () => {
  portal = await newestRelease.serve(await newestRelease.restore());
  await ok(portal.admin.signIn());
});
afterAll(() => portal.dispose());

const SECRET = "never-in-the-log";

/** `*` stands for the first record of the list that can be edited. */
async function resolve(address) {
  const [list, rest] = address.split("/*");
  if (rest === undefined) return address;
  const { name } = (await ok(portal.admin.get(list))).items.find(({ builtIn }) => !builtIn);
  return `${list}/${encodeURIComponent(name)}${rest}`;
}

async function newestChanges() {
  const [event] = (await ok(portal.admin.get("/audit?limit=1"))).items;
  return event.details.changes;
}

test.each([
  ["/settings", "registrationDays", 3],
  ["/roles/*", "description", "Changed"],
  ["/identity-services/passkeys", "fido.timeout", 77],
  ["/identity-services/passkeys", "mail.approved.subject", "Welcome"],
  ["/applications/*", "description", "Changed"],
  ["/mail-connections/*", "port", 1],
  ["/keystores/*", "description", "Changed"],
  ["/reminders", "days", [9]],
  ["/authorities/issuing", "crlDays", 3],
  ["/secrets/*", "description", "Changed"],
  ["/baselines/*", "description", "Changed"],
  ["/deployments/*", "mode", "0444"],
])("an edit of %s records the old and the new %s", async (pattern, field, to) => {
  const address = await resolve(pattern);
  const keys = field.split(".");
  const from = keys.reduce((value, key) => value[key], await ok(portal.admin.get(address)));
  await ok(
    portal.admin.patch(
      address,
      keys.reduceRight((value, key) => ({ [key]: value }), to),
    ),
  );
  expect(await newestChanges()).toEqual([{ field, from, to }]);
});

test.each([
  ["/mail-connections/*", { password: SECRET }, "password"],
  ["/deployments/*", { reload: `reload --token ${SECRET}` }, "reload"],
  ["/deployments/*", { password: SECRET }, "password"],
  ["/hosts/*", { password: SECRET }, "password"],
])("an edit of %s records only that a secret has changed", async (pattern, body, field) => {
  await ok(portal.admin.patch(await resolve(pattern), body));
  expect(await newestChanges()).toEqual([{ field, secret: true }]);
  expect(JSON.stringify(await portal.ctx.db.read.auditEvent.findMany())).not.toContain(SECRET);
});

test("a service's secret and a trigger's values stay out of the log", async () => {
  await ok(portal.admin.post("/identity-services", { name: "directory-2", type: "ldap" }));
  await ok(portal.admin.patch("/identity-services/directory-2", { secret: SECRET }));
  expect(await newestChanges()).toEqual([{ field: "secret", secret: true }]);
  await ok(
    portal.admin.post("/workflows", {
      name: "flow-2",
      source: JSON.stringify(workflow({ a: shellJob("true") })),
    }),
  );
  await ok(portal.admin.patch("/workflows/flow-2/triggers", { variables: { token: SECRET } }));
  expect(await newestChanges()).toEqual([{ field: "variables.token", secret: true }]);
  expect(JSON.stringify(await portal.ctx.db.read.auditEvent.findMany())).not.toContain(SECRET);
});

test("a change of roles records those before", async () => {
  await portal.member("promoted", ["user"]);
  await ok(portal.admin.put("/accounts/promoted/memberships/security-keys", { roles: ["auditor"] }));
  expect(await newestChanges()).toEqual([{ field: "roles", from: ["user"], to: ["auditor"] }]);
});

test("an edit of a built-in profile records its shipped value", async () => {
  const [{ days }] = (await ok(portal.admin.get("/certificate-profiles?q=client"))).items;
  await ok(portal.admin.patch("/certificate-profiles/client", { days: 30 }));
  expect(await newestChanges()).toEqual([{ field: "days", from: days, to: 30 }]);
});
