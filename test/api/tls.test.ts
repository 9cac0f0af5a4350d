import { X509Certificate } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import { Agent } from "node:https";
import { afterAll, describe, expect, onTestFinished, test } from "vitest";
import { DAY, MINUTE } from "@/lib/core/clock";
import { loadServerIdentity } from "@/lib/pki/tls/server/server-identity";
import { freePort } from "../support/free-port";
import { ok } from "../support/person";
import { authority, hierarchy, opensslCa, requestFrom } from "../support/pki/authorities";
import { overTls } from "../support/pki/peers";
import { workbench } from "../support/pki/workbench";
import { emptyPortal, sharedPortal, TestPortal } from "../support/portal";

const portal = sharedPortal();
const bench = workbench();
afterAll(bench.remove);

/** A node beside the shared portal, which stays plain so that the test can manage it. */
async function secureNode(root, env) {
  const node = new TestPortal();
  node.env = { ...portal.env, KEYSTEAD_LOG_LEVEL: "silent" };
  onTestFinished(() => node.stop());
  await node.start(env);
  const get = (target, options) =>
    overTls(node.ctx.config.port, target, { ca: root.certificate, ...options });
  const verdict = async (client, options) => {
    const { status, text } = await get("/api/v1/portal", { client, ...options });
    return status === 200 ? "admitted" : JSON.parse(text).detail;
  };
  const served = () => expect.poll(async () => (await get("/healthz")).served, { timeout: 15_000 });
  return { node, get, verdict, served };
}

