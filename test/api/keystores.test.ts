import { describe, expect, test } from "vitest";
import { MINUTE } from "@/lib/core/clock";
import * as der from "@/lib/formats/asn1/write";
import { ok, outcome } from "../support/person";
import { password, pemOf, storeWith, uploadOf } from "../support/pki/portal-stores";
import { sample, sampleHierarchy } from "../support/pki/samples";
import { ownPortal, sharedPortal } from "../support/portal";

const portal = sharedPortal();
const { root, intermediate, leaf } = await sampleHierarchy();
const create = (body) => portal.admin.post("/keystores", body);

describe("importing a store", () => {
  test("its format and kind come from the content", async () => {
    expect(
      await ok(create({ name: "web.p12", ...uploadOf([leaf.entry, root.trusted], { format: "jks" }) })),
    ).toMatchObject({
      kind: "keystore",
      format: "jks",
      version: 1,
      keys: 1,
      trusted: 1,
      nextExpiry: leaf.certificate.notAfter.toISOString(),
    });
    expect(await ok(create({ name: "roots", file: pemOf(root, intermediate) }))).toMatchObject({
      kind: "truststore",
      trusted: 2,
    });
    expect(await outcome(create({ name: "ROOTS" }))).toBe("409 name_taken");
  });

  test("each fault has its own code, and leaves no store behind", async () => {
    const { file } = uploadOf([leaf.entry], { format: "jks", keyPassword: "its-own" });
    const attempt = (body) => outcome(create({ name: "faulty", file, ...body }));
    expect(await attempt({})).toBe("400 password_required");
    expect(await attempt({ password: "other" })).toBe("400 wrong_password");
    expect(await attempt({ password })).toBe("400 wrong_key_password");
    expect(await attempt({ password, file: file.slice(0, 400) })).toBe("400 file_truncated");
    expect(await attempt({ file: "Dear all!" })).toBe("400 format_unsupported");
    expect(await attempt({ password, keyPasswords: { leaf: "its-own" }, kind: "truststore" })).toBe(
      "400 wrong_contents",
    );
    expect(await attempt({ password, keyPasswords: { Leaf: "its-own" } })).toBe("201");
  });

  test("secret keys, keys of an unknown type and odd aliases come back out", async () => {
    const unknown = der.sequence(
      der.integer(0),
      der.sequence(der.oid("1.2.3.4")),
      der.octetString(Buffer.alloc(9)),
    );
    const secret = {
      type: "secret",
      alias: "a/b %?#",
      key: { algorithm: "AES", bytes: Buffer.alloc(16, 1) },
      chain: [],
    };
    const store = await storeWith(portal.admin, [
      { ...leaf.entry, alias: "nul\0x", key: unknown },
      secret,
      { ...root.trusted, alias: ".." },
    ]);
    expect((await store.entry("nul_x")).warnings).toMatchObject([{ code: "key_unknown" }]);
    expect(await store.entry("a/b %?#")).toMatchObject({ type: "secret", key: "AES" });
    expect(await store.entry("_.")).toMatchObject({ type: "trusted" });
    expect((await store.exported()).map(({ key }) => key)).toEqual(
      expect.arrayContaining([unknown, secret.key]),
    );
  });

  test("1,200 certificates are stored, paged, exported and restored", async () => {
    const entries = [];
    for (let index = 0; index < 1200; index++)
      entries.push((await sample(`Host ${index}`, { key: root.key })).trusted);
    const store = await storeWith(portal.admin, entries);
    const first = await ok(portal.admin.get(`${store.path}/entries?limit=1000`));
    const second = await ok(
      portal.admin.get(`${store.path}/entries?limit=1000&cursor=${encodeURIComponent(first.next)}`),
    );
    expect(new Set([...first.items, ...second.items].map(({ alias }) => alias)).size).toBe(1200);
    await ok(portal.admin.post(`${store.path}/versions/0/restore`));
    await ok(portal.admin.post(`${store.path}/versions/1/restore`));
    expect(await store.exported()).toHaveLength(1200);
    await ok(portal.admin.delete(store.path));
  });
});

describe("exports", () => {
  test("a password is needed where it protects, and refused where it would not", async () => {
    const { path } = await storeWith(portal.admin, [leaf.entry]);
    expect(await outcome(portal.admin.post(`${path}/export`, { format: "jks" }))).toBe("400 invalid_input");
    expect(await outcome(portal.admin.post(`${path}/export`, { format: "pem", password }))).toBe(
      "400 invalid_input",
    );
  });
});

