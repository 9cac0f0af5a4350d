import { X509Certificate } from "node:crypto";
import { afterAll, describe, expect, test } from "vitest";
import { ok, outcome } from "../support/person";
import { authority, hierarchy, requestFrom, verifierOn } from "../support/pki/authorities";
import { workbench } from "../support/pki/workbench";
import { sharedPortal } from "../support/portal";

const portal = sharedPortal();
const bench = workbench();
afterAll(bench.remove);

const post = (path, body) => portal.admin.post(path, body);

const verify = verifierOn(bench);

describe("renewal", () => {
  const keyOf = ({ certificate }) => new X509Certificate(certificate).publicKey.export({ format: "jwk" });

  test("keeps names and key, re-keying only the names, and the inventory follows", async () => {
    const ca = await authority(portal);
    const first = await ca.issue({ alternativeNames: ["renewed.example"], profile: "server-client" });
    const second = await ok(post(`${ca.path}/certificates/${first.serial.toUpperCase()}/renew`));
    const third = await ok(
      post(`${ca.path}/certificates/${second.serial}/rekey`, { format: "pem", revokeOld: true }),
    );
    expect(keyOf(second)).toEqual(keyOf(first));
    expect(keyOf(third)).not.toEqual(keyOf(first));
    expect(verify(ca, third, "-purpose sslclient -verify_hostname renewed.example")).toBe("stdin: OK\n");
    const { items } = await ok(portal.admin.get("/certificates?q=renewed.example"));
    expect(items).toMatchObject([{ serial: third.serial, issuedBy: ca.name, revoked: false }]);
    expect(await outcome(post(`${ca.path}/certificates/${second.serial}/renew`))).toBe(
      "409 certificate_revoked",
    );
  });

  test("a compromised key is never certified again, by any authority", async () => {
    const [ca, other, csr] = [
      await authority(portal),
      await authority(portal),
      requestFrom(bench, "/CN=a.example"),
    ];
    await ok(ca.revoke(await ok(post(`${ca.path}/certificates`, { csr }))));
    expect(await outcome(post(`${other.path}/certificates`, { csr }))).toBe("400 key_not_accepted");
  });

  test("of a root reaches the chains below it, and leaves old certificates valid", async () => {
    const { root, issuing } = await hierarchy(portal, { days: 30 });
    const before = await issuing.issue();
    const renewed = await ok(post(`${root.path}/renew`));
    await ok(post(`${issuing.path}/renew`));
    const after = await issuing.issue();
    expect([before.shortened, after.shortened]).toEqual([true, false]);
    expect(after.chain).toContain(renewed.certificate);
    expect(verify(renewed, before)).toBe("stdin: OK\n");
  });
});
