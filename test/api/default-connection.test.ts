import { expect, onTestFinished, test } from "vitest";
import { startMailServer } from "../support/mail-server";
import { ok, outcome } from "../support/person";
import { ownPortal } from "../support/portal";

async function setting() {
  const portal = await ownPortal();
  async function add(name, more) {
    const server = await startMailServer();
    onTestFinished(server.close);
    const fields = {
      name,
      host: "127.0.0.1",
      port: server.port,
      tls: "none",
      senderAddress: "keys@example.org",
      ...more,
    };
    await ok(portal.admin.post("/mail-connections", fields));
    return server;
  }
  const defaults = async () =>
    (await ok(portal.admin.get("/mail-connections"))).items
      .filter((one) => one.default)
      .map(({ name }) => name);
  const register = (name) => ok(portal.person(name).register());
  return { portal, admin: portal.admin, add, defaults, register };
}

test("the only connection is the default under any name, and sends what has waited", async () => {
  const { admin, add, defaults, register } = await setting();
  await register("early");
  const relay = await add("Office relay");
  await relay.take("early@example.org");
  await add("second");
  await ok(admin.patch("/mail-connections/Office relay", { name: "renamed" }));
  await register("late");
  await relay.take("late@example.org");
  expect(await defaults()).toEqual(["renamed"]);
});

test("another can be made the default, takes it by the old name, or inherits it", async () => {
  const { admin, add, defaults, register } = await setting();
  const [first, second] = [await add("first"), await add("second")];
  expect(await outcome(admin.patch("/mail-connections/first", { default: false }))).toBe("400 invalid_input");
  await ok(admin.patch("/mail-connections/second", { default: true }));
  await register("one");
  await second.take("one@example.org");
  const old = await add("eMailDefault");
  await register("two");
  await old.take("two@example.org");
  await ok(admin.delete("/mail-connections/eMailDefault"));
  await register("three");
  await first.take("three@example.org");
  expect(await defaults()).toEqual(["first"]);
});

test("a configuration file carries the default", async () => {
  const { admin, add, defaults } = await setting();
  await add("a");
  await add("b", { default: true });
  const file = (await ok(admin.get("/configuration"))).toString("base64");
  await ok(admin.patch("/mail-connections/a", { default: true }));
  await ok(admin.post("/configuration", { file }));
  expect(await defaults()).toEqual(["b"]);
  expect((await ok(admin.post("/configuration", { file }))).changes).toEqual([]);
});
