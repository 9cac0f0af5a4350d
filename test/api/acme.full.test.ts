import { X509Certificate } from "node:crypto";
import { afterAll, expect, test } from "vitest";
import { DAY } from "@/lib/core/clock";
import { purgeExpired } from "@/lib/server/background-work";
import { acmeSetting } from "../support/acme-setting";
import { ok } from "../support/person";
import { requestFrom } from "../support/pki/authorities";
import { workbench } from "../support/pki/workbench";
import { ownPortal } from "../support/portal";

const { portal, settings, service, overHttp } = await acmeSetting();
const bench = workbench();
afterAll(bench.remove);

function csrFor(subject, alternatives) {
  requestFrom(bench, subject, `-addext subjectAltName=${alternatives} -outform DER -out request.der`);
  return { csr: bench.read("request.der").toString("base64url") };
}

async function obtain(client, name) {
  const { body: order } = await client.order(name);
  await client.answer(order, "http-01", overHttp);
  const { certificate } = (await client.post(order.finalize, csrFor(`/O=Claimed/CN=${name}`, `DNS:${name}`)))
    .body;
  return new X509Certificate((await client.post(certificate)).body);
}

test("an order yields one certificate, for exactly the names that were proved", async () => {
  const { ca, registered } = await service();
  const client = await registered();
  const { body: order } = await client.order("A.lab.test");
  const finalize = async (...request) => (await client.post(order.finalize, csrFor(...request))).outcome;
  expect(await finalize("/CN=a.lab.test", "DNS:a.lab.test")).toBe("orderNotReady");
  expect(await client.answer(order, "http-01", overHttp)).toMatchObject({ status: "valid" });
  expect(await finalize("/CN=b.lab.test", "DNS:a.lab.test")).toBe("badCSR");
  expect(await finalize("/CN=a.lab.test", "DNS:a.lab.test,IP:10.0.0.1")).toBe("badCSR");
  const csr = csrFor("/CN=a.lab.test", "DNS:a.lab.test");
  const both = await Promise.all([client.post(order.finalize, csr), client.post(order.finalize, csr)]);
  expect(both.map((each) => each.outcome).sort()).toEqual([200, "orderNotReady"]);

  expect((await obtain(client, "a.lab.test")).subject).toBe("CN=a.lab.test");
  const { items } = await ok(portal.admin.get(`${ca.path}/certificates`));
  expect(items).toMatchObject([{ acme: true, renewedAs: null }, { renewedAs: items[0].serial }]);
});

test("only someone with a claim to a certificate revokes it", async () => {
  const { client, registered } = await service();
  const [owner, stranger] = [await registered(), await registered()];
  const certificate = (await obtain(owner, "a.lab.test")).raw.toString("base64url");
  const revoke = async (who, reason = 4) => (await who.post("/revoke-cert", { certificate, reason })).outcome;
  expect([await revoke(stranger), await revoke(client())]).toEqual(["unauthorized", "unauthorized"]);
  expect(await revoke(owner, 6)).toBe("badRevocationReason");
  await stranger.answer((await stranger.order("a.lab.test")).body, "http-01", overHttp);
  expect([await revoke(stranger), await revoke(owner)]).toEqual([200, "alreadyRevoked"]);
});

test("what proved nothing is gone after a month", async () => {
  const own = await ownPortal(settings);
  const { registered } = await service({}, own);
  await (await registered()).order("idle.lab.test");
  await obtain(await registered(), "busy.lab.test");
  own.travel(31 * DAY);
  await purgeExpired(own.ctx);
  const { acmeAccount, acmeOrder, acmeNonce } = own.ctx.db.read;
  expect([await acmeAccount.count(), await acmeOrder.count(), await acmeNonce.count()]).toEqual([1, 1, 0]);
});

test("a name that is no longer allowed is not issued, though it was proved", async () => {
  const { ca, registered } = await service();
  const client = await registered();
  const { body: order } = await client.order("a.lab.test");
  await client.answer(order, "http-01", overHttp);
  await ok(portal.admin.patch(ca.path, { acme: { allowedNames: ["b.lab.test"] } }));
  const request = csrFor("/CN=a.lab.test", "DNS:a.lab.test");
  expect((await client.post(order.finalize, request)).outcome).toBe("rejectedIdentifier");
});
