import { execFile } from "node:child_process";
import { rootCertificates } from "node:tls";
import { promisify } from "node:util";
import { afterAll, describe, expect, test } from "vitest";
import { writeKeystore } from "@/lib/formats/keystore/write-keystore";
import { toPem } from "@/lib/formats/text/pem";
import { certificatesToPem } from "@/lib/formats/x509/certificate";
import { sampleHierarchy } from "../support/pki/samples";
import { keysteadScript, workbench } from "../support/pki/workbench";

const bench = workbench();
afterAll(bench.remove);
const { root, intermediate, leaf } = await sampleHierarchy();
const list = (file, password = "changeit") =>
  JSON.parse(bench.keystead(`keystore list ${file} --password=${password} --json`));

bench.write("web.key", toPem("PRIVATE KEY", leaf.key));
bench.write("web.crt", certificatesToPem([leaf.certificate]));
bench.write("root-ca.crt", certificatesToPem([root.certificate]));
bench.write("issuing.der", intermediate.certificate.der);
bench.write(
  "own.jks",
  writeKeystore([leaf.entry, root.trusted], { format: "jks", password: "changeit", keyPassword: "its-own" }),
);

describe("keystore list", () => {
  test("prints the JSON that other programs rely on, without needing a key's own password", () => {
    const { certificate } = root;
    const serial = bench.openssl("x509 -in root-ca.crt -noout -serial").trim().slice(7).toLowerCase();
    expect(list("own.jks")).toMatchObject({
      format: "jks",
      entries: [
        { alias: "leaf", type: "key", chain: [{ subject: "CN=Leaf", issuer: "CN=Intermediate" }, {}, {}] },
        {
          alias: "root",
          type: "trusted",
          chain: [{ serial, sha256: certificate.sha256, notAfter: certificate.notAfter.toISOString() }],
        },
      ],
    });
  });
});

test("keystore create makes stores from which Java serves and trusts, and can be run again", () => {
  const line =
    "keystore create --keystore=k.p12 --key=web.key --cert=web.crt --alias=Web --truststore=t.p12 --ca-root=root-ca.crt,issuing.der --password=changeit";
  bench.keystead(line);
  bench.keystead(line);
  expect(list("k.p12").entries).toMatchObject([{ alias: "web", chain: { length: 3 } }]);
  expect(list("t.p12").entries.map(({ alias }) => alias)).toEqual(["root-ca", "issuing"]);
  expect(bench.java("Handshake.java", "changeit", "t.p12", "k.p12").trim()).toBe("CN=Leaf");
});

test("output that nobody reads is no fault, and output that is lost is one", async () => {
  bench.write("many.pem", rootCertificates.join("\n"));
  const run = (rest) =>
    promisify(execFile)(
      "bash",
      [
        "-c",
        `"$0" "$1" inspect many.pem ${rest}; echo "exit $PIPESTATUS" >&2`,
        process.execPath,
        keysteadScript,
      ],
      { cwd: bench.folder },
    );
  expect((await run("| true")).stderr).toBe("exit 0\n");
  expect((await run("> /dev/full")).stderr).toBe(
    "keystead: Cannot write to standard output (ENOSPC).\nexit 2\n",
  );
});
