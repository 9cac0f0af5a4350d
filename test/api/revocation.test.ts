import { expect, test } from "vitest";
import { DAY } from "@/lib/core/clock";
import { readCrl } from "@/lib/formats/x509/crl";
import { refreshCrls } from "@/lib/pki/authorities/revocation/current-crl";
import { freePort } from "../support/free-port";
import { ok } from "../support/person";
import { authority, withCalls } from "../support/pki/authorities";
import { ownPortal, sharedPortal } from "../support/portal";

const portal = sharedPortal();

test("two nodes that revoke and serve at once lose no entry, and give no two CRLs one number", async () => {
  const ca = await authority(portal);
  const nodes = [ca, withCalls(await portal.anotherNode(), ca)];
  const issued = await Promise.all(Array.from({ length: 12 }, () => ca.issue()));
  const byNumber = new Map();
  await Promise.all(
    issued.map(async (one, index) => {
      await ok(ca.revoke(one, "superseded"));
      const crl = readCrl(await nodes[index % 2].fetchCrl());
      expect(crl.revoked.map(({ serial }) => serial)).toContain(one.serial);
      const number = crl.extensions[1].value.toString("hex");
      expect(byNumber.get(number) ?? crl.der).toEqual(crl.der);
      byNumber.set(number, crl.der);
    }),
  );
  expect(readCrl(await ca.fetchCrl()).revoked).toHaveLength(12);
});

test("a CRL is signed anew halfway through its life, unasked, and drops what has long expired", async () => {
  const own = await ownPortal();
  const ca = await authority(own);
  await ok(ca.revoke(await ca.issue({ days: 1 })));
  const after = async (days) => {
    own.travel(days * DAY);
    await refreshCrls(own.ctx);
    const { number, der } = await own.ctx.db.read.authorityCrl.findFirst();
    return [number, readCrl(Buffer.from(der)).revoked.length];
  };
  expect([await after(0), await after(3), await after(1), await after(4)]).toEqual([
    ["1", 1],
    ["1", 1],
    ["2", 1],
    ["3", 0],
  ]);
});

test("the plain port serves /pki and nothing else, and certificates name its address", async () => {
  const port = await freePort();
  const own = await ownPortal({
    KEYSTEAD_PKI_PORT: `${port}`,
    KEYSTEAD_PKI_URL: `http://127.0.0.1:${port}/`,
  });
  const { addresses, name } = await authority(own);
  expect(addresses.crl).toBe(`http://127.0.0.1:${port}/pki/${name}/crl`);
  expect((await fetch(addresses.crl)).status).toBe(200);
  for (const path of ["/api/v1/portal", "/pki/%2e%2e/api/v1/portal", "/healthz", "/pki/none/crl", "/"])
    expect((await fetch(`http://127.0.0.1:${port}${path}`)).status, path).toBe(404);
});
