import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { ok } from "../support/person";
import { authority } from "../support/pki/authorities";
import { storeWith } from "../support/pki/portal-stores";
import { sample } from "../support/pki/samples";
import { ownPortal } from "../support/portal";

const key = { algorithm: "EC", curve: "P-256" };

/** The statements by which the upgrade from 0.1.0 works the origins out. */
function backfill() {
  const file = `../../prisma/migrations/${process.env.TEST_DIALECT}/0010_key_origins_and_grantors.sql`;
  return readFileSync(new URL(file, import.meta.url), "utf8").match(/^UPDATE [^;]+/gm);
}

test("each key's origin is recorded, and the upgrade finds the same in a store's history", async () => {
  const portal = await ownPortal();
  const { admin, ctx } = portal;
  const ca = await authority(portal, { key });
  const [uploaded, trusted] = [await sample("Uploaded"), await sample("Trusted")];
  const { name, path } = await storeWith(admin, [uploaded.entry, trusted.trusted]);
  const on = (alias, action, body) => ok(admin.post(`${path}/entries/${alias}/${action}`, body));
  const rename = (from, alias) => ok(admin.patch(`${path}/entries/${from}`, { alias }));
  for (const alias of ["fresh", "back", "old", "kept", "site", "gone"])
    await ok(admin.post(`${path}/key-pairs`, { alias, subject: "CN=localhost", key }));

  const { version } = await ok(admin.get(path));
  await on("old", "renew", { newKey: true });
  await on("kept", "renew", {});
  await ok(admin.delete(`${path}/entries/gone`));
  await ok(admin.post(`${path}/versions/${version}/restore`, {}));
  await on("gone", "renew", {});
  await on("fresh", "copy", { to: name, alias: "copy" });
  await on("copy", "certify", { authority: ca.name });
  await rename("back", "away");
  await rename("away", "back");
  for (const alias of ["site", "fresh"]) {
    await on(alias, "certify", { authority: ca.name, newKey: true });
    await on(alias, "renew", { newKey: true });
  }
  await on("site-next", "certify", { authority: ca.name });
  await ok(admin.delete(`${path}/entries/site`));
  await rename("site-next", "site");
  const hosts = [{ name: "a.test", port: 443 }];
  await ok(admin.post("/bundles", { name: "farm", product: "nginx", authority: ca.name, key, hosts }));

  const { items } = await ok(admin.get(`${path}/entries`));
  expect(Object.fromEntries(items.map(({ alias, keyOrigin }) => [alias, keyOrigin]))).toEqual({
    back: "renamed",
    copy: "copied",
    fresh: "generated",
    "fresh-next": "generated",
    gone: "restored",
    kept: "generated",
    old: "restored",
    site: "generated",
    trusted: null,
    uploaded: "uploaded",
  });

  const select = { alias: true, addedIn: true, keyOrigin: true, succeeds: true };
  const rows = () => ctx.db.read.keystoreEntry.findMany({ select, orderBy: { id: "asc" } });
  const recorded = await rows();
  await ctx.db.write(async (tx) => {
    await tx.keystoreEntry.updateMany({ data: { keyOrigin: null, succeeds: null } });
    for (const statement of backfill()) await tx.execute(Object.assign([statement], { raw: [statement] }));
  });
  expect(await rows()).toEqual(recorded);
});
