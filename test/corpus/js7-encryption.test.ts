import { readFileSync } from "node:fs";
import path from "node:path";
import { afterAll, describe, expect, test } from "vitest";
import { decryptInJava } from "../support/pki/bouncy-castle";
import { workbench } from "../support/pki/workbench";

const { keys } = JSON.parse(readFileSync(path.join(process.env.CORPUS_DIR, "js7-encryption-vectors.json")));
const bench = workbench();
afterAll(() => bench.remove());

describe.each(keys)("the command, with the key $name,", ({ name, privateKeyPem, certificatePem, cases }) => {
  bench.write(`${name}.key`, privateKeyPem);
  bench.write(`${name}.crt`, certificatePem);
  const decrypt = (input, flags = "") => bench.keystead(`decrypt --key ${name}.key ${flags}`, { input });

  test.each(cases.filter(({ mode }) => mode === "string"))("decrypts text %#", ({ output, plaintext }) => {
    expect(decrypt(output)).toBe(`${plaintext}\n`);
  });

  test.each(cases.filter(({ mode }) => mode !== "string"))("decrypts file %#", (vector) => {
    bench.write("file.enc", Buffer.from(vector.encryptedFileBase64, "base64"));
    decrypt(vector.output, "--infile file.enc --outfile file");
    expect(bench.read("file").toString("base64")).toBe(vector.plaintextBase64);
  });

  test("writes what the Java program reads, which also reads the vectors", () => {
    bench.openssl(`pkcs8 -topk8 -nocrypt -in ${name}.key -outform DER -out ${name}.der`);
    const ours = bench.keystead(`encrypt --cert ${name}.crt --in ours`);
    const plaintexts = decryptInJava(bench, [
      [name, ours],
      [name, cases[0].output],
    ]);
    expect(plaintexts.map(String)).toEqual(["ours", cases[0].plaintext]);
  });
});
