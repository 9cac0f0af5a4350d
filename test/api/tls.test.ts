import { X509Certificate } from "node:crypto";
import { Agent } from "node:https";
import { afterAll, describe, expect, test } from "vitest";
import { DAY } from "@/lib/core/clock";
import { loadServerIdentity } from "@/lib/pki/tls/server/server-identity";
import { ok } from "../support/person";
import { authority, hierarchy } from "../support/pki/authorities";
import { overTls } from "../support/pki/peers";
import { workbench } from "../support/pki/workbench";
import { emptyPortal, sharedPortal } from "../support/portal";
import { secureNode } from "../support/secure-node";

const portal = sharedPortal();
const bench = workbench();
afterAll(bench.remove);

describe("the portal serves", () => {
  test("a keystore file", async () => {
    const ca = await authority(portal);
    const { file, serial } = await ca.issue({ format: "pkcs12", password: "secret" });
    bench.write("tls.p12", Buffer.from(file, "base64"));
    const env = { KEYSTEAD_TLS_KEYSTORE: bench.file("tls.p12"), KEYSTEAD_TLS_PASSWORD: "secret" };
    await (await secureNode(portal, ca, env)).served().toBe(serial);
    await expect(secureNode(portal, ca, { ...env, KEYSTEAD_TLS_PASSWORD: "wrong" })).rejects.toThrow(
      /password is wrong/,
    );
    await expect(secureNode(portal, ca, { ...env, KEYSTEAD_TLS_ALIAS: "other" })).rejects.toThrow(
      /key pairs: localhost/,
    );
  });

  test("a certificate from its own CA, which nodes share, and which is replaced when revoked", async () => {
    const { root, issuing } = await hierarchy(portal);
    const env = { KEYSTEAD_TLS_AUTHORITY: issuing.name };
    const { get, served } = await secureNode(portal, root, env);
    const { served: serial } = await get("/healthz");
    const second = await secureNode(portal, root, env);
    await second.served().toBe(serial);
    await ok(issuing.revoke({ serial }));
    await served().not.toBe(serial);
    await expect(secureNode(portal, root, { KEYSTEAD_TLS_AUTHORITY: "misspelt" })).rejects.toThrow(
      /no such authority/,
    );
  });

  test("HTTPS on its very first start, from a root that it makes, and renews after 60 days", async () => {
    const own = await emptyPortal({ KEYSTEAD_TLS_AUTHORITY: "Home" });
    const { text } = await overTls(own.ctx.config.port, "/pki/home/ca.pem", { rejectUnauthorized: false });
    expect((await overTls(own.ctx.config.port, "/healthz", { ca: text })).status).toBe(200);
    expect(own.bootstrap.link).toMatch(/^https:\/\/localhost:/);
    const served = async () =>
      (await overTls(own.ctx.config.port, "/healthz", { rejectUnauthorized: false })).served;
    const first = await served();
    own.travel(59 * DAY);
    expect((await loadServerIdentity(own.ctx, own.ctx.config.tls)).chain[0].serial).toBe(first);
    own.travel(2 * DAY);
    await expect.poll(served, { timeout: 15_000 }).not.toBe(first);
  });
});

describe("client certificates", () => {
  test("when required, guard all but /pki, /acme and /healthz, and a revocation refuses the next request", async () => {
    const [{ root, issuing }, other] = [await hierarchy(portal), await authority(portal)];
    const env = { KEYSTEAD_TLS_AUTHORITY: issuing.name, KEYSTEAD_CLIENT_CERTS: "required" };
    const { get, verdict } = await secureNode(portal, root, {
      ...env,
      KEYSTEAD_CLIENT_AUTHORITIES: root.name,
    });
    expect(await verdict()).toMatch(/needs a client certificate/);
    expect((await get("/healthz")).status).toBe(200);
    expect((await get(`/pki/${root.name}/crl`)).status).toBe(200);
    expect((await get(`/acme/${root.name}/directory`)).text).toMatch(/ACME is off/);
    for (const target of ["/pki/../api/v1/portal", "/acme/../api/v1/portal", "/healthz/../api/v1/portal"])
      expect((await get(target)).status, target).toBeGreaterThan(400);
    expect(await verdict((await other.issue({ profile: "client" })).pem)).toMatch(/not trusted/);
    expect(await verdict((await issuing.issue({ profile: "server" })).pem)).toMatch(
      /may not be used by a TLS client/,
    );

    const [client, agent] = [await issuing.issue({ profile: "client" }), new Agent({ keepAlive: true })];
    expect(await verdict(client.pem, { agent })).toBe("admitted");
    await ok(issuing.revoke(client));
    expect(await get("/api/v1/portal", { client: client.pem, agent })).toMatchObject({
      status: 403,
      reused: true,
    });
    agent.destroy();
  });

  test("when optional, may be absent, but not expired or from a revoked CA", async () => {
    const [{ root, issuing }, server] = [await hierarchy(portal), await authority(portal)];
    const env = { KEYSTEAD_TLS_AUTHORITY: server.name, KEYSTEAD_CLIENT_CERTS: "optional" };
    const { node, verdict } = await secureNode(portal, server, env);
    const [brief, lasting] = [
      await issuing.issue({ profile: "client", days: 1 }),
      await issuing.issue({ profile: "client" }),
    ];
    expect([await verdict(), await verdict(brief.pem)]).toEqual(["admitted", "admitted"]);
    node.travel(2 * DAY);
    expect(await verdict(brief.pem)).toMatch(/expired on/);
    await ok(root.revoke(issuing.chain[0], "cACompromise"));
    expect(await verdict(lasting.pem)).toMatch(/CA" is revoked/);
  });

  test("count in a header only from a trusted proxy", async () => {
    const ca = await authority(portal);
    const { certificate } = await ca.issue({ profile: "client" });
    const status = async (proxies, value) => {
      const env = { KEYSTEAD_CLIENT_CERTS: "required", KEYSTEAD_CLIENT_CERT_HEADER: "Client-Cert" };
      const { node } = await secureNode(portal, ca, { ...env, KEYSTEAD_TRUSTED_PROXIES: proxies });
      return (await fetch(`${node.address}/api/v1/portal`, { headers: { "client-cert": value } })).status;
    };
    expect(await status("127.0.0.1", encodeURIComponent(certificate))).toBe(200);
    expect(await status("127.0.0.1", `:${new X509Certificate(certificate).raw.toString("base64")}:`)).toBe(
      200,
    );
    expect(await status("127.0.0.1", "nonsense")).toBe(403);
    expect(await status("127.0.0.2", encodeURIComponent(certificate))).toBe(403);
  });
});