describe("private keys", () => {
  test("leave only with their own permission and a fresh sign-in, and each time is audited", async () => {
    const own = await ownPortal();
    const { path, name } = await storeWith(own.admin, [leaf.entry]);
    const editor = await own.memberWith("editor", ["pki"], ["pki:keystores:export"]);
    const release = (person) =>
      Promise.all(
        [`${path}/export`, `${path}/entries/leaf/private-key`].map((route) =>
          outcome(person.post(route, { password })),
        ),
      );
    expect(await release(editor)).toEqual(["403 permission_denied", "403 permission_denied"]);
    expect((await ok(editor.post(`${path}/export-certificates`, { format: "pem" }))).toString()).toBe(
      pemOf(leaf),
    );

    own.travel(6 * MINUTE);
    expect(await release(own.admin)).toEqual(["403 fresh_sign_in_required", "403 fresh_sign_in_required"]);
    await ok(own.admin.signIn());
    expect(await release(own.admin)).toEqual(["200", "200"]);
    const { items } = await ok(own.admin.get("/audit?q=exported"));
    expect(items.map(({ action, actor, target }) => `${action} ${actor} ${target}`).sort()).toEqual([
      `keystore.exported admin ${name}`,
      `keystore.key_exported admin ${name}`,
    ]);
    expect(JSON.stringify(await ok(own.admin.get("/audit")))).not.toContain(password);
  });

  test("are sealed to their row, outlive a restart, and go with their store", async () => {
    const own = await ownPortal();
    const store = await storeWith(own.admin, [leaf.entry, intermediate.entry]);
    await own.start();
    expect((await store.exported()).map(({ key }) => key)).toEqual([intermediate.key, leaf.key]);

    const [first, second] = await own.ctx.db.read.keystoreKey.findMany();
    for (const { key } of [leaf, intermediate])
      expect(Buffer.concat([first.sealedKey, second.sealedKey]).includes(key.subarray(36, 68))).toBe(false);
    expect(() => own.ctx.sealer.open(`KeystoreKey.sealedKey:${first.id}`, second.sealedKey)).toThrow(
      /does not open/,
    );

    await ok(own.admin.delete(store.path));
    expect([await own.ctx.db.read.keystoreKey.count(), await own.ctx.db.read.certificate.count()]).toEqual([
      0, 0,
    ]);
  });
});

describe("versions", () => {
  test("each change is one, which can be compared and restored", async () => {
    const store = await storeWith(portal.admin, [leaf.entry, root.trusted]);
    await ok(portal.admin.patch(`${store.path}/entries/root`, { alias: "Anchor" }));
    await ok(portal.admin.delete(`${store.path}/entries/leaf`));
    await ok(
      portal.admin.post(`${store.path}/key-pairs`, {
        alias: "leaf",
        subject: "CN=New",
        key: { algorithm: "EC" },
      }),
    );
    await ok(portal.admin.post(`${store.path}/trusted`, { file: pemOf(intermediate) }));
    await ok(portal.admin.patch(store.path, { description: "For the shop" }));
    const compare = async (from, to) =>
      (await ok(portal.admin.get(`${store.path}/comparison?from=${from}&to=${to}`))).differences.map(
        ({ change, keyChanged, before, after }) =>
          `${change} ${before?.alias ?? "-"} ${after?.alias ?? "-"}${keyChanged ? " key" : ""}`,
      );
    expect(await compare(1, 6)).toEqual([
      "renamed root anchor",
      "added - intermediate",
      "changed leaf leaf key",
    ]);
    expect(await compare(2, 3)).toEqual(["removed leaf -"]);

    expect(await ok(portal.admin.post(`${store.path}/versions/1/restore`, { basedOn: 6 }))).toMatchObject({
      version: 7,
    });
    expect(await compare(1, 7)).toEqual([]);
    expect((await store.exported())[0].key).toEqual(leaf.key);
    const { items } = await ok(portal.admin.get(`${store.path}/versions?limit=2`));
    expect(items).toMatchObject([
      { number: 7, actor: "admin", summary: "Restored version 1" },
      { summary: "Changed the description" },
    ]);
    expect(await outcome(portal.admin.post(`${store.path}/versions/8/restore`))).toBe("404 not_found");
  });

  test("changes to different entries at once all stay", async () => {
    const store = await storeWith(portal.admin, []);
    const aliases = ["a", "b", "c", "d", "e", "f"];
    const generate = (alias) =>
      portal.admin.post(`${store.path}/key-pairs`, { alias, subject: "CN=x", key: { algorithm: "Ed25519" } });
    const saved = await Promise.all(aliases.map((alias) => ok(generate(alias))));
    expect(saved.map(({ version }) => version).sort()).toEqual([2, 3, 4, 5, 6, 7]);
    expect(await store.aliases()).toEqual(aliases);
    expect((await Promise.all([outcome(generate("g")), outcome(generate("g"))])).sort()).toEqual([
      "201",
      "409 name_taken",
    ]);
  });

  test("of two changes to one entry, the second is told and overwrites nothing", async () => {
    const store = await storeWith(portal.admin, [root.entry, leaf.trusted]);
    const renew = () =>
      outcome(portal.admin.post(`${store.path}/entries/root/renew`, { newKey: true, basedOn: 1 }));
    expect((await Promise.all([renew(), renew()])).sort()).toEqual(["200", "409 edit_conflict"]);
    expect(await outcome(portal.admin.delete(`${store.path}/entries/root?basedOn=1`))).toBe(
      "409 edit_conflict",
    );
    expect(await outcome(portal.admin.post(`${store.path}/versions/1/restore`, { basedOn: 1 }))).toBe(
      "409 edit_conflict",
    );
    expect(await outcome(portal.admin.delete(`${store.path}?basedOn=1`))).toBe("409 edit_conflict");
    expect(await outcome(portal.admin.delete(`${store.path}/entries/leaf?basedOn=1`))).toBe("200");
  });
});
