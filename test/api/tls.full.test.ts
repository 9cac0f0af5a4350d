import { once } from "node:events";
import { createServer } from "node:http";
import { afterAll, describe, expect, onTestFinished, test } from "vitest";
import { MINUTE } from "@/lib/core/clock";
import { freePort } from "../support/free-port";
import { authority, hierarchy, opensslCa, requestFrom } from "../support/pki/authorities";
import { workbench } from "../support/pki/workbench";
import { sharedPortal } from "../support/portal";
import { secureNode } from "../support/secure-node";

const portal = sharedPortal();
const bench = workbench();
afterAll(bench.remove);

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
    const { served } = await secureNode(portal, root, env);
    install(first, second);
    await expect(secureNode(portal, root, env)).rejects.toThrow(
      /tls.crt. This certificate is for a different key/,
    );
    await served().toBe(first.serial);
    install(second, second);
    await served().toBe(second.serial);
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
    const { node, verdict } = await secureNode(portal, own, { ...base, ...env });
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
