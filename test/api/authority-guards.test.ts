import { expect, test } from "vitest";
import { parseName } from "@/lib/formats/names/parse-name";
import { toPem } from "@/lib/formats/text/pem";
import { certificatesFromPem, certificatesToPem } from "@/lib/formats/x509/certificate";
import { openNamed } from "@/lib/pki/authorities/certificates/issue-certificate";
import { recordCertificate } from "@/lib/pki/authorities/certificates/record-certificate";
import { signCertificate } from "@/lib/pki/authorities/certificates/sign-certificate";
import { chainOf, requireAuthority } from "@/lib/pki/authorities/load-authority";
import { requireEndProfile } from "@/lib/pki/authorities/profiles/find-profiles";
import { ok, outcome } from "../support/person";
import { authority } from "../support/pki/authorities";
import { uploadOf } from "../support/pki/portal-stores";
import { claimingIssuer, keyPosingAs, sample } from "../support/pki/samples";
import { sharedPortal } from "../support/portal";

const portal = sharedPortal();
const post = (path, body) => portal.admin.post(path, body);

async function takeOffline({ path }) {
  await ok(post(`${path}/export`, { format: "pem", password: "a long password" }));
  await ok(post(`${path}/offline`, {}));
}

test("what was signed just before its authority went offline is not recorded", async () => {
  const [{ ctx }, ca] = [portal, await authority(portal)];
  const { spki } = (await sample("Late")).certificate;
  const signed = signCertificate(
    ctx,
    await openNamed(ctx, ca.name),
    { subject: parseName("CN=late.test"), alternativeNames: [], spki },
    { profile: await requireEndProfile(ctx.db.read, "server") },
  );
  await takeOffline(ca);
  await expect(ctx.db.write((tx) => recordCertificate(tx, ctx, signed))).rejects.toThrow(
    "has just been taken offline",
  );
  expect((await ok(portal.admin.get(`${ca.path}/certificates`))).items).toEqual([]);
});

test("an imported CA does not get below one whose signature it only claims", async () => {
  const root = await openNamed(portal.ctx, (await authority(portal)).name);
  const { key, chain } = await claimingIssuer("Cuckoo", root, { authority: true });
  const file = toPem("PRIVATE KEY", key) + certificatesToPem(chain);
  expect(await ok(post("/authorities/import", { name: "cuckoo", file }))).toMatchObject({ parent: null });
  expect(chainOf(await requireAuthority(portal.ctx.db.read, "cuckoo"))).toHaveLength(1);
});

test("a key that only states a certificate's public half is taken nowhere", async () => {
  const key = { algorithm: "EC", curve: "P-256" };
  const ca = await authority(portal, { key });
  await takeOffline(ca);
  const outside = await sample("Outside", { authority: true });
  const posing = await keyPosingAs(outside.certificate);
  const [file, certificates] = [toPem("PRIVATE KEY", posing), certificatesToPem(outside.chain)];
  await ok(post("/keystores", { name: "posing" }));
  for (const [path, body] of [
    [
      `${ca.path}/online`,
      { file: toPem("PRIVATE KEY", await keyPosingAs(certificatesFromPem(ca.certificate)[0])) },
    ],
    ["/authorities/import", { name: "posing", file, certificates }],
    ["/keystores/posing/entries", { file, certificates }],
    ["/keystores/posing/entries", uploadOf([{ ...outside.entry, key: posing }])],
  ])
    expect(await outcome(post(path, body)), path).toMatch(/^4\d\d file_damaged/);
});

test("issuing, revoking and changing a keystore each need their own permission, also on the way to another", async () => {
  const [ca, denied] = [await authority(portal), "403 permission_denied"];
  const issuer = await portal.memberWith("issuer", ["pki:authorities:issue", "pki:bundles"]);
  const renewal = `${ca.path}/certificates/${(await ca.issue()).serial}/renew`;
  expect(await outcome(issuer.post(renewal, { revokeOld: true }))).toBe(denied);

  const hosts = ["a.test", "b.test"].map((name) => ({ name, port: 443 }));
  const plan = { product: "nginx", authority: ca.name, key: { algorithm: "EC", curve: "P-256" }, hosts };
  await ok(issuer.post("/bundles", { name: "farm", ...plan }));
  expect(await outcome(issuer.put("/bundles/farm", { ...plan, hosts: hosts.slice(1) }))).toBe(denied);

  const keeper = await portal.memberWith("keeper", ["pki:keystores"]);
  expect(await outcome(keeper.post("/keystores/farm/entries/a.test-443/certify", {}))).toBe(denied);
});

test("a subordinate that is on hold is released only by someone who may manage authorities", async () => {
  const root = await authority(portal);
  await authority(portal, { parent: root.name });
  const [held] = (await ok(portal.admin.get(`${root.path}/certificates`))).items;
  await ok(root.revoke(held, "certificateHold"));
  const [revoker, path] = [
    await portal.memberWith("revoker", ["pki:authorities:revoke"]),
    `${root.path}/certificates/${held.serial}/release`,
  ];
  expect(await outcome(revoker.post(path))).toBe("403 permission_denied");
  await ok(post(path));
});

test("no certificate gets the subject of an authority above it", async () => {
  const ca = await authority(portal, { subject: "CN=Issuing" });
  await expect(ca.issue({ subject: "cn=issuing", profile: "client" })).rejects.toThrow(
    "subject of an authority",
  );
});
