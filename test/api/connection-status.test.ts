import { expect, onTestFinished, test, vi } from "vitest";
import { startMailServer } from "../support/mail-server";
import { ok } from "../support/person";
import { ownPortal } from "../support/portal";

async function setting() {
  const server = { answer: async () => undefined };
  const smtp = await startMailServer({ onMailFrom: (_from, _session, done) => server.answer().then(done) });
  onTestFinished(smtp.close);
  const portal = await ownPortal({ SMTP_URL: smtp.url });
  const path = "/mail-connections/eMailDefault";
  await ok(portal.person("colleague").register());
  const state = async () => [(await ok(portal.admin.get(path))).status, await isMailStepDone(portal)];
  await vi.waitFor(async () => expect(await state()).toEqual(["working", true]), { timeout: 20_000 });
  const change = (fields) => ok(portal.admin.patch(path, fields));
  const tryOut = (to) => ok(portal.admin.post(`${path}/test`, { to }));
  return { portal, smtp, server, state, change, tryOut };
}

async function isMailStepDone(portal) {
  return (await ok(portal.admin.get("/checklist"))).items.find(({ code }) => code === "mail").done;
}

test("mail is proven by an accepted mail, until the server's settings change or a mail fails", async () => {
  const { server, state, change, tryOut } = await setting();
  await change({ senderName: "Operations", status: "failed" });
  expect(await state()).toEqual(["working", true]);
  await change({ senderAddress: "other@example.org", status: "working" });
  expect(await state()).toEqual(["untested", false]);
  expect((await tryOut(undefined)).ok).toBe(true);
  expect(await state()).toEqual(["untested", false]);
  await tryOut("ops@example.org");
  expect(await state()).toEqual(["working", true]);

  server.answer = async () => new Error("Not today");
  await tryOut("ops@example.org");
  await tryOut(undefined);
  expect(await state()).toEqual(["failed", false]);
});

test("a mail that was under way proves nothing about settings that were saved meanwhile", async () => {
  const { server, state, change, tryOut } = await setting();
  server.answer = () => change({ port: 1 }).then(() => undefined);
  expect((await tryOut("ops@example.org")).ok).toBe(true);
  expect(await state()).toEqual(["untested", false]);
});

test("only the default connection counts", async () => {
  const { portal, smtp } = await setting();
  const fields = {
    name: "new",
    host: "127.0.0.1",
    port: smtp.port,
    tls: "none",
    senderAddress: "a@example.org",
  };
  await ok(portal.admin.post("/mail-connections", { ...fields, default: true }));
  expect(await isMailStepDone(portal)).toBe(false);
});
