import { expect, test } from "vitest";
import { sample, sampleHierarchy } from "@/test/support/pki/samples";
import { Issuers } from "./chain";
import { certificateWarnings, chainWarnings, keyWarnings } from "./warnings";

const { root, intermediate, leaf } = await sampleHierarchy();
const codes = (warnings) => warnings.map(({ code }) => code);
const daysAway = (days) => new Date(Date.now() + days * 86_400_000);

test.each([
  [{}, []],
  [{ from: daysAway(-400) }, ["expired"]],
  [{ days: 29 }, ["expiring"]],
  [{ from: daysAway(1) }, ["not_yet_valid"]],
  [{ names: [] }, ["no_alternative_names"]],
  [{ authority: true }, []],
])("a certificate with %j warns of %j", async (options, expected) => {
  expect(codes(certificateWarnings((await sample("Web", options)).certificate, new Date()))).toEqual(
    expected,
  );
});

test.each([
  ["a whole chain", [leaf, intermediate, root], [], []],
  ["a chain whose root is trusted", [leaf, intermediate], [root], []],
  ["a chain without its root", [leaf, intermediate], [], ["chain_incomplete"]],
  ["a chain whose intermediate is merely trusted", [leaf], [intermediate, root], ["chain_incomplete"]],
  ["a shuffled chain", [leaf, root, intermediate], [], ["chain_out_of_order"]],
  ["no chain", [], [], ["no_certificate"]],
])("%s", (_, chain, trusted, expected) => {
  const certificates = (samples) => samples.map(({ certificate }) => certificate);
  expect(codes(chainWarnings(certificates(chain), new Issuers(certificates(trusted))))).toEqual(expected);
});

test("a key is compared with its certificate", () => {
  expect(codes(keyWarnings(leaf.signer.spki, leaf.certificate))).toEqual([]);
  expect(codes(keyWarnings(root.signer.spki, leaf.certificate))).toEqual(["key_mismatch"]);
  expect(codes(keyWarnings(undefined, leaf.certificate))).toEqual(["key_unknown"]);
});
