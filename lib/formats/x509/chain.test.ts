import { expect, test } from "vitest";
import { claimingIssuer, sample } from "@/test/support/pki/samples";
import { Issuers, isIssuedBy, mayBeIssuedBy } from "./chain";
import { chainWarnings } from "./warnings";

const root = await sample("Root", { authority: true });
const leaves = {
  "a good signature": await sample("Leaf", { issuer: root }),
  "another key's signature": await sample("Leaf", { issuer: await sample("Root", { authority: true }) }),
  "a signature that cannot be checked": await claimingIssuer("Leaf", root),
};

test.each([
  ["a good signature", true, true],
  ["another key's signature", false, false],
  ["a signature that cannot be checked", false, true],
])("%s is trusted: %s, and keeps its place in a chain: %s", (kind, isTrusted, isOrdered) => {
  const { certificate } = leaves[kind];
  expect(isIssuedBy(certificate, root.certificate)).toBe(isTrusted);
  expect(new Issuers([root.certificate]).issuerOf(certificate) !== undefined).toBe(isTrusted);
  expect(new Issuers([root.certificate], mayBeIssuedBy).chainOf(certificate).length === 2).toBe(isOrdered);
});

test("a chain with a signature that cannot be checked is not shown as sound", () => {
  const { chain, certificate } = leaves["a signature that cannot be checked"];
  expect(chainWarnings(chain, new Issuers([]))).toMatchObject([{ code: "signature_unchecked" }]);
  expect(chainWarnings([certificate], new Issuers([root.certificate]))).toMatchObject([
    { code: "chain_incomplete" },
  ]);
});
