import { describe, expect, test } from "vitest";
import { ok } from "../support/person";
import { hierarchy } from "../support/pki/authorities";
import { storeWith } from "../support/pki/portal-stores";
import { sharedPortal } from "../support/portal";

const portal = sharedPortal();

const post = (path, body) => portal.admin.post(path, body);

describe("renewal", () => {
  test("of a keystore entry needs no more than its alias, and outlasts the store", async () => {
    const { root, issuing } = await hierarchy(portal);
    const store = await storeWith(portal.admin, []);
    await ok(
      post(`${store.path}/key-pairs`, {
        alias: "web",
        key: { algorithm: "EC" },
        alternativeNames: ["e.example"],
      }),
    );
    const certify = (body) => post(`${store.path}/entries/web/certify`, body);
    expect((await certify({})).body.fields[0].path).toBe("authority");
    await ok(certify({ authority: issuing.name }));
    const renewed = await ok(certify({ newKey: true }));
    const entry = await store.entry("web");
    expect(entry.chain.map(({ pem }) => pem)).toEqual([
      renewed.certificate,
      issuing.certificate,
      root.certificate,
    ]);
    expect(entry.warnings).toEqual([]);
    await ok(portal.admin.delete(store.path));
    expect(await ok(portal.admin.get(`${issuing.path}/certificates/${renewed.serial}`))).toMatchObject({
      status: "valid",
    });
  });
});
