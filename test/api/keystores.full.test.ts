import { afterAll, describe, expect, test } from "vitest";
import { ok } from "../support/person";
import { pemOf, storeWith } from "../support/pki/portal-stores";
import { sampleHierarchy } from "../support/pki/samples";
import { workbench } from "../support/pki/workbench";
import { sharedPortal } from "../support/portal";

const portal = sharedPortal();
const bench = workbench();
afterAll(bench.remove);
const { root, intermediate, leaf } = await sampleHierarchy();

describe("exports", () => {
  test("Java serves TLS from each format", async () => {
    const store = await storeWith(portal.admin, [leaf.entry, root.trusted], { name: "tomcat.jks" });
    const formats = ["pkcs12", "pkcs12-legacy", "jks", "jceks"];
    for (const format of formats)
      bench.write(
        format,
        await ok(portal.admin.post(`${store.path}/export`, { format, password: "chosen" })),
      );
    const trust = await portal.admin.post(`${store.path}/export-certificates`, {
      password: "chosen",
      aliases: ["root"],
    });
    expect(trust.headers.get("content-disposition")).toContain('filename="tomcat.p12"');
    bench.write("trust", trust.body);
    expect(bench.java("Handshake.java", "chosen", "trust", ...formats)).toBe("CN=Leaf\n".repeat(4));
  });

  test("openssl reads each form of an entry", async () => {
    const entry = `${(await storeWith(portal.admin, [leaf.entry])).path}/entries/leaf`;
    const part = (query) => ok(portal.admin.get(`${entry}/export?${query}`));
    const publicKey = (await part("content=public-key")).toString();
    expect(bench.openssl("x509 -inform DER -noout -pubkey", { input: await part("encoding=der") })).toBe(
      publicKey,
    );
    expect((await part("content=chain")).toString()).toBe(pemOf(leaf, intermediate, root));
    const listed = bench.openssl("pkcs7 -inform DER -print_certs -noout", {
      input: await part("content=chain&encoding=der"),
    });
    expect(listed.match(/^subject/gm)).toHaveLength(3);
    for (const format of ["pkcs8", "pkcs8-der", "traditional"]) {
      for (const secret of ["", "pässword"]) {
        bench.write("key", await ok(portal.admin.post(`${entry}/private-key`, { format, password: secret })));
        expect(bench.openssl(`pkey -in key -pubout -passin pass:${secret}`)).toBe(publicKey);
        if (secret) expect(() => bench.openssl("pkey -in key -noout -passin pass:other")).toThrow();
      }
    }
  });
});
