import { generateKeyPairSync } from "node:crypto";
import { expect, test } from "vitest";
import { parseName } from "@/lib/formats/names/parse-name";
import { alternativeNamesExtension } from "@/lib/formats/x509/extensions";
import { nameConstraintsExtensions } from "@/lib/formats/x509/name-constraints";
import { builtInProfiles } from "../profiles/built-in-profiles";
import {
  alternativeNamesFor,
  keyUsagesFor,
  lifetimeOf,
  requireAllowedNames,
  requireSoundKey,
} from "./issuing-rules";

const profile = (name, changes = {}) => ({ name, ...builtInProfiles.get(name), ...changes });
const spki = (type, options) =>
  generateKeyPairSync(type, options).publicKey.export({ type: "spki", format: "der" });
const keys = {
  rsa: spki("rsa", { modulusLength: 2048 }),
  ec: spki("ec", { namedCurve: "P-256" }),
  ed25519: spki("ed25519"),
};
const issuer = (name, end, extensions = []) => ({
  subject: parseName(`CN=${name}`),
  notAfter: new Date(end),
  extensions,
});

const now = new Date("2031-01-01T12:00:00Z");
const root = issuer("Root", "2040-01-01");

test.each([
  ["the profile's usual days", undefined, [root], "2032-01-01", undefined],
  ["the days that were asked for", 30, [root], "2031-01-31", undefined],
  ["at most the profile's limit", 9000, [root], "2033-04-05", /shortened to 825 days/],
  [
    "no longer than its issuer",
    365,
    [issuer("Issuing", "2031-06-01"), root],
    "2031-06-01",
    /end with "Issuing"/,
  ],
  [
    "no longer than a root that ends first",
    365,
    [root, issuer("Old root", "2031-03-01")],
    "2031-03-01",
    /end with "Old root"/,
  ],
])("a certificate lasts %s", (_, days, issuers, end, notice) => {
  const { notBefore, notAfter, notices } = lifetimeOf(now, days, profile("server"), issuers);
  expect([notBefore.toISOString(), notAfter.toISOString().slice(0, 10)]).toEqual([
    "2031-01-01T11:59:00.000Z",
    end,
  ]);
  expect(notices).toEqual(notice ? [expect.stringMatching(notice)] : []);
});

test("nothing is issued below an authority that has expired", () => {
  expect(() => lifetimeOf(now, 1, profile("server"), [root, issuer("Old root", "2030-12-31")])).toThrow(
    '"Old root" has expired',
  );
});

test.each([
  ["RSA with 1024 bits", spki("rsa", { modulusLength: 1024 })],
  ["EC with 224 bits", spki("ec", { namedCurve: "secp224r1" })],
  ["X25519, which cannot sign", spki("x25519")],
])("%s is refused", (_, key) => {
  expect(() => requireSoundKey(key)).toThrow(expect.objectContaining({ code: "key_not_accepted" }));
});

test.each([
  ["rsa", "server", ["digitalSignature", "keyEncipherment"]],
  ["ec", "server", ["digitalSignature"]],
  ["ed25519", "server", ["digitalSignature"]],
  ["rsa", "encryption", ["keyEncipherment", "dataEncipherment"]],
  ["ec", "encryption", ["keyAgreement"]],
])("an %s key under the profile %s is accepted, and gets %j (RFC 3279, 8410, 8813)", (type, name, usages) => {
  requireSoundKey(keys[type]);
  expect(keyUsagesFor(keys[type], profile(name))).toEqual(usages);
});

test("a key that can do nothing of what its profile is for is refused", () => {
  expect(() => keyUsagesFor(keys.ed25519, profile("encryption"))).toThrow(
    /Ed25519 supports none of the key usages/,
  );
});

test.each([
  ["its own names", "server", "CN=a.example", ["b.example"], ["b.example"]],
  ["a server's common name, if it has no other", "server", "CN=a.example", [], ["a.example"]],
  ["no name for a person", "client", "CN=a.example", [], []],
  ["no name if it can still be a client", "server-client", "CN=Build Agent", [], []],
])("a request gets %s", (_, name, subject, alternativeNames, expected) => {
  expect(alternativeNamesFor({ subject: parseName(subject), alternativeNames }, profile(name))).toEqual(
    expected,
  );
});

test("a server without any host name is refused", () => {
  const request = { subject: parseName("CN=Web Server"), alternativeNames: [] };
  expect(() => alternativeNamesFor(request, profile("server"))).toThrow(/needs a host name/);
});

const constrained = issuer(
  "Lab",
  "2040-01-01",
  nameConstraintsExtensions({ permitted: ["lab.test"], excluded: ["secret.lab.test"] }),
);

test.each([
  ["www.lab.test", ["lab.test"], [constrained], undefined],
  ["www.other.test", [], [root], undefined],
  ["www.other.test", ["lab.test"], [root], /the profile server is for lab.test/],
  ["www.notlab.test", ["lab.test"], [root], /the profile server/],
  ["www.other.test", [], [root, constrained], /name constraints of "Lab"/],
  ["db.secret.lab.test", [], [constrained], /name constraints of "Lab"/],
])("%s under a profile for %j", (name, allowedNames, issuers, refusal) => {
  const holder = { subject: parseName(`CN=${name}`), extensions: [alternativeNamesExtension([name])] };
  const issuing = expect(() => requireAllowedNames(holder, profile("server", { allowedNames }), issuers));
  if (refusal) issuing.toThrow(refusal);
  else issuing.not.toThrow();
});
