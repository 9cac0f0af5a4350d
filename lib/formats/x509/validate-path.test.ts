import { expect, test } from "vitest";
import { claimingIssuer, sample } from "@/test/support/pki/samples";
import { findPath, periodFault } from "./validate-path";

test("a signature that cannot be checked is not trusted", async () => {
  const root = await sample("Root", { authority: true });
  const { certificate } = await claimingIssuer("Stranger", root);
  expect(findPath([certificate], { anchors: [root.certificate] })).toEqual({
    code: "untrusted",
    message: 'The signature on "Stranger" is too weak, or of an unknown kind.',
  });
});

test("a certificate does not count before its start", async () => {
  const { chain } = await sample("Early", { from: new Date(Date.now() + 3_600_000) });
  expect(periodFault(chain, new Date())).toMatchObject({ code: "not_yet_valid" });
});
