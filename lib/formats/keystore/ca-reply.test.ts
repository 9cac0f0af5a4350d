import { expect, test } from "vitest";
import { faultOf, sample, sampleHierarchy } from "@/test/support/pki/samples";
import { chainFromReply } from "./ca-reply";

const { root, intermediate, leaf } = await sampleHierarchy();
const spki = leaf.signer.spki;

test("the leaf is found by its key, the chain is sorted, and strangers are dropped", async () => {
  const impostor = await sample("Intermediate", { authority: true });
  const reply = [root, impostor, leaf, intermediate].map(({ certificate }) => certificate);
  expect(chainFromReply(reply, { spki, entries: [] })).toEqual(leaf.chain);
});

test("the store's certificates complete the chain", () => {
  expect(chainFromReply([leaf.certificate], { spki, entries: [root.trusted, intermediate.trusted] })).toEqual(
    leaf.chain,
  );
});

test("a missing issuer is named, and can be overruled", () => {
  expect(faultOf(() => chainFromReply([leaf.certificate], { spki, entries: [root.trusted] }))).toEqual({
    code: "issuer_missing",
    message: expect.stringContaining("CN=Intermediate"),
  });
  expect(chainFromReply([leaf.certificate], { spki, entries: [], allowIncomplete: true })).toEqual([
    leaf.certificate,
  ]);
});

test("a reply for another key names the entry that it is for", async () => {
  const other = await sample("Other");
  expect(
    faultOf(() =>
      chainFromReply(leaf.chain, { spki: other.signer.spki, entries: [other.entry, leaf.entry] }),
    ),
  ).toEqual({
    code: "key_mismatch",
    message: 'This certificate is for a different key. It matches the entry "leaf".',
  });
});
