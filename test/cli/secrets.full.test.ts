import { randomBytes } from "node:crypto";
import { afterAll, expect, test } from "vitest";
import { decryptInJava, makeRecipient } from "../support/pki/bouncy-castle";
import { workbench } from "../support/pki/workbench";

const bench = workbench();
afterAll(() => bench.remove());
const recipients = ["rsa", "secp384r1", "secp256k1", "secp521r1", "sect283k1"];
for (const name of recipients) makeRecipient(bench, name);

const secret = "pä ß € 日本 🔑 $(x)";
const data = randomBytes(600_001);
bench.write("data", data);
const fileValue = bench.keystead('encrypt --cert rsa.crt --infile data --outfile "my data.enc"').trim();

test("Bouncy Castle decrypts the values and files that the command writes", () => {
  const values = recipients.map((name) => [
    name,
    bench.keystead(`encrypt --cert ${name}.crt --in "${secret}"`),
  ]);
  const [file, ...texts] = decryptInJava(bench, [["rsa", fileValue], ...values]);
  expect(texts.map(String)).toEqual(recipients.map(() => secret));
  expect(file.equals(data)).toBe(true);
});

test("it takes a bare public key with a compressed point, and private keys in their other forms", () => {
  bench.openssl("ec -in secp384r1.key -pubout -conv_form compressed -out compressed.pub");
  bench.openssl("ec -in secp384r1.key -aes256 -passout pass:pw -out traditional.key");
  bench.openssl("pkcs12 -export -inkey secp384r1.key -in secp384r1.crt -passout pass:pw -out key.p12");
  const input = bench.keystead("encrypt --cert compressed.pub --in x");
  for (const file of ["traditional.key", "key.p12", "secp384r1.der"])
    expect(bench.keystead(`decrypt --key ${file} --key-password pw`, { input })).toBe("x\n");
  expect(bench.tryKeystead("decrypt --key key.p12", { input }).stderr).toMatch(/--key-password/);
});

test("a certificate for signing only gets a warning, and a value", () => {
  makeRecipient(bench, "prime256v1", "-days 365 -addext keyUsage=digitalSignature");
  const { status, stderr } = bench.tryKeystead("encrypt --cert prime256v1.crt --in x");
  expect([status, stderr]).toEqual([0, expect.stringMatching(/^Warning: .* lacks keyAgreement/)]);
});