describe("the portal serves", () => {
  test("PEM files, takes new ones while it runs, and keeps going when they are broken", async () => {
    const { root, issuing } = await hierarchy(portal);
    const [first, second] = [await issuing.issue(), await issuing.issue()];
    const install = (keyOf, { certificate, chain }) => {
      bench.write("tls.key", bench.openssl("pkey", { input: keyOf.pem }));
      bench.write("tls.crt", chain + certificate);
    };
    install(first, first);
    const env = { KEYSTEAD_TLS_CERT: bench.file("tls.crt"), KEYSTEAD_TLS_KEY: bench.file("tls.key") };
    const { served } = await secureNode(root, env);
    install(first, second);
    await expect(secureNode(root, env)).rejects.toThrow(/tls.crt. This certificate is for a different key/);
    await served().toBe(first.serial);
    install(second, second);
    await served().toBe(second.serial);
  });

  test("a keystore file", async () => {
    const ca = await authority(portal);
    const { file, serial } = await ca.issue({ format: "pkcs12", password: "secret" });
    bench.write("tls.p12", Buffer.from(file, "base64"));
    const env = { KEYSTEAD_TLS_KEYSTORE: bench.file("tls.p12"), KEYSTEAD_TLS_PASSWORD: "secret" };
    await (await secureNode(ca, env)).served().toBe(serial);
    await expect(secureNode(ca, { ...env, KEYSTEAD_TLS_PASSWORD: "wrong" })).rejects.toThrow(
      /password is wrong/,
    );
    await expect(secureNode(ca, { ...env, KEYSTEAD_TLS_ALIAS: "other" })).rejects.toThrow(
      /key pairs: localhost/,
    );
  });

  test("a certificate from its own CA, which nodes share, and which is replaced when revoked", async () => {
    const { root, issuing } = await hierarchy(portal);
    const env = { KEYSTEAD_TLS_AUTHORITY: issuing.name };
    const { get, served } = await secureNode(root, env);
    const { served: serial } = await get("/healthz");
    const second = await secureNode(root, env);
    await second.served().toBe(serial);
    await ok(issuing.revoke({ serial }));
    await served().not.toBe(serial);
    await expect(secureNode(root, { KEYSTEAD_TLS_AUTHORITY: "misspelt" })).rejects.toThrow(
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
    const { get, verdict } = await secureNode(root, { ...env, KEYSTEAD_CLIENT_AUTHORITIES: root.name });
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
    const { node, verdict } = await secureNode(server, env);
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
      const { node } = await secureNode(ca, { ...env, KEYSTEAD_TRUSTED_PROXIES: proxies });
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

describe("an outside CA's revocation", () => {
  /** openssl signs the answers and the CRL; `served.ocsp` and `served.crl` say how each behaves. */
  async function outsideCa(env) {
    const [ca, forger, port] = [opensslCa(bench, "outside"), opensslCa(bench, "forger"), await freePort()];
    const served = { ocsp: "honest", crl: "honest", asked: 0 };
    const server = createServer(async (request, response) => {
      const [kind, question] = [request.url.slice(1), Buffer.concat(await request.toArray())];
      served.asked++;
      if (served[kind] === "down") return response.writeHead(503).end();
      if (kind === "crl") return response.end((served.crl === "forged" ? forger : ca).crl());
      const signer = served.ocsp === "forged" ? "forger" : "outside";
      bench.write("ask.der", question);
      bench.openssl(
        `ocsp -index outside.index -CA outside.pem -rsigner ${signer}.pem -rkey ${signer}.key -reqin ask.der -respout answer.der -ndays 1`,
      );
      response.end(bench.read("answer.der"));
    });
    await once(server.listen(port, "127.0.0.1"), "listening");
    onTestFinished(() => server.close());
    const addresses = [
      `authorityInfoAccess=OCSP;URI:http://127.0.0.1:${port}/ocsp`,
      `crlDistributionPoints=URI:http://127.0.0.1:${port}/crl`,
    ];
    const certificate = ca.sign(requestFrom(bench, "/CN=guest"), [
      "extendedKeyUsage=clientAuth",
      ...addresses,
    ]);
    const client = bench.read("request.key") + certificate;
    const own = await authority(portal);
    const base = {
      KEYSTEAD_TLS_AUTHORITY: own.name,
      KEYSTEAD_CLIENT_CERTS: "required",
      KEYSTEAD_CLIENT_CA: bench.file("outside.pem"),
    };
    const { node, verdict } = await secureNode(own, { ...base, ...env });
    return { node, served, verdict: () => verdict(client), revoke: () => ca.revoke(certificate) };
  }

  describe.each([
    ["ocsp", "KEYSTEAD_CLIENT_OCSP", "KEYSTEAD_CLIENT_CRL"],
    ["crl", "KEYSTEAD_CLIENT_CRL", "KEYSTEAD_CLIENT_OCSP"],
  ])("by %s", (kind, setting, otherSetting) => {
    test.each([
      ["none", ["admitted", "admitted", "admitted", "admitted"]],
      ["optional", ["admitted", "admitted", "admitted", "is revoked"]],
      ["required", ["admitted", "could not be learnt", "could not be learnt", "is revoked"]],
    ])("when %s: good, unreachable, forged and revoked", async (demand, expected) => {
      const env = { [setting]: demand, [otherSetting]: "none", KEYSTEAD_REVOCATION_CACHE_SECONDS: "0" };
      const { served, verdict, revoke } = await outsideCa(env);
      const verdicts = [];
      for (const behaviour of ["honest", "down", "forged"]) {
        served[kind] = behaviour;
        verdicts.push(await verdict());
      }
      served[kind] = "honest";
      revoke();
      expect([...verdicts, await verdict()]).toEqual(expected.map((text) => expect.stringContaining(text)));
    });
  });

  test("is asked once for many requests, and again when the cache's time is up", async () => {
    const { node, served, verdict, revoke } = await outsideCa({ KEYSTEAD_CLIENT_CRL: "none" });
    await Promise.all([verdict(), verdict(), verdict()]);
    revoke();
    expect([await verdict(), served.asked]).toEqual(["admitted", 1]);
    node.travel(6 * MINUTE);
    expect(await verdict()).toMatch(/is revoked/);
  });
});
