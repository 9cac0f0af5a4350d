import { afterAll, describe, expect, test } from "vitest";
import { sampleHierarchy } from "@/test/support/pki/samples";
import { workbench } from "@/test/support/pki/workbench";
import { certificatesToPem } from "../x509/certificate";
import { unlock } from "./locking";
import { readKeystore } from "./read-keystore";

const bench = workbench();
afterAll(bench.remove);
const { leaf } = await sampleHierarchy();
const password = "changeit";

const plain = (entries) =>
  entries.map(({ alias, type, key, chain }) => ({
    alias,
    type,
    key,
    chain: chain.map(({ sha256 }) => sha256),
  }));
const open = (file, given = password) => plain(unlock(readKeystore(file, given).entries, () => [given]));

describe("PKCS#12 from other producers", () => {
  test("certificates without Java's trust attribute are all shown, numbered", () => {
    bench.write("chain.pem", certificatesToPem(leaf.chain));
    bench.openssl(`pkcs12 -export -nokeys -in chain.pem -passout pass:${password} -out store`);
    expect(open(bench.read("store"))).toEqual(
      leaf.chain.map(({ sha256 }, index) => ({ alias: `${index + 1}`, type: "trusted", chain: [sha256] })),
    );
  });
});
