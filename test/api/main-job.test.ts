// e2e/defaults.spec.ts does the same through the pages.
import { expect, onTestFinished, test } from "vitest";
import { startMailServer } from "../support/mail-server";
import { ok, outcome, tokenIn } from "../support/person";
import { emptyPortal } from "../support/portal";

test("the main job works on a portal without settings, with only the required fields", async () => {
  const [portal, relay] = [await emptyPortal(), await startMailServer()];
  onTestFinished(relay.close);

  const admin = portal.person("admin");
  await ok(admin.accept(portal.bootstrap.link, { service: "passkeys" }));
  expect(await ok(admin.get("/me"))).toMatchObject({ account: "admin", roles: ["admin"] });

  const spare = Object.assign(portal.person("admin"), { cookies: admin.cookies });
  expect(await ok(spare.register({ service: "passkeys", email: undefined }))).toMatchObject({
    status: "approved",
  });

  // The mail server dictates the port and the encryption.
  const server = { host: "127.0.0.1", port: relay.port, tls: "none" };
  await ok(
    admin.post("/mail-connections", { name: "Office relay", senderAddress: "keys@example.org", ...server }),
  );
  expect((await relay.take(admin.email)).subject).toMatch(/security key was added/);

  await ok(admin.post("/identity-services", { name: "Staff keys", type: "fido" }));
  const colleague = portal.person("colleague");
  await ok(colleague.register({ service: "Staff keys" }));
  const token = tokenIn((await relay.take(colleague.email)).text);
  await ok(colleague.post("/registrations/confirm", { token }));
  expect(await outcome(colleague.signIn())).toBe("403 awaiting_approval");

  const id = tokenIn((await relay.take(admin.email)).text);
  await ok(admin.post(`/registrations/${id}/approve`, { roles: ["user"] }));
  expect((await relay.take(colleague.email)).text).toMatch(/You can sign in now/i);

  for (const [person, roles] of [
    [colleague.elsewhere(), ["user"]],
    [spare.elsewhere(), ["admin"]],
  ]) {
    expect(await ok(person.signIn())).toEqual({ status: "signed-in" });
    expect(await ok(person.get("/me"))).toMatchObject({ account: person.name, roles });
  }
});
