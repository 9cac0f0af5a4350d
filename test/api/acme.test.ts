import { hash } from "node:crypto";
import { expect, test } from "vitest";
import { newKey, signJws } from "../support/acme-client";
import { acmeSetting } from "../support/acme-setting";
import { ok, outcome } from "../support/person";
import { authority } from "../support/pki/authorities";

const { portal, published, service, overHttp } = await acmeSetting();

test("ACME is off until it is enabled, which needs allowed names", async () => {
  const ca = await authority(portal);
  expect((await fetch(ca.addresses.acme)).status).toBe(404);
  expect(await outcome(portal.admin.patch(ca.path, { acme: { enabled: true } }))).toBe("400 invalid_input");
});

test("names outside the allowed ones, and other identifiers, are refused", async () => {
  const client = await (await service({ challenges: ["http-01"] })).registered();
  for (const name of [
    "notlab.test",
    "lab.test.evil.example",
    "a.lab.test/x",
    "ä.lab.test",
    "a.lab.test.",
    "*.lab.test",
    "\0",
  ])
    expect((await client.order(name)).outcome, name).toBe("rejectedIdentifier");
  const byAddress = await client.post("/new-order", { identifiers: [{ type: "ip", value: "127.0.0.1" }] });
  expect(byAddress.outcome).toBe("unsupportedIdentifier");
});

test("a wrong answer ends the order without repeating it, and a redirect is followed only to a web port", async () => {
  const client = await (await service()).registered();
  const attempt = async (changes) => {
    const { body, location } = await client.order("a.lab.test");
    const { error } = await client.answer(body, "http-01", (proof) =>
      Object.assign(overHttp(proof), changes),
    );
    return `${(await client.post(location)).body.status} ${JSON.stringify(error)}`;
  };
  const wrong = await attempt({ http: "an internal page" });
  expect(wrong).toMatch(/^invalid .*incorrectResponse/);
  expect(wrong).not.toContain("an internal page");
  expect(await attempt({ redirect: "/moved" })).toMatch(/^ready/);
  expect(await attempt({ redirect: `${portal.address}/healthz` })).toMatch(/^invalid .*not followed/);
});

test("a wildcard is offered only dns-01, and takes the digest of the key authorization", async () => {
  const client = await (await service()).registered();
  const { body: order } = await client.order("*.lab.test");
  const { body } = await client.post(order.authorizations[0]);
  expect(body).toMatchObject({
    wildcard: true,
    identifier: { value: "lab.test" },
    challenges: [{ type: "dns-01" }],
  });
  expect((await client.post(body.challenges[0].url.replace("dns-01", "http-01"), {})).outcome).toBe(
    "malformed",
  );
  const publish = (proof) => Object.assign(published, { dns: hash("sha256", proof, "base64url") });
  expect((await client.answer(order, "dns-01", publish)).status).toBe("valid");
  expect((await client.answer((await client.order("*.lab.test")).body, "dns-01", () => {})).status).toBe(
    "invalid",
  );
});

test("a request counts once, at one address, from its own account and authority", async () => {
  const [{ registered }, elsewhere] = [await service(), await service()];
  const [client, stranger] = [await registered(), await registered()];
  const { location, body } = await client.order("a.lab.test");
  const nonce = await client.nonce();
  expect((await client.post(location, undefined, { nonce })).outcome).toBe(200);
  for (const bad of [nonce, `${nonce}A`, "A".repeat(48), undefined])
    expect((await client.post(location, undefined, { nonce: bad })).outcome).toBe("badNonce");
  expect((await client.post(location, undefined, { url: client.kid })).outcome).toBe("unauthorized");
  expect((await stranger.post(location, undefined, { kid: client.kid })).outcome).toBe("unauthorized");
  for (const url of [location, body.authorizations[0], client.kid])
    expect((await stranger.post(url)).outcome).toBe("malformed");
  expect((await client.post(`${elsewhere.client().root}/new-order`, {})).outcome).toBe("accountDoesNotExist");
  client.key.privateKey = Buffer.alloc(32);
  expect((await client.post(location, undefined, { alg: "HS256" })).outcome).toBe("badSignatureAlgorithm");
});

test("a binding key admits one account, and an operator can shut that out", async () => {
  const { ca, client } = await service({ requireBinding: true });
  const { id, key } = await ok(portal.admin.post(`${ca.path}/acme-bindings`, { label: "web servers" }));
  const bind = async (who, secret = Buffer.from(key, "base64url"), jwk = who.key.jwk) => {
    const externalAccountBinding = await signJws(
      secret,
      { alg: "HS256", kid: id, url: `${who.root}/new-account` },
      jwk,
    );
    return (await who.register({ externalAccountBinding, contact: ["mailto:ops@lab.test"] })).outcome;
  };
  const first = client();
  expect((await first.register()).outcome).toBe("externalAccountRequired");
  expect(await bind(first, Buffer.alloc(32))).toBe("unauthorized");
  expect(await bind(first, undefined, newKey().jwk)).toBe("unauthorized");
  expect([await bind(first), await bind(client())]).toEqual([201, "unauthorized"]);
  const { items } = await ok(portal.admin.get(`${ca.path}/acme-accounts?q=servers`));
  await ok(portal.admin.post(`${ca.path}/acme-accounts/${items[0].id}/revoke`));
  expect((await first.order("a.lab.test")).outcome).toBe("unauthorized");
});

test("a key change ends the old key, and cannot take another account's", async () => {
  const { registered } = await service();
  const [client, other] = [await registered(), await registered()];
  const change = async (to, oldKey = client.key.jwk) => {
    const header = { jwk: to.jwk, url: `${client.root}/key-change` };
    return client.post("/key-change", await signJws(to.privateKey, header, { account: client.kid, oldKey }));
  };
  const next = newKey();
  expect((await change(other.key)).location).toBe(other.kid);
  expect((await change(next, other.key.jwk)).outcome).toBe("unauthorized");
  expect((await change(next)).outcome).toBe(200);
  expect((await client.post(client.kid)).outcome).toBe("unauthorized");
  client.key = next;
  expect((await client.post(client.kid, { status: "deactivated" })).body.status).toBe("deactivated");
  expect((await client.order("a.lab.test")).outcome).toBe("unauthorized");
});

test("a binding key admits nobody once its maker may no longer make one", async () => {
  const { ca, client } = await service({ requireBinding: true });
  const maker = await portal.memberWith("maker", ["pki:authorities"]);
  const { id, key } = await ok(maker.post(`${ca.path}/acme-bindings`, { label: "kept for later" }));
  await ok(portal.admin.patch("/roles/maker", { grants: ["pki:authorities:view"] }));
  const late = client();
  const header = { alg: "HS256", kid: id, url: `${late.root}/new-account` };
  const externalAccountBinding = await signJws(Buffer.from(key, "base64url"), header, late.key.jwk);
  expect((await late.register({ externalAccountBinding })).body.detail).toContain("may no longer");
});

test("a key change that was signed for another account is refused", async () => {
  const { registered } = await service();
  const [client, other, next] = [await registered(), await registered(), newKey()];
  const header = { jwk: next.jwk, url: `${client.root}/key-change` };
  const inner = await signJws(next.privateKey, header, { account: other.kid, oldKey: client.key.jwk });
  expect((await client.post("/key-change", inner)).outcome).toBe("unauthorized");
});
